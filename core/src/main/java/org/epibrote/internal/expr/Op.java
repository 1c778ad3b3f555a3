package org.epibrote.internal.expr;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.PI;
import static org.epibrote.internal.expr.Algebra.ONE;
import static org.epibrote.internal.expr.Algebra.ZERO;
import static org.epibrote.internal.expr.Algebra.add;
import static org.epibrote.internal.expr.Algebra.choose;
import static org.epibrote.internal.expr.Algebra.divide;
import static org.epibrote.internal.expr.Algebra.multiply;
import static org.epibrote.internal.expr.Algebra.negate;
import static org.epibrote.internal.expr.Algebra.subtract;
import static org.epibrote.internal.expr.Gradients.over;
import static org.epibrote.internal.expr.Gradients.times;
import static org.epibrote.internal.expr.Gradients.when;
import static org.epibrote.internal.expr.MathFunction.binary;
import static org.epibrote.internal.expr.MathFunction.unary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.MathFunction.Points;
import org.jspecify.annotations.Nullable;

/** The operators, and the table of the functions, each of which is a {@link MathFunction}. */
public enum Op {
  OR("or", 2, Precedence.OR),
  AND("and", 2, Precedence.AND),
  NOT("not", 1, Precedence.NOT),
  LESS("<", 2, Precedence.COMPARISON),
  AT_MOST("<=", 2, Precedence.COMPARISON),
  GREATER(">", 2, Precedence.COMPARISON),
  AT_LEAST(">=", 2, Precedence.COMPARISON),
  EQUAL("==", 2, Precedence.COMPARISON),
  UNEQUAL("!=", 2, Precedence.COMPARISON),
  /** Takes two operands or more, so that a long sum is not a deep tree. */
  ADD("+", 2, Precedence.SUM),
  SUBTRACT("-", 2, Precedence.SUM),
  MULTIPLY("*", 2, Precedence.PRODUCT),
  DIVIDE("/", 2, Precedence.PRODUCT),
  NEGATE("-", 1, Precedence.SIGN),
  POWER("^", 2, Precedence.POWER),
  IF("if", 3),
  EXP(unary("exp", Math::exp, (x, f) -> times(f))),
  LOG(unary("log", Math::log, (x, f) -> over(x)).domain(0, POSITIVE_INFINITY).spelt("ln", "ln")),
  LOG10(
      unary("log10", Math::log10, (x, f) -> times(divide(new Num(1 / Math.log(10)), x)))
          .domain(0, POSITIVE_INFINITY)
          .spelt("log", "")),
  SQRT(
      unary("sqrt", Math::sqrt, (x, f) -> times(divide(new Num(0.5), f)))
          .domain(0, POSITIVE_INFINITY)
          .spelt("root", "sqrt")),
  ABS(
      unary("abs", Math::abs, (x, f) -> times(choose(LESS.of(x, ZERO), negate(ONE), ONE)))
          .turningAt(new Points(0, POSITIVE_INFINITY))
          .cornersWith(f -> LESS.of(f.operand(0), ZERO))),
  MIN(
      binary(
              "min",
              Math::min,
              (x, f) -> when(AT_MOST.of(x, f.operand(1)), true),
              (x, f) -> when(AT_MOST.of(x, f.operand(1)), false))
          .cornersWith(f -> new Apply(LESS, f.operands()))),
  MAX(
      binary(
              "max",
              Math::max,
              (x, f) -> when(AT_LEAST.of(x, f.operand(1)), true),
              (x, f) -> when(AT_LEAST.of(x, f.operand(1)), false))
          .cornersWith(f -> new Apply(LESS, f.operands()))),
  FLOOR(unary("floor", Math::floor, (x, f) -> times(ZERO)).jumpsWith(f -> f).spelt("floor", "")),
  CEIL(unary("ceil", Math::ceil, (x, f) -> times(ZERO)).jumpsWith(f -> f).spelt("ceiling", "")),
  MOD(
      binary(
              "mod",
              Op::mod,
              (x, f) -> times(ONE),
              (x, f) -> times(negate(FLOOR.of(divide(x, f.operand(1))))))
          .notInMath()
          .jumpsWith(f -> FLOOR.of(new Apply(DIVIDE, f.operands())))
          .spelt("", "")),
  SIN(
      unary("sin", Math::sin, (x, f) -> times(valueOf("COS").of(x)))
          .turningAt(new Points(PI / 2, 2 * PI), new Points(PI / 2 + PI, 2 * PI))),
  COS(
      unary("cos", Math::cos, (x, f) -> times(negate(SIN.of(x))))
          .turningAt(new Points(0, 2 * PI), new Points(PI, 2 * PI))),
  TAN(
      unary("tan", Math::tan, (x, f) -> times(add(ONE, multiply(f, f))))
          .infiniteAt(new Points(PI / 2, PI))),
  TANH(unary("tanh", Math::tanh, (x, f) -> times(subtract(ONE, multiply(f, f))))),
  SINH(unary("sinh", Math::sinh, (x, f) -> times(SQRT.of(add(ONE, multiply(f, f)))))),
  ASIN(
      unary("asin", Math::asin, (x, f) -> over(COS.of(f))).domain(-1, 1).spelt("arcsin", "arcsin")),
  ACOS(
      unary("acos", Math::acos, (x, f) -> over(negate(SIN.of(f))))
          .domain(-1, 1)
          .spelt("arccos", "arccos")),
  ATAN(
      unary("atan", Math::atan, (x, f) -> over(add(ONE, multiply(x, x))))
          .spelt("arctan", "arctan")),
  /**
   * The quantity, the lag, and perhaps the value before the start. Only an engine can compute it.
   */
  DELAY("delay", 2),
  /** The integral of a flow's rate since the previous row of data. Only a fit can compute it. */
  COUNT("count", 1);

