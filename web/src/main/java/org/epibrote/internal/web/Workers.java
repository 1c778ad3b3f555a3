package org.epibrote.internal.web;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/** Starts tasks, and stops those that run too long or fill the memory. */
final class Workers implements AutoCloseable {
  /** A round interval: short enough to stop most work before it fills the heap. */
  private static final long WATCH_MILLISECONDS = 50;

  private final Set<WorkerTask<?>> running = ConcurrentHashMap.newKeySet();
  private final Map<String, WorkerTask<?>> channels = new ConcurrentHashMap<>();
  private final ServerLimits limits;
  private final Thread watcher = new Thread(this::watch, "epibrote-limits");

  Workers(ServerLimits limits) {
    this.limits = limits;
    watcher.setDaemon(true);
    watcher.start();
  }

  synchronized <T> WorkerTask<T> start(Duration limit, Supplier<T> work) {
    if (running.size() >= ServerLimits.THREADS) {
      throw new ComputationFailed(Problem.error("web.busy"));
    }
    return new WorkerTask<>(limit, work, running);
  }

  /** Waits for work that takes the place of any earlier work on its channel, if it names one. */
  <T> T latest(String channel, Duration limit, Supplier<T> work) {
    WorkerTask<T> task = start(limit, work);
    WorkerTask<?> earlier = channel.isEmpty() ? null : channels.put(channel, task);
    if (earlier != null) {
      earlier.stop(Problem.error("web.cancelled"));
    }
    try {
      return task.get();
    } finally {
      channels.remove(channel, task);
    }
  }

  @Override
  public void close() {
    watcher.interrupt();
    running.forEach(task -> task.stop(Problem.error("web.cancelled")));
  }

  private void watch() {
    while (true) {
      try {
        Thread.sleep(WATCH_MILLISECONDS);
        enforceLimits();
      } catch (InterruptedException e) {
        return;
      } catch (OutOfMemoryError e) {
        // The task that filled the heap fails as well, and frees it for the next round.
      }
    }
  }

  private void enforceLimits() {
    List<WorkerTask<?>> active = running.stream().filter(task -> !task.hasEnded()).toList();
    boolean full = !active.isEmpty() && isMemoryFull();
    for (WorkerTask<?> task : active) {
      if (full) {
        task.stop(limits.outOfMemory());
      } else {
        task.stopIfLate();
      }
    }
  }

  /** Garbage does not count, so a high reading is checked after a collection. */
  private boolean isMemoryFull() {
    if (usedMemory() <= limits.memory()) {
      return false;
    }
    System.gc();
    return usedMemory() > limits.memory();
  }

  private static long usedMemory() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
