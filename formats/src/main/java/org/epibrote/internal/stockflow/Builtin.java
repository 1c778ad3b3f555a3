package org.epibrote.internal.stockflow;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.translation.Expressions;

/** One of a format's functions: how many arguments it takes, and what it means in our language. */
public record Builtin(int least, int most, Nature nature, Function<BuiltinCall, Expr> meaning) {

  /** How a function's value depends on time. */
  public enum Nature {
    /** It changes only if its arguments do. */
    PLAIN,
    /** It reads the clock, or has a memory. */
    DYNAMIC,
    /** It keeps its starting value. */
    FROZEN
  }

  public static Builtin plain(int arguments, Function<BuiltinCall, Expr> meaning) {
    return plain(arguments, arguments, meaning);
  }

  public static Builtin plain(int least, int most, Function<BuiltinCall, Expr> meaning) {
    return new Builtin(least, most, Nature.PLAIN, meaning);
  }

  public static Builtin dynamic(int least, int most, Function<BuiltinCall, Expr> meaning) {
    return new Builtin(least, most, Nature.DYNAMIC, meaning);
  }

  /** A function that our language has too. */
  public static Builtin of(Op op) {
    return plain(op.arity(), call -> new Expr.Apply(op, call.all()));
  }

  /** A function over the elements of an array. */
  public static Builtin aggregate(Op op) {
    return plain(1, call -> call.aggregate(op));
  }

  /** The value that the argument has at the start. */
  public static Builtin initial() {
    return new Builtin(1, 1, Nature.FROZEN, call -> call.frozen(0, BuiltinCall.RESULT));
  }

  /** The functions that both formats have under the same name. */
  public static Map<String, Builtin> common() {
    Map<String, Builtin> table = new HashMap<>();
    for (Op op : Op.values()) {
      if (op.math() != null && !op.math().stockFlow().isEmpty()) {
        table.put(op.math().stockFlow(), of(op));
      }
    }
    table.put("cosh", plain(1, call -> Expressions.cosh(call.get(0))));
    table.put("if then else", of(Op.IF));
    table.put("sum", aggregate(Op.ADD));
    table.put("prod", aggregate(Op.MULTIPLY));
    table.put("time", dynamic(0, 0, BuiltinCall::time));
    table.put(Syntax.INTEGRAL, dynamic(2, 2, MemoryFunctions::integral));
    table.put(Syntax.SERIES, dynamic(2, 2, DataSeries::translate));
    return table;
  }
}
