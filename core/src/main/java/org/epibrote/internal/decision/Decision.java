package org.epibrote.internal.decision;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.decision.CostEffectiveness.Choice;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.simulation.Comparison;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.structure.Populations;
import org.epibrote.internal.study.Experiment;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.sweep.ParameterTable;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison says of which alternative to choose.
 *
 * @param effect the measure of what is to be averted
 * @param value null unless a cost was named
 * @param uncertain null unless sets of parameters were given
 */
public record Decision(
    String effect,
    @Nullable String cost,
    OptionalDouble worth,
    @Nullable CostEffectiveness value,
    @Nullable UncertainOutcomes uncertain,
    List<Problem> warnings) {
  public static final Setting<String> COST = new Setting<>("cost");
  public static final Setting<String> EFFECT = new Setting<>("effect");
  public static final Setting<Double> WORTH = new Setting<>("worth");

  /** More unnamed flows than this would make a measure that nobody can read. */
  private static final int MAX_UNNAMED = 4;

  /**
   * The measure to avert: the one named, or else the first that was asked for, or else the hosts'
   * new infections.
   *
   * @throws BadInput if there is none
   */
  public static String effect(Settings request, Model model) {
    if (request.has(EFFECT) || !request.get(Measures.MEASURE).isEmpty()) {
      return request.has(EFFECT) ? request.get(EFFECT) : request.get(Measures.MEASURE).get(0);
    }
    FlowStructure structure = FlowStructure.of(model);
    Set<Ref> hosts =
        model.infected().isEmpty()
            ? Set.of()
            : Populations.around(structure.model(), model.infected().get(0));
    Set<String> terms = new LinkedHashSet<>();
    for (Flow flow : structure.activeFlows()) {
      if (structure.infection().isNewInfection(flow)
          && flow.targets().stream().anyMatch(end -> hosts.contains(end.compartment()))) {
        Optional<Ref> name = structure.nameOf(flow);
        terms.add(name.isPresent() ? name.get().symbol().name() : Printer.print(flow.definition()));
        if (terms.size() > MAX_UNNAMED && name.isEmpty()) {
          throw new BadInput(Problem.error("decision.effect"));
        }
      }
    }
    if (terms.isEmpty()) {
      throw new BadInput(Problem.error("decision.effect"));
    }
    return "total(" + String.join(" + ", terms) + ")";
  }

  /** From each alternative's one result. */
  public static Decision of(Comparison comparison, String effect, Settings request) {
    String cost = request.get(COST);
    List<Choice> choices =
        comparison.alternatives().stream()
            .map(each -> new Choice(each.name(), each.measure(cost), each.measure(effect)))
            .toList();
    return new Decision(
        effect, cost, worth(request), CostEffectiveness.of(choices), null, List.of());
  }

  /** An alternative, and the quantities of its model that take each value of a set. */
  public record Subject(String name, StudyModel model, List<List<Ref>> factors) {}

  /** From each alternative's runs at every set of parameters. Ratios are then ratios of means. */
  public static Decision under(
      ParameterTable sets,
      List<Subject> subjects,
      String effect,
      Settings request,
      long seed,
      BatchRunner runner) {
    String cost = request.orNull(COST);
    List<String> measures = Stream.of(effect, cost).filter(Objects::nonNull).distinct().toList();
    double[][] burdens = new double[subjects.size()][];
    double[][] costs = new double[subjects.size()][];
    Set<Problem> warnings = new LinkedHashSet<>();
    for (int k = 0; k < subjects.size(); k++) {
      Subject subject = subjects.get(k);
      Experiment experiment =
          Experiment.of(subject.model, subject.factors, measures, sets.rows().length, seed);
      StudyRuns runs = new StudyRuns(experiment, sets.names(), runner);
      double[][] results = runs.measure(sets.rows());
      burdens[k] = Arrays.stream(results).mapToDouble(row -> row[0]).toArray();
      costs[k] =
          Arrays.stream(results)
              .mapToDouble(row -> cost == null ? 0 : row[row.length - 1])
              .toArray();
      warnings.addAll(runs.warnings(Text.of("decision.fate")));
    }
    UncertainOutcomes uncertain =
        UncertainOutcomes.of(
            subjects.stream().map(Subject::name).toList(), burdens, costs, worth(request));
    List<Choice> means =
        uncertain.alternatives().stream()
            .map(each -> new Choice(each.name(), each.cost().mean(), each.burden().mean()))
            .toList();
    CostEffectiveness value = cost == null ? null : CostEffectiveness.of(means);
    return new Decision(effect, cost, worth(request), value, uncertain, List.copyOf(warnings));
  }

  private static OptionalDouble worth(Settings request) {
    return request.has(WORTH) ? OptionalDouble.of(request.get(WORTH)) : OptionalDouble.empty();
  }
}
