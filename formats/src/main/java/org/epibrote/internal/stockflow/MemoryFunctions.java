package org.epibrote.internal.stockflow;

import static org.epibrote.internal.expr.Algebra.ONE;
import static org.epibrote.internal.expr.Algebra.ZERO;
import static org.epibrote.internal.expr.Algebra.add;
import static org.epibrote.internal.expr.Algebra.apply;
import static org.epibrote.internal.expr.Algebra.choose;
import static org.epibrote.internal.expr.Algebra.divide;
import static org.epibrote.internal.expr.Algebra.multiply;
import static org.epibrote.internal.expr.Algebra.subtract;
import static org.epibrote.internal.translation.Expressions.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;

/**
 * The functions with a memory, as the stocks that they stand for. Each takes its input from the
 * call's first argument and its time from the second.
 */
public final class MemoryFunctions {
  private static final int HIGHEST_ORDER = 1000;

  private MemoryFunctions() {}

  static Expr integral(BuiltinCall call) {
    return call.level(BuiltinCall.RESULT, call.get(1), level -> call.get(0));
  }

  /** The argument that gives the number of stages. It counts only at the start. */
  public static int order(BuiltinCall call, int position) {
    double order = call.atStart(position);
    if (!(order >= 1 && order <= HIGHEST_ORDER) || order != Math.rint(order)) {
      throw call.refusal("order");
    }
    return (int) order;
  }

  /** An information delay: stages that each approach the one before. */
  public static Expr smooth(BuiltinCall call, int order, Expr start) {
    if (call.isAtStart()) {
      return start;
    }
    Expr stageTime = divide(call.get(1), number(order));
    Expr output = call.get(0);
    for (int stage = 1; stage <= order; stage++) {
      Expr input = output;
      String role = stage == order ? BuiltinCall.RESULT : "stage" + stage;
      output = call.signal(role, start, level -> divide(subtract(input, level), stageTime));
    }
    return output;
  }

  /** A material delay: stages that each drain into the next, losing nothing if the time changes. */
  public static Expr material(BuiltinCall call, int order, Expr start) {
    if (call.isAtStart()) {
      return start;
    }
    Expr stageTime = divide(call.get(1), number(order));
    Expr outflow = call.get(0);
    List<Expr> stages = new ArrayList<>();
    for (int stage = 1; stage <= order; stage++) {
      Expr inflow = outflow;
      UnaryOperator<Expr> change = level -> subtract(inflow, divide(level, stageTime));
      stages.add(call.level("stage" + stage, multiply(start, stageTime), change));
      outflow = divide(stages.get(stage - 1), stageTime);
    }
    call.cascade(stages);
    return outflow;
  }

  /**
   * A pipeline delay, whose time is fixed at the start as a whole number of steps, at least one.
   */
  public static Expr pipeline(BuiltinCall call) {
    if (call.isAtStart()) {
      return call.get(call.size() > 2 ? 2 : 0);
    }
    if (!call.isEuler()) {
      call.warn("exchange.differs.discrete");
    }
    Expr step = call.stepLikeTime();
    Expr steps =
        apply(Op.MAX, apply(Op.FLOOR, add(divide(call.get(1), step), number(0.5 + 1e-9))), ONE);
    Expr lag = call.frozen(multiply(steps, step), "lag");
    if (call.size() == 2) {
      return new Expr.Apply(Op.DELAY, call.get(0), lag);
    }
    return new Expr.Apply(Op.DELAY, call.get(0), lag, call.frozen(2, "before"));
  }

  /** The average that a trend is measured against. */
  public static Expr average(BuiltinCall call, Expr firstTrend) {
    Expr start = divide(call.get(0), add(ONE, multiply(firstTrend, call.get(1))));
    return call.signal(
        "average", start, level -> divide(subtract(call.get(0), level), call.get(1)));
  }

  /** A line that rises between two times; {@code end} may be left out. */
  public static Expr ramp(BuiltinCall call, Expr start) {
    Expr now = call.size() > 2 ? apply(Op.MIN, call.time(), call.get(2)) : call.time();
    return choose(
        apply(Op.GREATER, call.time(), start), multiply(call.get(0), subtract(now, start)), ZERO);
  }

  /** A value that was computed one step earlier. Only Euler's method has such a thing. */
  public static Expr previous(BuiltinCall call, Expr start, UnaryOperator<Expr> next) {
    if (!call.isEuler()) {
      throw call.refusal("needs-euler");
    }
    call.warn("exchange.differs.stepwise");
    return call.signal(
        "previous", start, held -> divide(subtract(next.apply(held), held), call.step()));
  }
}
