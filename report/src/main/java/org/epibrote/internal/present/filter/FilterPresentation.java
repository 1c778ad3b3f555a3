package org.epibrote.internal.present.filter;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.fit.filter.Band;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * A particle filter: its likelihood, and the states that it finds.
 *
 * @param reading the notes and warnings about the data's file
 */
public record FilterPresentation(Filtering filtering, List<Problem> reading)
    implements Presentation {

  @Override
  public void json(Json out) {
    out.field("logLikelihood", filtering.logLikelihood())
        .field("standardError", filtering.standardError());
    out.field("particles", filtering.particles())
        .field("read", filtering.plan().data().description());
    numbers().states(out);
    numbers().rows(out);
  }

  @Override
  public List<CsvTable> tables() {
    return numbers().all();
  }

  private List<Text> findings() {
    Text likelihood = Rounding.hundredths(filtering.logLikelihood());
    if (filtering.particles() == 1) {
      return List.of(Text.of("report-filter.exact", likelihood));
    }
    Filtering.FilteredRow hardest =
        Collections.min(
            filtering.rows(),
            Comparator.comparingDouble(Filtering.FilteredRow::effectiveParticles));
    return List.of(
        Text.of(
            "report-filter.likelihood",
            likelihood,
            Text.number(filtering.standardError(), 2),
            filtering.particles()),
        Text.of(
            "report-filter.hardest",
            Math.rint(hardest.effectiveParticles()),
            numbers().when(hardest.time())));
  }

  /** Where the outbreak stands at the last row, if the model has a reproduction number. */
  private Optional<Text> latestReproduction() {
    List<Band> numbers = filtering.paths().get().reproduction();
    int last = numbers.size() - 1;
    if (last < 0 || !Double.isFinite(numbers.get(last).mean())) {
      return Optional.empty();
    }
    Band band = numbers.get(last);
    List<Text> shown = Rounding.estimate(band.mean(), band.low(), band.high());
    return Optional.of(
        Text.of(
            band.low() < band.high() ? "report-filter.latest.band" : "report-filter.latest",
            numbers().when(filtering.rows().get(last).time()),
            shown.get(0),
            shown.get(1),
            shown.get(2)));
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings()).line(filtering.plan().data().description());
    numbers().lastState().addTo(out);
  }

  @Override
  public List<CaptionedFigure> figures() {
    return new FilterFigures(filtering).all();
  }

  @Override
  public Document document() {
    Model model = filtering.plan().model();
    List<CaptionedFigure> figures = figures();
    Section.Builder course =
        Section.titled(Text.of("report-filter.section.states"))
            .figures(figures, "reproduction", "drift", "predictions");
    MethodsSection method =
        MethodsSection.of(model, filtering.plan().data())
            .solvedBy(filtering.solver())
            .say(Text.of("report-filter.method"), Reference.GORDON);
    return ModelSections.report(
        model,
        Text.of("report-filter.subtitle"),
        Stream.concat(latestReproduction().stream(), findings().stream()).toList(),
        numbers().lastState().addTo(course),
        method.section(),
        Section.details().figures(figures, "states", "particles"));
  }

  @Override
  public List<Problem> warnings() {
    return Stream.concat(reading.stream(), filtering.warnings().stream()).toList();
  }

  private FilterTables numbers() {
    return new FilterTables(filtering);
  }
}
