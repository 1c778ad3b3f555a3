package org.epibrote.internal.present.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.threshold.HerdImmunity;
import org.epibrote.internal.analysis.threshold.Transmission;
import org.epibrote.internal.analysis.threshold.Transmission.Formula;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.document.Symbols;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.FlowListing;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** R0, the equilibria and the end of the run. */
public final class AnalysisPresentation implements Presentation {
  private final Analysis analysis;
  private final AnalysisTables tables;
  private final FlowListing flows;
  private final Optional<PeriodicParts> periodic;

  public AnalysisPresentation(Analysis analysis) {
    this.analysis = analysis;
    this.tables = new AnalysisTables(analysis);
    this.flows = new FlowListing(analysis.structure());
    this.periodic = PeriodicParts.of(analysis);
  }

  @Override
  public void json(Json out) {
    out.field("at", analysis.at()).field("R0", analysis.r0());
    out.field("formula", formula().map(formula -> Printer.print(formula.expr())).orElse(null));
    out.field("formulaAssumes", formula().map(AnalysisPresentation::assumptions).orElse(Map.of()));
    out.field("personToPerson", analysis.personToPerson());
    out.field("reproductionAtStart", analysis.startingNumber());
    out.field("growthRate", analysis.growthRate()).field("doublingTime", analysis.doublingTime());
    out.field("herdImmunity", analysis.herdShare());
    HerdImmunity herd = analysis.herdImmunity();
    out.field(
        "immunized",
        herd == null ? List.of() : herd.compartments().stream().map(Object::toString).toList());
    periodic.ifPresentOrElse(
        parts -> out.object("periodic", () -> parts.json(out)), () -> out.field("periodic", null));
    out.field("elasticities", analysis.elasticities());
    flows.json("flows", out);
    NextGenerationParts.json(analysis, out);
    out.objects("equilibria", analysis.equilibria(), each -> equilibrium(each, out));
    limit(out);
    out.object(
        "thresholds",
        () -> analysis.thresholds().forEach(each -> out.field(each.parameter(), each.value())));
    if (analysis.diagram() != null) {
      BifurcationDiagram diagram = analysis.diagram();
      out.object("bifurcation", () -> diagram(diagram, out));
    }
  }

  private void equilibrium(Equilibrium equilibrium, Json out) {
    out.field("kind", kind(equilibrium)).field("stable", stable(equilibrium));
    out.field("state", analysis.named(equilibrium.state()));
    out.objects(
        "eigenvalues",
        equilibrium.eigenvalues(),
        value -> out.field("re", value.real()).field("im", value.imaginary()));
    out.field("period", equilibrium.period()).field("onLine", equilibrium.onLine());
  }

  private void limit(Json out) {
    LimitSet limit = analysis.limit();
    if (limit instanceof LimitSet.Steady rest) {
      out.field("fate", "rest").field("limit", analysis.named(rest.state()));
      out.field("finalSize", rest.infections());
    } else if (limit instanceof LimitSet.Cycle cycle) {
      out.field("fate", "cycle").field("limit", null);
      out.object(
          "cycle",
          () ->
              out.field("period", cycle.period())
                  .field("low", analysis.named(cycle.low()))
                  .field("high", analysis.named(cycle.high())));
    } else {
      out.field("fate", limit instanceof LimitSet.Growth ? "growth" : "unknown")
          .field("limit", null);
    }
    out.field("predominant", analysis.predominant().orElse(null));
  }

  private void diagram(BifurcationDiagram diagram, Json out) {
    Consumer<BifurcationDiagram.Point> point =
        each ->
            out.field("value", each.value())
                .field("kind", kind(each.equilibrium()))
                .field("stable", stable(each.equilibrium()))
                .field("state", analysis.named(each.equilibrium().state()));
    out.field("parameter", diagram.parameter());
    out.objects(
        "changes",
        diagram.bifurcations(),
        mark -> {
          out.field("type", Spelling.word(mark.kind()));
          point.accept(mark.point());
        });
    out.objects("branches", diagram.branches(), branch -> out.objects("points", branch, point));
  }

  private static @Nullable String kind(Equilibrium equilibrium) {
    return equilibrium.kind() == Equilibrium.Kind.UNKNOWN
        ? null
        : Spelling.word(equilibrium.kind());
  }

  private static @Nullable Boolean stable(Equilibrium equilibrium) {
    return equilibrium.isStable().orElse(null);
  }

  @Override
  public List<CsvTable> tables() {
    List<CsvTable> all = new ArrayList<>();
    BifurcationDiagram diagram = analysis.diagram();
    if (diagram != null) {
      Consumer<CsvTable.Rows> points =
          out -> {
            for (int b = 0; b < diagram.branches().size(); b++) {
              for (BifurcationDiagram.Point point : diagram.branches().get(b)) {
                out.add(row(point.equilibrium(), b + 1, point.value()));
              }
            }
          };
      all.add(new CsvTable("bifurcation", header("branch", diagram.parameter()), points));
    }
    all.add(
        new CsvTable(
            "equilibria",
            header(),
            out -> analysis.equilibria().forEach(each -> out.add(row(each)))));
    if (!analysis.elasticities().isEmpty()) {
      all.add(
          new CsvTable(
              "elasticities",
              List.of("parameter", "elasticity"),
              out -> analysis.elasticities().forEach((name, value) -> out.cells(name, value))));
    }
    periodic.ifPresent(parts -> all.add(parts.table()));
    return all;
  }

