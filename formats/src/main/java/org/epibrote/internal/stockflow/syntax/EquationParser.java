package org.epibrote.internal.stockflow.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.stockflow.syntax.EquationTokens.Category;
import org.epibrote.internal.stockflow.syntax.EquationTokens.Token;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;

/** Parses the expressions of Vensim and XMILE. In both, -2^2 is -4 and 2^3^2 is 512. */
public final class EquationParser {
  /** Binary operators, loosest first. */
  private static final List<Map<String, Op>> LEVELS =
      List.of(
          Map.of("or", Op.OR),
          Map.of("and", Op.AND),
          Map.of("=", Op.EQUAL, "<>", Op.UNEQUAL),
          Map.of("<", Op.LESS, "<=", Op.AT_MOST, ">", Op.GREATER, ">=", Op.AT_LEAST),
          Map.of("+", Op.ADD, "-", Op.SUBTRACT),
          Map.of("*", Op.MULTIPLY, "/", Op.DIVIDE, "//", Op.DIVIDE, "mod", Op.MOD));

  private static final int COMPARISONS = 2;

  private final EquationTokens in;
  private final EquationDialect dialect;

  public EquationParser(EquationTokens in, EquationDialect dialect) {
    this.in = in;
    this.dialect = dialect;
  }

  /** All that is left: an expression, or a list of them between commas and semicolons. */
  public Expr value() {
    Place place = in.peek(0).place();
    List<Expr> items = new ArrayList<>(List.of(binary(0)));
    while ((in.accept(",") || in.accept(";")) && !in.at(Category.END)) {
      items.add(binary(0));
    }
    in.expect(Category.END);
    return items.size() == 1 ? items.get(0) : new Expr.Items(items, place);
  }

