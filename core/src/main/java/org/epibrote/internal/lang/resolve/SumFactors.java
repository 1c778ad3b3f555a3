package org.epibrote.internal.lang.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Binder;
import org.epibrote.internal.expr.Expr.Name;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.ProductFactor;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Index;

/**
 * Takes out of a written sum the factors that are the same in all its terms. A sum within a sum
 * then often becomes two products of matrices, with far less arithmetic. Only rounding changes.
 */
final class SumFactors {

  private final SymbolTable names;
  private final IdentityHashMap<Expr, Expr> factored = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Set<String>> words = new IdentityHashMap<>();

  SumFactors(SymbolTable names) {
    this.names = names;
  }

  /** The same value, as a product with a sum of which this gives that very sum. */
  Expr factored(Expr.Sum sum) {
    Expr known = factored.get(sum);
    if (known != null) {
      return known;
    }
    Expr.Sum filtered = withConditionAsFilter(sum);
    List<ProductFactor> outside = new ArrayList<>();
    List<ProductFactor> inside = new ArrayList<>();
    for (ProductFactor factor : factors(filtered.body())) {
      boolean stays = mayBeEmpty(filtered.binder()) || varies(factor.expr(), filtered.binder());
      (stays ? inside : outside).add(factor);
    }
    Expr.Sum rest = new Expr.Sum(filtered.binder(), ProductFactor.product(inside), sum.place());
    outside.add(0, new ProductFactor(rest, false));
    Expr result = ProductFactor.product(outside);
    factored.put(rest, rest);
    factored.put(sum, result);
    return result;
  }

  /** {@code if(r == p, 0, x)} picks terms as a filter does. */
  private Expr.Sum withConditionAsFilter(Expr.Sum sum) {
    Binder binder = sum.binder();
    if (binder.filter() != null || !Trees.is(sum.body(), Op.IF)) {
      return sum;
    }
    Apply choice = (Apply) sum.body();
    boolean keepsThen = Algebra.is(choice.operand(2), 0);
    if (!(keepsThen || Algebra.is(choice.operand(1), 0)) || !isOfStrata(choice.operand(0))) {
      return sum;
    }
    Expr test = choice.operand(0);
    Expr opposite =
        Trees.is(test, Op.EQUAL) ? new Apply(Op.UNEQUAL, test.operands()) : new Apply(Op.NOT, test);
    return new Expr.Sum(
        new Binder(binder.variable(), binder.index(), keepsThen ? test : opposite, binder.place()),
        choice.operand(keepsThen ? 1 : 2),
        sum.place());
  }

  /** Whether it holds nothing but numbers, index variables and strata. */
  private boolean isOfStrata(Expr written) {
    if (written instanceof Name name) {
      return !name.name().equals("t") && !names.families.containsKey(name.name());
    }
    return !(written instanceof Expr.Written)
        && written.operands().stream().allMatch(this::isOfStrata);
  }

  /** A factor of no terms at all may be undefined, as in {@code sum(j if j < a, x / (a - 1))}. */
  private boolean mayBeEmpty(Binder binder) {
    Expr filter = binder.filter();
    if (filter == null) {
      return false;
    }
    Index index = names.indices.get(binder.index().name());
    boolean leavesOneOut =
        Trees.is(filter, Op.UNEQUAL)
            && filter.operands().stream().allMatch(side -> side instanceof Name)
            && filter.operands().stream().filter(side -> varies(side, binder)).count() == 1
            && words(filter).contains(binder.variable());
    return !leavesOneOut || index == null || index.size() < 2;
  }

  /** The name of a stratum has its meaning only inside a sum over its index. */
  private boolean varies(Expr written, Binder binder) {
    Index index = names.indices.get(binder.index().name());
    return index == null
        || words(written).stream()
            .anyMatch(word -> word.equals(binder.variable()) || names.position(index, word) >= 0);
  }

  /** The names without subscripts in an expression, but for the variables of its own sums. */
  Set<String> words(Expr written) {
    Set<String> found = words.get(written);
    if (found != null) {
      return found;
    }
    found = new HashSet<>();
    for (Expr operand : written.operands()) {
      found.addAll(words(operand));
    }
    if (written instanceof Name name && name.subscripts().isEmpty()) {
      found.add(name.name());
    } else if (written instanceof Binder binder) {
      found.add(binder.variable());
    } else if (written instanceof Expr.Sum sum) {
      Expr filter = sum.binder().filter();
      found.addAll(filter == null ? Set.of() : words(filter));
      found.remove(sum.binder().variable());
    }
    words.put(written, found);
    return found;
  }

  /** The factors of a product, with those that can be taken out of any sum among them. */
  List<ProductFactor> factors(Expr written) {
    List<ProductFactor> factors = new ArrayList<>();
    gather(written, factors);
    return factors;
  }

  private void gather(Expr written, List<ProductFactor> into) {
    Expr node = written instanceof Expr.Sum sum ? factored(sum) : written;
    if (Trees.is(node, Op.MULTIPLY)) {
      gather(node.operands().get(0), into);
      gather(node.operands().get(1), into);
    } else if (Trees.is(node, Op.DIVIDE)) {
      gather(node.operands().get(0), into);
      into.add(new ProductFactor(node.operands().get(1), true));
    } else {
      into.add(new ProductFactor(node, false));
    }
  }
}
