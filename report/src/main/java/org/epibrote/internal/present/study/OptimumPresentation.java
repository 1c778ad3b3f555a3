package org.epibrote.internal.present.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.measure.MeasureKind;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.study.optimisation.Goal;
import org.epibrote.internal.study.optimisation.Optimum;
import org.epibrote.internal.study.optimisation.PolicyOutcome;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The best policy beside doing nothing. */
public final class OptimumPresentation implements Presentation {
  private static final int MAX_SLICES = 8;
  private static final int LONGEST_LABEL = 28;

  /**
   * A column of the comparison.
   *
   * @param key its name in JSON and CSV
   */
  private record Side(String key, Text name, PolicyOutcome policy) {}

  private final Optimum optimum;
  private final Goal goal;
  private final ModelWords words;
  private final MeasureRounding rounding;

  private final List<String> names;

  /** From doing nothing to the best. */
  private final List<Side> sides = new ArrayList<>();

  /**
   * @param scenario the one under which the search ran
   */
  public OptimumPresentation(Optimum optimum, Optional<String> scenario) {
    this.optimum = optimum;
    this.goal = optimum.goal();
    this.words = new ModelWords(optimum.log().model());
    this.rounding = new MeasureRounding(optimum.log().model());
    this.names = optimum.spans().stream().map(ValueRange::name).toList();
    optimum
        .baseline()
        .ifPresent(idle -> sides.add(new Side("noScenario", Text.of("report-optimum.idle"), idle)));
    Text unchanged =
        scenario
            .<Text>map(name -> Text.of("report-optimum.written", words.scenario(name)))
            .orElse(Text.of("report-optimum.unchanged"));
    sides.add(new Side("unchanged", unchanged, optimum.unchanged()));
    sides.add(new Side("best", Text.of("report-optimum.best"), optimum.best()));
  }

  @Override
  public void json(Json out) {
    out.field("best", values(optimum.best())).field("objective", optimum.objective());
    out.field(goal.maximise() ? "maximize" : "minimize", goal.objective());
    out.objects(
        "constraints",
        optimum.checks(),
        check ->
            out.field("constraint", check.constraint().text())
                .field("left", check.left())
                .field("right", check.right())
                .field("binding", check.binds()));
    out.field("measures", optimum.best().measures());
    for (Side side : sides.subList(0, sides.size() - 1)) {
      out.field(side.key(), Map.of("measures", side.policy().measures()));
    }
    StudyParts.ranges(optimum.spans(), out);
    out.field("tried", optimum.tried()).field("settled", optimum.converged());
    StudyParts.json(optimum.log(), out);
  }