  private Expr binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Expr left = binary(level + 1);
    while (in.at(Category.SIGN) && LEVELS.get(level).containsKey(in.peek(0).text())) {
      Token sign = in.next();
      Op op = Objects.requireNonNull(LEVELS.get(level).get(sign.text()));
      List<Expr> operands = new ArrayList<>(List.of(left));
      do {
        operands.add(binary(level + 1));
      } while (op == Op.ADD && in.accept("+"));
      left =
          sign.text().equals("//")
              ? new Expr.Call("safediv", operands, sign.place())
              : new Expr.Apply(op, operands);
    }
    return left;
  }

  private Expr unary() {
    if (in.accept("not")) {
      return new Expr.Apply(
          Op.NOT, dialect == EquationDialect.VENSIM ? binary(COMPARISONS) : unary());
    }
    if (in.accept("-")) {
      return new Expr.Apply(Op.NEGATE, unary());
    }
    if (in.accept("+")) {
      return unary();
    }
    Expr base = atom();
    if (dialect == EquationDialect.XMILE && in.at("'")) {
      base = unread("'", in.next().place());
    }
    return in.accept("^") ? new Expr.Apply(Op.POWER, base, unary()) : base;
  }

  /** A number, a name, a call or a formula in parentheses. */
  public Expr atom() {
    Place place = in.peek(0).place();
    if (in.at(Category.NUMBER)) {
      return new Expr.Num(in.number());
    }
    if (in.at(Category.STRING)) {
      return new Expr.Quoted(in.next().text(), place);
    }
    if (in.accept("na")) {
      return Syntax.NOT_AVAILABLE;
    }
    if (in.accept("if")) {
      Expr condition = binary(0);
      in.expect("then");
      Expr then = binary(0);
      in.expect("else");
      return new Expr.Apply(Op.IF, condition, then, binary(0));
    }
    if (atTable()) {
      return table();
    }
    if (in.accept("(")) {
      Expr inner = binary(0);
      in.expect(")");
      return inner;
    }
    return named(in.at("mod") ? in.next() : word());
  }

  /** A name, which the scanner cuts at quotes: {@code "my module".rate}, {@code "a/b"$}. */
  private Token word() {
    Place place = in.peek(0).place();
    boolean xmile = dialect == EquationDialect.XMILE;
    StringBuilder name = new StringBuilder(xmile && in.accept(".") ? "." : "");
    name.append(in.name());
    while (xmile && (name.toString().endsWith(".") ? in.at(Category.NAME) : in.at("."))) {
      name.append(in.next().text());
    }
    // Converters from Vensim leave the spaces in the names of functions that XMILE lacks.
    int words = 0;
    while (xmile && in.peek(words).category() == Category.NAME) {
      words++;
    }
    for (int i = in.isAhead(words, "(") ? words : 0; i > 0; i--) {
      name.append(' ').append(in.next().text());
    }
    return new Token(Category.NAME, !xmile && in.accept("$") ? name + "$" : name.toString(), place);
  }

  private static Expr unread(String notation, Place place) {
    return new Expr.Call(Syntax.UNREAD, List.of(new Expr.Quoted(notation, place)), place);
  }

  /** Some of Vensim's functions let an argument be left out, and a macro may have outputs. */
  private Expr argument() {
    Place place = in.peek(0).place();
    if (in.at(",") || in.at(")")) {
      return unread("(…, , …)", place);
    }
    Expr argument = binary(0);
    if (in.accept(":")) {
      binary(0);
      return unread("(… : …)", place);
    }
    return argument;
  }

  private Expr named(Token word) {
    List<Expr> subscripts = in.accept("[") ? in.list(this::subscript, "]") : List.of();
    Expr.Name name = new Expr.Name(word.text(), subscripts, word.place());
    if (!in.accept("(")) {
      return name;
    }
    String key = Syntax.key(word.text());
    if (key.equals("tabbed array")) {
      List<Expr> numbers = new ArrayList<>();
      while (!in.accept(")")) {
        numbers.add(new Expr.Num(in.number()));
      }
      return new Expr.Items(numbers, word.place());
    }
    List<Expr> arguments = in.accept(")") ? List.of() : in.list(this::argument, ")");
    return !subscripts.isEmpty() && arguments.size() == 1
        ? new Expr.Call(Syntax.LOOKUP, List.of(arguments.get(0), name), word.place())
        : new Expr.Call(key, arguments, word.place());
  }

  private Expr subscript() {
    Place place = in.peek(0).place();
    if (in.accept("*")) {
      List<Expr> range = in.accept(":") ? List.of(Expressions.name(in.name())) : List.of();
      return new Expr.Call(Syntax.EACH, range, place);
    }
    if (in.accept("@")) {
      return unread("@" + in.expect(Category.NUMBER).text(), place);
    }
    Expr subscript = binary(0);
    if (in.accept(":")) {
      binary(0);
      return unread("[… : …]", place);
    }
    return subscript instanceof Expr.Name && in.accept("!")
        ? new Expr.Call(Syntax.EACH, List.of(subscript), place)
        : subscript;
  }

  private boolean atTable() {
    int sign = in.isAhead(2, "-") || in.isAhead(2, "+") ? 1 : 0;
    return in.at("(") && (in.isAhead(1, "[") || (in.isAhead(1, "(") && in.isAhead(3 + sign, ",")));
  }

  /** Vensim's table: {@code ([bounds], (x, y), ...)}, or all the xs and then all the ys. */
  public Expr table() {
    Place place = in.peek(0).place();
    in.expect("(");
    if (in.accept("[")) {
      while (!in.accept("]") && !in.at(Category.END)) {
        in.next();
      }
      in.expect(",");
    }
    boolean paired = in.at("(");
    List<Double> numbers = new ArrayList<>();
    do {
      if (paired) {
        in.expect("(");
        numbers.add(in.number());
        in.expect(",");
      }
      numbers.add(in.number());
      if (paired) {
        in.expect(")");
      }
    } while (in.accept(","));
    if (numbers.size() % 2 != 0) {
      throw in.unexpected();
    }
    in.expect(")");
    double[] xs = new double[numbers.size() / 2];
    double[] ys = new double[xs.length];
    Arrays.setAll(xs, i -> numbers.get(paired ? 2 * i : i));
    Arrays.setAll(ys, i -> numbers.get(paired ? 2 * i + 1 : xs.length + i));
    return Syntax.table(Syntax.TABLE, xs, ys, place);
  }
}
