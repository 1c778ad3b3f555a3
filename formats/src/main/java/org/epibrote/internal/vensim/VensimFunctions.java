package org.epibrote.internal.vensim;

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
import static org.epibrote.internal.translation.Expressions.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.stockflow.Builtin;
import org.epibrote.internal.stockflow.BuiltinCall;
import org.epibrote.internal.stockflow.MemoryFunctions;
import org.epibrote.internal.stockflow.StockFlowModel.Clock;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.translation.Expressions;

/** Vensim's functions. */
final class VensimFunctions {
  /** XIDZ and ZIDZ take a smaller divisor for zero. */
  private static final double TINY = 1e-6;

  /** A share of a step that covers the rounding of times. */
  private static final double ROUNDING = 1e-9;

  // Codes of VECTOR SELECT's numerical action.
  private static final int MEAN = 4;
  private static final int POWERS = 5;
  private static final int LAST_ACTION = 10;

  private VensimFunctions() {}

  static Map<String, Builtin> table() {
    Map<String, Builtin> table = Builtin.common();
    arithmetic(table);
    inputs(table);
    delays(table);
    return table;
  }

  private static void arithmetic(Map<String, Builtin> table) {
    table.put("power", Builtin.of(Op.POWER));
    table.put("log", plain(2, c -> Expressions.logarithm(c.get(0), c.get(1))));
    table.put("integer", plain(1, c -> Expressions.truncated(c.get(0))));
    table.put("modulo", plain(2, c -> Expressions.remainder(c.get(0), c.get(1))));
    table.put("quantum", plain(2, VensimFunctions::quantum));
    table.put("xidz", plain(3, c -> guarded(c.get(0), c.get(1), c.get(2))));
    table.put("zidz", plain(2, c -> guarded(c.get(0), c.get(1), ZERO)));
    table.put("vmin", Builtin.aggregate(Op.MIN));
    table.put("vmax", Builtin.aggregate(Op.MAX));
    table.put("vector select", plain(5, VensimFunctions::select));
    table.put("gamma ln", plain(1, c -> Expressions.logGamma(c.get(0))));
    table.put("elmcount", plain(1, BuiltinCall::count));
    table.put("game", plain(1, c -> c.get(0)));
    table.put("with lookup", plain(2, c -> c.lookup(1, c.get(0), false)));
    table.put("lookup extrapolate", plain(2, c -> c.lookup(0, c.get(1), true)));
    table.put("initial", Builtin.initial());
    table.put("active initial", dynamic(2, 2, VensimFunctions::activeInitial));
  }

  private static void inputs(Map<String, Builtin> table) {
    table.put("time step", plain(0, BuiltinCall::step));
    table.put("initial time", plain(0, c -> c.setting("INITIAL_TIME", Clock::start)));
    table.put("final time", plain(0, c -> c.setting("FINAL_TIME", Clock::stop)));
    table.put("saveper", plain(0, c -> c.setting("SAVEPER", Clock::every)));
    table.put("step", dynamic(2, 2, c -> choose(reached(c, c.get(1)), c.get(0), ZERO)));
    table.put("pulse", dynamic(2, 2, VensimFunctions::pulse));
    table.put("pulse train", dynamic(4, 4, VensimFunctions::pulseTrain));
    table.put("ramp", dynamic(3, 3, c -> MemoryFunctions.ramp(c, c.get(1))));
  }

  private static void delays(Map<String, Builtin> table) {
    table.put("smooth", dynamic(2, 2, c -> MemoryFunctions.smooth(c, 1, c.get(0))));
    table.put("smoothi", dynamic(3, 3, c -> MemoryFunctions.smooth(c, 1, c.get(2))));
    table.put("smooth3", dynamic(2, 2, c -> MemoryFunctions.smooth(c, 3, c.get(0))));
    table.put("smooth3i", dynamic(3, 3, c -> MemoryFunctions.smooth(c, 3, c.get(2))));
    table.put("smooth n", dynamic(4, 4, c -> MemoryFunctions.smooth(c, order(c), c.get(2))));
    table.put("delay1", dynamic(2, 2, c -> MemoryFunctions.material(c, 1, c.get(0))));
    table.put("delay1i", dynamic(3, 3, c -> MemoryFunctions.material(c, 1, c.get(2))));
    table.put("delay3", dynamic(2, 2, c -> MemoryFunctions.material(c, 3, c.get(0))));
    table.put("delay3i", dynamic(3, 3, c -> MemoryFunctions.material(c, 3, c.get(2))));
    table.put("delay n", dynamic(4, 4, VensimFunctions::delayN));
    table.put("delay fixed", dynamic(3, 3, MemoryFunctions::pipeline));
    table.put("sample if true", dynamic(3, 3, VensimFunctions::sample));
    table.put("trend", dynamic(3, 3, VensimFunctions::trend));
    table.put("forecast", dynamic(3, 3, VensimFunctions::forecast));
  }

  private static Expr quantum(BuiltinCall call) {
    Expr whole = multiply(call.get(1), Expressions.truncated(divide(call.get(0), call.get(1))));
    return choose(apply(Op.AT_MOST, call.get(1), ZERO), call.get(0), whole);
  }

  private static Expr activeInitial(BuiltinCall call) {
    return call.isAtStart()
        ? call.get(1)
        : Expressions.call(Syntax.ACTIVE, call.get(0), call.get(1));
  }

  /** VECTOR SELECT. Its last argument only says when Vensim is to report an error. */
  private static Expr select(BuiltinCall call) {
    List<List<Expr>> pairs = call.pairs();
    Expr count = Algebra.sum(pairs.stream().map(p -> apply(Op.UNEQUAL, p.get(0), ZERO)).toList());
    Expr action = call.isConstant(3) ? number(call.atStart(3)) : call.get(3);
    Expr result = number(Double.NaN);
    for (int code = LAST_ACTION; code >= 0; code--) {
      result = choose(apply(Op.EQUAL, action, number(code)), combined(pairs, code, count), result);
    }
    return choose(apply(Op.EQUAL, count, ZERO), call.get(2), result);
  }