  /** How tightly a form binds, loosest first. */
  public enum Precedence {
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  private static final Map<String, Op> FUNCTIONS = new LinkedHashMap<>();

  static {
    for (Op op : values()) {
      if (op.isFunction()) {
        FUNCTIONS.put(op.symbol, op);
      }
    }
  }

  private final String symbol;
  private final int arity;
  private final Precedence precedence;

  @SuppressWarnings("ImmutableEnumChecker") // It is changed only while its row is built.
  private final @Nullable MathFunction math;

  Op(String symbol, int arity) {
    this(symbol, arity, Precedence.ATOM);
  }

  Op(String symbol, int arity, Precedence precedence) {
    this(symbol, arity, precedence, null);
  }

  Op(MathFunction math) {
    this(math.name, math.slopes.size(), Precedence.ATOM, math);
  }

  Op(String symbol, int arity, Precedence precedence, @Nullable MathFunction math) {
    this.symbol = symbol;
    this.arity = arity;
    this.precedence = precedence;
    this.math = math;
  }

  public static List<String> functionNames() {
    return List.copyOf(FUNCTIONS.keySet());
  }

  public static Optional<Op> function(String name) {
    return Optional.ofNullable(FUNCTIONS.get(name));
  }

  /** Null for an operator, and for {@code if}, {@code delay} and {@code count}. */
  public @Nullable MathFunction math() {
    return math;
  }

  private Expr of(Expr... operands) {
    return Algebra.apply(this, operands);
  }

  public String symbol() {
    return symbol;
  }

  /** The least number of operands. */
  public int arity() {
    return arity;
  }

  public Precedence precedence() {
    return precedence;
  }

  public boolean isFunction() {
    return precedence == Precedence.ATOM;
  }

  public boolean isComparison() {
    return precedence == Precedence.COMPARISON;
  }

  /** Whether its value jumps as its operands move. */
  public boolean jumps() {
    return isComparison() || (math != null && math.jumps());
  }

  /** The value for operands {@code a} and {@code b}; an operator of one operand ignores b. */
  public double apply(double a, double b) {
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case NOT -> truth(a == 0);
      case LESS -> truth(a < b);
      case AT_MOST -> truth(a <= b);
      case GREATER -> truth(a > b);
      case AT_LEAST -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> Math.pow(a, b);
      default -> Objects.requireNonNull(math, symbol).value.applyAsDouble(a, b);
    };
  }

  /** The remainder with the sign of the divisor, as in Python. */
  public static double mod(double a, double b) {
    double remainder = a % b;
    return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
