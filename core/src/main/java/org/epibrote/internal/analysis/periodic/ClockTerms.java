package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.ModelValues;

/**
 * Finds from their algebra how expressions repeat as the clock runs. Each term is reduced to a
 * slope and a period such that f(t + period) = f(t) + slope × period, which covers {@code sin},
 * {@code mod} and {@code t - 365 * floor(t / 365)} alike.
 *
 * <p>A switch that is thrown once, such as {@code t > 100}, is read as it stands at one time. The
 * result therefore holds from that time {@linkplain #until until} the next switch.
 */
final class ClockTerms {
  /** Slopes that cancel to this share are taken to cancel exactly. */
  private static final double CANCELLED = 1e-12;

  /**
   * How a term changes with the clock.
   *
   * @param value at the time of the reading; NaN if it depends on the state
   * @param period see {@link PeriodArithmetic}
   * @param sources a bit for each function in it that turns the clock into a cycle
   */
  record Repetition(double value, double slope, double period, long sources) {
    static Repetition constant(double value) {
      return new Repetition(value, 0, 0, 0);
    }

    boolean isConstant() {
      return slope == 0 && period == 0 && !Double.isNaN(value);
    }

    /** That of any function of both. */
    Repetition and(Repetition other) {
      double both =
          slope == 0 && other.slope == 0
              ? PeriodArithmetic.common(period, other.period)
              : Double.NaN;
      return new Repetition(Double.NaN, 0, both, sources | other.sources);
    }

    private Repetition plus(Repetition other, double sign) {
      double sum = slope + sign * other.slope;
      return new Repetition(
          value + sign * other.value,
          Math.abs(sum) <= CANCELLED * Math.abs(slope) ? 0 : sum,
          PeriodArithmetic.common(period, other.period),
          sources | other.sources);
    }

    private Repetition times(double factor) {
      return factor == 0
          ? constant(0)
          : new Repetition(value * factor, slope == 0 ? 0 : slope * factor, period, sources);
    }

    private Repetition valued(double other) {
      return new Repetition(other, slope, period, sources);
    }
  }

  private static final Repetition STEADY = Repetition.constant(Double.NaN);

  private final ModelValues values;
  private final double time;
  private final IdentityHashMap<Expr, Repetition> known = new IdentityHashMap<>();

  /** Each switch's value, or else the position of the operand that it passes on. */
  private final IdentityHashMap<Expr, Double> switches = new IdentityHashMap<>();

  private final List<Double> settings = new ArrayList<>();
  private final Repetition whole;
  private double until = Double.POSITIVE_INFINITY;
  private double shortestWave = Double.POSITIVE_INFINITY;
  private boolean testsEquality;
  private int cycles;

  /** The period of each source by itself, under its bit. */
  private final Map<Long, Double> lengths = new LinkedHashMap<>();

  /**
   * @param roots with their lets spelt out
   * @param values whose parameters count
   */
  ClockTerms(List<Expr> roots, ModelValues values, double time) {
    this.values = values;
    this.time = time;
    Repetition all = STEADY;
    for (Expr root : roots) {
      Trees.postOrder(root, known.keySet(), node -> known.put(node, read(node)));
      all = all.and(of(root));
    }
    whole = all;
  }

  /** The period of all the expressions together. */
  double period() {
    return whole.period;
  }

  long sources() {
    return whole.sources;
  }

