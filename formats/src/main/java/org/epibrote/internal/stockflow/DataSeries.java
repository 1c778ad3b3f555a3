package org.epibrote.internal.stockflow;

import static org.epibrote.internal.translation.Expressions.number;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;

/**
 * Vensim's data variables, which have values at some times and a rule for the times between. An
 * equation of data is computed at the times of the data that it reads, and then filled by its own
 * rule.
 */
public final class DataSeries {
  /** What data is worth between its points. Outside them it stays level, unless it is raw. */
  public enum Filling {
    INTERPOLATE,
    HOLD_BACKWARD,
    LOOK_FORWARD,
    RAW
  }

  /** A share of a step within which the clock counts as being at a point. */
  private static final double ROUNDING = 1e-6;

  private record Series(Filling filling, NavigableMap<Double, Expr> points) {
    static Series of(Expr node) {
      NavigableMap<Double, Expr> points = new TreeMap<>();
      for (Expr point : node.operands().get(1).operands()) {
        points.put(((Expr.Num) point.operands().get(0)).value(), point.operands().get(1));
      }
      return new Series(fillingOf(node), points);
    }

    Expr at(double time) {
      Map.Entry<Double, Expr> before = points.floorEntry(time);
      Map.Entry<Double, Expr> after = points.ceilingEntry(time);
      if (points.containsKey(time) || filling == Filling.RAW) {
        return points.getOrDefault(time, Syntax.NOT_AVAILABLE);
      }
      if (before == null || after == null) {
        return (before == null ? points.firstEntry() : before).getValue();
      }
      if (filling != Filling.INTERPOLATE) {
        return (filling == Filling.HOLD_BACKWARD ? before : after).getValue();
      }
      double share = (time - before.getKey()) / (after.getKey() - before.getKey());
      Expr rise = Algebra.subtract(after.getValue(), before.getValue());
      return Algebra.add(before.getValue(), Algebra.multiply(number(share), rise));
    }
  }

  private DataSeries() {}

  /**
   * The equation of a data variable.
   *
   * @param source a {@linkplain Syntax#table table} over time, or a formula of data and constants
   */
  public static Expr of(Filling filling, Expr source, Place place) {
    return new Expr.Call(
        Syntax.SERIES, List.of(new Expr.Quoted(filling.name(), place), source), place);
  }

  private static Filling fillingOf(Expr node) {
    return Filling.valueOf(((Expr.Quoted) node.operands().get(0)).text());
  }

  private static boolean isSeries(Expr node) {
    return Expressions.isCall(node, Syntax.SERIES);
  }

  static Expr translate(BuiltinCall call) {
    Expr node = call.written;
    Scope scope = call.scope;
    Expr source = node.operands().get(1);
    Expr data = node;
    if (!Syntax.isTable(source)) {
      if (scope.indexed()) {
        throw new Scope.NeedsElements();
      }
      Expr formula = call.argument(1, scope.in(Scope.Mode.DATA));
      boolean isSame = fillingOf(node) == Filling.INTERPOLATE && isLinear(formula);
      if (isSame || !Trees.containing(DataSeries::isSeries).test(formula)) {
        return call.get(1);
      }
      data = of(fillingOf(node), computed(formula, call), call.place());
    }
    if (scope.mode() == Scope.Mode.DATA) {
      return data;
    }
    Series series = Series.of(data);
    return scope.numeric()
        ? series.at(call.setting(StockFlowModel.Clock::start))
        : overTime(series, call);
  }

  /** Whether a formula of data is itself a straight line between the times of its data. */
  private static boolean isLinear(Expr formula) {
    if (isSeries(formula)) {
      return fillingOf(formula) == Filling.INTERPOLATE;
    }
    Predicate<Expr> moves = Trees.containing(n -> isSeries(n) || n instanceof Expr.Time);
    List<Expr> moving = formula.operands().stream().filter(moves).toList();
    boolean scales =
        Trees.is(formula, Op.MULTIPLY)
            ? moving.size() == 1
            : Trees.is(formula, Op.DIVIDE) && !moves.test(formula.operands().get(1));
    boolean adds = Stream.of(Op.ADD, Op.SUBTRACT, Op.NEGATE).anyMatch(op -> Trees.is(formula, op));
    return !moves.test(formula)
        || ((scales || adds) && moving.stream().allMatch(DataSeries::isLinear));
  }

  /** The table of a formula, at every time that any of its data has. */
  private static Expr computed(Expr formula, BuiltinCall call) {
    IdentityHashMap<Expr, Series> read = new IdentityHashMap<>();
    Set<Double> times = new TreeSet<>();
    for (Expr node : Trees.nodes(List.of(formula))) {
      if (isSeries(node)) {
        times.addAll(read.computeIfAbsent(node, Series::of).points.keySet());
      }
    }
    List<Expr> points = new ArrayList<>();
    for (double time : times) {
      Expr value = valueAt(formula, time, read);
      call.context.budget.spend(value, call.place());
      if (!value.equals(Syntax.NOT_AVAILABLE)) {
        points.add(point(time, value));
      }
    }
    if (points.isEmpty()) {
      points.add(point(0, Syntax.NOT_AVAILABLE));
    }
    return new Expr.Call(Syntax.TABLE, points, call.place());
  }

  /** Arithmetic on a missing value gives a missing value; a comparison can test for one. */
  private static Expr valueAt(Expr formula, double time, IdentityHashMap<Expr, Series> read) {
    Series series = read.get(formula);
    if (series != null || formula instanceof Expr.Time) {
      return series == null ? number(time) : series.at(time);
    }
    Expr node = Expressions.map(formula, operand -> valueAt(operand, time, read));
    boolean isMissing =
        node instanceof Expr.Apply apply
            && apply.op() != Op.IF
            && !apply.op().isComparison()
            && apply.operands().contains(Syntax.NOT_AVAILABLE);
    return isMissing ? Syntax.NOT_AVAILABLE : Algebra.simplified(node);
  }

  /** In a lookup, the same time twice is a jump, and the later value holds at that time. */
  private static Expr overTime(Series series, BuiltinCall call) {
    double slack = ROUNDING * call.setting(StockFlowModel.Clock::step);
    List<Expr> points = new ArrayList<>();
    for (Map.Entry<Double, Expr> entry : series.points.entrySet()) {
      double time = entry.getKey();
      Map.Entry<Double, Expr> before = series.points.lowerEntry(time);
      if (series.filling == Filling.RAW) {
        points.add(point(time - slack, Syntax.NOT_AVAILABLE));
        points.add(point(time - slack, entry.getValue()));
        points.add(point(time + slack, entry.getValue()));
        points.add(point(time + slack, Syntax.NOT_AVAILABLE));
        continue;
      }
      if (before != null && series.filling == Filling.HOLD_BACKWARD) {
        points.add(point(time, before.getValue()));
      } else if (before != null && series.filling == Filling.LOOK_FORWARD) {
        points.add(point(before.getKey(), entry.getValue()));
      }
      points.add(point(time, entry.getValue()));
    }
    Expr now =
        switch (series.filling) {
          case HOLD_BACKWARD -> Algebra.add(Algebra.TIME, number(slack));
          case LOOK_FORWARD -> Algebra.subtract(Algebra.TIME, number(slack));
          case INTERPOLATE, RAW -> Algebra.TIME;
        };
    return Syntax.lookup(now, new Expr.Call(Syntax.TABLE, points, call.place()));
  }

  private static Expr point(double time, Expr value) {
    return new Expr.Items(List.of(number(time), value), Place.NOWHERE);
  }
}
