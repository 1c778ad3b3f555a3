package org.epibrote.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram;
import org.epibrote.internal.analysis.equilibria.Continuation;
import org.epibrote.internal.analysis.equilibria.EquilibriumProblem;
import org.epibrote.internal.analysis.equilibria.EquilibriumSearch;
import org.epibrote.internal.analysis.longrun.FrozenModels;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.longrun.LongRun;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.periodic.Floquet;
import org.epibrote.internal.analysis.periodic.PeriodicAnalysis;
import org.epibrote.internal.analysis.periodic.PeriodicInvasion;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.Equilibrium.Kind;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.threshold.Elasticities;
import org.epibrote.internal.analysis.threshold.HerdImmunity;
import org.epibrote.internal.analysis.threshold.HerdImmunitySolver;
import org.epibrote.internal.analysis.threshold.HostVector;
import org.epibrote.internal.analysis.threshold.R0Formula;
import org.epibrote.internal.analysis.threshold.Threshold;
import org.epibrote.internal.analysis.threshold.ThresholdSearch;
import org.epibrote.internal.analysis.threshold.Transmission;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Carries out every part of an analysis that can be carried out, and notes why the rest cannot. */
public final class Analyser {
  /** Random starting points of the search for equilibria, over all combinations of strains. */
  private static final int STARTS = 48;

  /** A round limit on the values of a bifurcation diagram. */
  private static final int MAX_POINTS = 2_001;

  private final Model model;
  private final OptionalDouble at;
  private final ModelPoint point;
  private final List<Problem> warnings = new ArrayList<>();
  private OptionalDouble period = OptionalDouble.empty();
  private List<Ref> immunised = List.of();

  /**
   * @param at the time whose parameters count; otherwise those of the start, before any event
   * @throws BadInput if that time is before the start
   */
  public Analyser(Model model, OptionalDouble at) {
    if (at.isPresent()
        && !(at.getAsDouble() >= model.heading().start() && Double.isFinite(at.getAsDouble()))) {
      throw new BadInput(Problem.error("analysis.at", at.getAsDouble(), model.heading().start()));
    }
    if (model.compartments().isEmpty()) {
      throw new BadInput(Problem.error("analysis.empty").at(Place.of(model.heading().file())));
    }
    this.model = model;
    this.at = at;
    point =
        new ModelPoint(
            at.isPresent() ? FrozenModels.parametersAt(model, at.getAsDouble()) : model, at);
  }

  /** Passes on warnings about what was asked, with the analysis's own. */
  public Analyser withWarnings(List<Problem> earlier) {
    warnings.addAll(earlier);
    return this;
  }

  /**
   * Takes the model to repeat with this period.
   *
   * @throws BadInput unless it is positive, and the clock is not held
   */
  public Analyser withPeriod(OptionalDouble given) {
    if (given.isPresent() && !(given.getAsDouble() > 0 && Double.isFinite(given.getAsDouble()))) {
      throw new BadInput(Problem.error("periodic.given", given.getAsDouble()));
    } else if (given.isPresent() && at.isPresent()) {
      throw new BadInput(Problem.error("periodic.given.held"));
    }
    period = given;
    return this;
  }

  /**
   * Names the compartments that the herd-immunity threshold is a share of.
   *
   * @throws BadInput unless infection draws from each
   */
  public Analyser immunising(List<Ref> compartments) {
    if (!compartments.isEmpty()) {
      new HerdImmunitySolver(point).check(compartments);
    }
    immunised = compartments;
    return this;
  }

  /** The equilibria alone; none where they cannot be sought. */
  public List<Equilibrium> equilibria() {
    return equilibria(new double[0], false);
  }

  /** What an expression of the model is at an equilibrium. */
  public double valueAt(Equilibrium equilibrium, Expr expr) {
    ModelValues values = ModelValues.atStart(point.model());
    values.moveTo(point.time(), equilibrium.state());
    return values.evaluate(expr);
  }

