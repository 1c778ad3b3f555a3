package org.epibrote.internal.stochastic.process;

import org.epibrote.internal.measure.StepSeries;

/** Reads a run as a method passes the times that are asked for. It never changes the run's path. */
public interface RunReader {
  /** The next time at which something is to be read; infinite if none comes before the stop. */
  double next();

  /**
   * Reads what is due at {@link #next} from a state that is not the run's own.
   *
   * @param jumps how often each flow has jumped by then
   */
  void read(double[] state, double[] jumps);

  /** Reads all that is due up to and at a time, until which the run makes no jump. */
  void readUntil(double time);

  /** The series so far. */
  StepSeries steps();

  /**
   * Begins a stretch in which the method itself writes a step after each jump, if the model
   * {@linkplain JumpProbes#stepsAtJumps allows it}. That costs less than stopping at each row.
   *
   * @return the time at which the method must pause all the same
   */
  double beginSteps();

  /** Ends that stretch, if it had any jump. */
  void endSteps();
}
