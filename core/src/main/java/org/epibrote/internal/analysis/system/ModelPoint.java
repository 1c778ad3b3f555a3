package org.epibrote.internal.analysis.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.structure.FlowStructure;
import org.jspecify.annotations.Nullable;

/**
 * A model at one set of parameters and starting values, with what the analyses derive from them. It
 * can be given other inputs, and serves one thread.
 */
public final class ModelPoint {
  private final FlowSystem system;
  private final DiseaseFreeState diseaseFree;
  private final ModelValues values;
  private final OptionalDouble frozenAt;
  private @Nullable NextGeneration nextGeneration;
  private @Nullable IterativeNextGeneration iterative;
  private @Nullable VectorField field;
  private @Nullable Linearisation linearisation;

  public ModelPoint(Model model) {
    this(model, OptionalDouble.empty());
  }

  /**
   * @param frozenAt the time at which rates that read the clock are held, if they may be
   */
  public ModelPoint(Model model, OptionalDouble frozenAt) {
    this(FlowStructure.of(model), frozenAt);
  }

  public ModelPoint(FlowStructure structure, OptionalDouble frozenAt) {
    this.system = new FlowSystem(structure);
    this.diseaseFree = new DiseaseFreeState(system);
    this.values = ModelValues.atStart(structure.model());
    this.frozenAt = frozenAt;
  }

  /** The same reading of a model's flows, with other rates. */
  public ModelPoint withRatesOf(Model changed) {
    return new ModelPoint(system.structure().withRatesOf(changed), frozenAt);
  }

  public void setInputs(Inputs inputs) {
    values.start(inputs);
  }

  /** Gives one value to every target, and their definitions back to all the rest. */
  public void setInputs(List<Expr.Ref> targets, double value) {
    setInputs(new Inputs(targets, Vectors.filled(targets.size(), value)));
  }

  public double valueOf(Expr.Ref ref) {
    return values.evaluate(ref);
  }

  public FlowSystem system() {
    return system;
  }

  public Model model() {
    return system.model();
  }

  public double time() {
    return frozenAt.orElse(values.time());
  }

  public double[] parameters() {
    return values.parameters();
  }

  public double[] start() {
    return values.state();
  }

  /** Refuses rates that change with the clock. */
  public void requireSteady() throws AnalysisFailure {
    Optional<Flow> seasonal =
        frozenAt.isPresent() ? Optional.empty() : system.seasonal(parameters());
    if (seasonal.isPresent()) {
      throw new AnalysisFailure("seasonal", seasonal.get().name());
    }
  }

  public DiseaseFreeState diseaseFree() {
    return diseaseFree;
  }

  public double[] diseaseFreeState() throws AnalysisFailure {
    if (model().infected().isEmpty()) {
      throw new AnalysisFailure("no-infected");
    }
    requireSteady();
    return diseaseFree.state(time(), parameters(), start());
  }

  public NextGeneration nextGeneration() throws AnalysisFailure {
    if (nextGeneration == null) {
      nextGeneration = new NextGeneration(system);
    }
    return nextGeneration;
  }

  public NextGeneration.Matrices matrices(double[] state) throws AnalysisFailure {
    return nextGeneration().at(time(), parameters(), state);
  }

  public IterativeNextGeneration iterative() throws AnalysisFailure {
    if (iterative == null) {
      iterative = new IterativeNextGeneration(system);
    }
    return iterative;
  }

  /**
   * The spectral radius of the next-generation matrix at any state.
   *
   * @param tolerance for a large model; a small one's is exact
   */
  public double reproductionNumber(
      double time, double[] parameters, double[] state, double tolerance) throws AnalysisFailure {
    return system.isLarge()
        ? iterative().at(time, parameters, state).radius(tolerance)
        : nextGeneration().radius(time, parameters, state);
  }

  public double r0() throws AnalysisFailure {
    double[] state = diseaseFreeState();
    try {
      return reproductionNumber(time(), parameters(), state, IterativeNextGeneration.TOLERANCE);
    } catch (AnalysisFailure failure) {
      int[] gone =
          Vectors.where(
              state.length, i -> state[i] == 0 && start()[i] > 0 && !system.isInfected(i));
      boolean divides = failure.reason().equals(new AnalysisFailure("undefined").reason());
      throw divides && gone.length > 0
          ? new AnalysisFailure("extinct.part", system.names(gone))
          : failure;
    }
  }

  /** The leading eigenvalue among the infected compartments and those that relapse into them. */
  public double growthRate() throws AnalysisFailure {
    double[] state = diseaseFreeState();
    if (system.isLarge() && relapses().isEmpty()) {
      return iterative().at(time(), parameters(), state).growthRate();
    }
    // A delay that nobody dies in has a zero root, which says nothing of growth.
    int stages =
        system.hasStages() && system.size() <= FlowSystem.MAX_MATRIX
            ? ConservationLaws.conserved(field(), system.infected(), scales()).size()
            : 0;
    CharacteristicRoots roots = linearisation().roots(state, system.infected(), stages);
    return roots.values().isEmpty() ? 0 : roots.values().get(0).real();
  }

  /** A number with the sign of the growth rate, by the cheapest way; NaN if there is none. */
  public double growthSign() {
    double excess =
        relapses().isEmpty() && !system.hasDelays()
            ? AnalysisFailure.orNaN(this::r0) - 1
            : Double.NaN;
    // With no R0 there may still be a growth rate, as when cases never recover.
    return Double.isNaN(excess) ? AnalysisFailure.orNaN(this::growthRate) : excess;
  }

  /** The flows by which people become infected without contact, at the present parameters. */
  public List<Flow> relapses() {
    return diseaseFree.hasInflows()
        ? diseaseFree.activeInflows(time(), parameters(), scales())
        : List.of();
  }

  /** All the flows, with delays at rest. */
  public VectorField field() {
    if (field == null) {
      field = new VectorField(system.size(), system.steadyFlows(), system.oneSided());
    }
    field.setParameters(time(), parameters());
    return field;
  }

  public Linearisation linearisation() {
    if (linearisation == null) {
      linearisation = new Linearisation(system, field());
    }
    linearisation.use(time(), parameters());
    return linearisation;
  }

  /** For each compartment, the size of its population, against which it is large or small. */
  public double[] scales() {
    int[] populations = system.populations();
    double[] totals = totals(start(), populations);
    try {
      double[] settled = totals(diseaseFreeState(), populations);
      Arrays.setAll(totals, i -> Math.max(totals[i], settled[i]));
    } catch (AnalysisFailure none) {
      // The starting sizes will do.
    }
    double largest = Vectors.maxAbs(totals);
    double[] scales = new double[populations.length];
    Arrays.setAll(
        scales,
        i -> totals[populations[i]] > 0 ? totals[populations[i]] : largest > 0 ? largest : 1);
    return scales;
  }

  private static double[] totals(double[] state, int[] populations) {
    double[] totals = new double[populations.length];
    for (int i = 0; i < totals.length; i++) {
      totals[populations[i]] += Double.isFinite(state[i]) ? Math.abs(state[i]) : 0;
    }
    return totals;
  }
}
