package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.measure.MeasureKind;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Quantity;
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
import org.epibrote.internal.simulation.Alternative;
import org.epibrote.internal.simulation.Comparison;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Scenarios, models or methods in one table and in overlaid figures. */
public final class ComparisonPresentation implements Presentation {
  private static final int SIDES_IN_A_TABLE = 2;
  private static final int MEASURES_ACROSS = 3;
  private static final int MAX_PANELS = 6;
  private static final int MAX_CURVES = 12;
  private static final int MAX_CHANGES = 12;

  /** Changes smaller than this are below what the solver vouches for. */
  private static final double SAME = 1e-7;

  private final Comparison comparison;
  private final List<Alternative> sides;
  private final List<String> measures;
  private final ModelWords words;
  private final MeasureRounding rounding;

  public ComparisonPresentation(Comparison comparison) {
    this.comparison = comparison;
    this.sides = comparison.alternatives();
    this.measures = comparison.measures();
    this.words = new ModelWords(comparison.base().model());
    this.rounding = new MeasureRounding(comparison.base().model());
  }

  @Override
  public void json(Json out) {
    out.field("base", comparison.base().name());
    out.object(
        "scenarios", () -> sides.forEach(side -> out.object(side.name(), () -> side(side, out))));
  }

  private void side(Alternative side, Json out) {
    out.field("model", side.model().heading().title()).field("method", side.method());
    out.object("measures", () -> measures.forEach(m -> out.field(m, side.measure(m))));
    side.runs().ifPresent(runs -> EnsemblePresentation.spreads(out, runs));
    out.object("change", () -> measures.forEach(m -> out.field(m, comparison.change(side, m))));
    out.object(
        "relativeChange",
        () -> measures.forEach(m -> out.field(m, comparison.relativeChange(side, m))));
  }

  @Override
  public List<CsvTable> tables() {
    Records<Alternative> records = new Records<>(sides).with("scenario", Alternative::name);
    measures.forEach(measure -> records.with(measure, side -> side.measure(measure)));
    measures.forEach(
        measure -> records.with("change in " + measure, side -> comparison.change(side, measure)));
    return List.of(records.csv("comparison"));
  }

  @Override
  public void summary(Summary out) {
    out.line(title()).blank().lines(findings());
    listings().forEach(listing -> listing.addTo(out));
  }

  private Text title() {
    return Text.all(sides.stream().map(side -> side.model().heading().title()).distinct().toList());
  }

  /** The first that was asked for, or else a total or a peak that every side has. */
  private Optional<String> headline() {
    List<String> shared = measures.stream().filter(this::isShared).toList();
    return shared.stream()
        .filter(measure -> comparison.asked() || kind(measure) == MeasureKind.TOTAL)
        .findFirst()
        .or(() -> shared.stream().findFirst());
  }

  private boolean isShared(String measure) {
    return sides.stream()
        .allMatch(s -> s.measures().isEmpty() || s.measures().containsKey(measure));
  }

  /** A side that is named after a kind of run is worded as one. */
  private Text label(Alternative side) {
    boolean byMethod = sides.stream().map(Alternative::method).distinct().count() > 1;
    return byMethod && List.of("auto", "exact", "tau").contains(side.name())
        ? new Text.Term(side.label(), Text.of("report-comparison.by." + side.name()))
        : side.label();
  }

  /** The base, as a sentence or a caption speaks of it. */
  private Text base() {
    Alternative base = comparison.base();
    return base.name().equals("base")
        ? Text.term(base.name(), Text.of("report-comparison.the-base"))
        : quoted(base);
  }

  private Text quoted(Alternative side) {
    return new Text.Term(side.label(), Text.of("report-comparison.quoted", label(side)));
  }

  /** From the least value of the headline measure to the greatest; those without one come last. */
  private List<Alternative> ranked() {
    return headline()
        .map(
            measure ->
                sides.stream()
                    .sorted(Comparator.comparingDouble(side -> side.measure(measure)))
                    .toList())
        .orElse(sides);
  }

  private boolean isBase(Alternative side) {
    return side.name().equals(comparison.base().name());
  }

  private List<Text> findings() {
    Optional<String> headline = headline();
    if (headline.isEmpty()) {
      return List.of(Text.of("report-comparison.nothing-shared"));
    }
    String measure = headline.get();
    List<Text> sentences = new ArrayList<>();
    for (Alternative side : ranked()) {
      double value = side.measure(measure);
      double share = comparison.relativeChange(side, measure);
      String key =
          Double.isNaN(value)
              ? "none"
              : isBase(side) || Double.isNaN(share)
                  ? "value"
                  : Math.abs(share) < SAME ? "same" : share < 0 ? "less" : "more";
      sentences.add(
          Text.of(
              "report-comparison.finding." + key,
              label(side),
              words.measure(measure),
              value(side, measure),
              Rounding.percent(Math.abs(share)),
              base()));
    }
    for (Alternative side : ranked()) {
      Text name = isBase(side) ? base() : quoted(side);
      side.runs()
          .ifPresent(runs -> sentences.add(EnsemblePresentation.caveat(name, runs, measure)));
    }
    return sentences;
  }

