package org.epibrote.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.epibrote.Model;

/** A server on a free port of the loopback interface, and a caller of its routes. */
final class Client implements AutoCloseable {
  /** Its solver never gets to the end. */
  static final String RUNAWAY =
      "time days until 1e8\nparam w = 1\ncompartment X = 1\ncompartment Y = 0\nX' = w * Y\nY' = -w * X\nsolver rk4 step 0.2 every 1e6\n";

  private final List<Throwable> bugs = new CopyOnWriteArrayList<>();
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Workbench server;

  Client() {
    this(ServerLimits.usual());
  }

  Client(ServerLimits limits) {
    try {
      server = new Workbench(0, Optional.empty(), limits, bugs::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, Object> model(String text) {
    return Map.of("name", "mine.epi", "text", text);
  }

  static Map<String, Object> builtIn(String name) {
    return Map.of("name", name, "text", Model.builtIn(name).text());
  }

  /** The code of an answer's first error. */
  static String code(JsonFields answer) {
    return answer.has("errors") ? answer.objects("errors").get(0).text("code") : "none";
  }

  static double number(JsonFields object, String name) {
    return Double.parseDouble(object.scalar(name));
  }

  String address() {
    return server.address();
  }

  HttpResponse<byte[]> send(String method, String path, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address() + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    return http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
  }

  HttpResponse<byte[]> get(String path) {
    return send("GET", path, new byte[0]);
  }

  JsonFields post(String route, Map<String, ?> body) {
    try {
      return JsonFields.read(send("POST", "api/" + route, JSON.std.asBytes(body)).body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonFields upload(String id, String content) {
    return JsonFields.read(
        send("PUT", "api/uploads/" + id, content.getBytes(StandardCharsets.UTF_8)).body());
  }

  /** Starts a job, and waits for its end. */
  JsonFields job(String kind, Map<String, ?> body) {
    return end(post("jobs/" + kind, body).text("id"));
  }

  JsonFields end(String id) {
    JsonFields state;
    do {
      state = JsonFields.read(get("api/jobs/" + id).body());
    } while (state.names().contains("progress"));
    return state;
  }

  @Override
  public void close() {
    server.close();
    assertThat(bugs).isEmpty();
  }
}
