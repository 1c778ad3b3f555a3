package org.epibrote.internal.stochastic.run;

import java.util.Arrays;
import org.epibrote.internal.stochastic.process.SharedSums;

/** The values of the {@link SharedSums} during one run. */
public final class SharedSumValues {
  private final int firstEntry;
  private final int[] starts;
  private final double[] state;
  private final GraphEvaluator evaluator;
  private final SumTree[] sums;

  public SharedSumValues(SharedSums shared, JumpState run) {
    firstEntry = shared.firstEntry;
    starts = shared.starts;
    sums = new SumTree[shared.count()];
    state = run.state;
    evaluator = new GraphEvaluator(shared.terms, run);
    Arrays.setAll(sums, sum -> new SumTree(starts[sum + 1] - starts[sum]));
  }

  public void restart() {
    evaluator.restart();
    for (int term = 0; term < starts[sums.length]; term++) {
      update(term);
    }
  }

  /** The entry of a term's sum. */
  public int entry(int term) {
    int found = Arrays.binarySearch(starts, term);
    return firstEntry + (found >= 0 ? found : -found - 2);
  }

  public void update(int term) {
    int sum = entry(term) - firstEntry;
    sums[sum].set(term - starts[sum], evaluator.read(term, 0));
    state[firstEntry + sum] = sums[sum].total();
  }
}
