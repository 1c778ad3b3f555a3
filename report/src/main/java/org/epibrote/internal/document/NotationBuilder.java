package org.epibrote.internal.document;

import static org.epibrote.internal.document.Notation.binary;
import static org.epibrote.internal.document.Notation.mark;
import static org.epibrote.internal.document.Notation.relation;
import static org.epibrote.internal.document.Notation.round;
import static org.epibrote.internal.document.Notation.row;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.epibrote.internal.document.Notation.Fence;
import org.epibrote.internal.document.Notation.Fenced;
import org.epibrote.internal.document.Notation.Gap;
import org.epibrote.internal.document.Notation.Row;
import org.epibrote.internal.document.Notation.Scripts;
import org.epibrote.internal.document.Notation.Variable;
import org.epibrote.internal.document.Notation.Words;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Op.Precedence;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Text;

/**
 * Turns expressions, resolved or as written, into notation. A condition that serves as a number
 * stands in square brackets, after Iverson.
 */
public record NotationBuilder(Symbols symbols) {
  /** For formulas that stand apart from any model. */
  public static final NotationBuilder ANY = new NotationBuilder(Symbols.ANY);

  private static final int DIGITS = 12;
  private static final int MAX_ITEMS = 8;
  private static final Notation TIME = new Variable("t");
  private static final Notation DOTS = mark("…");
  private static final Notation THIN = new Gap(false);
  private static final Notation WIDE = new Gap(true);

  /** A semicolon where the comma is the decimal mark. */
  private static final Notation SEPARATOR = row(new Words(Text.of("document.separator")), THIN);

  /** A number, with a power of ten if it is very large or very small. */
  public static Notation number(double value, int digits) {
    if (value < 0) {
      return row(mark("−"), number(-value, digits));
    }
    String plain = Numbers.readable(value, digits, Language.ENGLISH);
    int e = plain.indexOf('e');
    if (e < 0) {
      return new Notation.Digits(value, digits);
    }
    double mantissa = Double.parseDouble(plain.substring(0, e));
    Notation power =
        new Scripts(number(10, 2), null, number(Integer.parseInt(plain.substring(e + 1)), 3));
    return mantissa == 1 ? power : row(number(mantissa, digits), mark("×"), power);
  }

  /** dX/dt. */
  public static Notation derivative(Notation name) {
    Notation d = new Words(Text.literal("d"));
    return new Notation.Fraction(
        endsInWord(name) ? row(d, THIN, name) : row(d, name), row(d, TIME));
  }

  /** Whether the notation of {@code expr} has a condition in square brackets. */
  public static boolean hasBracketedCondition(Expr expr) {
    Deque<Expr> numbers = new ArrayDeque<>(List.of(expr));
    while (!numbers.isEmpty()) {
      Expr next = numbers.pop();
      if (isCondition(next) || isGuarded(next)) {
        return true;
      }
      next.operands().stream().skip(Trees.is(next, Op.IF) ? 1 : 0).forEach(numbers::push);
    }
    return false;
  }

  /** The expression as a number. */
  public Notation of(Expr expr) {
    if (isCondition(expr)) {
      return new Fenced(Fence.SQUARE, condition(expr));
    }
    if (expr instanceof Expr.Num number) {
      return number.value() == Math.PI ? new Variable("π") : number(number.value(), DIGITS);
    }
    if (expr instanceof Expr.Ref ref) {
      return symbols.of(ref.symbol());
    }
    if (expr instanceof Apply apply) {
      return apply(apply);
    }
    if (expr instanceof Expr.Lookup lookup) {
      return call("lookup", List.of(of(lookup.argument()), DOTS));
    }
    return expr instanceof Expr.Written written ? written(written) : TIME;
  }

  /** The expression as a statement that is true or false. */
  public Notation condition(Expr expr) {
    if (!(expr instanceof Apply apply) || !isCondition(expr)) {
      return row(of(expr), relation("≠"), number(0, 1));
    }
    if (apply.op().isComparison()) {
      String sign =
          switch (apply.op()) {
            case AT_MOST -> "≤";
            case AT_LEAST -> "≥";
            case EQUAL -> "=";
            case UNEQUAL -> "≠";
            default -> apply.op().symbol();
          };
      return row(operand(apply.operand(0)), relation(sign), operand(apply.operand(1)));
    }
    Notation word = row(new Words(Text.of("document." + apply.op().symbol())), WIDE);
    if (apply.op() == Op.NOT) {
      return row(word, round(condition(apply.operand(0))));
    }
    return row(clause(apply, 0), WIDE, word, clause(apply, 1));
  }

