package org.epibrote.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.text.ComputationFailed;

/** Carries out runs of an {@link Engine}, one after another, reusing its buffers. */
public interface Simulator {
  /** Fewer runs than this gain nothing from {@link #runAll}: they leave the lanes too empty. */
  int MIN_TOGETHER = 12;

  /**
   * One run. A deterministic engine ignores the seed and the run's number.
   *
   * @throws ComputationFailed if the run cannot be finished
   */
  Outcome run(Inputs inputs, long seed, long number);

  default Outcome run(Inputs inputs) {
    return run(inputs, 0, 0);
  }

  /**
   * Many runs, with the results that {@link #run} would give each. An engine may do them side by
   * side, so give it a few hundred at a time. A run that fails does not stop the others.
   */
  default List<RunAttempt> runAll(List<Inputs> inputs, long seed, long firstNumber) {
    List<RunAttempt> attempts = new ArrayList<>(inputs.size());
    for (Inputs one : inputs) {
      attempts.add(attempt(one, seed, firstNumber + attempts.size()));
    }
    return attempts;
  }

  /** One run, whose failure is a result. */
  default RunAttempt attempt(Inputs inputs, long seed, long number) {
    try {
      return run(inputs, seed, number);
    } catch (ComputationFailed e) {
      return new RunAttempt.Failed(e.problems().get(0));
    }
  }
}
