package org.epibrote.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.periodic.Floquet;
import org.epibrote.internal.analysis.periodic.PeriodicAnalysis;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.ReproductionNumber;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * The measures R0 and periodic_R0, and the warnings that go with them into every command. Each
 * stands in for the other: R0 is the periodic one if the model has no other, and periodic_R0 is the
 * plain one if nothing repeats.
 */
public final class R0Measures {
  /** The most compartments for which a periodic R0 is computed unasked. */
  private static final int QUICK_PERIODIC = 40;

  private R0Measures() {}

  /**
   * Reads measures, which may name R0. A run whose values leave no R0 gets NaN for it.
   *
   * @throws BadInput if one names R0, and there is none at the model's own values
   */
  public static Measures read(Model model, String origin, List<String> texts) {
    return Measures.read(
        model,
        origin,
        texts,
        name -> {
          Optional<Problem> whyNoR0 = whyNoR0(model, name);
          if (whyNoR0.isPresent()) {
            throw new BadInput(whyNoR0.get());
          }
          return number(model, name);
        });
  }

  /** The measure of this name, which is NaN wherever it has no value. */
  public static ReproductionNumber number(Model model, String name) {
    return name.equals(ReproductionNumber.PERIODIC)
        ? new ReproductionNumber(
            () -> periodic(model),
            Stream.concat(readings(model).stream(), periodicNotes(model, false).stream()).toList())
        : new ReproductionNumber(() -> basic(model), notes(model));
  }

  private static ToDoubleFunction<Inputs> periodic(Model model) {
    ModelPoint point = new ModelPoint(model);
    PeriodicAnalysis analysis = new PeriodicAnalysis(point, OptionalDouble.empty());
    return inputs -> {
      point.setInputs(inputs);
      return AnalysisFailure.orNaN(analysis::r0);
    };
  }

  private static ToDoubleFunction<Inputs> basic(Model model) {
    ReproductionNumbers steady = new ReproductionNumbers(model);
    if (!mayRepeat(model)) {
      return steady::basic;
    }
    ToDoubleFunction<Inputs> periodic = periodic(model);
    return inputs -> {
      double r0 = steady.basic(inputs);
      return Double.isNaN(r0) ? periodic.applyAsDouble(inputs) : r0;
    };
  }

  private static boolean mayRepeat(Model model) {
    return !model.events().isEmpty()
        || model.derivatives().stream().anyMatch(Dependencies.reaching(model, Contents.CLOCK));
  }

  /** Why there is no R0 at the model's own values, as an error; empty if there is one. */
  public static Optional<Problem> whyNoR0(Model model) {
    return whyNoR0(model, ReproductionNumber.BASIC);
  }

  private static Optional<Problem> whyNoR0(Model model, String name) {
    Optional<Problem> steady = new ReproductionNumbers(model).whyNoR0();
    if (!mayRepeat(model) || (steady.isEmpty() && name.equals(ReproductionNumber.BASIC))) {
      return steady;
    }
    try {
      new PeriodicAnalysis(new ModelPoint(model), OptionalDouble.empty()).r0();
      return Optional.empty();
    } catch (AnalysisFailure none) {
      return Optional.of(Problem.error("analysis.r0", none.reason()));
    }
  }

  /** What the measure R0 gives, if the model has one and it is quick to compute. */
  public static OptionalDouble usual(Model model) {
    return quick(model, model.compartments().size() <= QUICK_PERIODIC);
  }

  /** Whether to give R0 unasked for each of many runs. A periodic one costs more than its run. */
  public static boolean isUsualInBatches(Model model) {
    return quick(model, false).isPresent();
  }

  private static OptionalDouble quick(Model model, boolean orPeriodic) {
    Family own = model.families().get("R0");
    double r0 = Double.NaN;
    if (own != null && own.kind() == Expr.Kind.PARAMETER && !own.isStratified()) {
      r0 = ModelValues.atStart(model).evaluate(own.members().get(0));
    } else if (own == null && ReproductionNumbers.isQuick(model)) {
      r0 =
          orPeriodic
              ? basic(model).applyAsDouble(Inputs.NONE)
              : new ReproductionNumbers(model).basic(Inputs.NONE);
    }
    return Double.isNaN(r0) ? OptionalDouble.empty() : OptionalDouble.of(r0);
  }

  /** A warning for each term that can be read in two ways with different R0. */
  public static List<Problem> readings(Model model) {
    return model.infected().isEmpty() || FlowStructure.of(model).ambiguities().isEmpty()
        ? List.of()
        : new R0Checks(new ModelPoint(model)).readings();
  }

  /** What must be said beside the measure R0. */
  public static List<Problem> notes(Model model) {
    List<Problem> notes = new ArrayList<>();
    if (model.family("R0").isPresent()) {
      return notes;
    }
    R0Checks checks = new R0Checks(new ModelPoint(model));
    notes.addAll(checks.readings());
    if (ReproductionNumbers.isQuick(model) && checks.mayDisagree()) {
      notes.addAll(checks.disagreement(checks.hasCorners()));
    }
    if (mayRepeat(model) && new ReproductionNumbers(model).whyNoR0().isPresent()) {
      notes.addAll(periodicNotes(model, true));
    } else if (!model.events().isEmpty()) {
      boolean repeats =
          model.events().stream()
              .anyMatch(event -> event instanceof Event.Every every && every.to() == null);
      notes.add(Problem.note(repeats ? "analysis.events.repeated" : "analysis.events.measure"));
    }
    return notes;
  }

  /**
   * @param standsIn whether the periodic R0 is given under the name R0
   */
  private static List<Problem> periodicNotes(Model model, boolean standsIn) {
    List<Problem> notes = new ArrayList<>();
    try {
      Optional<Floquet> floquet =
          new PeriodicAnalysis(new ModelPoint(model), OptionalDouble.empty()).floquet();
      if (floquet.isEmpty()) {
        return model.events().isEmpty() ? notes : List.of(Problem.note("periodic.partial.events"));
      } else if (standsIn) {
        notes.add(Problem.note("periodic.measure", floquet.get().period()));
      }
      notes.addAll(floquet.get().remarks());
    } catch (AnalysisFailure none) {
      notes.add(Problem.warning("periodic.missing", none.reason()));
    }
    return notes;
  }
}
