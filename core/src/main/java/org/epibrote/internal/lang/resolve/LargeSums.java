package org.epibrote.internal.lang.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Binder;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.ProductFactor;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.syntax.Diagnostics;
import org.epibrote.internal.lang.syntax.ModelLimits;
import org.epibrote.internal.model.Index;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the sums of large statements as {@link SumLoop}s. Each part of a sum is resolved once
 * for each combination of the index variables that it names, and shared by the other strata.
 */
final class LargeSums {
  /** Terms in all the strata of a statement. Fewer are as quick spelt out, and round as written. */
  private static final int LARGE = 4096;

  /** Fewer sums than this share too little, and fill no vector register. */
  private static final int FEWEST_SUMS = 8;

  /** Resolves a written expression in a scope. */
  interface Resolving extends BiFunction<Expr, @Nullable IndexScope, Expr> {}

  private final SymbolTable names;
  private final StrataExpander strata;
  private final Diagnostics diagnostics;
  private final SumFactors factors;
  private final IdentityHashMap<Expr, Boolean> picksEntries = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, SumPlan> plans = new IdentityHashMap<>();
  private long terms;

  LargeSums(SymbolTable names, StrataExpander strata, Diagnostics diagnostics) {
    this.names = names;
    this.strata = strata;
    this.diagnostics = diagnostics;
    this.factors = new SumFactors(names);
  }

  boolean isLarge(Expr.Sum sum, @Nullable IndexScope scope) {
    Index index = names.indices.get(sum.binder().index().name());
    double count = index == null ? 0 : index.size();
    for (IndexScope bound = scope; bound != null; bound = bound.outer()) {
      count *= bound.index().size();
    }
    return count >= LARGE && !picksEntries.computeIfAbsent(sum, LargeSums::picksEntry);
  }

  /** A list or a table gives each stratum its own entry, without naming any variable. */
  private static boolean picksEntry(Expr written) {
    if (written instanceof Expr.Call call && call.function().equals("lookup")) {
      return call.operands().stream().limit(1).anyMatch(LargeSums::picksEntry);
    }
    return written instanceof Expr.Items
        || (written instanceof Expr.Call call && call.function().equals("table"))
        || written.operands().stream().anyMatch(LargeSums::picksEntry);
  }

  Expr resolve(Expr.Sum sum, @Nullable IndexScope scope, Resolving resolving) {
    Expr factored = factors.factored(sum);
    if (factored != sum) {
      return resolving.apply(factored, scope);
    }
    return plans.computeIfAbsent(sum, key -> new SumPlan(sum, scope)).resolve(scope, resolving);
  }

  /** The variables of a scope that an expression names, innermost first. */
  private List<String> variables(Expr written, @Nullable IndexScope scope) {
    Set<String> words = factors.words(written);
    List<String> named = new ArrayList<>();
    for (IndexScope bound = scope; bound != null; bound = bound.outer()) {
      if (words.contains(bound.variable()) && !named.contains(bound.variable())) {
        named.add(bound.variable());
      }
    }
    return named;
  }

  /** A number for each combination of these variables' strata. */
  private static long cell(List<String> variables, @Nullable IndexScope scope) {
    long cell = 0;
    for (String variable : variables) {
      IndexScope bound = Objects.requireNonNull(IndexScope.find(scope, variable));
      cell = cell * bound.index().size() + bound.position();
    }
    return cell;
  }

  /**
   * An argument of a loop, as written.
   *
   * @param variables those that it names, but for the sum's own
   * @param slices by the positions that the filter keeps, and then by cell
   * @param elements by cell and position, where a filter makes slices overlap
   */
  private record Argument(
      Expr written,
      boolean varies,
      List<String> variables,
      IdentityHashMap<List<Integer>, Map<Long, Expr>> slices,
      Map<Long, Expr[]> elements) {}

  /** How one written sum is cut into a body and arguments, and what has been resolved of them. */
  private final class SumPlan {
    private final Binder binder;
    private final Index index;
    private final IndexScope sample;
    private final List<String> variables;
    private final List<String> bodyVariables;
    private final List<String> filterVariables;
    private final List<Argument> arguments = new ArrayList<>();
    private final Expr body;
    private final Map<Long, Expr> sums = new HashMap<>();
    private final Map<Long, List<Integer>> kept = new HashMap<>();
    private final Map<List<Integer>, List<Integer>> distinctKept = new HashMap<>();

    SumPlan(Expr.Sum sum, @Nullable IndexScope scope) {
      binder = sum.binder();
      index = Objects.requireNonNull(names.index(binder.index()));
      sample = new IndexScope(binder.variable(), index, 0, scope);
      variables = variables(sum, scope);
      bodyVariables = outerVariables(sum.body());
      Expr filter = binder.filter();
      filterVariables = filter == null ? List.of() : outerVariables(filter);
      double count = 1;
      for (String variable : bodyVariables) {
        count *= Objects.requireNonNull(IndexScope.find(scope, variable)).index().size();
      }
      body = count < FEWEST_SUMS ? argument(sum.body()) : cut(sum.body());
    }

