package org.epibrote.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may call the server, and what a model that it is sent can reach. */
class SafetyTest {
  @AutoClose private static final Client CLIENT = new Client();
  private static final URI SERVER = URI.create(CLIENT.address());
  private static final String OWN_HOST = "Host: " + SERVER.getAuthority();

  /** Java's client will not send another Host, so the request is written out. */
  private static int status(String path, String... headers) throws IOException {
    try (Socket socket = new Socket(SERVER.getHost(), SERVER.getPort())) {
      String request =
          "GET "
              + path
              + " HTTP/1.1\r\n"
              + String.join("\r\n", headers)
              + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
      return Integer.parseInt(
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .substring(9, 12));
    }
  }

  @Test
  void itIsBoundToLoopback() {
    assertThat(SERVER.getHost()).isEqualTo("127.0.0.1");
  }

  @Test
  void aForeignHostIsRefused() throws IOException {
    assertThat(status("/", OWN_HOST)).isEqualTo(200);
    assertThat(status("/", "Host: localhost:" + SERVER.getPort())).isEqualTo(200);
    assertThat(status("/", "Host: other.invalid:" + SERVER.getPort())).isEqualTo(403);
    assertThat(status("/api/start", "Host: localhost.other.invalid:" + SERVER.getPort()))
        .isEqualTo(403);
    assertThat(status("/", "Accept: */*")).isEqualTo(403);
  }

  @Test
  void aForeignOriginIsRefused() throws IOException {
    assertThat(status("/api/start", OWN_HOST, "Origin: http://" + SERVER.getAuthority()))
        .isEqualTo(200);
    for (String origin : List.of("http://other.invalid", "null", "http://127.0.0.1:1")) {
      assertThat(status("/api/start", OWN_HOST, "Origin: " + origin)).as(origin).isEqualTo(403);
    }
    assertThat(status("/api/start", OWN_HOST, "Sec-Fetch-Site: cross-site")).isEqualTo(403);
    assertThat(status("/", OWN_HOST, "Sec-Fetch-Site: cross-site")).isEqualTo(200);
  }

  @Test
  void everyAnswerCarriesThePolicy() {
    for (String path : List.of("", "main.js", "lib/uplot.js", "api/start", "nothing")) {
      assertThat(CLIENT.get(path).headers().firstValue("Content-Security-Policy").orElseThrow())
          .contains("default-src 'none'", "script-src 'self' 'sha256-", "frame-ancestors 'none'");
    }
  }

  @Test
  void onlyThePagesFilesAreServed() throws IOException {
    for (String path :
        List.of(
            "/../internal/document/html/report.css", "/%2e%2e/models/sir.epi", "/style", "/lib/")) {
      assertThat(status(path, OWN_HOST)).as(path).isEqualTo(404);
    }
  }

  @Test
  void aModelReadsOnlyTheFilesUploadedWithIt(@TempDir Path folder) throws IOException {
    Path onDisk = Files.writeString(folder.resolve("rain.csv"), "t,x\n0,7\n1,7\n");
    String text = "compartment X = 0\nX' = lookup(t, table(\"%s\"))\n";
    JsonFields refused =
        CLIENT.post("curves", Map.of("model", Client.model(text.formatted(onDisk))));
    assertThat(Client.code(refused)).isEqualTo("api.table");

    Map<String, Object> model = new HashMap<>(Client.model(text.formatted("rain.csv")));
    model.put("tables", List.of(Map.of("name", "rain.csv", "id", "rain")));
    assertThat(CLIENT.post("curves", Map.of("model", model)).text("missing")).isEqualTo("rain");
    CLIENT.upload("rain", "t,x\n0,2\n1,2\n");
    JsonFields curve = CLIENT.post("curves", Map.of("model", model)).objects("curves").get(0);
    assertThat(Client.number(curve, "peak")).isCloseTo(200, within(1e-6));
    JsonFields without =
        CLIENT.post("curves", Map.of("model", Client.model(text.formatted("rain.csv"))));
    assertThat(Client.code(without)).isEqualTo("api.table");
  }

  @Test
  void aFilesNameIsNeverAPath(@TempDir Path folder) throws IOException {
    Path onDisk = Files.writeString(folder.resolve("cases.csv"), "t,private\n1,7\n2,8\n");
    CLIENT.upload("cases", "t,sent\n1,3\n2,4\n");
    JsonFields read =
        CLIENT.post("data", Map.of("data", Map.of("name", onDisk.toString(), "id", "cases")));
    assertThat(read.object("result").scalars("columns")).containsExactly("t", "sent");
  }
}