  private Notation clause(Apply parent, int position) {
    Expr clause = parent.operand(position);
    boolean mixed = Trees.is(clause, parent.op() == Op.AND ? Op.OR : Op.AND);
    return mixed ? round(condition(clause)) : condition(clause);
  }

  private Notation written(Expr.Written expr) {
    if (expr instanceof Expr.Name name) {
      if (name.subscripts().isEmpty() && name.name().equals("pi")) {
        return Symbols.ANY.of("pi");
      }
      return symbols.of(name.name(), all(name.subscripts()));
    }
    if (expr instanceof Expr.Call call) {
      return call.function().equals(Op.DELAY.symbol())
          ? delay(call.operands())
          : call(call.function(), all(call.operands()));
    }
    if (expr instanceof Expr.Binder binder) {
      Notation range =
          row(symbols.of(binder.variable()), relation("∈"), new Variable(binder.index().name()));
      Expr filter = binder.filter();
      return filter == null ? range : row(range, SEPARATOR, condition(filter));
    }
    if (expr instanceof Expr.Sum sum) {
      return row(new Notation.Summation(of(sum.binder())), THIN, term(sum.body()));
    }
    if (expr instanceof Expr.Quoted quoted) {
      return new Words(Text.literal('"' + quoted.text() + '"'));
    }
    List<Expr> items = expr.operands();
    return round(
        separated(
            items.size() <= MAX_ITEMS
                ? all(items)
                : List.of(of(items.get(0)), DOTS, of(items.get(items.size() - 1)))));
  }

  private Notation apply(Apply node) {
    Expr first = node.operand(0);
    return switch (node.op()) {
      case ADD, SUBTRACT -> sum(node);
      case MULTIPLY -> product(factors(node));
      case DIVIDE -> fraction(node);
      case NEGATE -> row(mark("−"), term(first));
      case POWER -> power(first, of(node.operand(1)));
      case IF -> isGuarded(node) ? product(factors(node)) : cases(node);
      case SQRT -> new Notation.Root(of(first));
      case ABS -> new Fenced(Fence.BARS, of(first));
      case FLOOR -> new Fenced(Fence.FLOOR, of(first));
      case CEIL -> new Fenced(Fence.CEILING, of(first));
      case LOG -> call("ln", all(node.operands()));
      case LOG10 -> row(new Scripts(word("log"), number(10, 2), null), round(of(first)));
      case DELAY -> delay(node.operands());
      default -> call(node.op().symbol(), all(node.operands()));
    };
  }

  /** Several divisors in a row share one denominator, rather than make a tower. */
  private Notation fraction(Apply node) {
    List<Expr> divisors = new ArrayList<>();
    Expr dividend = node;
    while (dividend instanceof Apply division && division.op() == Op.DIVIDE) {
      divisors.add(0, division.operand(1));
      dividend = division.operand(0);
    }
    Notation below =
        divisors.size() == 1
            ? of(divisors.get(0))
            : product(divisors.stream().flatMap(divisor -> factors(divisor).stream()).toList());
    return new Notation.Fraction(of(dividend), below);
  }

  private Notation delay(List<Expr> operands) {
    return isName(operands.get(0)) && operands.size() == 2
        ? row(of(operands.get(0)), round(row(TIME, binary("−"), term(operands.get(1)))))
        : call(Op.DELAY.symbol(), all(operands));
  }

  /** Walks down the left side in a loop, since a sum of many flows is a deep tree. */
  private Notation sum(Apply node) {
    Deque<Notation> items = new ArrayDeque<>();
    Expr rest = node;
    while (rest instanceof Apply sum && sum.op().precedence() == Precedence.SUM) {
      for (int i = sum.operands().size() - 1; i > 0; i--) {
        items.addFirst(term(sum.operand(i)));
        items.addFirst(binary(sum.op() == Op.ADD ? "+" : "−"));
      }
      rest = sum.operand(0);
    }
    items.addFirst(operand(rest));
    return new Row(List.copyOf(items));
  }

  /** What follows a sign. */
  private Notation term(Expr expr) {
    return isSum(expr) || isSigned(expr) ? round(of(expr)) : operand(expr);
  }

  /** A definition by cases is closed off from what stands beside it. */
  private Notation operand(Expr expr) {
    return Trees.is(expr, Op.IF) && !isGuarded(expr) ? round(of(expr)) : of(expr);
  }