  private Map<String, Double> values(PolicyOutcome policy) {
    Map<String, Double> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, policy.values()[values.size()]));
    return values;
  }

  /** A varied value that is also a measure is shown once. */
  private List<String> measures() {
    return optimum.best().measures().keySet().stream().filter(m -> !names.contains(m)).toList();
  }

  @Override
  public List<CsvTable> tables() {
    List<String> header = new ArrayList<>(List.of("policy"));
    header.addAll(names);
    header.addAll(measures());
    Consumer<CsvTable.Rows> rows =
        out -> {
          for (int k = sides.size() - 1; k >= 0; k--) {
            PolicyOutcome policy = sides.get(k).policy();
            List<Object> row = new ArrayList<>(List.of(sides.get(k).key()));
            row.addAll(values(policy).values());
            measures().forEach(measure -> row.add(policy.measure(measure)));
            out.add(row);
          }
        };
    return List.of(new CsvTable("policies", header, rows));
  }

  @Override
  public void summary(Summary out) {
    out.line(optimum.log().model().heading().title()).blank().lines(findings());
    listing().addTo(out);
  }

  private List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    findings.add(headline());
    for (Goal.Check check : optimum.checks()) {
      String key = check.binds() ? "report-optimum.finding.binds" : "report-optimum.finding.slack";
      findings.add(
          Text.of(
              key,
              words.measure(check.constraint().text()),
              Rounding.figures(check.left()),
              Rounding.figures(check.right())));
    }
    for (int i = 0; i < names.size(); i++) {
      ValueRange span = optimum.spans().get(i);
      double value = optimum.best().values()[i];
      if (value == span.low() || value == span.high()) {
        findings.add(
            Text.of(
                "report-optimum.finding.edge", words.label(span.name()), span.low(), span.high()));
      }
    }
    contrast().ifPresent(findings::add);
    findings.addAll(StudyParts.chance(optimum.log()));
    return findings;
  }

  /** The best value and where it lies, unless the objective is itself the one thing varied. */
  private Text headline() {
    String key = "report-optimum.finding." + (goal.maximise() ? "greatest" : "least");
    return names.equals(List.of(goal.objective()))
        ? Text.of(
            key + ".itself", words.measure(goal.objective()), Rounding.figures(optimum.objective()))
        : Text.of(
            key,
            words.measure(goal.objective()),
            value(goal.objective(), optimum.objective()),
            words.point(names, optimum.best().values()));
  }

  /** What doing nothing gives, for the first measure that says something about the epidemic. */
  private Optional<Text> contrast() {
    PolicyOutcome nothing = sides.get(0).policy();
    Text how =
        optimum.baseline().isPresent()
            ? Text.of("report-optimum.no-scenario")
            : words.point(names, nothing.values());
    return measures().stream()
        .filter(m -> Double.isFinite(nothing.measure(m)) && nothing.measure(m) != 0)
        .findFirst()
        .map(
            m ->
                Text.of(
                    "report-optimum.finding.nothing",
                    how,
                    words.measure(m),
                    value(m, nothing.measure(m)),
                    value(m, optimum.best().measure(m))));
  }

  private Text value(String measure, double value) {
    return rounding.measure(measure, value, optimum.log().isRandom());
  }

  private ResultTable listing() {
    List<Object> header = ResultTable.row(Text.EMPTY, sides, Side::name);
    header.add(Text.of("report-comparison.change"));
    List<List<?>> rows = new ArrayList<>();
    for (String name : names) {
      rows.add(row(name, policy -> policy.values()[names.indexOf(name)], false));
    }
    for (String measure : measures()) {
      boolean isTime = MeasureKind.of(optimum.log().model(), measure) == MeasureKind.TIME;
      rows.add(row(measure, policy -> policy.measure(measure), !isTime));
    }
    return new ResultTable(Text.of("report-optimum.table"), header, 1, rows);
  }

  private List<Object> row(String name, ToDoubleFunction<PolicyOutcome> value, boolean compared) {
    List<Object> row =
        ResultTable.row(
            label(name), sides, side -> value(name, value.applyAsDouble(side.policy())));
    double before = value.applyAsDouble(sides.get(0).policy());
    double share = (value.applyAsDouble(optimum.best()) - before) / Math.abs(before);
    // To a tenth of a per cent, unless a near miss would then pass for the whole.
    double shown = share > -1 && share < -0.9995 ? share : Math.rint(share * 1000) / 1000;
    row.add(
        compared && Math.abs(share) < 10
            ? Text.join("", List.of(shown > 0 ? "+" : "", Rounding.percent(shown)))
            : Text.EMPTY);
    return row;
  }

  /** A long objective is spelt out in the findings only. */
  private Text label(String measure) {
    return measure.equals(goal.objective()) && measure.length() > LONGEST_LABEL
        ? Text.of("report-optimum.objective")
        : words.heading(measure);
  }

  @Override
  public List<CaptionedFigure> figures() {
    List<CaptionedFigure> figures = new ArrayList<>();
    List<Figure> curves = optimum.best().curves().keySet().stream().map(this::curves).toList();
    if (!curves.isEmpty()) {
      String key =
          optimum.log().runsAtEachPoint() > 1
              ? "report-optimum.figure.means"
              : "report-optimum.figure.curves";
      figures.add(new CaptionedFigure("policies", Panels.orSingle(curves), Text.of(key)));
    }
    List<Figure> slices =
        IntStream.range(0, Math.min(MAX_SLICES, names.size())).mapToObj(this::slice).toList();
    figures.add(
        new CaptionedFigure(
            "objective",
            Panels.orSingle(slices),
            Text.of("report-optimum.figure.slices", words.subject(goal.objective()))));
    return figures;
  }

  private Figure curves(String compartment) {
    Axis time = TimeWords.axis(optimum.log().model().heading());
    LineChart.Builder chart =
        LineChart.of(time, StudyParts.axis(optimum.log().model(), compartment));
    for (int k = 0; k < sides.size(); k++) {
      Side side = sides.get(k);
      double[] values = side.policy().curves().get(compartment);
      if (values != null) {
        Series line = Series.line(side.name(), side.policy().times(), values);
        chart.add(k == 0 ? line.colour(Series.INK).dashed() : line.colour(sides.size() - 1 - k));
      }
    }
    return chart.build();
  }

  private Figure slice(int factor) {
    Optimum.Slice slice = optimum.slices().get(factor);
    double[] allowed = slice.objective().clone();
    Arrays.setAll(allowed, i -> slice.feasible()[i] ? allowed[i] : Double.NaN);
    LineChart.Builder chart =
        LineChart.of(
            StudyParts.axis(optimum.log().model(), names.get(factor)),
            Axis.linear(label(goal.objective())));
    if (!goal.constraints().isEmpty()) {
      Series all = Series.line(Text.of("report-optimum.breaks"), slice.values(), slice.objective());
      chart.add(all.colour(Series.GREY).dashed());
    }
    Text name = goal.constraints().isEmpty() ? Text.EMPTY : Text.of("report-optimum.keeps");
    return chart
        .add(Series.line(name, slice.values(), allowed).colour(0))
        .add(
            Mark.best(
                Text.of("report-optimum.best"),
                optimum.best().values()[factor],
                optimum.objective()))
        .build();
  }

  @Override
  public Document document() {

    return StudyParts.document(
        optimum.log(),
        Text.of("report-optimum.subtitle"),
        findings(),
        List.of(listing()),
        figures(),
        StudyParts.method(optimum.log())
            .say(
                Text.of(
                    "report-optimum.how",
                    optimum.tried(),
                    StudyParts.bounds(optimum.spans(), words)),
                Reference.STORN_PRICE),
        Section.details());
  }

  @Override
  public List<Problem> warnings() {
    return optimum.warnings();
  }
}
