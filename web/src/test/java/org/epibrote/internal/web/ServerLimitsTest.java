package org.epibrote.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.text.ComputationFailed;
import org.junit.jupiter.api.Test;

/** Size, time and memory: past a limit the work stops, and the server goes on. */
class ServerLimitsTest {
  private static final int MB = ServerLimits.MEGABYTE;
  private static final Duration LONG = Duration.ofMinutes(5);
  private static final Map<String, ?> RUNAWAY = Map.of("model", Client.model(Client.RUNAWAY));
  private static final Map<String, ?> SIR = Map.of("model", Client.builtIn("sir"));

  private static ServerLimits limits(long memory, Duration job) {
    return new ServerLimits(MB, MB, 2 * MB, MB, memory, LONG, job);
  }

  private static long usedMemory() {
    // The serial collector leaves dead space in all but every fourth collection.
    IntStream.range(0, 4).forEach(round -> System.gc());
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static void awaitNoWork() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("epibrote-task")) {
        thread.join(20_000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }

  @Test
  void largeRequestsUploadsAndAnswersAreRefused() {
    try (Client client = new Client(limits(Long.MAX_VALUE, LONG))) {
      assertThat(Client.code(client.upload("a", "x".repeat(MB)))).isEqualTo("none");
      assertThat(Client.code(client.upload("a", "x".repeat(3 * MB)))).isEqualTo("web.size");
      assertThat(Client.code(client.post("model", Map.of("model", Client.model("#".repeat(MB))))))
          .isEqualTo("web.size");
      Map<String, ?> sweep =
          Map.of(
              "model",
              Client.builtIn("sir"),
              "vary",
              List.of("b=0..1:200", "k=0..1:200"),
              "measure",
              List.of("b / 7"));
      assertThat(Client.code(client.job("sweep", sweep))).isEqualTo("web.size");
    }
  }

  @Test
  void theOldestUploadsMakeRoom() {
    Uploads uploads = new Uploads(3 * MB);
    List.of("a", "b", "c").forEach(id -> uploads.put(id, new byte[MB]));
    Function<String, byte[]> content =
        id ->
            uploads.content(
                JsonFields.read(("{\"id\":\"" + id + "\"}").getBytes(StandardCharsets.UTF_8)));
    assertThat(content.apply("b")).hasSize(MB);
    assertThatThrownBy(() -> content.apply("a")).isInstanceOf(Uploads.Missing.class);
  }

  @Test
  void aRunawayModelIsStoppedAtTheTimeLimit() throws InterruptedException {
    try (Client client = new Client(limits(Long.MAX_VALUE, Duration.ofMillis(300)))) {
      assertThat(Client.code(client.job("run", RUNAWAY))).isEqualTo("web.time");
      awaitNoWork();
      assertThat(Client.number(client.post("curves", SIR), "R0")).isCloseTo(1.5, within(1e-9));
    }
  }

  @Test
  void jobsAreFewAndCanBeCancelledWhileSlidersStillAnswer() throws InterruptedException {
    try (Client client = new Client()) {
      List<String> ids =
          Stream.generate(() -> client.post("jobs/run", RUNAWAY).text("id"))
              .limit(ServerLimits.RUNNING_JOBS)
              .toList();
      assertThat(Client.code(client.post("jobs/run", RUNAWAY))).isEqualTo("web.busy");
      assertThat(client.post("curves", SIR).has("curves")).isTrue();
      ids.forEach(id -> client.send("DELETE", "api/jobs/" + id, new byte[0]));
      awaitNoWork();
      assertThat(Client.code(client.end(ids.get(0)))).isEqualTo("web.gone");
    }
  }

  @Test
  void aNewerQuestionStopsTheOneBeforeItOnItsChannel() {
    try (Client client = new Client()) {
      var slow = CompletableFuture.supplyAsync(() -> client.post("curves?channel=a", RUNAWAY));
      while (!slow.isDone()) {
        client.post("curves?channel=a", SIR);
      }
      assertThat(Client.code(slow.join())).isEqualTo("web.cancelled");
    }
  }

  @Test
  void workThatFillsTheMemoryIsStopped() throws InterruptedException {
    try (Workers workers = new Workers(limits(usedMemory() + 30 * MB, LONG))) {
      Supplier<Integer> greedy =
          () -> {
            List<byte[]> held = new ArrayList<>();
            while (true) {
              Cancellation.check();
              held.add(new byte[MB]);
              LockSupport.parkNanos(2_000_000);
            }
          };
      assertThatThrownBy(() -> workers.latest("", LONG, greedy))
          .cause()
          .isInstanceOf(ComputationFailed.class)
          .hasMessageContaining("memory");
      awaitNoWork();
      assertThat(workers.latest("", LONG, () -> 1)).isEqualTo(1);
    }
  }

  @Test
  void workThatIgnoresItsInterruptionKeepsNobodyWaiting() {
    CompletableFuture<Integer> stubborn = new CompletableFuture<>();
    try (Workers workers = new Workers(ServerLimits.usual())) {
      assertThatThrownBy(() -> workers.latest("", Duration.ofMillis(50), stubborn::join))
          .hasMessageContaining("stopped after");
    } finally {
      stubborn.complete(1);
    }
  }

  /** {@code -Dedits=10000} makes it a measurement. */
  @Test
  void editsLeaveNeitherClassesNorMemoryBehind() {
    int edits = Integer.getInteger("edits", 150);
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    try (Client client = new Client()) {
      IntStream.range(0, 50).forEach(number -> edit(client, -number));
      long memory = usedMemory();
      int loaded = classes.getLoadedClassCount();
      long unloaded = classes.getUnloadedClassCount();
      IntStream.rangeClosed(1, edits).forEach(number -> edit(client, number));
      long after = usedMemory();
      System.out.printf(
          "%d edits: heap %d -> %d kB, classes %d -> %d, %d unloaded%n",
          edits,
          memory >> 10,
          after >> 10,
          loaded,
          classes.getLoadedClassCount(),
          classes.getUnloadedClassCount() - unloaded);
      assertThat(after - memory).isLessThan(MB);
      assertThat(classes.getLoadedClassCount() - loaded).isLessThan(50);
      assertThat(classes.getUnloadedClassCount() - unloaded).isGreaterThan(edits / 2);
    }
  }

  /** Each edit has a name and a rate of its own, so that no compiled code can serve another. */
  private static void edit(Client client, int number) {
    String text =
        "compartment S = 990\ncompartment I%1$d = 10\ninfected I%1$d\nS -> I%1$d @ %2$s * S * I%1$d / 1000\nI%1$d -> S @ 0.1 * I%1$d\n"
            .formatted(number + 100, 0.5 + number * 1e-5);
    for (String route : List.of("model", "curves", "endemic")) {
      assertThat(
              Client.code(
                  client.post(route + "?channel=" + route, Map.of("model", Client.model(text)))))
          .isEqualTo("none");
    }
  }
}
