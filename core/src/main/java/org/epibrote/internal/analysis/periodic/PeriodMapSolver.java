package org.epibrote.internal.analysis.periodic;

import java.util.Arrays;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.RowReduction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the state that a period map tends to, by Newton's method with pseudo-transient
 * continuation: each step stands for ten times more periods than the last. Such steps keep
 * conserved totals, and cross in a few tries the centuries that a population takes to settle.
 */
final class PeriodMapSolver {
  /** The state one period later. */
  interface PeriodMap {
    double[] apply(double[] state) throws AnalysisFailure;
  }

  // The limits and tolerances here are our own, and round.
  private static final int MAX_STEPS = 150;
  private static final int PLAIN_PERIODS = 2;
  private static final double TOLERANCE = 1e-13;

  /** A gap this small that no longer shrinks is the error of the run itself. */
  private static final double NOISE = 1e-9;

  private static final double VANISHED = 1e-14;
  private static final double UNBOUNDED = 1e12;

  /** Longer steps would let rounding errors leak from conserved totals. */
  private static final double MAX_PERIODS = 1e7;

  /** The relative step of the finite differences: long, as most such maps are linear. */
  private static final double DIFFERENCE_STEP = 1e-4;

  private final PeriodMap map;
  private final int[] active;
  private final double[] peaks;
  private double[] state;
  private double[] image;
  private int[] live = new int[0];
  private double @Nullable [][] slopes;

  private PeriodMapSolver(PeriodMap map, int[] active, double[] start) throws AnalysisFailure {
    this.map = map;
    this.active = active;
    peaks = start.clone();
    state = start;
    image = map.apply(start);
  }

  /**
   * @param active the compartments that must repeat; the map leaves the others as they are
   */
  static double[] solve(PeriodMap map, int[] active, double[] start) throws AnalysisFailure {
    return new PeriodMapSolver(map, active, start).solve();
  }

  private double[] solve() throws AnalysisFailure {
    double bound = UNBOUNDED * Math.max(1, Arrays.stream(state).max().orElse(1));
    double periods = 3;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      double gap = gap();
      if (!Double.isFinite(gap) || Arrays.stream(active).anyMatch(i -> state[i] > bound)) {
        break;
      }
      if (gap <= TOLERANCE || (gap <= NOISE && gap > before / 2 && periods == MAX_PERIODS)) {
        boolean repels =
            step > PLAIN_PERIODS && live.length > 0 && Monodromy.logRadius(slopes()) > 1e-4;
        if (repels) {
          break;
        }
        return state;
      }
      before = gap;
      if (step >= PLAIN_PERIODS && advance(periods, gap)) {
        periods = Math.min(MAX_PERIODS, 10 * periods);
      } else {
        periods = Math.max(1, periods / 4);
        slopes = null;
        moveTo(image);
      }
    }
    throw AnalysisFailure.periodic("restless");
  }

  private void moveTo(double[] next) throws AnalysisFailure {
    double[] kept = next.clone();
    for (int i : active) {
      peaks[i] = Math.max(peaks[i], next[i]);
      boolean vanishes = Math.abs(next[i]) < VANISHED * peaks[i] && image[i] < state[i];
      kept[i] = vanishes ? 0 : next[i];
    }
    state = kept;
    image = map.apply(kept);
  }

  private double size(int i) {
    return Math.max(Math.abs(state[i]), Math.abs(image[i]));
  }

  /** The most that a compartment changes in a period, as a share of its own size. */
  private double gap() {
    int[] present = Arrays.stream(active).filter(i -> size(i) != 0).toArray();
    if (!Arrays.equals(present, live)) {
      live = present;
      slopes = null;
    }
    return Arrays.stream(live)
        .mapToDouble(i -> Math.abs(image[i] - state[i]) / size(i))
        .max()
        .orElse(0);
  }

  private double[][] slopes() throws AnalysisFailure {
    if (slopes == null) {
      slopes = new double[live.length][live.length];
      for (int c = 0; c < live.length; c++) {
        double[] nudged = state.clone();
        nudged[live[c]] += DIFFERENCE_STEP * size(live[c]);
        double[] moved = map.apply(nudged);
        for (int r = 0; r < live.length; r++) {
          slopes[r][c] = (moved[live[r]] - image[live[r]]) / (nudged[live[c]] - state[live[c]]);
        }
      }
    }
    return slopes;
  }

  /** One implicit step over this many periods, unless it is too long to trust. */
  private boolean advance(double periods, double gap) throws AnalysisFailure {
    double[][] known = slopes();
    double[][] matrix = new double[live.length][live.length];
    double[] change = new double[live.length];
    for (int r = 0; r < live.length; r++) {
      change[r] = (image[live[r]] - state[live[r]]) / size(live[r]);
      for (int c = 0; c < live.length; c++) {
        matrix[r][c] = (r == c ? 1 + 1 / periods : 0) - known[r][c] * size(live[c]) / size(live[r]);
      }
    }
    RowReduction elimination = new RowReduction(matrix, live.length, 0);
    // A step too long for something that grows would run back to the state that it grows from.
    if (!elimination.hasPositiveDeterminant()) {
      return false;
    }
    double[] move = elimination.solve(change);
    double[] next = state.clone();
    for (int r = 0; r < live.length; r++) {
      int i = live[r];
      next[i] += move[r] * size(i);
      if (!(move[r] < 10 && next[i] > -1e-6 * size(i))) {
        return false;
      }
      next[i] = Math.max(0, next[i]);
    }
    double[] old = state;
    moveTo(next);
    for (int i : live) {
      double surprise = Math.abs(image[i] - state[i] - (state[i] - old[i]) / periods);
      if (surprise > Math.max(0.1 * gap, NOISE) * Math.max(old[i], size(i))) {
        slopes = null;
      }
    }
    return true;
  }
}
