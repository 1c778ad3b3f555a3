package org.epibrote.internal.ode.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Tangents;
import org.epibrote.internal.expr.Trees;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of the rates by the state, as the entries of a sparse matrix.
 *
 * <p>A long sum, such as the whole population, gets a row and a column of its own after the
 * state's. Otherwise every rate that divides by it would fill its whole row.
 *
 * <p>Where sums link so many strata that the factors would still be dense, the matrix holds only
 * what does not pass through them, and the rest is known by its product with a vector.
 *
 * @param coupling that product, from the state followed by the vector; null if the matrix is whole
 */
public record Jacobian(Code code, EliminationOrder pattern, @Nullable Code coupling) {
  private static final int LONG_SUM = 16;

  /** The entries of the largest full matrix that an {@link EliminationOrder} accepts, roughly. */
  private static final int MAX_TERMS = 500_000;

  /** Empty if factorising would take too long, even without the sums. */
  static Optional<Jacobian> of(List<Expr> derivatives) {
    NamedSums named = new NamedSums(derivatives);
    long terms = named.sums.stream().mapToLong(sum -> sum.operands().size()).sum();
    Optional<Jacobian> whole = terms > MAX_TERMS ? Optional.empty() : named.whole();
    return whole.isPresent() || terms == 0 ? whole : named.split();
  }

  /** The rates, with each long sum as one more entry of the state. */
  private static final class NamedSums {
    private final int size;
    private final List<Expr> rates;
    private final List<Expr> sums = new ArrayList<>();
    private final List<Expr> restored = new ArrayList<>();
    private final UnaryOperator<Expr> restoring;

    NamedSums(List<Expr> derivatives) {
      size = derivatives.size();

      UnaryOperator<Expr> naming =
          Trees.rewriting(
              node -> {
                boolean isLong = node.operands().size() >= LONG_SUM || SumLoop.of(node) != null;
                if (!isLong || !node.holds(Contents.COMPARTMENT)) {
                  return node;
                }
                sums.add(node);
                return new Ref(Kind.COMPARTMENT, size + sums.size() - 1, new Symbol("sum"));
              });
      rates = derivatives.stream().map(naming).toList();
      restoring = Trees.rewriting(node -> node instanceof Ref ref && isSum(ref) ? sum(ref) : node);
      sums.forEach(sum -> restored.add(restoring.apply(sum)));
    }

    private boolean isSum(Ref ref) {
      return ref.kind() == Kind.COMPARTMENT && ref.index() >= size;
    }

    private Expr sum(Ref name) {
      return restored.get(name.index() - size);
    }

    Optional<Jacobian> whole() {
      List<Expr> rows = new ArrayList<>(rates);
      rows.addAll(sums);
      return matrix(rows, ref -> ref.kind() == Kind.COMPARTMENT);
    }

    Optional<Jacobian> split() {
      return matrix(rates, ref -> ref.kind() == Kind.COMPARTMENT && !isSum(ref))
          .map(local -> new Jacobian(local.code, local.pattern, coupling()));
    }

    private Optional<Jacobian> matrix(List<Expr> rows, Predicate<Ref> isUnknown) {
      Gradients gradients = new Gradients(isUnknown);
      List<Expr> entries = new ArrayList<>();
      int[][] columns = new int[rows.size()][];
      for (int row = 0; row < rows.size(); row++) {
        SortedMap<Ref, Expr> gradient = gradients.of(rows.get(row));
        columns[row] = gradient.keySet().stream().mapToInt(Ref::index).toArray();
        entries.addAll(gradient.values());
      }
      return EliminationOrder.of(columns)
          .map(
              order ->
                  new Jacobian(Code.of(entries.stream().map(restoring).toList()), order, null));
    }

    /** The vector is numbered after the sums while they have names, and then takes their place. */
    private Code coupling() {
      int firstEntry = size + sums.size();
      Tangents ofSums =
          new Tangents(
              ref ->
                  ref.kind() == Kind.COMPARTMENT
                      ? new Ref(Kind.COMPARTMENT, firstEntry + ref.index(), ref.symbol())
                      : Algebra.ZERO);
      Tangents throughSums = new Tangents(ref -> isSum(ref) ? ofSums.of(sum(ref)) : Algebra.ZERO);
      UnaryOperator<Expr> placing =
          Trees.rewriting(
              node -> {
                if (!(node instanceof Ref ref && isSum(ref))) {
                  return node;
                }
                return ref.index() < firstEntry
                    ? sum(ref)
                    : new Ref(Kind.COMPARTMENT, ref.index() - sums.size(), ref.symbol());
              });
      return Code.of(rates.stream().map(throughSums::of).map(placing).toList());
    }
  }
}
