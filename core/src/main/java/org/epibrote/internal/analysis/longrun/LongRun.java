package org.epibrote.internal.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epibrote.internal.analysis.equilibria.EquilibriumSearch;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.periodic.PeriodicInvasion;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a run ends by running it, events and delays included, over longer and longer times.
 * Only a run can tell which of several stable states is reached, or where on a line of them.
 */
public final class LongRun {
  // Round limits.
  private static final int MAX_COMPARTMENTS = 2_000;
  private static final int MAX_ROUNDS = 9;

  /** What a step costs beside its rates, in nodes of an expression; a rough figure. */
  private static final int STEP_COST = 40;

  /** About how many times more a step costs with delays. */
  private static final int DELAY_COST = 30;

  /** How many times longer each run is than the last. */
  private static final double SPAN_GROWTH = 6;

  /** The solver's tolerance while a run oscillates; the result is refined afterwards. */
  private static final double COARSE_RTOL = 1e-7;

  /** About a second's work, in steps times the size of the rates. */
  private static final double MAX_WORK = 2e8;

  private final ModelPoint point;
  private final FlowSystem system;
  private final Model model;

  private List<Problem> warnings = List.of();

  /** The parameters that events can change. */
  private final List<Ref> changing = new ArrayList<>();

  /** The time of the last change that is known to come. */
  private double lastChange;

  private boolean isForced;

  /** Why the end of a model's run is not sought, if it is too large. */
  public static Optional<LimitSet> refusal(Model model) {
    int size = model.compartments().size();
    return size > MAX_COMPARTMENTS
        ? Optional.of(
            new LimitSet.Unknown(new AnalysisFailure("size", size, MAX_COMPARTMENTS).reason()))
        : Optional.empty();
  }

  /**
   * @param frozenAt a time after which nothing changes any more
   */
  public LongRun(Model source, OptionalDouble frozenAt) {
    point = new ModelPoint(source, frozenAt);
    system = point.system();

    if (frozenAt.isPresent()) {
      model = FrozenModels.stoppedAt(system.model(), frozenAt.getAsDouble());
      lastChange = frozenAt.getAsDouble();
    } else {
      model = system.model();
      findLastChange();
    }
    if (!model.events().isEmpty()) {
      model.parameters().forEach(parameter -> changing.add(parameter.ref()));
    }
  }

  private void findLastChange() {
    ModelValues values = ModelValues.atStart(model);
    lastChange = model.heading().start();
    for (Event event : model.events()) {
      double end = lastChange;
      if (event instanceof Event.At at) {
        end = values.evaluate(at.time());
      } else if (event instanceof Event.Window window) {
        end = values.evaluate(window.to());
      } else if (event instanceof Event.Every every && every.to() != null) {
        end = values.evaluate(every.to());
      } else if (event instanceof Event.Every every) {
        end = values.evaluate(every.from()) + 4 * values.evaluate(every.period());
        isForced = true;
      } else {
        isForced = true;
      }
      lastChange = end < FrozenModels.NEVER ? Math.max(lastChange, end) : lastChange;
    }
    for (Expr node : Trees.parts(system.steadyRates())) {
      if (node instanceof Expr.Lookup lookup && lookup.argument() instanceof Expr.Time) {
        lastChange = Math.max(lastChange, lookup.curve().x(lookup.curve().size() - 1));
      } else if (node instanceof Expr.Apply test
          && test.op().isComparison()
          && test.operands().contains(Algebra.TIME)) {
        double when = values.evaluate(test.operand(test.operand(0) instanceof Expr.Time ? 1 : 0));
        lastChange = when < FrozenModels.NEVER ? Math.max(lastChange, when) : lastChange;
      }
    }
  }

  /** What the solver had to say of the last run. */
  public List<Problem> warnings() {
    return warnings;
  }

  /** With what is known of the seasons: cases that must come back have not died out. */
  public LimitSet follow(@Nullable PeriodicInvasion periodic) {
    Optional<LimitSet> refusal = refusal(model);
    if (refusal.isPresent()) {
      return refusal.get();
    }
    TailClassifier classifier = new TailClassifier(point, isForced, periodic);
    double start = model.heading().start();
    double span = 4 * (Math.max(lastChange, model.heading().end()) - start);
    int stepCost =
        (STEP_COST + Trees.nodes(system.steadyRates()).size())
            * (system.hasDelays() ? DELAY_COST : 1);
    boolean mayBeCoarse =
        system.size() <= EquilibriumSearch.MAX_THOROUGH
            && !system.hasDelays()
            && model.events().isEmpty();
    RunTail before = null;
    int round = 1;
    while (true) {
      // Waves end in a cycle or in a state that Newton's method refines, so less will do for them.
      boolean coarse = mayBeCoarse && (before == null || classifier.isOscillating(before));
      double[] times =
          RunTail.times(
              start, start + span, system.size() > 100 ? 100 : 1000, classifier.forcing());
      Outcome outcome;
      try {
        outcome =
            FrozenModels.run(
                model,
                start + span,
                new Sampling(times, columns()),
                coarse ? COARSE_RTOL : OdeSettings.DEFAULT_RTOL);
      } catch (ComputationFailed failure) {
        return classifier.afterFailure(failure, before);
      }
      warnings = outcome.warnings();
      RunTail tail = read(times, outcome.series());
      boolean isLast =
          round == MAX_ROUNDS
              || SPAN_GROWTH * outcome.steps() * stepCost > MAX_WORK * (round < 3 ? 10 : 1);
      Optional<LimitSet> limit = classifier.classify(tail, before, isLast);
      if (coarse && limit.orElse(null) instanceof LimitSet.Steady && !classifier.isRefined()) {
        mayBeCoarse = false;
      } else if (limit.isPresent() || isLast) {
        return limit
            .map(classifier::unlessTrough)
            .orElse(new LimitSet.Unknown(Text.of("analysis.why.unsettled", start + span)));
      } else {
        before = tail;
        round++;
        span *= SPAN_GROWTH;
      }
    }
  }

  /** The compartments, the parameters that change, and the count of new infections. */
  private List<Expr> columns() {
    List<Expr> columns = new ArrayList<>();
    model.compartments().forEach(compartment -> columns.add(compartment.ref()));
    columns.addAll(changing);
    List<Expr> counts = new ArrayList<>();
    for (int f : system.infectsOnePopulation() ? system.infections() : new int[0]) {
      counts.add(new Expr.Apply(Op.COUNT, model.flows().get(f).ref()));
    }
    columns.add(counts.isEmpty() ? new Expr.Num(Double.NaN) : Algebra.sum(counts));
    return columns;
  }

  private RunTail read(double[] times, double[][] series) {
    double[] parameters = new double[changing.size()];
    Arrays.setAll(parameters, k -> series[system.size() + k][times.length - 1]);
    double infections = Arrays.stream(series[series.length - 1]).sum();
    return new RunTail(
        times, Arrays.copyOf(series, system.size()), new Inputs(changing, parameters), infections);
  }
}