  /**
   * @param thresholdsOf parameters whose thresholds to find, each with all its strata
   * @param varied the parameter of a bifurcation diagram
   */
  public Analysis analyze(
      List<List<Ref>> thresholdsOf, BifurcationDiagram.@Nullable Varied varied) {
    if (varied != null && (varied.values().length == 1 || varied.values().length > MAX_POINTS)) {
      throw new BadInput(
          Problem.error("analysis.points", varied.values().length, MAX_POINTS, varied.name()));
    }
    PeriodicAnalysis seasons = new PeriodicAnalysis(point, period);
    boolean hasSteadyR0 = !Double.isNaN(AnalysisFailure.orNaN(point::r0));
    int earlier = warnings.size();
    PeriodicInvasion periodic = at.isPresent() ? null : periodic(seasons, hasSteadyR0);
    boolean countsRepeats = at.isEmpty() && (periodic != null || warnings.size() == earlier);
    List<Threshold> thresholds = new ArrayList<>();
    for (List<Ref> parameter : thresholdsOf) {
      thresholds.add(threshold(parameter, countsRepeats ? seasons::growthSign : point::growthSign));
    }
    BifurcationDiagram diagram = varied == null ? null : diagram(varied);
    boolean isOnlyPeriodic = periodic != null && !hasSteadyR0;
    if (at.isEmpty() && !model.events().isEmpty() && !isOnlyPeriodic) {
      warnings.add(Problem.note(periodic == null ? "analysis.events" : "analysis.events.periodic"));
    }
    Transmission transmission = isOnlyPeriodic ? null : transmission();
    warnings.addAll(new R0Checks(point).readings());

    double growthRate =
        periodic != null && isOnlyPeriodic
            ? periodic.growthRate()
            : growthRate(transmission != null);
    HerdImmunity herdImmunity = herdImmunity(transmission, periodic).orElse(null);
    // This comes last, since a large model keeps the slopes of only one state.
    double startingNumber = startingNumber(transmission);
    LimitSet limit = LongRun.refusal(model).orElseGet(() -> limit(periodic));
    List<Equilibrium> equilibria =
        equilibria(
            limit instanceof LimitSet.Steady rest ? rest.state() : new double[0],
            periodic != null && periodic.isSeasonal());
    if (limit instanceof LimitSet.Unknown unknown) {
      warnings.add(Problem.warning("analysis.missing.limit", unknown.reason()));
    }

    return new Analysis(
        model,
        at,
        point.system().hasDelays(),
        point.system().structure(),
        point.system().populations(),
        transmission,
        Strain.of(point, equilibria),
        startingNumber,
        growthRate,
        periodic,
        herdImmunity,
        equilibria,
        limit,
        thresholds,
        diagram,
        List.copyOf(warnings));
  }

  private LimitSet limit(@Nullable PeriodicInvasion periodic) {
    LongRun run = new LongRun(model, at);
    LimitSet limit = run.follow(periodic);
    warnings.addAll(run.warnings());
    return limit;
  }

  private void missing(String part, AnalysisFailure failure) {
    warnings.add(Problem.warning("analysis.missing." + part, failure.reason()));
  }

  private @Nullable PeriodicInvasion periodic(PeriodicAnalysis seasons, boolean hasSteadyR0) {
    try {
      Optional<Floquet> floquet = seasons.floquet();
      if (floquet.isEmpty()) {
        return null;
      }
      PeriodicInvasion found = seasons.describe(floquet.get(), !hasSteadyR0, warnings::add);
      warnings.addAll(floquet.get().remarks());
      return found;
    } catch (AnalysisFailure none) {
      warnings.add(
          Problem.warning(
              hasSteadyR0 ? "periodic.missing.steady" : "periodic.missing", none.reason()));
      return null;
    }
  }

  /** It goes with the R0 that is reported. */
  private Optional<HerdImmunity> herdImmunity(
      @Nullable Transmission transmission, @Nullable PeriodicInvasion periodic) {
    if (transmission != null) {
      return new HerdImmunitySolver(point)
          .steady(immunised, transmission.r0(), transmission.typeReproduction());
    }
    return periodic == null
        ? Optional.empty()
        : new HerdImmunitySolver(point).periodic(immunised, periodic.r0(), period);
  }

