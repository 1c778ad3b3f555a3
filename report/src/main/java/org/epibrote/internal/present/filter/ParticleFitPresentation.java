package org.epibrote.internal.present.filter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.fit.Inference.ParticleFit;
import org.epibrote.internal.fit.filter.ParticleForecast;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.fit.FitPresentation;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** A fit by particle filters: all that any fit shows, its hidden states, and what is averted. */
public final class ParticleFitPresentation implements Presentation {
  private final FitPresentation fit;
  private final ParticleFit more;
  private final FilterTables states;

  public ParticleFitPresentation(FitPresentation fit, ParticleFit more) {
    this.fit = fit;
    this.more = more;
    states = new FilterTables(more.filtering());
  }

  @Override
  public void json(Json out) {
    fit.json(out);
    out.field("standardError", more.filtering().standardError())
        .field("particles", more.particles());
    if (!more.averted().isEmpty()) {
      out.objects(
          "averted",
          more.averted(),
          one ->
              out.field("scenario", one.scenario())
                  .field("series", one.series().orElse(null))
                  .field("mean", one.mean())
                  .field("median", one.quantiles().median())
                  .field("low", one.quantiles().low())
                  .field("high", one.quantiles().high()));
    }
    states.states(out);
  }

  @Override
  public List<CsvTable> tables() {
    List<CsvTable> tables = new ArrayList<>(fit.tables());
    tables.addAll(states.all());
    if (!more.averted().isEmpty()) {
      tables.add(
          new CsvTable(
              "averted",
              List.of("scenario", "series", "mean", "median", "low", "high"),
              out ->
                  more.averted()
                      .forEach(
                          one ->
                              out.cells(
                                  one.scenario(),
                                  one.series().orElse(null),
                                  one.mean(),
                                  one.quantiles().median(),
                                  one.quantiles().low(),
                                  one.quantiles().high()))));
    }
    return tables;
  }

  private ResultTable averted() {
    ModelWords words = new ModelWords(more.filtering().plan().model());
    List<List<?>> rows = new ArrayList<>();
    for (ParticleForecast.Averted one : more.averted()) {
      Text what = one.series().map(Text::literal).orElse(Text.of("report-filter.infections"));
      rows.add(
          List.of(
              Text.term(one.scenario(), words.scenario(one.scenario())),
              what,
              FilterTables.number(one.quantiles().median()),
              FilterTables.number(one.quantiles().low()),
              FilterTables.number(one.quantiles().high())));
    }
    return new ResultTable(
        Text.of("report-filter.averted"),
        FilterTables.heads("scenario", "counted", "median", "low", "high"),
        2,
        rows);
  }

  private Text method() {
    return Text.of("report-filter.fitted", Text.number(more.filtering().standardError(), 2));
  }

  @Override
  public void summary(Summary out) {
    fit.summary(out);
    averted().addTo(out);
    states.lastState().addTo(out);
    out.line(method());
  }

  private Map<String, Figure> ownFigures() {
    return new FilterFigures(more.filtering()).all();
  }

  @Override
  public Map<String, Figure> figures() {
    Map<String, Figure> figures = new LinkedHashMap<>(fit.figures());
    figures.putAll(ownFigures());
    return figures;
  }

  @Override
  public Document document() {
    List<Section> own = new ArrayList<>();
    if (!more.averted().isEmpty()) {
      Section.Builder spared = Section.titled(Text.of("report-filter.section.averted"));
      averted().addTo(spared);
      own.add(spared.paragraph(Text.of("report-filter.averted.method")).build());
    }
    own.add(
        FilterFigures.illustrated(
                Section.titled(Text.of("report-filter.section.states")).paragraph(method()),
                ownFigures())
            .build());
    return fit.document(own);
  }

  @Override
  public List<Problem> warnings() {
    return fit.warnings();
  }

  @Override
  public List<OutputFile> files(Language language) {
    return fit.files(language);
  }
}
