package org.epibrote.internal.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/** A request, as the routes read it. */
record HttpCall(HttpExchange exchange) {
  private static final int HTTP_PORT = 80;

  String method() {
    return exchange.getRequestMethod();
  }

  String path() {
    return Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
  }

  boolean isApi() {
    return path().startsWith("/api/");
  }

  /**
   * Checks the Host and the Origin, since a browser lets other sites' pages send to a local port. A
   * link on another site may lead to the page, but nothing there may call the routes.
   */
  boolean isAdmitted() {
    int port = exchange.getLocalAddress().getPort();
    String suffix = port == HTTP_PORT ? "" : ":" + port;
    Set<String> hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
    List<String> host = header("Host");
    return host.size() == 1
        && hosts.contains(host.get(0).toLowerCase(Locale.ROOT))
        && header("Origin").stream().allMatch(("http://" + host.get(0))::equalsIgnoreCase)
        && (!isApi() || Set.of("same-origin", "none").containsAll(header("Sec-Fetch-Site")));
  }

  private List<String> header(String name) {
    return exchange.getRequestHeaders().getOrDefault(name, List.of());
  }

  /** A value from the query string, or an empty one. */
  String query(String name) {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
    return Stream.of(query.split("&", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst()
        .orElse("");
  }

  /** For files, which quote a command line and so speak of flags. */
  Locale locale() {
    return Locale.forLanguageTag(query("lang"));
  }

  /** For what the page shows. */
  Language language() {
    return Language.of(locale()).forPage();
  }

  /**
   * @throws BadInput if there are more bytes than {@code most}
   */
  byte[] body(int most) throws IOException {
    InputStream in = exchange.getRequestBody();
    byte[] body = in.readNBytes(most + 1);
    if (body.length > most) {
      // A browser reads no answer until it has sent everything.
      in.transferTo(OutputStream.nullOutputStream());
      throw new BadInput(Problem.error("web.size.sent", most / ServerLimits.MEGABYTE));
    }
    return body;
  }
}
