package org.epibrote.internal.web;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.epibrote.Execution;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/** Long work that a page starts, follows and may cancel. The latest results are kept. */
final class JobRegistry {
  /**
   * A job, and how far its present stage has come: from 0 to 1, or NaN if the work does not tell.
   */
  record Job(WorkerTask<JobOutput> task, AtomicReference<Double> progress) {}

  private final Map<String, Job> jobs = new LinkedHashMap<>(16, 0.75f, true);
  private final Workers workers;
  private final Duration limit;

  JobRegistry(Workers workers, Duration limit) {
    this.workers = workers;
    this.limit = limit;
  }

  /** Gives the job's identifier, which cannot be guessed. */
  synchronized String start(Function<Execution, JobOutput> work) {
    if (jobs.values().stream().filter(job -> !job.task.hasEnded()).count()
        >= ServerLimits.RUNNING_JOBS) {
      throw new ComputationFailed(Problem.error("web.busy"));
    }
    for (Iterator<Job> oldest = jobs.values().iterator(); jobs.size() >= ServerLimits.KEPT_JOBS; ) {
      if (oldest.next().task.hasEnded()) {
        oldest.remove();
      }
    }
    AtomicReference<Double> progress = new AtomicReference<>(Double.NaN);
    // One core is left for the sliders.
    Execution execution =
        Execution.local()
            .threads(Math.max(1, Runtime.getRuntime().availableProcessors() - 1))
            .onProgress((done, total) -> progress.set((double) done / total));
    String id = UUID.randomUUID().toString();
    jobs.put(id, new Job(workers.start(limit, () -> work.apply(execution)), progress));
    return id;
  }

  synchronized Job find(String id) {
    Job job = jobs.get(id);
    if (job == null) {
      throw new BadInput(Problem.error("web.gone"));
    }
    return job;
  }

  /** Cancels the job if it is running, and forgets it. */
  synchronized void remove(String id) {
    Job job = jobs.remove(id);
    if (job != null) {
      job.task.stop(Problem.error("web.cancelled"));
    }
  }
}
