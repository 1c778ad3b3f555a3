package org.epibrote.internal.stockflow.export;

import static org.epibrote.internal.expr.Algebra.ONE;
import static org.epibrote.internal.expr.Algebra.ZERO;
import static org.epibrote.internal.expr.Algebra.add;
import static org.epibrote.internal.expr.Algebra.divide;
import static org.epibrote.internal.expr.Algebra.multiply;
import static org.epibrote.internal.expr.Algebra.negate;
import static org.epibrote.internal.expr.Algebra.subtract;
import static org.epibrote.internal.translation.Expressions.call;
import static org.epibrote.internal.translation.Expressions.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;

/** Writes formulas in a dialect, with parentheses wherever tools could differ on precedence. */
final class FormulaWriter {
  static final String INITIAL = "#initial";
  private static final Expr TWO = number(2);

  private final EquationDialect dialect;
  private final boolean vensim;

  FormulaWriter(EquationDialect dialect) {
    this.dialect = dialect;
    this.vensim = dialect == EquationDialect.VENSIM;
  }

  /** A formula in the functions that the dialect has, with numbers and truths kept apart. */
  Expr spelt(Expr formula) {
    return functions(Expressions.typed(formula));
  }

  private Expr functions(Expr expr) {
    Expr node = Expressions.map(expr, this::functions);
    if (!(node instanceof Apply apply)) {
      return node;
    }
    Expr x = apply.operand(0);
    return switch (apply.op()) {
      case FLOOR -> floor(x);
      case CEIL -> new Apply(Op.NEGATE, floor(new Apply(Op.NEGATE, x)));
      case MOD -> {
        Expr times = floor(new Apply(Op.DIVIDE, x, apply.operand(1)));
        yield new Apply(Op.SUBTRACT, x, new Apply(Op.MULTIPLY, apply.operand(1), times));
      }
      case LOG10 -> vensim ? call("LOG", x, number(10)) : call("LOG10", x);
      case SINH -> vensim ? node : divide(subtract(exp(x), exp(negate(x))), TWO);
      case TANH -> vensim ? node : subtract(ONE, divide(TWO, add(exp(multiply(TWO, x)), ONE)));
      case DELAY ->
          new Expr.Call(vensim ? "DELAY FIXED" : "DELAY", apply.operands(), Place.NOWHERE);
      default -> node;
    };
  }

  private static Expr exp(Expr x) {
    return call("EXP", x);
  }

  /** Vensim's INTEGER cuts towards zero. */
  private Expr floor(Expr x) {
    Expr cut = call(vensim ? "INTEGER" : "INT", x);
    return vensim
        ? new Apply(Op.SUBTRACT, cut, new Apply(Op.IF, new Apply(Op.LESS, x, cut), ONE, ZERO))
        : cut;
  }

  /** Writes what {@link #spelt} gave. */
  String write(Expr expr) {
    if (expr instanceof Expr.Num number) {
      return Numbers.exact(number.value());
    }
    if (expr instanceof Expr.Name name) {
      return dialect.written(name.name());
    }
    if (expr instanceof Expr.Call call) {
      return switch (call.function()) {
        case Syntax.LOOKUP ->
            function(write(call.operands().get(1)), call.operands().subList(0, 1));
        case INITIAL -> function(vensim ? "INITIAL" : "INIT", call.operands());
        default -> function(call.function(), call.operands());
      };
    }
    return expr instanceof Apply apply ? operation(apply) : vensim ? "Time" : "TIME";
  }

  private String function(String name, List<Expr> arguments) {
    return name + "(" + String.join(", ", arguments.stream().map(this::write).toList()) + ")";
  }

  private String operation(Apply node) {
    Op op = node.op();
    if (op == Op.IF && !vensim) {
      return "(IF %s THEN %s ELSE %s)"
          .formatted(node.operands().stream().map(this::write).toArray());
    }
    if (op.isFunction()) {
      String name = op.math() == null ? "if then else" : op.math().stockFlow();
      return function(name.toUpperCase(Locale.ROOT), node.operands());
    }
    String sign =
        switch (op) {
          case AND, OR, NOT -> vensim ? ":" + op.name() + ":" : op.name();
          case EQUAL -> "=";
          case UNEQUAL -> "<>";
          default -> op.symbol();
        };
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < node.operands().size(); i++) {
      String part = write(node.operand(i));
      parts.add(needsParentheses(node, i) ? "(" + part + ")" : part);
    }
    return op.arity() == 1 ? sign + parts.get(0) : String.join(" " + sign + " ", parts);
  }

  private static boolean needsParentheses(Apply parent, int position) {
    Op.Precedence inner = Printer.precedence(parent.operand(position));
    Op op = parent.op();
    boolean doubtful =
        op == Op.POWER
            || op.arity() == 1
            || op == Op.AND
            || op == Op.OR
            || (inner == Op.Precedence.SIGN && position > 0);
    return doubtful ? inner != Op.Precedence.ATOM : Printer.needsParentheses(parent, position);
  }
}
