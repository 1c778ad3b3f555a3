package org.epibrote.internal.present.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epibrote.internal.control.Control;
import org.epibrote.internal.control.ControlOutcome;
import org.epibrote.internal.control.ControlSchedule;
import org.epibrote.internal.control.OptimalControl;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.study.optimisation.Goal;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The best controls over time, beside no control and the best constant ones. */
public final class ControlPresentation implements Presentation {
  private static final int LONGEST_LABEL = 28;
  private static final int MAX_PLOTS = 3;

  /** A timetable with more rows than this is left to its CSV file. */
  private static final int MAX_TIMETABLE = 60;

  private final OptimalControl result;
  private final Goal goal;
  private final List<ControlPolicy> policies;
  private final Optional<PontryaginParts> conditions;
  private final Optional<CombinationParts> combinations;
  private final Supplier<List<OutputFile>> model;

  /**
   * @param model gives the model with the controls in it, and the tables that it reads
   */
  public ControlPresentation(OptimalControl result, Supplier<List<OutputFile>> model) {
    this.result = result;
    this.model = model;
    goal = result.goal();
    policies = ControlPolicy.of(result);
    conditions = result.conditions().map(found -> new PontryaginParts(result, found));
    combinations = result.ranking().map(found -> new CombinationParts(result, found));
  }

  @Override
  public void json(Json out) {
    out.field("model", result.model().heading().title()).field("objective", result.objective());
    out.field(goal.maximise() ? "maximize" : "minimize", goal.objective());
    ControlSchedule schedule = result.best().schedule();
    out.object("controls", () -> controls(schedule, out));
    Map<String, double[]> ranges = new LinkedHashMap<>();
    Map<String, List<Double>> switches = new LinkedHashMap<>();
    for (Control control : result.controls()) {
      schedule.switches(ranges.size()).ifPresent(times -> switches.put(control.name(), times));
      ranges.put(control.name(), new double[] {control.range().low(), control.range().high()});
    }
    out.field("ranges", ranges).field("switches", switches);
    out.objects(
        "constraints",
        IntStream.range(0, result.checks().size()).boxed().toList(),
        k -> {
          Goal.Check check = result.checks().get(k);
          out.field("constraint", check.constraint().text()).field("left", check.left());
          out.field("right", check.right()).field("binding", check.binds());
          out.field("multiplier", result.prices()[k]);
        });
    out.field("measures", result.best().measures());
    for (ControlPolicy policy : policies.subList(0, policies.size() - 1)) {
      out.object(policy.key(), () -> constant(policy.outcome(), out));
    }
    combinations.ifPresent(parts -> parts.json(out));
    conditions.ifPresent(parts -> out.object("pontryagin", () -> parts.json(out)));
    OptimalControl.Effort effort = result.effort();
    out.objects(
        "grids",
        effort.refinements(),
        grid -> out.field("pieces", grid.pieces()).field("objective", grid.objective()));
    out.field("controlEvery", effort.every()).field("settled", effort.settled());
    out.field("starts", effort.starts()).field("startsAgreeing", effort.agreeing());
    out.field("method", result.best().method()).field("runs", effort.sweeps());
  }

  static void controls(ControlSchedule schedule, Json out) {
    List<Integer> pieces = IntStream.range(0, schedule.pieces()).boxed().toList();
    for (int c = 0; c < schedule.controls().size(); c++) {
      double[] values = schedule.values()[c];
      out.objects(
          schedule.controls().get(c).name(),
          pieces,
          p -> out.field("t", schedule.knots()[p]).field("value", values[p]));
    }
  }

  private void constant(ControlOutcome outcome, Json out) {
    Map<String, Double> values = new LinkedHashMap<>();
    result
        .controls()
        .forEach(c -> values.put(c.name(), outcome.schedule().values()[values.size()][0]));
    out.field("values", values).field("objective", outcome.measure(goal.objective()));
    out.field("measures", outcome.measures());
  }

  @Override
  public List<CsvTable> tables() {
    ControlSchedule schedule = result.best().schedule();
    double[] times = Arrays.copyOf(schedule.knots(), schedule.pieces());
    List<String> names = result.controls().stream().map(Control::name).toList();
    List<CsvTable> tables = new ArrayList<>();
    tables.add(CsvTable.overTime("controls", times, names, List.of(schedule.values())));
    Records<ControlPolicy> compared = new Records<>(policies).with("policy", ControlPolicy::key);
    measures()
        .forEach(measure -> compared.with(measure, policy -> policy.outcome().measure(measure)));
    tables.add(compared.csv("policies"));
    combinations.ifPresent(parts -> tables.add(parts.table()));
    conditions.ifPresent(parts -> tables.add(parts.table()));
    return tables;
  }

  /** Without those that are only numbers, such as the right side of a limit. */
  private List<String> measures() {
    return result.best().measures().keySet().stream()
        .filter(measure -> Measures.read(result.model(), List.of(measure)).slots() > 0)
        .toList();
  }