  /**
   * Actions 0 to 4 are the sum, product, least, greatest and mean of selection times value, and 5
   * is the product of value to the power of selection. From 6 on, selections do not weigh.
   */
  private static Expr combined(List<List<Expr>> pairs, int action, Expr count) {
    int kind = action > POWERS ? action - POWERS - 1 : action;
    Op op = List.of(Op.ADD, Op.MULTIPLY, Op.MIN, Op.MAX, Op.ADD, Op.MULTIPLY).get(kind);
    Expr neutral =
        switch (op) {
          case MIN -> number(Double.POSITIVE_INFINITY);
          case MAX -> number(Double.NEGATIVE_INFINITY);
          default -> op == Op.ADD ? ZERO : ONE;
        };
    List<Expr> terms = new ArrayList<>();
    for (List<Expr> pair : pairs) {
      Expr weight = pair.get(0);
      Expr value = pair.get(1);
      Expr term =
          action < POWERS
              ? multiply(weight, value)
              : action > POWERS ? value : Algebra.power(value, weight);
      terms.add(choose(apply(Op.UNEQUAL, weight, ZERO), term, neutral));
    }
    Expr all = Expressions.joined(op, terms, 0);
    return kind == MEAN ? divide(all, count) : all;
  }

  private static Expr guarded(Expr a, Expr b, Expr otherwise) {
    return choose(apply(Op.LESS, apply(Op.ABS, b), number(TINY)), otherwise, divide(a, b));
  }

  /** The middle of the current step, which Vensim's test inputs compare their times with. */
  private static Expr timePlus(BuiltinCall call) {
    Expr start = number(call.setting(Clock::start));
    Expr steps =
        apply(Op.FLOOR, add(divide(subtract(call.time(), start), call.step()), number(ROUNDING)));
    return call.shared("time_plus", add(start, multiply(add(steps, number(0.5)), call.step())));
  }

  /** Whether a time is a number at which a step starts, free of rounding. */
  private static boolean isOnGrid(BuiltinCall call, Expr time) {
    double step = call.setting(Clock::step);
    double start = call.setting(Clock::start);
    return time instanceof Expr.Num n
        && step * (1 << 20) % 1 == 0
        && start % step == 0
        && n.value() % step == 0;
  }

  private static Expr reached(BuiltinCall call, Expr time) {
    return isOnGrid(call, time)
        ? apply(Op.AT_LEAST, call.time(), time)
        : apply(Op.GREATER, timePlus(call), time);
  }

  private static Expr pulse(BuiltinCall call) {
    Expr width = choose(apply(Op.EQUAL, call.get(1), ZERO), call.stepLikeTime(), call.get(1));
    Expr end = add(call.get(0), width);
    Expr before = apply(Op.LESS, isOnGrid(call, end) ? call.time() : timePlus(call), end);
    return apply(Op.AND, reached(call, call.get(0)), before);
  }

  private static Expr pulseTrain(BuiltinCall call) {
    Expr phase = apply(Op.MOD, subtract(timePlus(call), call.get(0)), call.get(2));
    Expr inPulse = apply(Op.LESS, phase, apply(Op.MAX, call.get(1), call.stepLikeTime()));
    Expr on = apply(Op.OR, apply(Op.LESS, call.get(2), call.get(1)), inPulse);
    // The step that starts at the end still counts.
    Expr last = add(call.get(3), multiply(call.step(), number(0.5 + ROUNDING)));
    Expr running = apply(Op.AND, reached(call, call.get(0)), apply(Op.LESS, timePlus(call), last));
    boolean fits =
        call.get(1) instanceof Expr.Num width
            && call.get(2) instanceof Expr.Num period
            && width.value() <= period.value();
    return apply(Op.AND, running, fits ? inPulse : on);
  }

  /** Vensim lowers the order until no stage is shorter than a step. */
  private static int order(BuiltinCall call) {
    int order = MemoryFunctions.order(call, 3);
    double step = call.setting(Clock::step);
    if (call.peekAtStart(1) / step + ROUNDING >= order) {
      return order;
    }
    int lowered = (int) (call.atStart(1) / step + ROUNDING);
    if (lowered < 1) {
      throw call.refusal("short-delay");
    }
    return lowered;
  }

  private static Expr delayN(BuiltinCall call) {
    if (!call.isConstant(1)) {
      throw call.refusal("changing-delay");
    }
    if (!call.isEuler()) {
      call.warn("exchange.differs.discrete");
    }
    return MemoryFunctions.material(call, order(call), call.get(2));
  }

  private static Expr sample(BuiltinCall call) {
    UnaryOperator<Expr> now = held -> choose(call.get(0), call.get(1), held);
    Expr held = MemoryFunctions.previous(call, call.get(2), now);
    return call.isAtStart() ? held : Expressions.call(Syntax.ACTIVE, now.apply(held), call.get(2));
  }

  private static Expr trend(BuiltinCall call) {
    Expr average = MemoryFunctions.average(call, call.get(2));
    return guarded(
        subtract(call.get(0), average), multiply(call.get(1), apply(Op.ABS, average)), ZERO);
  }

  private static Expr forecast(BuiltinCall call) {
    Expr average = MemoryFunctions.average(call, ZERO);
    Expr trend = guarded(subtract(call.get(0), average), multiply(call.get(1), average), ZERO);
    return multiply(call.get(0), add(ONE, multiply(trend, call.get(2))));
  }
}
