package org.epibrote.internal.sbml;

import static org.epibrote.internal.translation.Expressions.number;
import static org.epibrote.internal.xml.XmlTag.tag;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.FlatModel;
import org.epibrote.internal.translation.ParameterSchedules;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.xml.XmlTag;

/** Writes formulas as MathML. */
final class MathWriter {
  private static final Map<Op, String> TAGS = new EnumMap<>(Op.class);

  static {
    MathFunctions.SAME.forEach((tag, op) -> TAGS.put(op, tag));
  }

  private final FlatModel flat;
  private final double start;
  private final Predicate<Expr> readsTime;
  private final SizeBudget budget = new SizeBudget();

  MathWriter(FlatModel flat) {

    this.flat = flat;
    this.start = flat.model().heading().start();
    this.readsTime = Dependencies.reaching(flat.model(), node -> node instanceof Expr.Time);
  }

  /** An element of this name that holds a number-valued formula. */
  XmlTag value(String holder, Expr formula, Place place) {
    return tag(holder, math(Expressions.typed(formula), place));
  }

  XmlTag condition(String holder, Expr formula, Place place) {
    return tag(holder, math(Expressions.typedAsTruth(formula), place));
  }

  private XmlTag math(Expr formula, Place place) {
    return tag("math", write(formula, place)).with("xmlns", "http://www.w3.org/1998/Math/MathML");
  }

  private XmlTag write(Expr expr, Place place) {
    budget.spend(1, place);
    if (expr instanceof Expr.Num number) {
      return constant(number.value());
    } else if (expr instanceof Expr.Ref ref) {
      return tag("ci").text(flat.name(ref));
    } else if (expr instanceof Expr.Name name) {
      return tag("ci").text(name.name());
    } else if (expr instanceof Expr.Lookup lookup) {
      return lookup(lookup.argument(), lookup.curve(), place);
    } else if (expr instanceof Expr.Apply apply) {
      return operation(apply, place);
    }
    // SBML's clock always starts at 0.
    return start == 0 ? symbol("time") : tag("apply", tag("plus"), symbol("time"), constant(start));
  }

  /** MathML's plain numbers have no exponent. */
  private static XmlTag constant(double value) {
    if (Double.isFinite(value)) {
      return tag("cn").text(new BigDecimal(Numbers.exact(value)).toPlainString());
    }
    return value < 0
        ? tag("apply", tag("minus"), tag("infinity"))
        : tag(value > 0 ? "infinity" : "notanumber");
  }

  private static XmlTag symbol(String name) {
    return tag("csymbol")
        .with("encoding", "text")
        .with("definitionURL", MathFunctions.SYMBOLS + name)
        .text(name);
  }

  private XmlTag operation(Expr.Apply node, Place place) {
    Expr first = node.operand(0);
    return switch (node.op()) {
      case IF ->
          tag("piecewise", piece(node.operand(1), first, place), otherwise(node.operand(2), place));
      case MOD -> {
        Expr whole = Algebra.apply(Op.FLOOR, Algebra.divide(first, node.operand(1)));
        yield write(Algebra.subtract(first, Algebra.multiply(node.operand(1), whole)), place);
      }
      case DELAY -> delay(node, place);
      case NEGATE -> application(tag("minus"), node, place);
      default -> application(tag(Objects.requireNonNull(TAGS.get(node.op()))), node, place);
    };
  }

  private XmlTag application(XmlTag operator, Expr.Apply node, Place place) {
    XmlTag element = tag("apply", operator);
    for (Expr operand : node.operands()) {
      element.add(write(operand, place));
    }
    return element;
  }

  private XmlTag delay(Expr.Apply node, Place place) {
    if (readsTime.test(node.operand(0))) {
      throw flat.refusal(place, "past-time");
    }
    if (node.operands().size() == 2) {
      return application(symbol("delay"), node, place);
    }
    Expr begun = ParameterSchedules.reached(Algebra.add(number(start), node.operand(1)));
    Expr delayed = new Expr.Apply(Op.DELAY, node.operand(0), node.operand(1));
    return operation(new Expr.Apply(Op.IF, begun, delayed, node.operand(2)), place);
  }

  private XmlTag lookup(Expr x, Curve curve, Place place) {
    XmlTag pieces = tag("piecewise");
    for (int i = 0; i < curve.size(); i++) {
      int left = Math.max(0, i - 1);
      Expr from = number(curve.x(left));
      Expr rise = Algebra.multiply(number(curve.slope(i)), Algebra.subtract(x, from));
      Expr before = new Expr.Apply(Op.LESS, x, number(curve.x(i)));
      // MathML leaves the value undefined where two conditions hold.
      Expr between = new Expr.Apply(Op.AND, new Expr.Apply(Op.AT_LEAST, x, from), before);
      pieces.add(piece(Algebra.add(number(curve.y(left)), rise), i == 0 ? before : between, place));
    }
    return pieces.add(otherwise(number(curve.y(curve.size() - 1)), place));
  }

  private XmlTag piece(Expr value, Expr condition, Place place) {
    return tag("piece", write(value, place), write(condition, place));
  }

  private XmlTag otherwise(Expr value, Place place) {
    return tag("otherwise", write(value, place));
  }
}
