package org.epibrote.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.epibrote.internal.analysis.longrun.FrozenModels;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.threshold.HostVector;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.structure.Ambiguity;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * What casts doubt on an R0: terms that can be read in two ways, and other routes that disagree.
 */
final class R0Checks {
  private static final int MAX_REPORTED = 3;

  /** Nearer to 1 than this, a short run is too slow to grow or fade to tell anything. */
  private static final double NEAR_THRESHOLD = 0.05;

  /** The run lasts long enough for e^10, which outweighs any passing rise or fall. */
  private static final double E_FOLDINGS = 10;

  /** As a share of the population: still a small share once it has grown by e^10. */
  private static final double TRACE = 1e-8;

  /** A few cases: this many where compartments are counts, and else this many in 10,000. */
  private static final double FEW = 2;

  /** A smaller population is taken to be in shares, not counts. */
  private static final double MIN_COUNT = 100;

  private final ModelPoint point;

  R0Checks(ModelPoint point) {
    this.point = point;
  }

  /** A warning for each term whose reading the text does not settle, if R0 depends on it. */
  List<Problem> readings() {
    List<Problem> warnings = new ArrayList<>();
    FlowStructure structure = point.system().structure();
    for (Ambiguity ambiguity : structure.ambiguities().stream().limit(MAX_REPORTED).toList()) {
      double steady = AnalysisFailure.orNaN(point::r0);
      double chosen = Double.isNaN(steady) ? frozenR0(structure) : steady;
      double other = frozenR0(structure.otherwise(ambiguity));
      if (Double.compare(chosen, other) != 0 && !(Math.abs(chosen - other) <= 1e-9 * chosen)) {
        String kind = ambiguity.source().equals(ambiguity.target()) ? "own" : "other";
        Text reading =
            Text.of("analysis.reading." + kind + (ambiguity.isMovement() ? ".movement" : ".birth"));
        warnings.add(
            Problem.warning(
                    "analysis.reading." + kind,
                    Printer.print(ambiguity.term()),
                    ambiguity.source(),
                    ambiguity.target(),
                    shown(ambiguity.isMovement() ? chosen : other),
                    shown(ambiguity.isMovement() ? other : chosen),
                    reading)
                .at(ambiguity.place()));
      }
    }
    return warnings;
  }

  private double frozenR0(FlowStructure reading) {
    return AnalysisFailure.orNaN(new ModelPoint(reading, OptionalDouble.of(point.time()))::r0);
  }

  private static Text shown(double r0) {
    return Double.isNaN(r0) ? Text.of("analysis.reading.undefined") : Text.number(r0, 4);
  }

  /** A warning for each of the first few flows by which infection comes back without contact. */
  List<Problem> relapses() {
    List<Problem> warnings = new ArrayList<>();
    for (Flow flow : point.relapses().stream().limit(MAX_REPORTED).toList()) {
      List<Ref> sources = flow.sources().stream().map(Flow.End::compartment).toList();
      warnings.add(
          Problem.warning("analysis.relapse", sources.isEmpty() ? flow.name() : Text.all(sources))
              .at(flow.place()));
    }
    return warnings;
  }

  /**
   * Whether the rates have a corner, a delay or a relapse, or were read from equations. Otherwise
   * R0 is the threshold by theorem (van den Driessche and Watmough, 2002).
   */
  boolean mayDisagree() {
    FlowSystem system = point.system();
    return system.structure().isInferred()
        || system.hasDelays()
        || point.diseaseFree().hasInflows()
        || hasCorners();
  }

  boolean hasCorners() {
    Predicate<Expr> ofCases = Trees.containing(point.system()::isInfected);
    Set<Op> corners = Set.of(Op.IF, Op.MIN, Op.MAX, Op.ABS, Op.FLOOR, Op.CEIL);
    return Trees.parts(point.system().steadyRates()).stream()
        .filter(
            node ->
                node instanceof Expr.Lookup
                    || (node instanceof Apply apply
                        && (corners.contains(apply.op()) || apply.op().isComparison())))
        .anyMatch(ofCases);
  }