  private List<String> header(String... first) {
    List<String> header = new ArrayList<>(List.of(first));
    header.addAll(List.of("kind", "stable", "period"));
    analysis.model().compartments().forEach(each -> header.add(each.name()));
    return header;
  }

  private static List<@Nullable Object> row(Equilibrium equilibrium, Object... first) {
    List<@Nullable Object> row = new ArrayList<>(List.of(first));
    row.add(kind(equilibrium));
    row.add(stable(equilibrium));
    row.add(equilibrium.period());
    Arrays.stream(equilibrium.state()).forEach(row::add);
    return row;
  }

  @Override
  public void summary(Summary out) {
    out.line(analysis.model().heading().title()).blank().lines(AnalysisFindings.of(analysis));
    formula()
        .ifPresent(
            formula -> {
              out.blank().line(Text.literal("R0 = " + Printer.print(formula.expr())));
              out.lines(conditions(formula));
            });
    tables.invasion().addTo(out);
    NextGenerationParts.strains(analysis).addTo(out);
    tables.elasticities().addTo(out);
    periodic.ifPresent(parts -> parts.states().addTo(out));
    tables.states().forEach(listing -> listing.addTo(out));
    out.lines(tables.stabilities());
    flows.addTo(out);
  }

  private Optional<Formula> formula() {
    return Optional.ofNullable(analysis.transmission()).map(Transmission::formula);
  }

  private static Map<String, Double> assumptions(Formula formula) {
    Map<String, Double> values = new LinkedHashMap<>();
    formula.unsolved().forEach((ref, value) -> values.put(ref.toString(), value));
    formula.zeros().forEach(ref -> values.put(ref.toString(), 0.0));
    return values;
  }

  private static List<Text> conditions(Formula formula) {
    List<Text> values = new ArrayList<>();
    formula.unsolved().forEach((ref, value) -> values.add(Text.join(" = ", List.of(ref, value))));
    List<Text> conditions = new ArrayList<>();
    if (!values.isEmpty()) {
      conditions.add(Text.of("report-analysis.formula.state", Text.all(values)));
    }
    if (!formula.zeros().isEmpty()) {
      List<String> zeros = formula.zeros().stream().map(ref -> ref + " = 0").toList();
      conditions.add(Text.of("report-analysis.formula.zeros", Text.all(zeros)));
    }
    return conditions;
  }

  @Override
  public List<CaptionedFigure> figures() {
    Map<String, Optional<Figure>> all = new LinkedHashMap<>();
    // The first is the one that leads the report.
    all.put(
        "bifurcation",
        Optional.ofNullable(analysis.diagram())
            .map(found -> AnalysisFigures.diagram(analysis, found)));
    all.put("period", periodic.map(PeriodicParts::figure));
    all.put("elasticities", AnalysisFigures.elasticities(tables));
    all.put("equilibria", AnalysisFigures.states(analysis, tables));
    List<CaptionedFigure> figures = new ArrayList<>();
    all.forEach(
        (name, figure) ->
            figure.ifPresent(
                one ->
                    figures.add(
                        new CaptionedFigure(
                            name, one, Text.of("report-analysis.figure." + name)))));
    return figures;
  }

  @Override
  public Document document() {
    Section.Builder invasion = Section.titled(Text.of("report-analysis.section.invasion"));
    List<CaptionedFigure> figures = figures();
    figures.stream().limit(1).forEach(invasion::add);
    List<CaptionedFigure> others = figures.stream().skip(1).toList();
    formula()
        .ifPresent(
            formula -> {
              invasion.equation(
                  Symbols.ANY.of("R0"),
                  ModelSections.formulas(analysis.model()).of(formula.expr()));
              conditions(formula).forEach(condition -> invasion.paragraph(condition));
            });
    tables.invasion().addTo(invasion);
    NextGenerationParts.strains(analysis).addTo(invasion);

    Section.Builder states = Section.titled(Text.of("report-analysis.section.states"));
    periodic.ifPresent(parts -> parts.states().addTo(states));
    tables.states().forEach(listing -> listing.addTo(states));
    states.bullets(tables.stabilities()).figures(others, "equilibria");
    invasion.figures(others, "period");
    Section.Builder details =
        tables.elasticities().addTo(Section.details()).figures(others, "elasticities");
    Section.Builder reading = Section.appendix(Text.of("report-analysis.section.reading"));
    flows.addTo(reading);
    NextGenerationParts.addMatrices(analysis, reading);
    MethodsSection method =
        MethodsSection.of(analysis.model())
            .say(Text.of("report-analysis.method"), Reference.VAN_DEN_DRIESSCHE);
    periodic.ifPresent(parts -> method.say(Text.of("report-seasons.method"), Reference.WANG_ZHAO));
    return ModelSections.report(
        analysis.model(),
        Text.of("report-analysis.subtitle"),
        AnalysisFindings.of(analysis),
        invasion,
        states,
        method.section(),
        details,
        reading);
  }

  @Override
  public List<Problem> warnings() {
    return analysis.warnings();
  }
}