    private List<String> outerVariables(Expr written) {
      List<String> named = variables(written, sample);
      named.remove(binder.variable());
      return named;
    }

    private boolean varies(Expr written) {
      return factors.words(written).contains(binder.variable());
    }

    /** Whether fewer copies of it are needed than the statement has terms. */
    private boolean isShared(Expr written) {
      return !varies(written) || outerVariables(written).size() < bodyVariables.size();
    }

    /** The part of the body for a written part of the sum. */
    private Expr cut(Expr written) {
      if (written instanceof Expr.Num) {
        return written;
      }
      if (isShared(written) || !(written instanceof Apply apply) || !goesInBody(apply)) {
        return argument(written);
      }
      if (Trees.is(apply, Op.MULTIPLY) || Trees.is(apply, Op.DIVIDE)) {
        return cutProduct(apply);
      }
      return new Apply(apply.op(), apply.operands().stream().map(this::cut).toList());
    }

    /** A choice by strata alone is made now, since its other branch may name none that exists. */
    private boolean goesInBody(Apply apply) {
      if (apply.op() != Op.IF) {
        return SumLoop.mayHold(apply.op());
      }
      return apply.operand(0) instanceof Apply test
          && test.op().isComparison()
          && test.operands().stream()
              .anyMatch(
                  side ->
                      side instanceof Expr.Name name
                          && names.families.containsKey(name.name())
                          && IndexScope.find(sample, name.name()) == null);
    }

    /**
     * Factors that name the same variables, such as {@code I[a, r] / N[a, r]}, are one argument.
     */
    private Expr cutProduct(Expr product) {
      Map<List<String>, List<ProductFactor>> groups = new LinkedHashMap<>();
      for (ProductFactor factor : factors.factors(product)) {
        groups
            .computeIfAbsent(variables(factor.expr(), sample), key -> new ArrayList<>())
            .add(factor);
      }
      List<ProductFactor> parts = new ArrayList<>();
      for (List<ProductFactor> group : groups.values()) {
        if (group.size() > 1 && isShared(group.get(0).expr())) {
          parts.add(new ProductFactor(argument(ProductFactor.product(group)), false));
        } else {
          group.forEach(
              factor -> parts.add(new ProductFactor(cut(factor.expr()), factor.divides())));
        }
      }
      return ProductFactor.product(parts);
    }

    private Expr argument(Expr written) {
      arguments.add(
          new Argument(
              written,
              varies(written),
              outerVariables(written),
              new IdentityHashMap<>(),
              new HashMap<>()));
      return SumLoop.argument(arguments.size() - 1);
    }

    Expr resolve(@Nullable IndexScope scope, Resolving resolving) {
      Long cell = cell(variables, scope);
      Expr sum = sums.get(cell);
      if (sum == null) {
        sum = build(scope, resolving);
        sums.put(cell, sum);
      }
      return sum;
    }

    private Expr build(@Nullable IndexScope scope, Resolving resolving) {
      List<Integer> positions =
          kept.computeIfAbsent(cell(filterVariables, scope), cell -> filtered(scope));
      terms += positions.size();
      if (terms > ModelLimits.LOOP_TERMS) {
        throw diagnostics.fatal(binder.place(), "lang.limit.terms", ModelLimits.LOOP_TERMS);
      }
      if (positions.isEmpty()) {
        return Algebra.ZERO;
      }
      List<Expr> given = new ArrayList<>(arguments.size());
      for (Argument argument : arguments) {
        Map<Long, Expr> slices = argument.slices.computeIfAbsent(positions, key -> new HashMap<>());
        long cell = cell(argument.variables, scope);
        if (!slices.containsKey(cell)) {
          slices.put(cell, slice(argument, cell, positions, scope, resolving));
        }
        given.add(Objects.requireNonNull(slices.get(cell)));
      }
      if (body instanceof Expr.Ref && given.get(0) instanceof Expr.Slice slice) {
        return Algebra.sum(slice.operands());
      }
      Expr sum = SumLoop.sum(body, given, positions.size());
      return positions.size() == 1 ? sum.operands().get(0) : sum;
    }

    private List<Integer> filtered(@Nullable IndexScope scope) {
      List<Integer> positions = new ArrayList<>();
      strata.forEach(
          List.of(binder), scope, inner -> positions.add(Objects.requireNonNull(inner).position()));
      return distinctKept.computeIfAbsent(positions, key -> key);
    }

    private Expr slice(
        Argument argument,
        long cell,
        List<Integer> positions,
        @Nullable IndexScope scope,
        Resolving resolving) {
      if (!argument.varies) {
        return resolving.apply(
            argument.written, new IndexScope(binder.variable(), index, 0, scope));
      }
      Expr[] known = argument.elements.computeIfAbsent(cell, key -> new Expr[index.size()]);
      Expr[] elements = new Expr[positions.size()];
      for (int k = 0; k < elements.length; k++) {
        int position = positions.get(k);
        if (known[position] == null) {
          IndexScope inner = new IndexScope(binder.variable(), index, position, scope);
          known[position] = resolving.apply(argument.written, inner);
        }
        elements[k] = known[position];
      }
      return new Expr.Slice(List.of(elements));
    }
  }
}
