package org.epibrote.internal.stochastic.method;

import java.util.Arrays;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.SumTree;

/**
 * Accepts proposals in bulk while they fall under the lower bounds, and updates the state
 * afterwards. Each flow has a quota that cannot take an entry out of its bracket. The run comes out
 * just as it would jump by jump; this pays where flows are few and counts are large.
 */
final class JumpBatch {
  private final Stoichiometry changes;
  private final JumpState run;
  private final RateBounds bounds;
  private final RandomBuffer draws;
  private final boolean[] observed;

  /** For each entry, what one jump of every flow would add to it, and take from it. */
  private final double[] gains;

  private final double[] losses;

  /** The entries whose peaks are asked for, and what each flow adds to them. */
  private final int[] peaks;

  private final long[][] peakChanges;

  private final int[] quotas;
  private final int[] left;
  private final int[] flows = new int[RandomBuffer.MAX_SIZE];
  private final double[] times = new double[RandomBuffer.MAX_SIZE];

  /** When the first proposal that was not run through comes. */
  double next;

  JumpBatch(
      JumpModel model, JumpState run, RateBounds bounds, RandomBuffer draws, boolean[] observed) {
    this.run = run;
    this.bounds = bounds;
    this.draws = draws;
    this.observed = observed;
    changes = model.changes;
    gains = new double[model.entries];
    losses = new double[model.entries];
    peaks = Arrays.stream(model.probes.entryPeaks()).filter(entry -> entry >= 0).toArray();
    peakChanges = new long[peaks.length][changes.flows()];
    for (int flow = 0; flow < changes.flows(); flow++) {
      for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
        (changes.amounts[i] > 0 ? gains : losses)[changes.entries[i]] += changes.amounts[i];
        for (int k = 0; k < peaks.length; k++) {
          peakChanges[k][flow] += peaks[k] == changes.entries[i] ? (long) changes.amounts[i] : 0;
        }
      }
    }
    quotas = new int[bounds.upper.firstLeaf];
    left = new int[quotas.length];
  }

  /** How many jumps a batch must make to repay its setting up. */
  int cost() {
    return 2 + 2 * changes.flows();
  }

  /**
   * Makes jumps from the proposal at {@code first}, and returns how many.
   *
   * @param limit the time to stay short of
   */
  int run(double first, double limit, int most) {
    for (int flow = 0; flow < observed.length; flow++) {
      quotas[flow] = observed[flow] ? 0 : quota(flow);
      left[flow] = quotas[flow];
    }
    int from = draws.at;
    int to = count(first, limit, from, Math.min(draws.end, from + most));
    if (to > from) {
      for (int k = 0; k < peaks.length; k++) {
        updatePeak(peaks[k], peakChanges[k], from, to);
      }
      for (int flow = 0; flow < observed.length; flow++) {
        changes.apply(flow, quotas[flow] - left[flow], run.state);
        run.jumps[flow] += quotas[flow] - left[flow];
      }
      run.time = times[to - 1];
      draws.at = to;
    }
    return to - from;
  }

  private int quota(int flow) {
    double quota = RandomBuffer.MAX_SIZE;
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      int entry = changes.entries[i];
      double own =
          changes.amounts[i] > 0
              ? (bounds.ceilings[entry] - run.state[entry]) / gains[entry]
              : (bounds.floors[entry] - run.state[entry]) / losses[entry];
      quota = own < quota ? own : quota;
    }
    return (int) quota;
  }

  /** The inner loop. */
  private int count(double first, double limit, int from, int to) {
    SumTree highs = bounds.upper;
    double total = highs.total();
    double meanWait = 1 / total;
    double time = first;
    int i = from;
    for (; i < to && time < limit; i++) {
      int flow = highs.find(draws.uniforms[i] * total);
      if (!(highs.remainder < bounds.lower[flow]) || left[flow] == 0) {
        break;
      }
      left[flow]--;
      flows[i] = flow;
      times[i] = time;
      time += draws.exponentials[i] * meanWait;
    }
    next = time;
    return i;
  }

  /** Finds the highest that an entry got, if it may have passed its peak so far. */
  private void updatePeak(int entry, long[] change, int from, int to) {
    double start = run.state[entry];
    if (start + (to - from) * gains[entry] <= run.peaks[entry]) {
      return;
    }
    // The rise and the position share one number, so that the best is kept without a branch.
    long rise = 0;
    long best = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      rise += change[flows[i]];
      best = Math.max(best, rise * RandomBuffer.MAX_SIZE + (RandomBuffer.MAX_SIZE - 1 - i));
    }
    double top = start + Math.floorDiv(best, RandomBuffer.MAX_SIZE);
    if (top > run.peaks[entry]) {
      run.peaks[entry] = top;
      run.peakTimes[entry] =
          times[RandomBuffer.MAX_SIZE - 1 - Math.floorMod(best, RandomBuffer.MAX_SIZE)];
    }
  }
}