  /** The periods of the functions that make the cycles. */
  List<Double> lengths() {
    return lengths.entrySet().stream()
        .filter(entry -> (entry.getKey() & whole.sources) != 0)
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The period of the fastest sine or cosine; infinite if there is none. */
  double shortestWave() {
    return shortestWave;
  }

  /** Whether the clock is tested for equality, which only a run in fixed steps can meet. */
  boolean testsEquality() {
    return testsEquality;
  }

  /** When the next switch is thrown; infinite if none ever is. */
  double until() {
    return until;
  }

  /** How the switches stand. Equal settings give equal {@linkplain #held held} expressions. */
  List<Double> settings() {
    return settings;
  }

  Repetition of(Expr node) {
    return Objects.requireNonNull(known.get(node));
  }

  /** Rewrites expressions so that their switches stay for ever as they stand. */
  UnaryOperator<Expr> held() {
    IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();
    return root -> {
      Trees.postOrder(
          root,
          done.keySet(),
          node -> done.put(node, held(node, node.operands().stream().map(done::get).toList())));
      return done.getOrDefault(root, root);
    };
  }

  private Expr held(Expr node, List<Expr> operands) {
    Double setting = switches.get(node);
    if (setting == null) {
      return operands.isEmpty() ? node : Algebra.simplified(Trees.withOperands(node, operands));
    } else if (Trees.is(node, Op.MIN) || Trees.is(node, Op.MAX)) {
      return operands.get(setting.intValue());
    }
    return Trees.is(node, Op.ABS)
        ? Algebra.multiply(new Num(setting), operands.get(0))
        : new Num(setting);
  }

  private Repetition read(Expr node) {
    if (node instanceof Apply apply) {
      return applied(apply);
    } else if (node instanceof Lookup lookup) {
      return lookedUp(lookup);
    } else if (node instanceof Expr.Time) {
      return new Repetition(time, 1, 0, 0);
    }
    return Trees.is(node, Expr.Kind.COMPARTMENT)
        ? STEADY
        : Repetition.constant(values.evaluate(node));
  }

  private Repetition applied(Apply node) {
    Repetition a = of(node.operand(0));
    Repetition b = of(node.operand(node.operands().size() - 1));
    Op op = node.op();
    if (op == Op.DELAY) {
      return STEADY.and(a).and(of(node.operand(1)));
    }
    if (op.isComparison() || op == Op.MIN || op == Op.MAX) {
      return compared(node, a, b);
    }
    Repetition plain = plain(node);
    return switch (op) {
      case ADD -> node.operands().stream().map(this::of).reduce((x, y) -> x.plus(y, 1)).orElse(a);
      case SUBTRACT -> a.plus(b, -1);
      case NEGATE -> a.times(-1);
      case MULTIPLY ->
          a.isConstant() ? b.times(a.value) : b.isConstant() ? a.times(b.value) : plain;
      case DIVIDE -> b.isConstant() ? a.times(1 / b.value).valued(plain.value) : plain;
      case IF -> a.isConstant() ? of(node.operand(a.value != 0 ? 1 : 2)) : plain;
      case AND -> is(a, false) || is(b, false) ? Repetition.constant(0) : plain;
      case OR -> is(a, true) || is(b, true) ? Repetition.constant(1) : plain;
      case SIN, COS -> wave(a, 2 * Math.PI, plain);
      case TAN -> wave(a, Math.PI, plain);
      case MOD -> cycle(a, b.isConstant() ? b.value : Double.NaN, 0, plain);
      case FLOOR, CEIL -> cycle(a, 1, a.slope, plain);
      case ABS -> drifts(a) ? a.times(setting(node, side(node.operand(0), a))) : plain;
      default -> plain;
    };
  }

  private static boolean is(Repetition term, boolean truth) {
    return term.isConstant() && (term.value != 0) == truth;
  }

  private static boolean drifts(Repetition term) {
    return term.slope != 0 && !Double.isNaN(term.value + term.period);
  }

  /** A function that repeats only if all its operands do. */
  private Repetition plain(Apply node) {
    Repetition all = STEADY;
    for (Expr operand : node.operands()) {
      all = all.and(of(operand));
    }
    double first = of(node.operand(0)).value;
    double last = of(node.operand(node.operands().size() - 1)).value;
    if (Double.isNaN(first) || Double.isNaN(last)) {
      return all;
    }
    return all.valued(
        node.op() == Op.IF
            ? of(node.operand(first != 0 ? 1 : 2)).value
            : node.op().apply(first, last));
  }

  private Repetition wave(Repetition argument, double length, Repetition plain) {
    if (argument.slope != 0) {
      shortestWave = Math.min(shortestWave, Math.abs(length / argument.slope));
    }
    return cycle(argument, length, 0, plain);
  }

  /** A function that repeats, apart from a slope, whenever its argument gains {@code length}. */
  private Repetition cycle(Repetition argument, double length, double slope, Repetition plain) {
    long source = 1L << (cycles++ % Long.SIZE);
    if (argument.slope == 0) {
      return plain;
    }
    lengths.put(source, Math.abs(length / argument.slope));
    double period = PeriodArithmetic.common(argument.period, Math.abs(length / argument.slope));
    return new Repetition(plain.value, slope, period, argument.sources | source);
  }

  private Repetition compared(Apply node, Repetition a, Repetition b) {
    Repetition margin = a.plus(b, -1);
    Repetition plain = plain(node);
    if (!drifts(margin)) {
      testsEquality |= margin.period > 0 && (node.op() == Op.EQUAL || node.op() == Op.UNEQUAL);
      // Both sides may drift together, as in t < 365 * floor(t / 365) + 90.
      double slope = node.op().isComparison() ? 0 : a.slope;
      return margin.slope == 0
          ? new Repetition(plain.value, slope, margin.period, margin.sources)
          : plain;
    }
    double side = side(Algebra.subtract(node.operand(0), node.operand(1)), margin);
    if (node.op().isComparison()) {
      return Repetition.constant(setting(node, plain.value));
    }
    return setting(node, (side < 0) == (node.op() == Op.MIN) ? 0 : 1) == 0 ? a : b;
  }

  /** A table of the clock itself is level outside its points, and does not repeat among them. */
  private Repetition lookedUp(Lookup lookup) {
    Repetition x = of(lookup.argument());
    Curve curve = lookup.curve();
    double value = curve.at(x.value);
    if (drifts(x)) {
      double sides = 0;
      for (double edge : new double[] {curve.x(0), curve.x(curve.size() - 1)}) {
        Expr margin = Algebra.subtract(lookup.argument(), new Num(edge));
        sides += side(margin, x.valued(x.value - edge));
      }
      if (sides != 0) {
        return Repetition.constant(setting(lookup, value));
      }
    }
    return STEADY.and(x).valued(value);
  }

  private double setting(Expr node, double setting) {
    switches.put(node, setting);
    settings.add(setting);
    return setting;
  }

  /** The side of zero that a drifting margin is on. Notes when it crosses, if that is to come. */
  private double side(Expr margin, Repetition drift) {
    if (drift.value * drift.slope <= 0) {
      double crossing = time - drift.value / drift.slope;
      until = Math.min(until, drift.period == 0 ? crossing : crossing(margin, drift, crossing));
    }
    return drift.value < 0 ? -1 : 1;
  }

  /** By bisection, for a margin that rises in steps or waves. */
  private double crossing(Expr margin, Repetition drift, double roughly) {
    double low = time;
    double high = roughly + 2 * drift.period;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      values.moveTo(middle, values.state());
      if (Math.signum(values.evaluate(margin)) == Math.signum(drift.value)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
