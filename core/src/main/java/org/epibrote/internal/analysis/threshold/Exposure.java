package org.epibrote.internal.analysis.threshold;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Fold;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Trees;

/**
 * Finds where a rate of infection reads those who could be infected, as opposed to counting heads:
 * in b S I / (S + I + R), only the first S is exposed. Large sums stay loops.
 */
final class Exposure extends Fold<Exposure.Reads> {
  private static final int NO_COMPARTMENT = -1;
  private static final int SEVERAL = Integer.MAX_VALUE;

  /** How an expression depends on the uninfected compartments, apart from head counts. */
  enum Dependence {
    NONE,
    /** Scaling them all scales it by the same factor. */
    PROPORTIONAL,
    OTHER
  }

  /**
   * What an expression reads.
   *
   * @param compartment the only one, {@link #NO_COMPARTMENT} or {@link #SEVERAL}
   * @param isSum whether it is a sum of terms that each read one compartment at most
   * @param countsOthers whether it reads any that infection does not draw from
   */
  record Reads(int compartment, boolean isSum, boolean countsOthers, Dependence dependence) {}

  private final FlowSystem system;
  private final BitSet sources;

  /**
   * @param sources the compartments that infection draws from
   */
  Exposure(FlowSystem system, BitSet sources) {
    this.system = system;
    this.sources = sources;
  }

  boolean isProportional(Expr rate) {
    return of(rate).dependence == Dependence.PROPORTIONAL;
  }

  private boolean isExposed(Expr node) {
    return of(node).dependence != Dependence.NONE;
  }

  /** The compartments that are exposed in some rates. */
  BitSet compartments(List<Expr> rates) {
    BitSet found = new BitSet();
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr rate : rates) {
      Trees.postOrder(
          rate,
          node -> isExposed(node) ? children(node) : List.of(),
          seen,
          node -> {
            seen.add(node);
            if (node instanceof Ref ref && isExposed(ref)) {
              found.set(ref.index());
            }
          });
    }
    return found;
  }

  /**
   * Rewrites rates so that some compartments, where they are exposed, are multiplied by a factor.
   */
  UnaryOperator<Expr> scaling(Set<Ref> scaled, Expr factor) {
    return new Fold<Expr>() {
          @Override
          protected List<Expr> children(Expr node) {
            return isExposed(node) ? Exposure.this.children(node) : List.of();
          }

          @Override
          protected Expr combine(Expr node) {
            if (node instanceof Ref ref) {
              return scaled.contains(ref) ? Algebra.multiply(factor, ref) : ref;
            }
            List<Expr> parts = children(node).stream().map(this::of).toList();
            if (parts.isEmpty()) {
              return node;
            }
            return isSpeltOut(node)
                ? Trees.withOperands(node, parts)
                : Trees.withParts(node, parts);
          }
        }
        ::of;
  }

  @Override
  protected List<Expr> children(Expr node) {
    return isSpeltOut(node) ? node.operands() : node.parts();
  }

  /** A loop whose body adds may count heads there, and expose the same argument elsewhere. */
  private boolean isSpeltOut(Expr node) {
    SumLoop loop = SumLoop.of(node);
    return loop != null
        && loop.arguments().stream().anyMatch(this::isExposed)
        && Trees.containing(part -> Trees.is(part, Op.ADD)).test(loop.body());
  }

  @Override
  protected Reads combine(Expr node) {
    if (node instanceof Ref ref && ref.kind() == Expr.Kind.COMPARTMENT) {
      return new Reads(
          ref.index(),
          true,
          !sources.get(ref.index()),
          system.isInfected(ref) ? Dependence.NONE : Dependence.PROPORTIONAL);
    }
    SumLoop loop = SumLoop.of(node);
    if (loop == null || isSpeltOut(node)) {
      return joined(node, children(node).stream().map(this::of).toList());
    }
    Reads term = ofTerm(loop.body(), loop.arguments());
    int compartment = term.compartment == NO_COMPARTMENT ? NO_COMPARTMENT : SEVERAL;
    return joined(
        node, List.of(new Reads(compartment, term.isSum, term.countsOthers, term.dependence)));
  }

  private Reads ofTerm(Expr body, List<Expr> arguments) {
    return body instanceof Ref argument
        ? of(arguments.get(argument.index()))
        : joined(body, body.operands().stream().map(part -> ofTerm(part, arguments)).toList());
  }

  private static Reads joined(Expr node, List<Reads> parts) {
    // A slice stands for any one of its elements.
    boolean isSlice = node instanceof Expr.Slice;
    int only = NO_COMPARTMENT;
    boolean isSum = isSlice || Trees.is(node, Op.ADD);
    boolean countsOthers = false;
    for (Reads part : parts) {
      boolean differs =
          Math.min(only, part.compartment) != NO_COMPARTMENT && only != part.compartment;
      only = differs && !isSlice ? SEVERAL : Math.max(only, part.compartment);
      isSum &= part.isSum;
      countsOthers |= part.countsOthers;
    }
    boolean isHeadCount = !isSlice && isSum && countsOthers && only == SEVERAL;
    return new Reads(
        only,
        isSum || only != SEVERAL,
        countsOthers,
        isHeadCount ? Dependence.NONE : dependence(node, parts));
  }

  private static Dependence dependence(Expr node, List<Reads> parts) {
    List<Dependence> exposed =
        parts.stream().map(Reads::dependence).filter(each -> each != Dependence.NONE).toList();
    if (exposed.isEmpty()) {
      return Dependence.NONE;
    }
    boolean isFactor =
        Trees.is(node, Op.MULTIPLY)
            || (Trees.is(node, Op.DIVIDE) && parts.get(0).dependence != Dependence.NONE);
    boolean isAddition = Trees.is(node, Op.ADD) || node instanceof Expr.Slice;
    boolean isLinear =
        isFactor ? exposed.size() == 1 : isAddition && exposed.size() == parts.size();
    return isLinear && !exposed.contains(Dependence.OTHER)
        ? Dependence.PROPORTIONAL
        : Dependence.OTHER;
  }
}