  private Text value(Alternative side, String measure) {
    return rounding.measure(measure, side.measure(measure), side.runs().isPresent());
  }

  /** The headline first. */
  private List<String> ordered() {
    return Stream.concat(headline().stream(), words.byImportance(measures).stream())
        .distinct()
        .toList();
  }

  /** A row for each side if the measures are few, and otherwise a row for each measure. */
  private List<ResultTable> listings() {
    return measures.size() <= MEASURES_ACROSS ? List.of(bySide(measures)) : byMeasure();
  }

  private ResultTable bySide(List<String> shown) {
    List<Object> header = new ArrayList<>(List.of(Text.EMPTY));
    shown.forEach(
        measure ->
            header.addAll(List.of(words.heading(measure), Text.of("report-comparison.change"))));
    List<List<?>> rows = new ArrayList<>();
    for (Alternative side : ranked()) {
      List<Object> row = new ArrayList<>(List.of(label(side)));
      for (String measure : shown) {
        row.addAll(
            List.of(value(side, measure), isBase(side) ? Text.EMPTY : change(side, measure)));
      }
      rows.add(row);
    }
    return new ResultTable(Text.of("report-comparison.table", base()), header, 1, rows);
  }

  /** For the terminal, in as many tables as it takes to keep each narrow. */
  private List<ResultTable> byMeasure() {
    List<ResultTable> listings = new ArrayList<>();
    for (int from = 1; from < sides.size(); from += SIDES_IN_A_TABLE) {
      List<Alternative> others =
          sides.subList(from, Math.min(sides.size(), from + SIDES_IN_A_TABLE));
      List<Object> header =
          new ArrayList<>(List.of(Text.of("report-comparison.measure"), label(comparison.base())));
      others.forEach(
          side -> header.addAll(List.of(label(side), Text.of("report-comparison.change"))));
      List<List<?>> rows = new ArrayList<>();
      for (String measure : measures) {
        List<Object> row =
            new ArrayList<>(List.of(words.heading(measure), value(comparison.base(), measure)));
        others.forEach(side -> row.addAll(List.of(value(side, measure), change(side, measure))));
        rows.add(row);
      }
      listings.add(new ResultTable(Text.of("report-comparison.table", base()), header, 1, rows));
    }
    return listings;
  }

  /** For the appendix: the measures that the main table leaves out, under every side. */
  private ResultTable remaining(List<String> others) {
    List<Object> header =
        ResultTable.row(Text.of("report-comparison.measure"), ranked(), this::label);
    List<List<?>> rows = new ArrayList<>();
    for (String measure : others) {
      rows.add(ResultTable.row(words.heading(measure), ranked(), side -> value(side, measure)));
    }
    return new ResultTable(Text.of("report-comparison.table.others"), header, 1, rows);
  }

  private MeasureKind kind(String measure) {
    return MeasureKind.of(comparison.base().model(), measure);
  }

  /** A percentage, or a difference for a time and where a percentage would say little. */
  private Text change(Alternative side, String measure) {
    double change = comparison.change(side, measure);
    double share = comparison.relativeChange(side, measure);
    if (Double.isNaN(change) || Math.abs(share) < SAME) {
      return Text.number(Double.isNaN(change) ? change : 0);
    }
    boolean isShare = Math.abs(share) < 10 && kind(measure) != MeasureKind.TIME;
    return Text.join(
        "",
        List.of(change > 0 ? "+" : "", isShare ? Rounding.percent(share) : Text.number(change, 3)));
  }

  @Override
  public List<CaptionedFigure> figures() {
    List<Figure> bars = ordered().stream().limit(MAX_PANELS).map(this::bars).toList();
    return Stream.concat(
            curves().stream(),
            CaptionedFigure.ofPanels("measures", bars, MAX_PANELS, Text.EMPTY).stream())
        .toList();
  }

  private List<CaptionedFigure> curves() {
    List<Figure> panels =
        sides.stream()
            .flatMap(side -> side.curves().keySet().stream())
            .distinct()
            .limit(MAX_PANELS)
            .map(this::curves)
            .toList();
    Text caption =
        Text.of(
            sides.size() > MAX_CURVES
                ? "report-comparison.figure.curves.some"
                : "report-comparison.figure.curves",
            MAX_CURVES);
    boolean banded = sides.stream().anyMatch(side -> side.runs().isPresent());
    return CaptionedFigure.ofPanels(
        "curves",
        panels,
        MAX_PANELS,
        banded ? Text.of("report-ensemble.figure-compared", caption) : caption);
  }

