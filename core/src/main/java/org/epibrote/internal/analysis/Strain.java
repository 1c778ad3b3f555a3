package org.epibrote.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.NextGeneration;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.structure.FlowStructure;

/**
 * One of several infections that compete for the same hosts.
 *
 * @param r0 its own, with no other strain present
 * @param invasion its reproduction number where the others are endemic without it; NaN if they
 *     never are
 * @param residents the infected compartments that hold cases in that state
 */
public record Strain(List<Ref> compartments, double r0, double invasion, List<Ref> residents) {
  /** More groups than this that do not infect one another are places, not strains. */
  private static final int MAX_STRAINS = 12;

  /** None unless there are several. */
  static List<Strain> of(ModelPoint point, List<Equilibrium> equilibria) {
    if (point.system().isLarge()) {
      return List.of();
    }
    try {
      double[] free = point.diseaseFreeState();
      List<int[]> all =
          point.nextGeneration().strains(point.time(), point.parameters(), point.scales());
      if (all.size() < 2 || all.size() > MAX_STRAINS || !compete(point, all)) {
        return List.of();
      }
      List<Strain> strains = new ArrayList<>();
      for (int[] own : all) {
        List<Ref> compartments = point.system().refs(own);
        // To this strain, the cases of the others are hosts like any other.
        NextGeneration alone =
            new NextGeneration(
                new FlowSystem(FlowStructure.of(point.model().withInfected(compartments))));
        Optional<double[]> resident = resident(own, all, equilibria);
        double invasion = resident.map(state -> number(alone, point, state)).orElse(Double.NaN);
        int[] residents =
            all.stream()
                .flatMapToInt(Arrays::stream)
                .filter(i -> resident.isPresent() && resident.get()[i] > 0)
                .toArray();
        strains.add(
            new Strain(
                compartments,
                number(alone, point, free),
                invasion,
                point.system().refs(residents)));
      }
      return strains;
    } catch (AnalysisFailure toldWithR0) {
      return List.of();
    }
  }

  private static boolean compete(ModelPoint point, List<int[]> strains) {
    Set<Integer> taken = new HashSet<>();
    for (int[] strain : strains) {
      int[] origins =
          Arrays.stream(strain)
              .flatMap(i -> Arrays.stream(point.diseaseFree().origins(i)))
              .distinct()
              .toArray();
      for (int origin : origins) {
        if (!taken.add(origin)) {
          return true;
        }
      }
    }
    // With the susceptible left implicit, there is nothing to compare.
    return taken.isEmpty();
  }

  /** The equilibrium without one strain that has most of the others; a stable one, if any is. */
  private static Optional<double[]> resident(
      int[] own, List<int[]> all, List<Equilibrium> equilibria) {
    ToLongFunction<Equilibrium> present =
        each -> all.stream().filter(strain -> Vectors.sum(each.state(), strain) > 0).count();
    ToLongFunction<Equilibrium> growing =
        each -> each.eigenvalues().stream().filter(value -> value.real() > 0).count();
    return equilibria.stream()
        .filter(each -> Vectors.sum(each.state(), own) == 0 && present.applyAsLong(each) > 0)
        .min(
            Comparator.comparingLong(growing).thenComparingLong(each -> -present.applyAsLong(each)))
        .map(Equilibrium::state);
  }

  private static double number(NextGeneration generations, ModelPoint point, double[] state) {
    return AnalysisFailure.orNaN(() -> generations.radius(point.time(), point.parameters(), state));
  }
}