  private static List<Expr> factors(Expr expr) {
    List<Expr> operands = expr.operands();
    if (!Trees.is(expr, Op.MULTIPLY) && !isGuarded(expr)) {
      return List.of(expr);
    }
    List<Expr> factors = new ArrayList<>(factors(operands.get(0)));
    factors.addAll(factors(operands.get(1)));
    return factors;
  }

  private Notation product(List<Expr> factors) {
    List<Notation> items = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      Expr factor = factors.get(i);
      boolean open = factor instanceof Expr.Sum || Trees.is(factor, Op.NEGATE);
      boolean swallows = i < factors.size() - 1 && open && endsInSummation(factor);
      Notation next =
          swallows ? round(of(factor)) : i == 0 && !isSum(factor) ? operand(factor) : term(factor);
      if (i > 0) {
        Notation last = items.get(items.size() - 1);
        // Side by side, 2 and 1/3 would read as a mixed number.
        boolean numbers = factors.get(i - 1) instanceof Expr.Num && Trees.is(factor, Op.DIVIDE);
        boolean dot = numbers || endsInWord(last) || startsAmbiguously(next);
        items.add(dot ? binary("·") : THIN);
      }
      items.add(next);
    }
    return new Row(items);
  }

  private Notation power(Expr base, Notation exponent) {
    Notation set = of(base);
    if (isName(base) && set instanceof Scripts scripts) {
      return new Scripts(scripts.base(), scripts.below(), exponent);
    }
    boolean bare =
        set instanceof Variable
            || set instanceof Notation.Digits
            || (set instanceof Fenced fenced && fenced.fence() != Fence.CASES);
    return new Scripts(bare ? set : round(set), null, exponent);
  }

  private Notation cases(Apply node) {
    List<List<Notation>> rows = new ArrayList<>();
    Expr rest = node;
    while (rest instanceof Apply choice && choice.op() == Op.IF && !isGuarded(choice)) {
      Notation when = row(new Words(Text.of("document.if")), WIDE, condition(choice.operand(0)));
      rows.add(List.of(operand(choice.operand(1)), when));
      rest = choice.operand(2);
    }
    rows.add(List.of(of(rest), new Words(Text.of("document.otherwise"))));
    return new Fenced(Fence.CASES, new Notation.Matrix(rows, false));
  }

  private List<Notation> all(List<Expr> exprs) {
    return exprs.stream().map(this::of).toList();
  }

  private static Notation call(String function, List<Notation> arguments) {
    return row(word(function), round(separated(arguments)));
  }

  private static Notation word(String text) {
    return new Words(Text.literal(text));
  }

  /** The items with commas between them, or semicolons where the comma is the decimal mark. */
  public static Notation separated(List<Notation> items) {
    List<Notation> row = new ArrayList<>();
    for (Notation item : items) {
      if (!row.isEmpty()) {
        row.add(SEPARATOR);
      }
      row.add(item);
    }
    return new Row(row);
  }

  private static boolean isName(Expr expr) {
    return expr instanceof Expr.Name || expr instanceof Expr.Ref;
  }

  private static boolean isSum(Expr expr) {
    return Printer.precedence(expr) == Precedence.SUM;
  }

  private static boolean isCondition(Expr expr) {
    return Printer.precedence(expr).compareTo(Precedence.COMPARISON) <= 0;
  }

  /** {@code if(condition, x, 0)}, which is set as a product. */
  private static boolean isGuarded(Expr expr) {
    return expr instanceof Apply choice
        && choice.op() == Op.IF
        && isCondition(choice.operand(0))
        && choice.operand(2) instanceof Expr.Num otherwise
        && otherwise.value() == 0;
  }

  private static boolean isSigned(Expr expr) {
    return Printer.precedence(factors(expr).get(0)) == Precedence.SIGN;
  }

  private static boolean endsInSummation(Expr expr) {
    List<Expr> factors = factors(expr);
    Expr last = factors.get(factors.size() - 1);
    return last instanceof Expr.Sum
        || (Trees.is(last, Op.NEGATE) && endsInSummation(last.operands().get(0)));
  }

  private static boolean endsInWord(Notation notation) {
    if (notation instanceof Scripts scripts) {
      return endsInWord(scripts.base());
    }
    return notation instanceof Variable variable && !variable.isLetter();
  }

  /** A number or a word, which would run into the factor before it. */
  private static boolean startsAmbiguously(Notation notation) {
    if (notation instanceof Row row) {
      return startsAmbiguously(row.items().get(0));
    }
    if (notation instanceof Scripts scripts) {
      return startsAmbiguously(scripts.base());
    }
    return notation instanceof Notation.Digits || endsInWord(notation);
  }
}
