package org.epibrote.internal.present.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.immunisation.CoverageOutcome;
import org.epibrote.internal.network.immunisation.Immunisation;
import org.epibrote.internal.network.immunisation.Immunisation.NetworkOutcomes;
import org.epibrote.internal.network.immunisation.Strategy;
import org.epibrote.internal.network.structure.EpidemicThreshold;
import org.epibrote.internal.network.structure.InfectiousPeriod;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Shows how immunisation strategies fared. */
public record ImmunisationPresentation(Immunisation study, List<Problem> notes)
    implements Presentation {

  private static final int MAX_COVERAGES_SHOWN = 11;

  @Override
  public void json(Json out) {
    out.field("runs", study.plan().runs()).field("days", study.plan().period().days());
    out.field("duration", study.plan().period().geometric() ? "geometric" : "fixed");
    out.field("uptake", study.plan().uptake()).field("efficacy", study.plan().efficacy());
    out.field("best", isComparison() ? study.best().word() : null);
    out.field("closeToBest", study.closeToBest().stream().map(Strategy::word).toList());
    out.objects("stops", study.arms(), arm -> stops(out, arm));
    records().json("results", out);
  }

  private void stops(Json out, NetworkOutcomes arm) {
    out.field("network", arm.network().name());
    study
        .strategies()
        .forEach(strategy -> out.field(strategy.word(), arm.stoppingCoverage(strategy)));
  }

  @Override
  public List<CsvTable> tables() {
    return List.of(records().csv("immunisation"));
  }

  /** Whom the best strategy immunises in each network, in order, by their own identifiers. */
  public static CsvTable priorities(Immunisation study) {
    Strategy strategy = study.best();
    return new CsvTable(
        "priorities",
        List.of("id", "rank", "contacts", "coverage", "network", "strategy"),
        rows -> {
          for (NetworkOutcomes arm : study.arms()) {
            Network network = arm.network();
            int rank = 0;
            for (int node : study.priorityList(network)) {
              double coverage = (double) ++rank / network.nodes();
              rows.cells(
                  network.id(node),
                  rank,
                  network.degree(node),
                  coverage,
                  network.name(),
                  strategy.word());
            }
          }
        });
  }

  private record Row(NetworkOutcomes arm, CoverageOutcome outcome) {}

  private Records<Row> records() {
    List<Row> rows = new ArrayList<>();
    study.arms().forEach(arm -> arm.outcomes().forEach(outcome -> rows.add(new Row(arm, outcome))));
    return new Records<>(rows)
        .with("network", row -> row.arm.network().name())
        .with("strategy", row -> row.outcome.strategy().word())
        .with("coverage", row -> row.outcome.coverage())
        .with("beta", row -> row.arm.beta())
        .with("r0", row -> row.arm.r0())
        .with("epidemicMean", row -> row.outcome.epidemicMean())
        .with("epidemicSd", row -> row.outcome.sd())
        .with("susceptibleMean", row -> row.outcome.susceptibleMean())
        .with("susceptibleSd", row -> row.outcome.susceptibleSd())
        .with("majorFraction", row -> row.outcome.majorFraction())
        .with("majorMean", row -> row.outcome.majorMean());
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings());
    infectedTable().addTo(out);
    stopsTable().addTo(out);
  }

  private boolean isComparison() {
    return study.strategies().size() > 1 && Collections.max(study.plan().coverages()) > 0;
  }

  private List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    if (isComparison()) {
      findings.add(
          Text.of(
              "report-immunisation.best",
              ImmunisationFigures.name(study.best()),
              Text.of("report-immunisation.strategy." + study.best().word())));
      List<Text> close = study.closeToBest().stream().map(ImmunisationFigures::name).toList();
      if (!close.isEmpty()) {
        findings.add(Text.of("report-immunisation.close", study.plan().runs(), Text.any(close)));
      }
    }
    NetworkOutcomes arm = new ImmunisationFigures(study).latest();
    findings.add(stopping(arm));
    CoverageOutcome first = arm.under(study.best()).get(0);
    if (first.coverage() == 0 && first.majorFraction() > 0) {
      findings.add(
          Text.of(
              "report-immunisation.unchecked",
              percent(first.majorFraction()),
              percent(first.majorMean())));
    }
    if (!isPerfect()) {
      findings.add(
          Text.of(
              "report-immunisation.imperfect",
              percent(study.plan().uptake()),
              percent(study.plan().efficacy())));
    }
    Text r0 = Text.number(arm.r0(), 3);
    findings.add(
        Text.of(
            "report-immunisation.disease",
            r0,
            Text.number(arm.beta(), 3),
            NetworkSeries.period(study.plan().period())));
    if (arm.network().uncapped().isPresent()) {
      EpidemicThreshold before =
          new EpidemicThreshold(arm.network().uncapped().get(), study.plan().period());
      int largest = arm.network().groups().orElseThrow().largest();
      findings.add(
          Text.of(
              "report-immunisation.capped", largest, Text.number(before.r0(arm.beta()), 3), r0));
    }
    return findings;
  }

  private Text stopping(NetworkOutcomes arm) {
    String name = arm.network().name();
    double coverage = arm.stoppingCoverage(study.best());
    if (Double.isNaN(coverage)) {
      CoverageOutcome last = arm.under(study.best()).get(study.plan().coverages().size() - 1);
      return Text.of(
          "report-immunisation.never",
          name,
          ImmunisationFigures.name(study.best()),
          percent(last.coverage()),
          percent(last.majorFraction()));
    }
    long people = Math.round(coverage * arm.network().nodes());
    return coverage == 0
        ? Text.of("report-immunisation.needless", name)
        : Text.of(
            "report-immunisation.stops",
            name,
            ImmunisationFigures.name(study.best()),
            percent(coverage),
            people);
  }

  private List<Object> headings(String first) {
    return ResultTable.row(
        Text.of("report-immunisation.column." + first),
        study.strategies(),
        ImmunisationFigures::name);
  }

  private ResultTable infectedTable() {
    NetworkOutcomes arm = new ImmunisationFigures(study).latest();
    List<Integer> all = IntStream.range(0, study.plan().coverages().size()).boxed().toList();
    List<List<Object>> rows = new ArrayList<>();
    for (int i : NetworkSeries.spread(all, MAX_COVERAGES_SHOWN)) {
      rows.add(
          ResultTable.row(
              percent(arm.under(study.best()).get(i).coverage()),
              study.strategies(),
              strategy -> percent(arm.under(strategy).get(i).epidemicMean())));
    }
    Text caption =
        Text.of("report-immunisation.caption.table", arm.network().name(), study.plan().runs());
    return new ResultTable(caption, headings("coverage"), 0, rows);
  }

  private ResultTable stopsTable() {
    Text beyond =
        Text.of("report-immunisation.beyond", percent(Collections.max(study.plan().coverages())));
    List<List<Text>> rows = new ArrayList<>();
    for (NetworkOutcomes arm : study.arms()) {
      List<Text> row = new ArrayList<>(List.of(Text.literal(arm.network().name())));
      for (Strategy strategy : study.strategies()) {
        double coverage = arm.stoppingCoverage(strategy);
        row.add(Double.isNaN(coverage) ? beyond : percent(coverage));
      }
      rows.add(row);
    }
    return new ResultTable(
        Text.of("report-immunisation.caption.stops"), headings("network"), 1, rows);
  }

  private static Text percent(double share) {
    return Text.percent(share, share < 0.1 ? 2 : 3);
  }

  @Override
  public List<CaptionedFigure> figures() {
    return new ImmunisationFigures(study).all();
  }

  @Override
  public Document document() {
    ImmunisationFigures figures = new ImmunisationFigures(study);
    Section.Builder results = stopsTable().addTo(Section.results().add(figures.lead()));
    infectedTable().addTo(results).figures(figures.following());
    InfectiousPeriod period = study.plan().period();
    MethodsSection words =
        new MethodsSection()
            .say(
                Text.of(
                    "report-immunisation.method.runs",
                    NetworkSeries.period(period),
                    study.plan().runs()),
                Reference.NEWMAN)
            .say(Text.of("report-immunisation.method.indirect"));
    if (study.strategies().contains(Strategy.NEIGHBOUR)) {
      words.say(Text.of("report-immunisation.method.neighbour"), Reference.COHEN);
    }
    Section.Builder method = words.section();
    for (Strategy strategy : study.strategies()) {
      method.fact(
          ImmunisationFigures.name(strategy),
          Text.of("report-immunisation.strategy." + strategy.word()));
    }
    method
        .paragraph(Text.of("report-immunisation.method.r0"))
        .equations(ThresholdEquations.of(period));
    method.paragraph(
        Text.of(
            isPerfect()
                ? "report-immunisation.method.limits"
                : "report-immunisation.method.contacts"));
    Text subject =
        NetworkSeries.subject(study.arms().stream().map(NetworkOutcomes::network).toList());
    return Document.of(
        Text.of("report-immunisation.title", subject),
        Text.of("report-immunisation.subtitle"),
        findings(),
        results,
        method,
        Section.details().add(figures.spread()));
  }

  private boolean isPerfect() {
    return study.plan().uptake() * study.plan().efficacy() >= 1;
  }

  @Override
  public List<Problem> warnings() {
    return notes;
  }
}
