package org.epibrote.internal.web;

import java.time.Duration;
import org.epibrote.internal.text.Problem;

/**
 * What the server allows: round limits, which docs/web.md lists. Sizes are in bytes.
 *
 * @param request of a JSON request, which holds the model's text
 * @param upload of one file
 * @param uploads of all the files that are kept
 * @param answer of an answer or a download
 * @param memory of live data in the whole server, above which running work is stopped
 * @param live for an answer that the page waits for
 * @param job for a job, and for each download made from it
 */
record ServerLimits(
    int request, int upload, long uploads, int answer, long memory, Duration live, Duration job) {
  static final int MEGABYTE = 1 << 20;
  static final int RUNNING_JOBS = 4;
  static final int KEPT_JOBS = 16;
  static final int THREADS = 24;

  static ServerLimits usual() {
    long heap = Runtime.getRuntime().maxMemory();
    return new ServerLimits(
        4 * MEGABYTE,
        64 * MEGABYTE,
        Math.min(256L * MEGABYTE, heap / 8),
        64 * MEGABYTE,
        heap / 2,
        Duration.ofSeconds(15),
        Duration.ofMinutes(10));
  }

  Problem outOfMemory() {
    return Problem.error("web.memory", memory / MEGABYTE);
  }
}
