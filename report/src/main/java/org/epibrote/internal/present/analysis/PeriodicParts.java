package org.epibrote.internal.present.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.periodic.Orbit;
import org.epibrote.internal.analysis.periodic.PeriodicInvasion;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Text;

/** What an analysis shows of a model with seasons or pulses. */
final class PeriodicParts {
  private static final int MAX_ROWS = 24;
  private static final int MAX_PANELS = 3;

  private final Analysis analysis;
  private final PeriodicInvasion periodic;
  private final Orbit orbit;
  private final Heading heading;
  private final ModelWords words;

  private PeriodicParts(Analysis analysis, PeriodicInvasion periodic) {
    this.analysis = analysis;
    this.periodic = periodic;
    this.orbit = periodic.diseaseFree();
    this.heading = analysis.model().heading();
    this.words = new ModelWords(analysis.model());
  }

  /** Empty unless something repeats. */
  static Optional<PeriodicParts> of(Analysis analysis) {
    return Optional.ofNullable(analysis.periodic())
        .map(found -> new PeriodicParts(analysis, found));
  }

  void json(Json out) {
    out.field("period", periodic.period()).field("R0", periodic.r0());
    out.field("growthRate", periodic.growthRate());
    double[][] columns = new double[3][analysis.model().compartments().size()];
    for (int i = 0; i < columns[0].length; i++) {
      DoubleSummaryStatistics range = Arrays.stream(orbit.of(i)).summaryStatistics();
      columns[0][i] = range.getMin();
      columns[1][i] = orbit.mean(orbit.of(i));
      columns[2][i] = range.getMax();
    }
    out.object(
        "diseaseFree",
        () ->
            out.field("low", analysis.named(columns[0]))
                .field("mean", analysis.named(columns[1]))
                .field("high", analysis.named(columns[2])));
  }

  List<Text> findings() {
    List<Text> sentences = new ArrayList<>();
    Text unit = TimeWords.unit(heading);
    String what =
        periodic.isSeasonal()
            ? (periodic.events().isEmpty() ? "rates" : "both")
            : (periodic.events().isEmpty() ? "given" : "events");
    boolean hasR0 = !Double.isNaN(periodic.r0());
    sentences.add(
        Text.of(
            "report-seasons.r0." + (hasR0 ? what : "none"),
            TimeWords.interval(heading, periodic.period()),
            Rounding.reproduction(periodic.r0())));
    long populations =
        analysis.model().infected().stream()
            .map(ref -> analysis.populations()[ref.index()])
            .distinct()
            .count();
    if (hasR0 && populations > 1 && analysis.transmission() == null) {
      sentences.add(Text.of("report-seasons.generation"));
    }
    double rate = periodic.growthRate();
    String trend =
        Double.isInfinite(rate)
            ? "cleared"
            : Math.abs(rate) * periodic.period() < 1e-9 ? "none" : rate > 0 ? "doubles" : "halves";
    sentences.add(
        Text.of(
            "report-seasons.growth." + trend,
            Rounding.figures(Math.log(2) / Math.abs(rate)),
            unit));
    DoubleSummaryStatistics held = Arrays.stream(periodic.heldNumbers()).summaryStatistics();
    if (held.getMin() < 1 && held.getMax() > 1) {
      double share =
          orbit.mean(
              Arrays.stream(periodic.heldNumbers()).map(number -> number > 1 ? 1 : 0).toArray());
      sentences.add(
          Text.of(
              "report-seasons.held",
              Text.number(held.getMin(), 3),
              Text.number(held.getMax(), 3),
              Text.percent(share, 2)));
      if (rate < 0) {
        sentences.add(Text.of("report-seasons.held.outbreaks"));
      }
    }
    return sentences;
  }

  /** Rows of the table on invasion. */
  List<List<?>> rows() {
    Text unit = TimeWords.unit(heading);
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of(Text.of("report-seasons.row.period", unit), periodic.period()));
    if (!Double.isNaN(periodic.r0())) {
      rows.add(List.of(Text.of("report-seasons.row.r0"), Rounding.reproduction(periodic.r0())));
    }
    rows.add(
        List.of(
            Text.of("report-seasons.row.growth", unit), Rounding.figures(periodic.growthRate())));
    return rows;
  }

  /**
   * The compartments that hold anyone and repeat, by name; in a large model, summed over strata.
   */
  private Map<String, double[]> curves() {
    List<Compartment> compartments = analysis.model().compartments();
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Compartment compartment : compartments) {
      double[] values = orbit.of(compartment.ref().index());
      if (orbit.mean(values) > 0) {
        String name =
            compartments.size() > MAX_ROWS ? compartment.ref().symbol().name() : compartment.name();
        double[] sum = curves.computeIfAbsent(name, first -> new double[values.length]);
        Arrays.setAll(sum, k -> sum[k] + values[k]);
      }
    }
    return curves;
  }

  ResultTable states() {
    List<List<?>> rows = new ArrayList<>();
    for (Map.Entry<String, double[]> curve : curves().entrySet()) {
      DoubleSummaryStatistics range = Arrays.stream(curve.getValue()).summaryStatistics();
      List<Double> sizes = List.of(range.getMin(), orbit.mean(curve.getValue()), range.getMax());
      rows.add(ResultTable.row(words.label(curve.getKey()), sizes, Rounding::figures));
    }
    List<Text> header =
        ResultTable.headings("report-seasons.column.", "compartment", "low", "mean", "high");
    return new ResultTable(Text.of("report-seasons.states"), header, 1, rows);
  }

  CsvTable table() {
    List<String> names = new ArrayList<>(List.of("held_R"));
    List<double[]> columns = new ArrayList<>(List.of(periodic.heldNumbers()));
    for (Compartment each : analysis.model().compartments()) {
      names.add(each.name());
      columns.add(orbit.of(each.ref().index()));
    }
    return CsvTable.overTime("period", orbit.times(), names, columns);
  }

  /** The reproduction number through one period, and the first compartments that move. */
  Figure figure() {
    Axis time = Axis.linear(TimeWords.label(heading));
    double[] times = orbit.times();
    LineChart.Builder numbers =
        LineChart.of(time, Axis.linear(Text.of("report-seasons.axis.held")).from(0))
            .line(Text.of("report-seasons.series.held"), times, periodic.heldNumbers())
            .reference(Text.EMPTY, 1);
    if (Double.isFinite(periodic.r0())) {
      double[] ends = {times[0], times[times.length - 1]};
      numbers.add(
          Series.line(
                  Text.of("report-seasons.series.r0"),
                  ends,
                  new double[] {periodic.r0(), periodic.r0()})
              .dashed());
    }
    List<Figure> panels = new ArrayList<>(List.of(numbers.build()));
    for (Map.Entry<String, double[]> curve : curves().entrySet()) {
      DoubleSummaryStatistics range = Arrays.stream(curve.getValue()).summaryStatistics();
      if (range.getMin() < 0.999 * range.getMax() && panels.size() <= MAX_PANELS) {
        Axis size = Axis.linear(words.label(curve.getKey())).from(0);
        panels.add(LineChart.of(time, size).line(Text.EMPTY, times, curve.getValue()).build());
      }
    }
    return Panels.orSingle(panels);
  }
}
