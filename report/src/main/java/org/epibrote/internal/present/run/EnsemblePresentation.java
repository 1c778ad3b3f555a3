package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.ensemble.SampleStatistics;
import org.epibrote.internal.ensemble.SampleSummary;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.MeasureKind;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.EnsembleRun;
import org.epibrote.internal.simulation.OutbreakStatistics;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Many random runs of a model, beside its deterministic run and perhaps observations. */
public final class EnsemblePresentation implements Presentation {
  private static final int DIGITS = 3;
  private static final int MAX_REPORTED = 3;

  /** The parts of a spread in a table, by their names. */
  private static final List<Map.Entry<String, ToDoubleFunction<SampleSummary>>> PARTS =
      List.of(
          Map.entry("mean", SampleSummary::mean),
          Map.entry("sd", SampleSummary::sd),
          Map.entry("q05", SampleSummary::q05),
          Map.entry("q50", SampleSummary::q50),
          Map.entry("q95", SampleSummary::q95));

  private static final List<?> QUANTILES = PARTS.subList(2, PARTS.size());

  private final EnsembleRun runs;
  private final Optional<String> scenario;
  private final Optional<DataOverlay> overlay;
  private final Supplier<Optional<SingleRun>> deterministic;
  private final Heading heading;
  private final ModelWords words;
  private final MeasureRounding rounding;

  private @Nullable List<CaptionedFigure> figures;

  /**
   * @param deterministic solves the model, for the forms that show that run too
   */
  public EnsemblePresentation(
      EnsembleRun runs,
      Optional<String> scenario,
      Optional<DataOverlay> overlay,
      Supplier<Optional<SingleRun>> deterministic) {
    this.runs = runs;
    this.scenario = scenario;
    this.overlay = overlay;
    this.deterministic = deterministic;
    heading = runs.model().heading();
    words = new ModelWords(runs.model());
    rounding = new MeasureRounding(runs.model());
  }

  @Override
  public void json(Json out) {
    out.field("model", heading.title()).field("scenario", scenario.orElse(null));
    out.field("method", runs.method()).field("steps", runs.steps());
    out.field("measures", runs.measures());
    spreads(out, runs);
    overlay.ifPresent(data -> out.field("read", data.observations().description()));
  }

  /** The fields that go with the means. */
  static void spreads(Json out, EnsembleRun runs) {
    out.object("spread", () -> runs.samples().forEach((name, sample) -> spread(out, name, sample)));
    runs.outbreak().ifPresent(outbreak -> out.object("outbreak", () -> outbreak(out, outbreak)));
    out.field("runs", runs.recipe().runs()).field("failedRuns", runs.failed());
    out.field("approximate", runs.quantileError() > 0);
  }

  /** How far to trust one side's mean in a comparison. */
  static Text caveat(Text side, EnsembleRun runs, String measure) {
    SampleStatistics sample = runs.samples().get(measure);
    if (sample == null || sample.size() < 2) {
      return Text.of("report-ensemble.compared-plain", side, runs.recipe().runs());
    }
    SampleSummary spread = sample.spread();
    Text error = Text.number(sample.standardError(), 2);
    return Text.of(
        "report-ensemble.compared",
        side,
        sample.size(),
        error,
        Rounding.figures(spread.q05()),
        Rounding.figures(spread.q95()));
  }

  private static void outbreak(Json out, OutbreakStatistics outbreak) {
    Range interval = outbreak.earlyInterval();
    out.object(
        "earlyExtinction",
        () ->
            out.field("chance", outbreak.early().mean())
                .field("low", interval.low())
                .field("high", interval.high()));
    out.field("ongoing", outbreak.ongoing().mean());
    spread(out, "finalSize", outbreak.size());
  }

  private static void spread(Json out, String name, SampleStatistics sample) {
    SampleSummary spread = sample.spread();
    out.object(
        name,
        () -> {
          PARTS.forEach(part -> out.field(part.getKey(), part.getValue().applyAsDouble(spread)));
          out.field("standardError", sample.standardError());
        });
  }

  @Override
  public List<CsvTable> tables() {
    Records<String> measures =
        new Records<>(List.copyOf(runs.samples().keySet())).with("measure", name -> name);
    for (Map.Entry<String, ToDoubleFunction<SampleSummary>> part : PARTS) {
      measures.with(
          part.getKey(), name -> part.getValue().applyAsDouble(runs.sample(name).spread()));
    }
    List<CsvTable> tables = new ArrayList<>(List.of(series(), measures.csv("measures")));
    runs.outbreak().map(OutbreakStatistics::size).ifPresent(size -> tables.add(sizes(size)));
    return tables;
  }

  private CsvTable series() {
    List<String> header = new ArrayList<>(List.of("t"));
    for (Ref column : runs.recipe().plan().columns(runs.model())) {
      PARTS.forEach(part -> header.add(column + "_" + part.getKey()));
    }
    EnsembleRun.Bands bands = runs.table();
    return new CsvTable(
        "series",
        header,
        out -> {
          for (int i = 0; i < bands.times().length; i++) {
            DoubleStream.Builder row = DoubleStream.builder().add(bands.times()[i]);
            for (List<SampleSummary> column : bands.columns()) {
              SampleSummary spread = column.get(i);
              PARTS.forEach(part -> row.add(part.getValue().applyAsDouble(spread)));
            }
            out.numbers(row.build().toArray());
          }
        });
  }

  private static CsvTable sizes(SampleStatistics size) {
    return new CsvTable(
        "final-sizes",
        List.of("size", "runs"),
        out ->
            Arrays.stream(size.values()).forEach(value -> out.numbers(value, size.count(value))));
  }