  /**
   * Why R0 is not to be taken as the threshold, if the growth rate or a short run says otherwise.
   * Relapse is such a reason, and the warnings are then its own.
   */
  List<Problem> disagreement(boolean withRun) {
    try {
      double r0 = point.r0();
      double growth = point.growthRate();
      double span = point.model().heading().end() - point.model().heading().start();
      if (Math.abs(r0 - 1) < 1e-6 || Math.abs(growth) * span < 1e-9) {
        return List.of();
      }
      Text number = Text.number(r0, 4);
      if ((r0 > 1) != (growth > 0)) {
        return relapses().isEmpty()
            ? List.of(Problem.warning("analysis.disagree.growth", number, Text.number(growth, 4)))
            : relapses();
      }
      boolean canRun =
          withRun
              && !point.system().isLarge()
              && Math.abs(r0 - 1) > NEAR_THRESHOLD
              && !point.system().hasDelays()
              && relapses().isEmpty();
      return canRun && runContradicts(growth)
          ? List.of(
              Problem.warning(
                  r0 > 1 ? "analysis.disagree.fades" : "analysis.disagree.grows", number))
          : List.of();
    } catch (AnalysisFailure | ComputationFailed toldElsewhere) {
      return List.of();
    }
  }

  private boolean runContradicts(double growth) throws AnalysisFailure {
    if (growth > 0) {
      double[] cases = run(E_FOLDINGS / growth, scale -> TRACE * scale);
      return cases[2] < cases[1] && cases[2] < cases[0];
    }
    double[] cases =
        run(E_FOLDINGS / -growth, scale -> scale >= MIN_COUNT ? FEW : FEW * 1e-4 * scale);
    return Math.max(cases[1], cases[2]) > 2 * cases[0];
  }

  /** The cases at the start, halfway and at the end of a run from beside the disease-free state. */
  private double[] run(double span, DoubleUnaryOperator seed) throws AnalysisFailure {
    FlowSystem system = point.system();
    Model model = system.model();
    double[] state = point.diseaseFreeState().clone();
    int[] spreading = point.nextGeneration().compartments(point.matrices(state).relevant());
    Map<Ref, Set<Ref>> stages = system.structure().delayStages();
    int[] hostScores = HostVector.hostScores(system);
    int[] cases =
        Arrays.stream(spreading.length > 0 ? spreading : system.infected())
            .filter(i -> !stages.containsKey(system.ref(i)))
            .toArray();
    // Water is left out, since one case can shed any amount.
    int[] hosts =
        Arrays.stream(cases).filter(i -> hostScores[system.populations()[i]] > 0).toArray();
    double[] scales = point.scales();
    List<Expr> shares = new ArrayList<>();
    for (int i : hosts.length > 0 ? hosts : cases) {
      state[i] = seed.applyAsDouble(scales[i]);
      shares.add(Algebra.divide(system.ref(i), new Num(scales[i])));
    }
    stages.forEach(
        (holder, its) -> its.forEach(stage -> state[holder.index()] += state[stage.index()]));
    List<Action.Assignment> values = new ArrayList<>();
    for (Parameter each : model.parameters()) {
      values.add(new Action.Assignment(each.ref(), new Num(point.valueOf(each.ref()))));
    }
    for (Compartment each : model.compartments()) {
      double value = state[each.ref().index()];
      values.add(new Action.Assignment(each.ref(), new Num(Double.isFinite(value) ? value : 0)));
    }
    Expr now = new Num(point.time());
    Model held =
        model
            .withEvents(List.of())
            .withRatesRewritten(Trees.rewriting(node -> node instanceof Expr.Time ? now : node))
            .with(values);
    double start = model.heading().start();
    double[] times = {start, start + span / 2, start + span};
    return FrozenModels.run(held, times[2], new Sampling(times, List.of(Algebra.sum(shares))), 1e-6)
        .series()[0];
  }
}
