package org.epibrote.internal.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.epibrote.Result;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/** An answer, complete before its first byte is sent. */
record HttpReply(int status, String type, byte[] body) {
  static final int OK = 200;
  private static final String JSON = "application/json";

  /** A JSON object of at most this many bytes. */
  static HttpReply json(int most, Language language, Consumer<Json> fields) {
    AtomicFile.Characters text = out -> Json.write(out, language, fields);
    return new HttpReply(OK, JSON, BoundedBytes.of(most, text.encoded()::writeTo));
  }

  /** A JSON object that is known to be small. */
  static HttpReply json(Language language, Consumer<Json> fields) {
    return json(Integer.MAX_VALUE, language, fields);
  }

  /** Bytes to save. Whatever they hold, a browser does not show them as a page. */
  static HttpReply download(int most, Result.Content content) {
    return new HttpReply(OK, "application/octet-stream", BoundedBytes.of(most, content));
  }

  static HttpReply refusal(int status, Language language, Problem problem) {
    return new HttpReply(
        status, JSON, json(language, out -> out.field("errors", List.of(problem))).body);
  }

  static HttpReply notFound(HttpCall call) {
    return refusal(
        404, call.language(), Problem.error("web.request.route", call.method(), call.path()));
  }

  void send(HttpExchange exchange, String policy) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Content-Security-Policy", policy);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD") || body.length == 0) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
