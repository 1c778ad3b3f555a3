package org.epibrote.internal.xmile;

import static org.epibrote.internal.expr.Algebra.ONE;
import static org.epibrote.internal.expr.Algebra.ZERO;
import static org.epibrote.internal.expr.Algebra.add;
import static org.epibrote.internal.expr.Algebra.apply;
import static org.epibrote.internal.expr.Algebra.choose;
import static org.epibrote.internal.expr.Algebra.divide;
import static org.epibrote.internal.expr.Algebra.multiply;
import static org.epibrote.internal.expr.Algebra.subtract;
import static org.epibrote.internal.stockflow.Builtin.dynamic;
import static org.epibrote.internal.stockflow.Builtin.plain;
import static org.epibrote.internal.stockflow.MemoryFunctions.material;
import static org.epibrote.internal.stockflow.MemoryFunctions.order;
import static org.epibrote.internal.stockflow.MemoryFunctions.previous;
import static org.epibrote.internal.stockflow.MemoryFunctions.smooth;
import static org.epibrote.internal.translation.Expressions.number;

import java.util.List;
import java.util.Map;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.stockflow.Builtin;
import org.epibrote.internal.stockflow.BuiltinCall;
import org.epibrote.internal.stockflow.MemoryFunctions;
import org.epibrote.internal.stockflow.StockFlowModel.Clock;
import org.epibrote.internal.translation.Expressions;

/** The functions of XMILE, and the commonest of Stella's own. */
final class XmileFunctions {
  /** A share of a step that covers the rounding of times. */
  private static final double ROUNDING = 1e-9;

  private XmileFunctions() {}

  /**
   * @param stella whether a PULSE without an interval repeats at every step, as it does in Stella
   */
  static Map<String, Builtin> table(boolean stella) {
    Map<String, Builtin> table = Builtin.common();
    table.put("int", Builtin.of(Op.FLOOR));
    table.put("mod", Builtin.of(Op.MOD));
    table.put("log10", Builtin.of(Op.LOG10));
    table.put("round", plain(1, c -> apply(Op.FLOOR, add(c.get(0), number(0.5)))));
    table.put("gammaln", plain(1, c -> Expressions.logGamma(c.get(0))));
    table.put("pi", plain(0, c -> number(Math.PI)));
    table.put("inf", plain(0, c -> number(Double.POSITIVE_INFINITY)));
    table.put("min", extreme(Op.MIN));
    table.put("max", extreme(Op.MAX));
    table.put("mean", plain(1, Integer.MAX_VALUE, XmileFunctions::mean));
    table.put("size", plain(1, BuiltinCall::count));
    table.put("safediv", plain(2, 3, c -> guarded(c.get(0), c.get(1), c.get(2, ZERO))));
    table.put("lookup", plain(2, c -> c.lookup(0, c.get(1), false)));
    table.put("init", Builtin.initial());
    table.put("dt", plain(0, BuiltinCall::step));
    table.put("starttime", plain(0, XmileFunctions::start));
    table.put("stoptime", plain(0, c -> c.setting("STOPTIME", Clock::stop)));
    table.put(
        "step", dynamic(2, 2, c -> choose(apply(Op.AT_LEAST, c.time(), c.get(1)), c.get(0), ZERO)));
    table.put(
        "ramp", dynamic(1, 3, c -> MemoryFunctions.ramp(c, c.size() > 1 ? c.get(1) : start(c))));
    table.put("pulse", dynamic(1, 3, c -> pulse(c, stella)));
    table.put("sinwave", dynamic(2, 2, c -> wave(c, Op.SIN)));
    table.put("coswave", dynamic(2, 2, c -> wave(c, Op.COS)));
    delays(table);
    return table;
  }

  private static void delays(Map<String, Builtin> table) {
    for (int stages : List.of(1, 3)) {
      table.put("smth" + stages, dynamic(2, 3, c -> smooth(c, stages, c.get(2, c.get(0)))));
      table.put("delay" + stages, dynamic(2, 3, c -> material(c, stages, c.get(2, c.get(0)))));
    }
    table.put("smthn", dynamic(3, 4, c -> smooth(c, order(c, 2), c.get(3, c.get(0)))));
    table.put("delayn", dynamic(3, 4, c -> material(c, order(c, 2), c.get(3, c.get(0)))));
    table.put("delay", dynamic(2, 3, MemoryFunctions::pipeline));
    table.put("previous", dynamic(1, 2, c -> previous(c, c.get(1, ZERO), held -> c.get(0))));
    table.put("trend", dynamic(2, 3, c -> trend(c, c.get(2, ZERO))));
    table.put(
        "forcst",
        dynamic(
            3, 4, c -> multiply(c.get(0), add(ONE, multiply(trend(c, c.get(3, ZERO)), c.get(2))))));
  }

  private static Expr start(BuiltinCall call) {
    return call.setting("STARTTIME", Clock::start);
  }

  private static Builtin extreme(Op op) {
    return plain(
        1,
        Integer.MAX_VALUE,
        call -> call.size() == 1 ? call.aggregate(op) : Expressions.joined(op, call.all(), 0));
  }

  private static Expr mean(BuiltinCall call) {
    return call.size() == 1
        ? divide(call.aggregate(Op.ADD), call.count())
        : divide(Algebra.sum(call.all()), number(call.size()));
  }

  private static Expr guarded(Expr a, Expr b, Expr otherwise) {
    return choose(apply(Op.EQUAL, b, ZERO), otherwise, divide(a, b));
  }

  private static Expr wave(BuiltinCall call, Op op) {
    Expr turn = new Expr.Apply(Op.MULTIPLY, number(2), number(Math.PI));
    return multiply(call.get(0), apply(op, divide(multiply(turn, call.time()), call.get(1))));
  }

  /** A volume that passes within one step. */
  private static Expr pulse(BuiltinCall call, boolean stella) {
    double slack = ROUNDING * call.setting(Clock::step);
    Expr since =
        add(subtract(call.time(), call.size() > 1 ? call.get(1) : start(call)), number(slack));
    Expr interval = call.get(2, stella ? call.step() : ZERO);
    Expr phase = choose(apply(Op.GREATER, interval, ZERO), apply(Op.MOD, since, interval), since);
    Expr on = apply(Op.AND, apply(Op.AT_LEAST, since, ZERO), apply(Op.LESS, phase, call.step()));
    return choose(on, divide(call.get(0), call.step()), ZERO);
  }

  private static Expr trend(BuiltinCall call, Expr first) {
    Expr average = MemoryFunctions.average(call, first);
    return guarded(subtract(call.get(0), average), multiply(call.get(1), average), ZERO);
  }
}
