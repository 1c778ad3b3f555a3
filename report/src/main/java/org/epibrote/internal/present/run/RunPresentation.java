package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.measure.MeasureKind;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.RunPlan;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** One run of a model, perhaps beside observations. */
public final class RunPresentation implements Presentation {

  /** The figures that go to the appendix. */
  private static final Set<String> DETAILS = Set.of("reproduction", "phase");

  private final SingleRun run;
  private final Optional<String> scenario;
  private final Optional<DataOverlay> overlay;
  private final Optional<SingleRun> wellMixed;
  private final Heading heading;
  private final ModelWords words;
  private final MeasureRounding rounding;

  private @Nullable List<CaptionedFigure> figures;

  /**
   * @param wellMixed for a run on a network, the same people with everyone in contact
   */
  public RunPresentation(
      SingleRun run,
      Optional<String> scenario,
      Optional<DataOverlay> overlay,
      Optional<SingleRun> wellMixed) {
    this.wellMixed = wellMixed;
    this.run = run;
    this.scenario = scenario;
    this.overlay = overlay;
    this.heading = run.model().heading();
    this.words = new ModelWords(run.model());
    this.rounding = new MeasureRounding(run.model());
  }

  @Override
  public void json(Json out) {
    out.field("model", heading.title()).field("scenario", scenario.orElse(null));
    out.field("method", run.method()).field("steps", run.steps());
    out.field("measures", run.measures());
    SteadyTable.of(run).ifPresent(steady -> steady.json(out));
    overlay.ifPresent(data -> out.field("read", data.observations().description()));
  }

  @Override
  public List<CsvTable> tables() {
    return RunTables.of(run, overlay);
  }

  @Override
  public void summary(Summary out) {
    out.line(words.title(scenario)).lines(RunFindings.of(run, overlay));
    overlay.ifPresent(data -> out.line(data.observations().description()));
    if (!run.plan().measures().isEmpty()) {
      out.table(List.of(), measureRows(true));
    }
    List<SingleRun.Curve> curves = run.curves();
    SingleRun.Curve main = RunFindings.main(run);
    out.plot(
        main.track().label(), TimeWords.unit(heading), run.outlineTimes(), withExactPeak(main));
    List<List<Object>> rows = new ArrayList<>();
    for (SingleRun.Curve curve : curves) {
      List<Object> row = profileRow(curve);
      row.add(Summary.sparkline(run.outlineTimes(), curve.values()));
      rows.add(row);
    }
    out.table(profileHeader(), rows).lines(omissions());
    if (run.plan().measures().isEmpty()) {
      // The table above holds the peaks and the final values already.
      List<List<Object>> others = measureRows(false);
      if (!others.isEmpty()) {
        out.table(List.of(), others);
      }
    }
    SteadyTable.of(run).ifPresent(steady -> steady.listing().addTo(out));
    out.line(Text.of("report-run.solved", run.method(), run.steps()));
  }

  @Override
  public synchronized List<CaptionedFigure> figures() {
    if (figures == null) {
      figures = new RunFigures(run, overlay, wellMixed).all();
    }
    return figures;
  }

  @Override
  public Document document() {
    Section.Builder results = Section.results();
    Section.Builder details = Section.details();
    List<CaptionedFigure> shown = new ArrayList<>(figures());
    // The findings tell of the data, or else of the infected, so that figure leads.
    for (String name : List.of("infected", "observed")) {
      shown.sort(Comparator.comparing(one -> !one.name().equals(name)));
    }
    shown.stream().limit(1).forEach(results::add);
    List<List<Object>> profiles = run.curves().stream().map(this::profileRow).toList();
    new ResultTable(Text.of("report-run.profiles"), profileHeader(), 1, profiles).addTo(details);
    omissions().forEach(details::paragraph);
    SteadyTable.of(run).ifPresent(steady -> steady.listing().addTo(results));
    new ResultTable(
            Text.of("report-run.measures"),
            ResultTable.headings("report-run.", "measure", "value"),
            1,
            measureRows(!run.plan().measures().isEmpty()))
        .addTo(results);
    shown.stream()
        .skip(1)
        .forEach(one -> (DETAILS.contains(one.name()) ? details : results).add(one));
    MethodsSection method = MethodsSection.of(run.model()).solvedBy(run.method());
    overlay.ifPresent(data -> method.say(data.observations().description()));
    Section.Builder facts = method.section().fact(Text.of("report-run.steps"), run.steps());
    return ModelSections.report(
            run.model(),
            words.subtitle(Text.of("report-run.subtitle"), scenario),
            RunFindings.of(run, overlay),
            results,
            ModelSections.runTime(facts, run.seconds()))
        .followedBy(List.of(details.build()));
  }

  @Override
  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(run.warnings());
    overlay.ifPresent(data -> warnings.addAll(data.problems()));
    return warnings;
  }

  /** The outline raised to the exact peak, so that the plot's scale agrees with the sentences. */
  private static double[] withExactPeak(SingleRun.Curve curve) {
    double[] values = curve.values().clone();
    int top = 0;
    for (int i = 0; i < values.length; i++) {
      top = values[i] > values[top] ? i : top;
    }
    values[top] = curve.peak();
    return values;
  }

  private List<Text> omissions() {
    List<Text> sentences = new ArrayList<>();
    List<TrackedQuantity> totals = TrackedQuantity.totals(run.model());
    if (totals.size() > run.curves().size()) {
      sentences.add(Text.of("report-run.omitted", run.curves().size(), totals.size()));
    }
    int strata = totals.stream().mapToInt(track -> track.strata().size()).sum();
    if (strata > 0 && run.curves().size() < totals.size() + strata) {
      sentences.add(
          run.plan().asks(RunPlan.STRATA)
              ? Text.of("report-run.summed.many")
              : new Text.Term(Text.of("report-run.summed"), Text.of("report-run.summed.plain")));
    }
    return sentences;
  }

  /**
   * @param all whether to repeat the peaks and final values that the table of curves holds
   */
  private List<List<Object>> measureRows(boolean all) {
    Set<MeasureKind> repeated = Set.of(MeasureKind.PEAK, MeasureKind.TIME, MeasureKind.FINAL);
    List<List<Object>> rows = new ArrayList<>();
    run.measures()
        .forEach(
            (name, value) -> {
              if (all || !repeated.contains(MeasureKind.of(run.model(), name))) {
                rows.add(List.of(words.heading(name), rounding.measure(name, value)));
              }
            });
    return rows;
  }

  private static List<Text> profileHeader() {
    return List.of(
        Text.EMPTY,
        Text.of("report-run.column.start"),
        Text.of("report-run.column.peak"),
        Text.of("report-run.column.when"),
        Text.of("report-run.column.end"));
  }

  private List<Object> profileRow(SingleRun.Curve curve) {
    return new ArrayList<>(
        List.of(
            words.label(curve.track()),
            Rounding.figures(curve.first()),
            rounding.amount(curve.track().name(), curve.peak()),
            TimeWords.number(heading, curve.peakTime()),
            rounding.amount(curve.track().name(), curve.last())));
  }
}
