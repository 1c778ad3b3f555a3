package org.epibrote.internal.web;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * Work on a thread of its own. Once stopped it has ended for its callers, whatever the thread does.
 */
final class WorkerTask<T> {
  /** Room for the deepest expressions that the language allows. */
  private static final long STACK = 16L * ServerLimits.MEGABYTE;

  private final CompletableFuture<T> outcome = new CompletableFuture<>();
  private final long started = System.nanoTime();
  private final Duration limit;
  private final Thread thread;

  /** Starts the work. The task stays in {@code running} until its thread has nothing more to do. */
  WorkerTask(Duration limit, Supplier<T> work, Set<WorkerTask<?>> running) {
    this.limit = limit;
    thread = new Thread(null, () -> run(work, running), "epibrote-task", STACK);
    thread.setDaemon(true);
    running.add(this);
    thread.start();
  }

  void stopIfLate() {
    if (System.nanoTime() - started > limit.toNanos()) {
      stop(Problem.error("web.time", limit.toSeconds()));
    }
  }

  boolean hasEnded() {
    return outcome.isDone();
  }

  /** Waits for the value. A failure comes as the cause of a {@code CompletionException}. */
  T get() {
    return outcome.join();
  }

  /** As {@link #get()}, but empty if the work has not ended within this time. */
  Optional<T> get(Duration wait) {
    return outcome
        .thenApply(Optional::of)
        .completeOnTimeout(Optional.empty(), wait.toNanos(), TimeUnit.NANOSECONDS)
        .join();
  }

  void stop(Problem reason) {
    if (outcome.completeExceptionally(new ComputationFailed(reason))) {
      thread.interrupt();
    }
  }

  private void run(Supplier<T> work, Set<WorkerTask<?>> running) {
    try {
      outcome.complete(work.get());
    } catch (RuntimeException | Error e) {
      outcome.completeExceptionally(e);
    } finally {
      running.remove(this);
    }
  }
}
