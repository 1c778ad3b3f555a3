package org.epibrote.internal.stochastic.run;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.stochastic.process.JumpChecks;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/** The changing state of one run, which its parts share. */
public final class JumpState {
  /** Proposed jumps, or their like in work, after which a run is given up: about half a minute. */
  private static final long MAX_WORK = 2_000_000_000;

  /** What a step of the solver costs, in proposed jumps. */
  private static final int WORK_OF_A_STEP = 25;

  public final double[] state;
  public final double[] parameters;
  public final Drift drift;

  /** How often each flow has jumped. */
  public final double[] jumps;

  /** The most that each entry has held, if that is asked for; infinite otherwise. */
  public final double[] peaks;

  public final double[] peakTimes;

  public UniformRandomProvider random = RandomStreams.of(0, 0);
  public double time;
  public long work;

  private final JumpModel model;

  public JumpState(JumpModel model, ModelValues values) {
    this.model = model;
    state = values.state();
    parameters = values.parameters();
    drift = new Drift(model, state, parameters);
    jumps = new double[model.changes.flows()];
    peaks = new double[model.entries];
    Arrays.fill(peaks, Double.POSITIVE_INFINITY);
    peakTimes = new double[model.entries];
  }

  public void start(double from, UniformRandomProvider stream) {
    random = stream;
    time = from;
    work = 0;
    drift.start();
    Arrays.fill(jumps, 0);
  }

  /**
   * The rate of a flow whose sources hold enough.
   *
   * @throws ComputationFailed if it is no rate of a random event
   */
  public double checked(int flow, double rate, double at) {
    if (rate > -JumpChecks.ROUNDING && rate < Double.POSITIVE_INFINITY) {
      return rate > 0 ? rate : 0;
    }
    Flow culprit = model.model.flows().get(flow);
    String key = rate < 0 ? "stochastic.rate.negative" : "stochastic.rate.undefined";
    throw new ComputationFailed(Problem.error(key, culprit.name(), at, rate).at(culprit.place()));
  }

  /** Makes one jump of a flow. */
  public void jump(int flow, double at) {
    Stoichiometry changes = model.changes;
    jumps[flow]++;
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      int entry = changes.entries[i];
      state[entry] += changes.amounts[i];
      if (state[entry] > peaks[entry]) {
        peaks[entry] = state[entry];
        peakTimes[entry] = at;
      }
    }
  }

  /** Brings the sums of compartments up to date after compartments were set. */
  public void updateSums() {
    for (int k = 0; k < model.compartmentSums.length; k++) {
      double sum = 0;
      for (int member : model.compartmentSums[k]) {
        sum += state[member];
      }
      state[model.compartments + k] = sum;
    }
  }

  public long allJumps() {
    double sum = 0;
    for (double count : jumps) {
      sum += count;
    }
    return (long) sum;
  }

  /** Stops a run that was cancelled, or that shows no sign of ending. */
  public void checkWork() {
    Cancellation.check();
    if (work + WORK_OF_A_STEP * drift.steps > MAX_WORK) {
      throw new ComputationFailed(Problem.error("stochastic.slow", allJumps(), time));
    }
  }
}
