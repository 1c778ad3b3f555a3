package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.NextGeneration;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** Invasion under seasons or pulses, at the present values of a model. It serves one thread. */
public final class PeriodicAnalysis {
  /**
   * Round limits: each compartment costs a run of one period for each Jacobian of the period map.
   */
  private static final int MAX_COMPARTMENTS = 400;

  private static final int MAX_INFECTED = 200;

  /** Each elasticity costs two more R0s, so they are given for small models only. */
  private static final int MAX_FOR_ELASTICITIES = 40;

  /** The relative step of their central differences. R0's own error is some 1e-8. */
  private static final double DIFFERENCE_STEP = 1e-3;

  private final ModelPoint point;
  private final OptionalDouble period;
  private final RunCache runs = new RunCache();
  private @Nullable PeriodFinder finder;

  /**
   * @param period the user's, for where it cannot be found
   */
  public PeriodicAnalysis(ModelPoint point, OptionalDouble period) {
    this.point = point;
    this.period = period;
  }

  /** Finds the period and the disease-free state; empty if nothing repeats. */
  public Optional<Floquet> floquet() throws AnalysisFailure {
    FlowSystem system = point.system();
    Model model = point.model();
    boolean isTimed = period.isPresent() || system.seasonal(point.parameters()).isPresent();
    if (model.infected().isEmpty() || (!isTimed && model.events().isEmpty())) {
      return Optional.empty();
    }
    if (finder == null) {
      finder = new PeriodFinder(point, period, runs);
    }
    ModelValues values = new ModelValues(model, 0, 0);
    Inputs inputs = inputs(values);
    values.start(inputs);
    Optional<Forcing> forcing = finder.find(values, inputs);
    if (forcing.isEmpty()) {
      return Optional.empty();
    }
    if (system.size() > MAX_COMPARTMENTS || system.infected().length > MAX_INFECTED) {
      throw AnalysisFailure.periodic("size", MAX_COMPARTMENTS, MAX_INFECTED);
    }
    Floquet found = new Floquet(new OnePeriod(forcing.get(), finder.rates(), values, inputs, runs));
    List<Flow> relapses = point.relapses();
    if (!relapses.isEmpty()) {
      throw AnalysisFailure.periodic("relapse", relapses.get(0).name());
    }
    return Optional.of(found);
  }

  /** Parameters that agree with their definitions are not given, so that they follow events. */
  private Inputs inputs(ModelValues scratch) {
    Model model = point.model();
    System.arraycopy(point.parameters(), 0, scratch.parameters(), 0, model.parameters().size());
    scratch.moveTo(model.heading().start(), point.start());
    List<Ref> targets = new ArrayList<>();
    model.compartments().forEach(compartment -> targets.add(compartment.ref()));
    for (Parameter parameter : model.parameters()) {
      if (parameter.initial()
          || scratch.evaluate(parameter.definition()) != point.valueOf(parameter.ref())) {
        targets.add(parameter.ref());
      }
    }
    return new Inputs(targets, targets.stream().mapToDouble(point::valueOf).toArray());
  }

  /** A number with the sign of the growth rate, periodic if anything repeats; or NaN. */
  public double growthSign() {
    try {
      Optional<Floquet> floquet = floquet();
      return floquet.isPresent() ? floquet.get().growthSign() : point.growthSign();
    } catch (AnalysisFailure none) {
      return Double.NaN;
    }
  }

  /** The periodic R0, which is the plain one if nothing repeats. */
  public double r0() throws AnalysisFailure {
    Optional<Floquet> floquet = floquet();
    return floquet.isPresent() ? floquet.get().r0() : point.r0();
  }

  /**
   * All that an analysis reports. R0 is NaN, and {@code warnings} is told, if only it is missing.
   */
  public PeriodicInvasion describe(
      Floquet floquet, boolean withElasticities, Consumer<Problem> warnings)
      throws AnalysisFailure {
    double growthRate = floquet.growthRate();
    double r0 = Double.NaN;
    try {
      r0 = floquet.r0();
    } catch (AnalysisFailure none) {
      warnings.accept(Problem.warning("periodic.missing", none.reason()));
    }
    Orbit orbit = floquet.orbit();
    Forcing forcing = floquet.forcing();
    // Shown from the model's start, so that day 0 is the first day of its year.
    double[] phases = Arrays.stream(orbit.times()).map(floquet::inFirstPeriod).toArray();
    int[] order = Vectors.sortedBy(phases.length, k -> phases[k]);
    NextGeneration generations = forcing.repeating().nextGeneration();
    IntToDoubleFunction held =
        k ->
            AnalysisFailure.orNaN(
                () ->
                    generations.radius(
                        orbit.times()[k], orbit.parameters()[k], orbit.definedState(k)));
    return new PeriodicInvasion(
        floquet.period(),
        r0,
        growthRate,
        forcing.isSeasonal(),
        forcing.lasts(),
        forcing.events(),
        orbit.reordered(order, Vectors.select(phases, order)),
        Arrays.stream(order).mapToDouble(held).toArray(),
        withElasticities && r0 > 0 ? elasticities() : new double[0]);
  }

  private double[] elasticities() {
    List<Parameter> parameters = point.model().parameters();
    if (Math.max(parameters.size(), point.system().size()) > MAX_FOR_ELASTICITIES) {
      return new double[0];
    }
    double[] values = point.parameters().clone();
    double[] elasticities = new double[parameters.size()];
    for (int p : Vectors.where(elasticities.length, p -> values[p] != 0)) {
      List<Ref> target = List.of(parameters.get(p).ref());
      point.setInputs(target, values[p] * Math.exp(DIFFERENCE_STEP));
      double above = AnalysisFailure.orNaN(this::r0);
      point.setInputs(target, values[p] * Math.exp(-DIFFERENCE_STEP));
      double slope = Math.log(above / AnalysisFailure.orNaN(this::r0)) / (2 * DIFFERENCE_STEP);
      elasticities[p] = Math.rint(slope * 1e5) / 1e5 + 0.0;
    }
    point.setInputs(Inputs.NONE);
    return elasticities;
  }
}
