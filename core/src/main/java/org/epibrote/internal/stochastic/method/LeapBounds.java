package org.epibrote.internal.stochastic.method;

import java.util.Arrays;
import org.epibrote.internal.compile.IntervalEvaluator;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.run.JumpState;

/** Bounds on the expressions of a tape over a leap, by interval arithmetic. */
final class LeapBounds {
  /** Sets the bounds of the leaf of a counted entry. */
  interface Counts {
    void enclose(int entry, IntervalEvaluator bounds, int leaf);
  }

  private final Tape tape;
  private final JumpModel model;
  private final JumpState run;
  private final IntervalEvaluator bounds;
  private final boolean[] marked;

  LeapBounds(Tape tape, JumpModel model, JumpState run) {
    this.tape = tape;
    this.model = model;
    this.run = run;
    bounds = new IntervalEvaluator(tape);
    marked = new boolean[tape.size()];
  }

  /**
   * @param computed the rates and then the large sums, which are taken as they are at the start
   */
  void enclose(double size, double[] computed, Counts counts) {
    int parameters = run.parameters.length;
    for (int i = 0; i < tape.size(); i++) {
      Expr node = tape.node(i);
      if (!tape.isLeaf(i)) {
        bounds.update(i);
      } else if (node instanceof Num number) {
        bounds.setLeaf(i, number.value(), number.value());
      } else if (!(node instanceof Ref ref)) {
        bounds.setLeaf(i, run.time, run.time + size);
      } else if (ref.kind() == Kind.PARAMETER) {
        int sum = ref.index() - parameters;
        double value = sum < 0 ? run.parameters[ref.index()] : computed[run.jumps.length + sum];
        bounds.setLeaf(i, value, value);
      } else if (model.continuous.holds(ref)) {
        run.drift.enclose(ref.index(), run.time, run.time + size, bounds, i);
      } else {
        counts.enclose(ref.index(), bounds, i);
      }
    }
  }

  double low(int expression) {
    return bounds.low(tape.outputs()[expression]);
  }

  double high(int expression) {
    return bounds.high(tape.outputs()[expression]);
  }

  boolean signsHold() {
    for (int k = 0; k < tape.outputs().length; k++) {
      if (maySwitch(k)) {
        return false;
      }
    }
    return true;
  }

  /** Tells, for each entry, whether an expression whose sign may change reads it. */
  void findSwitching(boolean[] entries) {
    Arrays.fill(entries, false);
    Arrays.fill(marked, false);
    for (int k = 0; k < tape.outputs().length; k++) {
      marked[tape.outputs()[k]] |= maySwitch(k);
    }
    for (int i = tape.size() - 1; i >= 0; i--) {
      for (int operand : tape.operands(i)) {
        marked[operand] |= marked[i];
      }
      if (marked[i] && tape.node(i) instanceof Ref ref && ref.kind() == Kind.COMPARTMENT) {
        entries[ref.index()] = true;
      }
    }
  }

  private boolean maySwitch(int expression) {
    return Math.signum(low(expression)) != Math.signum(high(expression));
  }
}
