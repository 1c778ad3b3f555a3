package org.epibrote.internal.fit.mcmc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.Unknown;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Prior;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * The prior of each unknown: the declared distribution cut to its range, or else uniform on it. One
 * that names other unknowns is conditional on them, and is normalised again for each of their
 * values.
 */
public final class Priors {
  /** How far within its support, on the working scale, a chain starts. */
  private static final double MARGIN = 1e-4;

  private final Model model;
  private final List<Ref> targets;
  private final Map<Ref, Prior> declared = new HashMap<>();

  /** The unknowns that each one's prior names, directly or through other parameters. */
  private final Map<Ref, List<Ref>> parents = new HashMap<>();

  /** The unknowns, each after those that its prior names. */
  private final List<Ref> order = new ArrayList<>();

  /** Throws {@link BadInput} unless every unknown has a prior or a range. */
  public Priors(Model model, List<Ref> unknowns) {
    this.model = model;
    this.targets = unknowns;
    model.priors().forEach(prior -> declared.put(prior.parameter(), prior));
    ModelValues own = ModelValues.atStart(model);
    List<Problem> problems = new ArrayList<>();
    for (Ref ref : unknowns) {
      Quantity quantity = model.quantity(ref);
      Prior prior = declared.get(ref);
      List<Ref> named = prior == null ? List.of() : named(prior);
      parents.put(ref, named);
      if (!(quantity instanceof Parameter parameter)) {
        problems.add(Problem.error("fit.prior.compartment", ref).at(quantity.place()));
      } else if (prior == null && parameter.range() == null) {
        problems.add(Problem.error("fit.prior", ref).at(quantity.place()));
      } else if (prior != null
          && named.isEmpty()
          && !PriorDensity.of(prior, own).meets(parameter.range())) {
        problems.add(Problem.error("fit.prior.outside", ref).at(prior.place()));
      }
    }
    if (!problems.isEmpty()) {
      throw new BadInput(problems);
    }
    sortByParents();
  }

  private List<Ref> named(Prior prior) {
    Set<Ref> seen = new LinkedHashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(prior.arguments());
    while (!pending.isEmpty()) {
      for (Ref ref : Trees.refs(pending.pop())) {
        if (seen.add(ref) && !targets.contains(ref)) {
          pending.add(model.quantity(ref).definition());
        }
      }
    }
    return seen.stream().filter(targets::contains).toList();
  }

  private List<Ref> parentsOf(Ref ref) {
    return parents.getOrDefault(ref, List.of());
  }

  private void sortByParents() {
    List<Ref> left = new ArrayList<>(targets);
    while (!left.isEmpty()) {
      List<Ref> ready = left.stream().filter(ref -> order.containsAll(parentsOf(ref))).toList();
      if (ready.isEmpty()) {
        Place place = Objects.requireNonNull(declared.get(left.get(0))).place();
        throw new BadInput(Problem.error("fit.prior.circle", Text.all(left)).at(place));
      }
      order.addAll(ready);
      left.removeAll(ready);
    }
  }

  /** The log density on the working scales, but for a constant. It serves one thread. */
  public ToDoubleFunction<double[]> newLogPrior(Likelihood likelihood) {
    ModelValues values = ModelValues.atStart(model);
    boolean nested = parents.values().stream().anyMatch(named -> !named.isEmpty());
    return at -> {
      if (nested) {
        values.start(likelihood.inputs(at));
      }
      double sum = 0;
      for (int j = 0; j < at.length; j++) {
        Unknown unknown = likelihood.unknowns.get(j);
        Prior prior = declared.get(unknown.ref());
        sum += unknown.scale().logSlope(at[j]);
        if (prior != null) {
          PriorDensity density = PriorDensity.of(prior, values);
          double x = unknown.natural(at[j]);
          sum +=
              parentsOf(unknown.ref()).isEmpty()
                  ? density.logKernel(x)
                  : density.logWithin(unknown.range(), x);
        }
      }
      return sum;
    };
  }

  /** A nearby point at which every prior is above zero. */
  public double[] inside(Likelihood likelihood, double[] at) {
    ModelValues values = new ModelValues(model, 0, 0);
    double[] moved = at.clone();
    for (Ref ref : order) {
      int j = targets.indexOf(ref);
      Unknown unknown = likelihood.unknowns.get(j);
      Prior prior = declared.get(ref);
      values.start(likelihood.inputs(moved));
      Range support = prior == null ? unknown.range() : PriorDensity.of(prior, values).support();
      double low = unknown.scale().working(Math.max(support.low(), unknown.range().low()));
      double high = unknown.scale().working(Math.min(support.high(), unknown.range().high()));
      double margin = MARGIN * Math.min(1, high - low);
      moved[j] = low < high ? Math.max(low + margin, Math.min(high - margin, at[j])) : at[j];
    }
    return moved;
  }
}
