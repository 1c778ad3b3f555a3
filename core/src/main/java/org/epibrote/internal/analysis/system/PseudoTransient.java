package org.epibrote.internal.analysis.system;

import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.RowReduction;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.VectorField.Rates;
import org.epibrote.internal.batch.Cancellation;

/**
 * Finds a steady state by pseudo-transient continuation: implicit Euler steps that grow tenfold.
 * Such steps keep every linear invariant, so they end where the true path does unless a nonlinear
 * path decides among a line of steady states, and that case is refused.
 */
final class PseudoTransient {
  // The limits and tolerances here are our own, and round.
  private static final int MAX_STEPS = 3_000;
  private static final double TOLERANCE = 2e-14;

  /** A compartment that falls to this share of its peak counts as empty. */
  private static final double VANISHED = 1e-15;

  /** One that grows to this multiple of the largest starting value grows without bound. */
  private static final double UNBOUNDED = 1e15;

  private final FlowSystem system;
  private final VectorField field;
  private final double[] peaks;
  private double[] state;
  private Rates change;
  private double[][] jacobian = new double[0][];
  private boolean isNonlinear;

  private PseudoTransient(FlowSystem system, VectorField field, double[] start) {
    this.system = system;
    this.field = field;
    this.state = start;
    this.peaks = start.clone();
    this.change = field.change(start);
  }

  /** The state of rest. An accumulator that grows for ever there is infinite. */
  static double[] from(double[] start, VectorField field, FlowSystem system)
      throws AnalysisFailure {
    PseudoTransient settling = new PseudoTransient(system, field, start);
    if (Vectors.maxAbs(settling.change.net()) == 0) {
      return start;
    }
    if (field.size() > FlowSystem.MAX_MATRIX) {
      return ExplicitRelaxation.from(start, field, system);
    }
    settling.follow();
    return settling.rest();
  }

  private void follow() throws AnalysisFailure {
    double bound = UNBOUNDED * Math.max(1, Vectors.maxAbs(state));
    jacobian = field.jacobian(state);
    double fastest = 0;
    for (int i = 0; i < state.length; i++) {
      fastest = Math.max(fastest, Math.abs(jacobian[i][i]));
    }
    double step = fastest > 0 ? 0.5 / fastest : 1;
    double distance = distance();
    for (int tried = 0; distance != 0; tried++) {
      Cancellation.check();
      if (Double.isNaN(distance)) {
        throw new AnalysisFailure("undefined");
      }
      if (tried == MAX_STEPS) {
        throw new AnalysisFailure("restless");
      }
      if (advance(step)) {
        int[] huge = Vectors.where(state.length, i -> state[i] > bound && !system.isAccumulator(i));
        if (huge.length > 0) {
          throw new AnalysisFailure("unbounded", system.names(huge));
        }
        double before = distance;
        distance = distance();
        // Longer steps than are needed would let rounding errors leak from conserved totals.
        step *= distance < before / 300 ? 1 : 10;
      } else {
        step /= 4;
      }
    }
  }

  /** Zero once each compartment is in balance or has all but vanished. */
  private double distance() {
    double distance = 0;
    for (int i = 0; i < state.length; i++) {
      if (!system.isAccumulator(i)) {
        double imbalance = VectorField.imbalance(i, change, jacobian, state);
        double left = hasVanished(i) ? 0 : change.net()[i] < 0 ? state[i] / peaks[i] : 1;
        distance = Math.max(distance, imbalance <= TOLERANCE ? 0 : imbalance * left);
      }
    }
    return distance;
  }

  private boolean hasVanished(int i) {
    return state[i] < VANISHED * peaks[i];
  }

  private boolean advance(double step) {
    boolean[] isLive = new boolean[state.length];
    for (int i = 0; i < state.length; i++) {
      isLive[i] = change.net()[i] != 0;
    }
    int[] live = Vectors.reachable(jacobian, isLive, false);
    double[][] matrix = Vectors.identityLess(1 / step, Vectors.select(jacobian, live, live));
    RowReduction elimination = new RowReduction(matrix, live.length, 0);
    // A step too long for something that grows would run back to the state that it grows from.
    if (!elimination.hasPositiveDeterminant()) {
      return false;
    }
    double[] move = elimination.solve(Vectors.select(change.net(), live));
    double[] next = state.clone();
    for (int k = 0; k < live.length; k++) {
      int i = live[k];
      next[i] += move[k];
      if (next[i] < -VANISHED * peaks[i] && !system.isAccumulator(i)) {
        return false;
      }
    }
    Rates reached = field.change(next);
    double[] defect = new double[live.length];
    for (int k = 0; k < live.length; k++) {
      defect[k] = reached.net()[live[k]] - move[k] / step;
    }
    double[] error = elimination.solve(defect);
    double worst = 0;
    for (int k = 0; k < live.length; k++) {
      int i = live[k];
      double size = Math.max(Math.abs(state[i]), Math.abs(next[i])) + 1e-9 * peaks[i];
      worst = Math.max(worst, size == 0 ? 0 : Math.abs(error[k]) / size);
    }
    if (!(worst <= 0.05)) {
      return false;
    }
    isNonlinear |= worst > 1e-7;
    state = next;
    change = reached;
    jacobian = field.jacobian(next);
    for (int i : live) {
      peaks[i] = Math.max(peaks[i], next[i]);
    }
    return true;
  }

  private double[] rest() throws AnalysisFailure {
    if (isNonlinear) {
      refuseIfPathDependent();
    }
    double[] rest = state.clone();
    for (int i = 0; i < rest.length; i++) {
      rest[i] = hasVanished(i) && !system.isAccumulator(i) ? 0 : rest[i];
    }
    Rates left = field.change(rest);
    for (int i = 0; i < rest.length; i++) {
      if (VectorField.imbalance(i, left, jacobian, rest) > 1e-9) {
        if (!system.isAccumulator(i)) {
          throw new AnalysisFailure("restless");
        }
        rest[i] = Math.copySign(Double.POSITIVE_INFINITY, left.net()[i]);
      }
    }
    return rest;
  }

  private void refuseIfPathDependent() throws AnalysisFailure {
    int[] moving =
        Vectors.where(
            state.length, i -> !system.isAccumulator(i) && peaks[i] > 0 && !hasVanished(i));
    int free =
        new RowReduction(
                Vectors.select(jacobian, moving, moving), moving.length, RowReduction.CANCELLED)
            .nullity();
    if (free > 0) {
      int[] present = Vectors.where(state.length, i -> !system.isAccumulator(i) && peaks[i] > 0);
      if (free > ConservationLaws.conserved(field, present, peaks).size()) {
        throw new AnalysisFailure("path");
      }
    }
  }
}
