package org.epibrote.internal.stochastic.direct;

import org.epibrote.internal.measure.StepSeries;
import org.epibrote.internal.stochastic.run.JumpState;

/** The whole inner loop of the direct method, generated for a model of few flows. */
public interface JumpLoop {
  /**
   * Draws jumps until the next would reach the pause, or so many are drawn. It moves the run's time
   * and peaks on, and leaves its state to the caller.
   *
   * @param steps takes the columns after each jump, if the loop writes any
   * @param counter that of the first jump's wait
   * @param counts takes, for each flow, the jumps of that flow and all earlier ones
   * @return the time of the next jump if that reaches the pause, and otherwise an earlier one
   */
  double run(
      JumpState run,
      double[] constants,
      StepSeries steps,
      long counter,
      double pause,
      int most,
      double[] counts);
}
