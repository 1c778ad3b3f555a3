package org.epibrote.internal.present.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.decision.CostEffectiveness;
import org.epibrote.internal.decision.Decision;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.run.ComparisonPresentation;
import org.epibrote.internal.simulation.Alternative;
import org.epibrote.internal.simulation.Comparison;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** A comparison, led by which alternative to choose. */
public final class DecisionPresentation implements Presentation {
  private final Decision decision;
  private final ComparisonPresentation comparison;
  private final List<Problem> notes;
  private final ModelWords words;
  private final Optional<CostEffectivenessParts> value;
  private final Optional<UncertaintyParts> uncertain;

  public DecisionPresentation(Decision decision, Comparison compared, List<Problem> notes) {
    this.decision = decision;
    this.comparison = new ComparisonPresentation(compared);
    this.notes = notes;
    this.words = new ModelWords(compared.base().model());
    Function<String, Text> names =
        name ->
            compared.alternatives().stream()
                .filter(side -> side.name().equals(name))
                .map(Alternative::label)
                .findFirst()
                .orElse(Text.literal(name));
    UnaryOperator<Text> counted = amount -> words.counted(amount, decision.effect());
    value =
        Optional.ofNullable(decision.value())
            .map(found -> new CostEffectivenessParts(found, names, counted));
    uncertain =
        Optional.ofNullable(decision.uncertain())
            .map(found -> new UncertaintyParts(found, names, counted));
  }

  @Override
  public void json(Json out) {
    comparison.json(out);
    out.field("effect", decision.effect()).field("cost", decision.cost());
    value.ifPresent(parts -> parts.records().json("costEffectiveness", out));
    uncertain.ifPresent(parts -> out.object("uncertainty", () -> parts.json(out)));
  }

  @Override
  public List<CsvTable> tables() {
    List<CsvTable> tables = new ArrayList<>();
    value.ifPresent(parts -> tables.add(parts.csv()));
    uncertain.ifPresent(parts -> tables.add(parts.csv()));
    tables.addAll(comparison.tables());
    return tables;
  }

  private List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    uncertain.ifPresent(parts -> findings.addAll(parts.findings(decision.worth())));
    if (uncertain.isEmpty() && decision.value() != null && decision.worth().isPresent()) {
      double worth = decision.worth().getAsDouble();
      decision.value().with(CostEffectiveness.Standing.FRONTIER).stream()
          .min(Comparator.comparingDouble(row -> row.extraCost() - worth * row.averted()))
          .map(row -> value.orElseThrow().names().apply(row.choice().name()))
          .ifPresent(name -> findings.add(Text.of("report-decision.worth", name, worth)));
    }
    value.ifPresent(parts -> findings.addAll(parts.findings()));
    findings.add(
        decision.cost() == null
            ? Text.of("report-decision.measure", words.measure(decision.effect()))
            : Text.of(
                "report-decision.measures",
                words.measure(decision.effect()),
                words.measure(decision.cost())));
    return findings;
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings());
    uncertain.ifPresent(parts -> parts.table().addTo(out));
    value.ifPresent(parts -> parts.table().addTo(out));
  }

  @Override
  public List<CaptionedFigure> figures() {
    List<CaptionedFigure> figures = new ArrayList<>();
    uncertain.ifPresent(parts -> figures.add(parts.figure()));
    value.ifPresent(parts -> figures.add(parts.figure()));
    figures.addAll(comparison.figures());
    return figures;
  }

  @Override
  public Document document() {
    Section.Builder choice = Section.titled(Text.of("report-decision.section"));
    uncertain.ifPresent(parts -> parts.table().addTo(choice.add(parts.figure())));
    value.ifPresent(parts -> parts.table().addTo(choice.add(parts.figure())));
    List<Text> methods = new ArrayList<>();
    value.ifPresent(parts -> methods.add(Text.of("report-decision.method.value")));
    uncertain.ifPresent(parts -> methods.add(Text.of("report-decision.method.sets")));
    Document rest = comparison.document(methods);
    return Document.of(rest.title(), rest.subtitle(), findings(), choice)
        .followedBy(rest.sections());
  }

  @Override
  public List<Problem> warnings() {
    return Stream.of(notes, comparison.warnings(), decision.warnings())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