  private @Nullable Transmission transmission() {
    try {
      double r0 = point.r0();
      R0Checks checks = new R0Checks(point);
      warnings.addAll(point.relapses().isEmpty() ? checks.disagreement(true) : checks.relapses());
      return new Transmission(
          r0,
          R0Formula.of(point).orElse(null),
          R0Formula.matrices(point).orElse(null),
          HostVector.typeReproduction(point).orElse(null),
          elasticities());
    } catch (AnalysisFailure failure) {
      missing("r0", failure);
      return null;
    }
  }

  private double[] elasticities() {
    try {
      double[] found = Elasticities.of(point);
      if (Double.isNaN(Vectors.maxAbs(found))) {
        boolean skipsStrata =
            point.system().isLarge() && !point.diseaseFree().field().transitions().isEmpty();
        warnings.add(Problem.note(skipsStrata ? "analysis.elasticities" : "analysis.corner"));
      }
      return found;
    } catch (AnalysisFailure failure) {
      missing("elasticities", failure);
      return new double[0];
    }
  }

  /** Told only where R0 is missing, or is for a state that the start is far from. */
  private double startingNumber(@Nullable Transmission transmission) {
    double number =
        ReproductionNumbers.effective(point, point.time(), point.parameters(), point.start());
    return transmission == null || Math.abs(number - transmission.r0()) > 0.1 * number
        ? number
        : Double.NaN;
  }

  private double growthRate(boolean hasR0) {
    try {
      return point.growthRate();
    } catch (AnalysisFailure failure) {
      if (hasR0) {
        missing("growth", failure);
      }
      return Double.NaN;
    }
  }

  /**
   * @param end where the run ends, as one more place to look; or nothing
   * @param isSeasonal whether the rates are known to repeat, so that none is expected
   */
  private List<Equilibrium> equilibria(double[] end, boolean isSeasonal) {
    try {
      point.requireSteady();
      EquilibriumProblem problem = new EquilibriumProblem(point, point.start());
      EquilibriumSearch search = new EquilibriumSearch(problem).run(STARTS);
      if (problem.dependsOnHistory()) {
        missing("others", new AnalysisFailure("history"));
        if (end.length > 0
            && model.events().isEmpty()
            && Vectors.sum(end, point.system().infected()) > 0) {
          search.add(end);
        }
      } else if (end.length > 0) {
        search.attempt(end, problem.strainsOf(end));
      }
      if (!search.isThorough()) {
        warnings.add(
            Problem.note(
                "analysis.partial", EquilibriumSearch.MAX_THOROUGH, EquilibriumSearch.MAX_STRAINS));
      }
      problem.unclassified().ifPresent(failure -> missing("stability", failure));
      List<Equilibrium> found = search.found();
      if (!found.isEmpty() && found.get(0).kind() == Kind.DISEASE_FREE) {
        warnIfUnstableWithoutInfection(problem, found.get(0));
      }
      return found;
    } catch (AnalysisFailure failure) {
      Problem.Severity severity = isSeasonal ? Problem.Severity.NOTE : Problem.Severity.WARNING;
      warnings.add(
          new Problem(
              severity, Place.NOWHERE, Text.of("analysis.missing.equilibria", failure.reason())));
      return List.of();
    }
  }

  /** R0 assumes that a model with no infection stays at its disease-free state. */
  private void warnIfUnstableWithoutInfection(EquilibriumProblem problem, Equilibrium free) {
    if (free.stability() != Equilibrium.Stability.UNSTABLE) {
      return;
    }
    double leading = free.eigenvalues().get(0).real();
    try {
      if (problem.isSame(free.state(), point.diseaseFreeState())
          && leading > point.growthRate() + 1e-6 * leading) {
        warnings.add(Problem.warning("analysis.unsteady"));
      }
    } catch (AnalysisFailure noR0) {
      // There is then nothing to warn of.
    }
  }

  private Threshold threshold(List<Ref> parameter, DoubleSupplier growthSign) {
    Threshold threshold = new ThresholdSearch(point, parameter, growthSign).find();
    if (threshold.hasGaps()) {
      warnings.add(Problem.warning("analysis.missing.threshold", threshold.parameter()));
    }
    return threshold;
  }

  private @Nullable BifurcationDiagram diagram(BifurcationDiagram.Varied varied) {
    try {
      return Continuation.over(point, varied);
    } catch (AnalysisFailure failure) {
      missing("diagram", failure);
      return null;
    }
  }
}
