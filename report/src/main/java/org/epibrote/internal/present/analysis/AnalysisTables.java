package org.epibrote.internal.present.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.numerics.Eigenvalue;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.threshold.Threshold;
import org.epibrote.internal.analysis.threshold.Transmission;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** The numbers of an analysis, as tables for people. */
final class AnalysisTables {
  /** Above this many compartments, strata are summed. */
  private static final int MAX_COMPARTMENTS = 24;

  private static final int MAX_ELASTICITIES = 20;
  private static final int MAX_EIGENVALUES = 6;
  private static final int STATES_IN_A_TABLE = 5;

  private final Analysis analysis;
  private final Model model;
  private final ModelWords words;
  private final MeasureRounding rounding;

  AnalysisTables(Analysis analysis) {
    this.analysis = analysis;
    this.model = analysis.model();
    this.words = new ModelWords(model);
    this.rounding = new MeasureRounding(model);
  }

  /** For each population, the size of each of its groups, summed over strata. */
  static List<Map<String, Double>> populations(Analysis analysis, double[] state) {
    Map<Integer, Map<String, Double>> populations = new TreeMap<>();
    for (Compartment compartment : analysis.model().compartments()) {
      int i = compartment.ref().index();
      populations
          .computeIfAbsent(analysis.populations()[i], first -> new LinkedHashMap<>())
          .merge(compartment.ref().symbol().name(), state[i], Double::sum);
    }
    return List.copyOf(populations.values());
  }

  ModelWords words() {
    return words;
  }

  ResultTable invasion() {
    List<List<?>> rows = new ArrayList<>();
    Transmission transmission = analysis.transmission();
    if (transmission != null) {
      Transmission.TypeReproduction round = transmission.typeReproduction();
      row(rows, round == null ? "r0" : "r0.generation", transmission.r0());
      row(
          rows,
          round != null && round.isReservoir() ? "r0.shed" : "r0.round",
          round == null ? Double.NaN : round.number());
    }
    row(rows, "starting", analysis.startingNumber());
    boolean isOnlyPeriodic = transmission == null && analysis.periodic() != null;
    row(rows, "growth", isOnlyPeriodic ? Double.NaN : analysis.growthRate());
    row(rows, "doubling", analysis.doublingTime());
    row(rows, "herd", analysis.herdShare());
    PeriodicParts.of(analysis)
        .ifPresent(parts -> rows.addAll(isOnlyPeriodic ? 0 : rows.size(), parts.rows()));
    for (Threshold threshold : analysis.thresholds()) {
      for (Threshold.Crossing crossing : threshold.crossings()) {
        rows.add(
            List.of(
                Text.of("report-analysis.row.threshold", words.symbol(threshold.parameter())),
                Rounding.figures(crossing.value())));
      }
    }
    List<Text> header = ResultTable.headings("report-analysis.column.", "quantity", "value");
    return new ResultTable(Text.of("report-analysis.invasion"), header, 1, rows);
  }

  private void row(List<List<?>> rows, String key, double value) {
    if (!Double.isNaN(value)) {
      rows.add(
          List.of(
              Text.of("report-analysis.row." + key, TimeWords.unit(model.heading())),
              Rounding.reproduction(value)));
    }
  }

  /** The largest first, without those that are zero. */
  List<Map.Entry<String, Double>> leadingElasticities() {
    return analysis.elasticities().entrySet().stream()
        .filter(entry -> Math.abs(entry.getValue()) > 0)
        .sorted(Comparator.comparing(entry -> -(float) Math.abs(entry.getValue())))
        .limit(MAX_ELASTICITIES)
        .toList();
  }

  ResultTable elasticities() {
    List<List<Text>> rows =
        leadingElasticities().stream()
            .map(one -> List.of(words.label(one.getKey()), Rounding.figures(one.getValue())))
            .toList();
    List<Text> header = ResultTable.headings("report-analysis.column.", "parameter", "elasticity");
    String key =
        rows.size() == MAX_ELASTICITIES
            ? "report-analysis.elasticities.largest"
            : "report-analysis.elasticities";
    return new ResultTable(Text.of(key, MAX_ELASTICITIES), header, 1, rows);
  }