  @Override
  public void summary(Summary out) {
    out.line(words.title(scenario));
    overlay.ifPresent(data -> out.line(data.observations().description()));
    out.lines(findings());
    List<TrackedQuantity> tracks = runs.tracks();
    if (!tracks.isEmpty()) {
      int main = Math.max(0, tracks.stream().map(TrackedQuantity::infected).toList().indexOf(true));
      Text label = Text.of("report-ensemble.plot", tracks.get(main).label());
      out.plot(
          label,
          TimeWords.unit(heading),
          runs.outline().times(),
          runs.outline().values(main, SampleSummary::mean));
    }
    listing().addTo(out);
    out.blank()
        .line(Text.of("report-ensemble.made", runs.recipe().runs(), runs.method()))
        .line(repeat());
  }

  private List<Text> findings() {
    List<Text> sentences = new ArrayList<>();

    runs.outbreak().ifPresent(outbreak -> sentences.addAll(findings(outbreak)));
    List<String> told = new ArrayList<>(runs.samples().keySet());
    if (runs.recipe().plan().measures().isEmpty() && runs.outbreak().isPresent()) {
      told.removeIf(name -> MeasureKind.of(runs.model(), name) != MeasureKind.PEAK);
    }
    for (String name : told.subList(0, Math.min(told.size(), MAX_REPORTED))) {
      SampleStatistics sample = runs.sample(name);
      SampleSummary spread = sample.spread();
      boolean isTest =
          MeasureKind.compares(runs.model(), name)
              && Arrays.stream(sample.values()).allMatch(v -> v == 0 || v == 1);
      if (sample.size() > 0) {
        sentences.add(
            isTest
                ? Text.of(
                    "report-ensemble.holds",
                    words.heading(name),
                    Text.percent(spread.mean(), DIGITS))
                : Text.of(
                    "report-ensemble.averages",
                    words.subject(name),
                    Rounding.figures(spread.mean()),
                    Rounding.figures(spread.q05()),
                    Rounding.figures(spread.q95())));
      }
    }
    if (runs.failed() > 0) {
      sentences.add(Text.of("report-ensemble.failed", runs.failed(), runs.recipe().runs()));
    }
    return sentences;
  }

  private List<Text> findings(OutbreakStatistics outbreak) {
    Range interval = outbreak.earlyInterval();
    SampleSummary size = outbreak.size().spread();
    List<Text> sentences = new ArrayList<>();
    sentences.add(
        Text.of(
            "report-ensemble.early",
            Text.percent(outbreak.early().mean(), DIGITS),
            outbreak.early().size(),
            Text.percent(interval.low(), DIGITS),
            Text.percent(interval.high(), DIGITS)));
    sentences.add(
        Text.of(
            "report-ensemble.size",
            Text.all(outbreak.names().stream().map(words::symbol).toList()),
            Rounding.figures(size.mean()),
            Rounding.figures(size.q05()),
            Rounding.figures(size.q95())));
    if (outbreak.ongoing().mean() > 0) {
      Text end = TimeWords.when(heading, heading.end());
      sentences.add(
          Text.of("report-ensemble.ongoing", Text.percent(outbreak.ongoing().mean(), DIGITS), end));
    }
    return sentences;
  }

  private ResultTable listing() {
    List<Object> header =
        ResultTable.row(
            Text.of("report-run.measure"),
            PARTS,
            part -> Text.of("report-ensemble.column-" + part.getKey()));
    Optional<SingleRun> solved = deterministic.get();
    solved.ifPresent(run -> header.add(Text.of("report-ensemble.deterministic")));
    List<List<Object>> rows = new ArrayList<>();
    for (String name : runs.samples().keySet()) {
      SampleSummary spread = runs.sample(name).spread();
      List<Object> row =
          ResultTable.row(
              words.heading(name),
              PARTS,
              part -> {
                double value = part.getValue().applyAsDouble(spread);
                boolean isWhole = QUANTILES.contains(part) && rounding.countsPeople(name);
                return isWhole ? Rounding.whole(value) : rounding.mean(value);
              });
      solved.ifPresent(run -> row.add(rounding.measure(name, run.measure(name))));
      rows.add(row);
    }
    return new ResultTable(Text.of("report-ensemble.table"), header, 1, rows);
  }

  private Text repeat() {
    return Text.of(
        "report-ensemble.repeat",
        Long.toString(runs.recipe().seed()),
        Long.toString(runs.recipe().runs()));
  }

  @Override
  public synchronized List<CaptionedFigure> figures() {
    if (figures == null) {
      figures = new EnsembleFigures(runs, deterministic.get(), overlay).all();
    }
    return figures;
  }

  @Override
  public Document document() {
    Section.Builder results =
        Section.results().figures(figures(), "fan", "observed", "final-sizes");
    MethodsSection method =
        MethodsSection.of(runs.model())
            .solvedBy(runs.method())
            .say(Text.of("report-ensemble.method", runs.recipe().runs()));
    overlay.ifPresent(data -> method.say(data.observations().description()));
    return ModelSections.report(
        runs.model(),
        words.subtitle(Text.of("report-ensemble.subtitle"), scenario),
        findings(),
        listing().addTo(results),
        ModelSections.runTime(method.section(), runs.seconds()),
        Section.details().figures(figures(), "others", "measures"));
  }

  @Override
  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(runs.warnings());
    overlay.ifPresent(data -> warnings.addAll(data.problems()));
    return warnings;
  }
}
