package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;

/**
 * Sums of counted compartments, such as everyone infected, kept as entries of the state after the
 * compartments. A jump adds to them, so nothing has to go through the strata again.
 */
final class CompartmentSums {
  private final int compartments;
  private final Predicate<Expr> isContinuous;
  private final Map<List<Expr>, Ref> known = new HashMap<>();
  private final List<int[]> members = new ArrayList<>();
  private final UnaryOperator<Expr> flattening = Trees.rewriting(this::flatten);
  private final UnaryOperator<Expr> naming = Trees.rewriting(this::name);

  CompartmentSums(int compartments, Predicate<Expr> isContinuous) {
    this.isContinuous = isContinuous;
    this.compartments = compartments;
  }

  /** An inlined expression, with an entry in place of each sum of compartments. */
  Expr lower(Expr inlined) {
    return naming.apply(flattening.apply(inlined));
  }

  /** The compartments in each sum. */
  int[][] members() {
    return members.toArray(new int[0][]);
  }

  private Expr flatten(Expr node) {
    if (!Trees.is(node, Op.ADD)) {
      return node;
    }
    List<Expr> terms = new ArrayList<>();
    for (Expr operand : node.operands()) {
      terms.addAll(Trees.is(operand, Op.ADD) ? operand.operands() : List.of(operand));
    }
    return terms.size() <= compartments && areCompartments(terms) ? new Apply(Op.ADD, terms) : node;
  }

  private Expr name(Expr node) {
    if (!Trees.is(node, Op.ADD) || !areCompartments(node.operands())) {
      return node;
    }
    return known.computeIfAbsent(
        node.operands(),
        terms -> {
          members.add(terms.stream().mapToInt(term -> ((Ref) term).index()).toArray());
          return new Ref(Kind.COMPARTMENT, compartments + members.size() - 1, new Symbol("sum"));
        });
  }

  private boolean areCompartments(List<Expr> terms) {
    for (Expr term : terms) {
      if (!Trees.is(term, Kind.COMPARTMENT)
          || ((Ref) term).index() >= compartments
          || isContinuous.test(term)) {
        return false;
      }
    }
    return true;
  }
}