  private ResultTable comparison() {
    List<Object> header = ResultTable.row(Text.EMPTY, policies, ControlPolicy::name);
    List<List<?>> rows = new ArrayList<>();
    ModelWords words = new ModelWords(result.model());
    MeasureRounding rounding = new MeasureRounding(result.model());
    for (String measure : measures()) {
      boolean isLong = measure.equals(goal.objective()) && measure.length() > LONGEST_LABEL;
      Text name = isLong ? Text.of("report-control.objective") : words.heading(measure);
      // Policies may differ in the objective's later digits only.
      DoubleFunction<Text> shown =
          measure.equals(goal.objective()) && !rounding.countsPeople(measure)
              ? Text::number
              : value -> rounding.measure(measure, value);
      rows.add(ResultTable.row(name, policies, one -> shown.apply(one.outcome().measure(measure))));
    }
    return new ResultTable(Text.of("report-control.table"), header, 1, rows);
  }

  /** What to do from each time on, for controls that are held. */
  private Optional<ResultTable> timetable() {
    ControlSchedule schedule = result.best().schedule();
    if (result.effort().every() == null || schedule.pieces() > MAX_TIMETABLE) {
      return Optional.empty();
    }
    ModelWords words = new ModelWords(result.model());
    List<Object> header =
        ResultTable.row(
            Text.of("report-control.from"),
            result.controls(),
            control -> words.symbol(control.name()));
    List<List<?>> rows = new ArrayList<>();
    for (int p = 0; p < schedule.pieces(); p++) {
      List<Object> row = new ArrayList<>(List.of(schedule.knots()[p]));
      for (int c = 0; c < schedule.controls().size(); c++) {
        row.add(ControlFindings.level(schedule.values()[c][p], schedule.controls().get(c).range()));
      }
      rows.add(row);
    }
    return Optional.of(new ResultTable(Text.of("report-control.timetable"), header, 0, rows));
  }

  @Override
  public void summary(Summary out) {
    Heading heading = result.model().heading();
    out.line(heading.title()).blank().lines(ControlFindings.of(result));
    comparison().addTo(out);
    timetable().ifPresent(table -> table.addTo(out));
    ControlSchedule schedule = result.best().schedule();
    double[] times = result.best().times();
    int plots = timetable().isPresent() ? 0 : Math.min(MAX_PLOTS, result.controls().size());
    for (int c = 0; c < plots; c++) {
      int control = c;
      double[] values = Arrays.stream(times).map(time -> schedule.at(control, time)).toArray();
      out.blank()
          .plot(
              Text.literal(result.controls().get(c).name()),
              TimeWords.label(heading),
              times,
              values);
    }
    conditions.ifPresent(parts -> out.blank().lines(parts.verdict()));
    combinations.ifPresent(parts -> parts.summary(out));
  }

  @Override
  public List<CaptionedFigure> figures() {
    ControlFigures figures = new ControlFigures(result);
    List<CaptionedFigure> all = new ArrayList<>(figures.results());
    combinations.ifPresent(parts -> all.add(parts.figure()));
    all.addAll(figures.conditions());
    return all;
  }

  @Override
  public Document document() {
    ControlFigures figures = new ControlFigures(result);
    Section.Builder results = comparison().addTo(Section.results().figures(figures.results()));
    timetable().ifPresent(table -> table.addTo(results));
    List<Section.Builder> sections = new ArrayList<>(List.of(results, method()));
    combinations.ifPresent(parts -> sections.add(parts.section()));
    conditions.ifPresent(parts -> sections.add(parts.section().figures(figures.conditions())));
    sections.add(grids().addTo(Section.details()));
    return ModelSections.report(
        result.model(),
        Text.of("report-control.subtitle"),
        ControlFindings.of(result),
        sections.toArray(Section.Builder[]::new));
  }

  private Section.Builder method() {
    OptimalControl.Effort effort = result.effort();
    MethodsSection words =
        MethodsSection.of(result.model())
            .solvedBy(result.best().method())
            .say(Text.of("report-control.how", effort.starts(), effort.agreeing()));
    if (conditions.isPresent()) {
      words.say(Text.of("report-control.how.conditions"), Reference.LENHART_WORKMAN);
    }
    return words.section();
  }

  private ResultTable grids() {
    List<List<?>> rows = new ArrayList<>();
    result
        .effort()
        .refinements()
        .forEach(grid -> rows.add(List.of(grid.pieces(), Text.number(grid.objective(), 8))));
    return new ResultTable(
        Text.of("report-control.grids"),
        ResultTable.headings("report-control.", "pieces", "objective"),
        0,
        rows);
  }

  @Override
  public List<Problem> warnings() {
    return result.warnings();
  }

  @Override
  public List<OutputFile> files(Language language) {
    return model.get();
  }
}