  private Figure curves(String compartment) {
    LineChart.Builder chart =
        LineChart.of(
            TimeWords.axis(comparison.base().model().heading()),
            Axis.linear(words.label(compartment)));
    for (int k = 0; k < Math.min(sides.size(), MAX_CURVES); k++) {
      Alternative side = sides.get(k);
      double[] values = side.curves().get(compartment);
      if (values != null) {
        Series line = Series.line(label(side), side.times(), values);
        int colour = k == 0 ? Series.INK : k - 1;
        side.runs()
            .map(runs -> EnsembleFigures.band(line.name(), runs, compartment).colour(colour))
            .ifPresent(chart::add);
        chart.add(k == 0 ? line.colour(colour).dashed() : line.colour(colour));
      }
    }
    return chart.build();
  }

  private Figure bars(String measure) {
    List<Alternative> ranked = ranked();
    return BarChart.of(
            Axis.linear(words.heading(measure)), ranked.stream().map(this::label).toList())
        .add(Text.EMPTY, ranked.stream().mapToDouble(side -> side.measure(measure)).toArray());
  }

  @Override
  public Document document() {
    return document(List.of());
  }

  /** With more sentences at the end of its methods. */
  public Document document(List<Text> methods) {
    Section.Builder results = Section.results();
    headline()
        .ifPresent(
            measure ->
                results.figure(
                    bars(measure),
                    Text.of("report-comparison.figure.ranking", words.subject(measure))));
    List<String> ordered = ordered();
    int main = Math.min(ordered.size(), MEASURES_ACROSS);
    bySide(ordered.subList(0, main)).addTo(results).figures(curves());
    MethodsSection method = MethodsSection.of(comparison.base().model());
    sides.stream().map(Alternative::method).distinct().forEach(method::solvedBy);
    method.say(Text.of("report-comparison.method", base()));
    methods.forEach(method::say);
    Section.Builder compared = method.section();
    for (Alternative side : sides) {
      List<Object> about = about(side);
      if (!about.isEmpty()) {
        compared.fact(label(side), Phrase.of(about.toArray()));
      }
    }
    Section.Builder details =
        remaining(ordered.subList(main, ordered.size())).addTo(Section.details());
    Document document =
        Document.of(
            title(), Text.of("report-comparison.subtitle"), findings(), results, compared, details);
    Map<String, Model> models = new LinkedHashMap<>();
    sides.forEach(side -> models.putIfAbsent(side.model().heading().file(), side.model()));
    for (Model model : models.values()) {
      document =
          document.followedBy(
              models.size() == 1
                  ? ModelSections.of(model)
                  : ModelSections.named(model, model.heading().title()));
    }
    return document;
  }

  /** What sets a side apart from the base, and its method if that differs. */
  private List<Object> about(Alternative side) {
    Model base = comparison.base().model();
    Model model = side.model();
    List<Object> changes = new ArrayList<>();
    if (model.heading().file().equals(base.heading().file())) {
      ModelValues own = ModelValues.atStart(model);
      ModelValues usual = ModelValues.atStart(base);
      Stream.<Quantity>concat(model.parameters().stream(), model.compartments().stream())
          .filter(quantity -> own.evaluate(quantity.ref()) != usual.evaluate(quantity.ref()))
          .limit(MAX_CHANGES)
          .forEach(
              q ->
                  changes.add(
                      Text.join(" = ", List.of(words.symbol(q.name()), own.evaluate(q.ref())))));
      model.events().stream()
          .skip(base.events().size())
          .forEach(event -> changes.add(ModelSections.event(model, event)));
    } else {
      changes.add(model.heading().title());
    }
    List<Object> about = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      about.add(Phrase.of(changes.get(i), i + 1 < changes.size() ? "; " : ". "));
    }
    if (!side.method().equals(comparison.base().method())) {
      about.add(Text.of("report-comparison.solved", side.method()));
    }
    return about;
  }

  @Override
  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(comparison.warnings());
    List<Text> clocks =
        sides.stream()
            .map(side -> side.model().heading())
            .<Text>map(
                h -> Text.of("report-comparison.span", h.start(), h.end(), TimeWords.unit(h)))
            .distinct()
            .toList();
    if (clocks.size() > 1) {
      warnings.add(Problem.warning("compare.clocks", Text.join("; ", clocks)));
    }
    return warnings;
  }
}
