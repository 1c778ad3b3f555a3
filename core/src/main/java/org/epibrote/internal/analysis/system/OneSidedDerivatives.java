package org.epibrote.internal.analysis.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;

/**
 * Takes slopes from the side where there are cases. With no infection, {@code max(0, b S I)} and
 * {@code if(I > 0, …)} stand at a corner, and only the branch that a few cases would take matters.
 * Likewise, the slope by an empty compartment is the one as it fills.
 */
final class OneSidedDerivatives {
  /** Changes no number of cases but zero, and a product of three is still not zero. */
  static final double FEW = 1e-100;

  private final Predicate<Expr> isInfected;
  private final Predicate<Expr> hasCondition = Trees.containing(OneSidedDerivatives::decides);
  private final UnaryOperator<Expr> withCases;
  private final Map<Ref, UnaryOperator<Expr>> withOthers = new HashMap<>();

  OneSidedDerivatives(Predicate<Expr> isInfected) {
    this.isInfected = isInfected;
    withCases = deciding(isInfected);
  }

  private static boolean decides(Expr node) {
    return node instanceof Apply apply && (apply.op() == Op.IF || apply.op().isComparison());
  }

  private static UnaryOperator<Expr> deciding(Predicate<Expr> isRaised) {
    UnaryOperator<Expr> raised =
        Trees.rewriting(node -> isRaised.test(node) ? Algebra.add(node, new Num(FEW)) : node);
    return Trees.rewriting(
        node -> {
          if (!Trees.is(node, Op.IF)) {
            return decides(node) ? raised.apply(node) : node;
          }
          List<Expr> parts = node.operands();
          Expr condition = raised.apply(parts.get(0));
          return condition == parts.get(0)
              ? node
              : new Apply(Op.IF, condition, parts.get(1), parts.get(2));
        });
  }

  /** The same slope, with its conditions decided as they are just beside the corner. */
  Expr of(Expr slope, Ref variable) {
    if (!hasCondition.test(slope)) {
      return slope;
    }
    Expr beside =
        (isInfected.test(variable)
                ? withCases
                : withOthers.computeIfAbsent(variable, own -> deciding(isInfected.or(own::equals))))
            .apply(slope);
    // In an empty stratum, if(N > 0, S / N, 0) has no value beside the corner.
    Expr isFinite = new Apply(Op.LESS, new Apply(Op.ABS, beside), new Num(Double.MAX_VALUE));
    return beside == slope ? slope : new Apply(Op.IF, isFinite, beside, slope);
  }
}
