package org.epibrote.internal.present.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.fit.Inference.ParticleFit;
import org.epibrote.internal.fit.filter.ParticleForecast;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.fit.FitPresentation;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** A fit by particle filters: all that any fit shows, its hidden states, and what is averted. */
public record ParticleFitPresentation(FitPresentation fit, ParticleFit more)
    implements Presentation {

  @Override
  public void json(Json out) {
    fit.json(out);
    out.field("standardError", more.filtering().standardError())
        .field("particles", more.particles());
    if (!more.averted().isEmpty()) {
      records().json("averted", out);
    }
    new FilterTables(more.filtering()).states(out);
  }

  @Override
  public List<CsvTable> tables() {
    List<CsvTable> tables = new ArrayList<>(fit.tables());
    tables.addAll(new FilterTables(more.filtering()).all());
    if (!more.averted().isEmpty()) {
      tables.add(records().csv("averted"));
    }
    return tables;
  }

  private Records<ParticleForecast.Averted> records() {
    return new Records<>(more.averted())
        .with("scenario", ParticleForecast.Averted::scenario)
        .with("series", one -> one.series().orElse(null))
        .with("mean", ParticleForecast.Averted::mean)
        .with("median", one -> one.quantiles().median())
        .with("low", one -> one.quantiles().low())
        .with("high", one -> one.quantiles().high());
  }

  /** The scenario, what is counted, the median and its limits. */
  private List<Text> cells(ParticleForecast.Averted one) {
    ModelWords words = new ModelWords(more.filtering().plan().model());
    return List.of(
        Text.term(one.scenario(), words.scenario(one.scenario())),
        one.series()
            .map(name -> words.series(name, Optional.empty()))
            .orElse(Text.of("report-filter.infections")),
        Rounding.figures(one.quantiles().median()),
        Rounding.figures(one.quantiles().low()),
        Rounding.figures(one.quantiles().high()));
  }

  private ResultTable averted() {
    List<Text> header =
        ResultTable.headings("report-filter.head.", "scenario", "counted", "median", "low", "high");
    return new ResultTable(
        Text.of("report-filter.averted"),
        header,
        2,
        more.averted().stream().map(this::cells).toList());
  }

  private Text method() {
    return Text.of("report-filter.fitted", Text.number(more.filtering().standardError(), 2));
  }

  @Override
  public void summary(Summary out) {
    fit.summary(out);
    averted().addTo(out);
    new FilterTables(more.filtering()).lastState().addTo(out);
    out.line(method());
  }

  @Override
  public List<CaptionedFigure> figures() {
    return Stream.concat(fit.figures().stream(), new FilterFigures(more.filtering()).all().stream())
        .toList();
  }

  @Override
  public Document document() {
    List<CaptionedFigure> figures = new FilterFigures(more.filtering()).all();
    Section.Builder spared =
        averted().addTo(Section.titled(Text.of("report-filter.section.averted")));
    if (!more.averted().isEmpty()) {
      spared.paragraph(Text.of("report-filter.averted.method"));
    }
    Section.Builder course =
        Section.titled(Text.of("report-filter.section.states"))
            .paragraph(method())
            .figures(figures, "reproduction", "drift");
    Section.Builder details =
        Section.details().figures(figures, "predictions", "states", "particles");
    List<Text> findings = new ArrayList<>();
    more.averted().stream()
        .filter(one -> one.series().isEmpty())
        .map(this::cells)
        .forEach(
            row ->
                findings.add(
                    Text.of(
                        "report-filter.averts", row.get(0), row.get(2), row.get(3), row.get(4))));
    return fit.document(findings, spared, course, details);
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
