package org.epibrote.internal.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.periodic.PeriodicInvasion;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.threshold.HerdImmunity;
import org.epibrote.internal.analysis.threshold.Threshold;
import org.epibrote.internal.analysis.threshold.Transmission;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code analyze}. For each part that is missing, a warning gives the reason.
 *
 * @param model as it was given, with its events
 * @param populations for each compartment, the first one of its population
 * @param startingNumber the reproduction number in the starting state, unless R0 is near it; or NaN
 * @param growthRate with rates that stay as they are, or else the periodic one; NaN if none
 * @param periodic null unless rates or events repeat
 * @param herdImmunity null unless the infection invades
 */
public record Analysis(
    Model model,
    OptionalDouble at,
    boolean hasDelays,
    FlowStructure structure,
    int[] populations,
    @Nullable Transmission transmission,
    List<Strain> strains,
    double startingNumber,
    double growthRate,
    @Nullable PeriodicInvasion periodic,
    @Nullable HerdImmunity herdImmunity,
    List<Equilibrium> equilibria,
    LimitSet limit,
    List<Threshold> thresholds,
    @Nullable BifurcationDiagram diagram,
    List<Problem> warnings) {

  /** With rates that stay as they are, or else the periodic one; NaN if there is neither. */
  public double r0() {
    return transmission != null ? transmission.r0() : periodic != null ? periodic.r0() : Double.NaN;
  }

  /** The herd-immunity threshold, or NaN. */
  public double herdShare() {
    return herdImmunity == null ? Double.NaN : herdImmunity.share();
  }

  /** NaN unless the infection passes through a vector. */
  public double personToPerson() {
    return transmission == null || transmission.typeReproduction() == null
        ? Double.NaN
        : transmission.typeReproduction().number();
  }

  /** Whether the growth rate or a short run contradicts R0, for no known reason. */
  public boolean isContradicted() {
    return warnings.stream().anyMatch(warning -> warning.code().equals("analysis.disagree"));
  }

  /** Whether equilibria were sought at all. */
  public boolean wasSearched() {
    return warnings.stream()
        .noneMatch(w -> w.message().key().equals("analysis.missing.equilibria"));
  }

  /** NaN unless the infection grows. */
  public double doublingTime() {
    return growthRate > 0 ? Math.log(2) / growthRate : Double.NaN;
  }

  /** The sum of the infected compartments in a state. */
  public double cases(double[] state) {
    return model.infected().stream().mapToDouble(ref -> state[ref.index()]).sum();
  }

  /** A state's compartments by name. */
  public Map<String, Double> named(double[] state) {
    Map<String, Double> named = new LinkedHashMap<>();
    model.compartments().forEach(each -> named.put(each.name(), state[each.ref().index()]));
    return named;
  }

  /** The largest compartment where the run ends. */
  public Optional<String> predominant() {
    return limit instanceof LimitSet.Steady rest && rest.predominant().isPresent()
        ? Optional.of(model.compartments().get(rest.predominant().getAsInt()).name())
        : Optional.empty();
  }

  /** d ln R0 / d ln p by name, in the model's order; empty if there are none. */
  public Map<String, Double> elasticities() {
    Map<String, Double> named = new LinkedHashMap<>();
    double[] values =
        transmission != null
            ? transmission.elasticities()
            : periodic != null ? periodic.elasticities() : new double[0];
    for (int p = 0; p < values.length; p++) {
      named.put(model.parameters().get(p).name(), values[p]);
    }
    return named;
  }
}