  /** The equilibria and the end of the run, side by side. */
  List<ResultTable> states() {
    List<Text> names = new ArrayList<>();
    List<Map<String, Double>> states = new ArrayList<>();
    for (Equilibrium equilibrium : analysis.equilibria()) {
      names.add(name(names.size()));
      states.add(shown(equilibrium.state()));
    }
    if (analysis.limit() instanceof LimitSet.Steady rest) {
      names.add(Text.of("report-analysis.column.limit"));
      states.add(shown(rest.state()));
    } else if (analysis.limit() instanceof LimitSet.Cycle cycle
        && model.compartments().size() <= MAX_COMPARTMENTS) {
      names.addAll(ResultTable.headings("report-analysis.column.", "low", "high"));
      states.addAll(List.of(shown(cycle.low()), shown(cycle.high())));
    }
    List<ResultTable> listings = new ArrayList<>();
    for (int from = 0; from < states.size(); from += STATES_IN_A_TABLE) {
      int to = Math.min(states.size(), from + STATES_IN_A_TABLE);
      List<Text> header = new ArrayList<>(List.of(Text.of("report-analysis.column.compartment")));
      header.addAll(names.subList(from, to));
      List<List<?>> rows = new ArrayList<>();
      for (String compartment : states.get(0).keySet()) {
        rows.add(
            ResultTable.row(
                words.label(compartment),
                states.subList(from, to),
                state ->
                    rounding.amount(compartment, state.getOrDefault(compartment, Double.NaN))));
      }
      boolean onlyCycles =
          analysis.equilibria().isEmpty() && analysis.limit() instanceof LimitSet.Cycle;
      String key =
          rows.size() < model.compartments().size()
              ? "report-analysis.states.summed"
              : onlyCycles ? "report-analysis.states.cycle" : "report-analysis.states";
      listings.add(new ResultTable(Text.of(key), header, 1, rows));
    }
    return listings;
  }

  private Map<String, Double> shown(double[] state) {
    if (state.length <= MAX_COMPARTMENTS) {
      return analysis.named(state);
    }
    Map<String, Double> sums = new LinkedHashMap<>();
    populations(analysis, state).forEach(sums::putAll);
    return sums;
  }

  /** "Endemic", or "Endemic 2" if there are several. */
  Text name(int position) {
    Equilibrium.Kind kind = analysis.equilibria().get(position).kind();
    List<Equilibrium> all = analysis.equilibria();
    Text name = Text.of("report-analysis.kind." + Spelling.word(kind));
    long number = all.subList(0, position + 1).stream().filter(e -> e.kind() == kind).count();
    boolean isOnly = all.stream().filter(e -> e.kind() == kind).count() == 1;
    return isOnly ? name : Text.join(" ", List.of(name, number));
  }

  /** A few sentences on each equilibrium. */
  List<Text> stabilities() {
    List<Text> lines = new ArrayList<>();
    for (Equilibrium equilibrium : analysis.equilibria()) {
      List<Text> parts = new ArrayList<>();
      parts.add(
          Text.of(
              "report-analysis.stability." + Spelling.word(equilibrium.stability()),
              name(lines.size())));
      if (equilibrium.onLine()) {
        parts.add(Text.of("report-analysis.on-line"));
      }
      if (!Double.isNaN(equilibrium.period())) {
        parts.add(
            Text.of(
                "report-analysis.spirals",
                Rounding.figures(equilibrium.period()),
                TimeWords.unit(model.heading())));
      }
      if (!equilibrium.eigenvalues().isEmpty()) {
        parts.add(eigenvalues(equilibrium.eigenvalues()));
      }
      lines.add(Text.join(" ", parts));
    }
    return lines;
  }

  private Text eigenvalues(List<Eigenvalue> all) {
    List<Text> texts = new ArrayList<>();
    for (Eigenvalue value : all) {
      Text real = Rounding.figures(value.real());
      if (value.imaginary() == 0) {
        texts.add(real);
      } else if (value.imaginary() > 0) {
        texts.add(Text.join("", List.of(real, " ± ", Rounding.figures(value.imaginary()), "i")));
      }
    }
    boolean isCut = texts.size() > MAX_EIGENVALUES;
    return Text.of(
        analysis.hasDelays()
            ? "report-analysis.roots"
            : isCut ? "report-analysis.eigenvalues.leading" : "report-analysis.eigenvalues",
        Text.join("; ", isCut ? texts.subList(0, MAX_EIGENVALUES) : texts));
  }
}
