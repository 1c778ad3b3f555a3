package org.epibrote.internal.present.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.study.ParameterGrid;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.sweep.Sweep;
import org.epibrote.internal.study.sweep.SweepSummary;
import org.epibrote.internal.study.sweep.SweepTable;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** A sweep: its rows, where each measure is least and greatest, and curves or maps. */
public final class SweepPresentation implements Presentation {
  private static final int MAX_ROWS = 40;
  private static final int MAX_COLUMNS = 7;
  private static final int MAX_FINDINGS = 3;

  private final Sweep sweep;
  private final ParameterGrid grid;
  private final List<Problem> notes;

  /**
   * @param notes on how the table of cases was read
   */
  public SweepPresentation(Sweep sweep, List<Problem> notes) {
    this.notes = notes;
    this.sweep = sweep;
    this.grid = sweep.grid();
  }

  @Override
  public void json(Json out) {
    if (sweep.isKept()) {
      // A sweep in which every run fails then leaves no half of a document.
      sweep.totals();
    }
    out.field("points", grid.size()).field("varied", grid.names());
    out.field("measures", sweep.measures());
    out.array("results", () -> new SweepRows(sweep).json(out));
    StudyParts.json(sweep.totals().log(), out);
  }

  @Override
  public List<CsvTable> tables() {
    return List.of(new CsvTable("sweep", sweep.table().header(), new SweepRows(sweep)::csv));
  }

  @Override
  public void summary(Summary out) {
    out.line(sweep.totals().log().model().heading().title()).blank().lines(findings());
    listings().forEach(listing -> listing.addTo(out));
    if (grid.size() > MAX_ROWS) {
      plot(out);
      out.line(Text.of("report-sweep.more"));
    }
  }

  private void plot(Summary out) {
    ParameterGrid.Dimension dimension = grid.dimensions().get(0);
    SweepSummary overview = sweep.totals().overview();
    if (grid.dimensions().size() == 1 && !dimension.tabled()) {
      double[] x =
          Arrays.stream(overview.shown(0)).mapToDouble(i -> dimension.columns()[0][i]).toArray();
      double[] y = IntStream.range(0, x.length).mapToDouble(i -> overview.cell(0, i, 0)).toArray();
      if (IntStream.range(1, x.length).allMatch(i -> x[i] > x[i - 1])
          && Arrays.stream(y).allMatch(Double::isFinite)) {
        out.plot(
            Text.literal(sweep.measures().get(0)), Text.literal(dimension.names().get(0)), x, y);
      }
    }
  }

  private ModelWords words() {
    return new ModelWords(sweep.totals().log().model());
  }

  private Text value(String measure, double value) {
    StudyRuns log = sweep.totals().log();
    return new MeasureRounding(log.model()).measure(measure, value, log.isRandom());
  }

  private List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    words().byImportance(sweep.measures()).stream()
        .limit(MAX_FINDINGS)
        .forEach(name -> findings.add(finding(sweep.measures().indexOf(name))));
    List<Text> spans = grid.dimensions().stream().map(this::span).toList();
    findings.add(Text.of("report-sweep.finding.points", grid.size(), Text.join("; ", spans)));
    findings.addAll(StudyParts.chance(sweep.totals().log()));
    return findings;
  }

  private Text finding(int measure) {
    SweepSummary overview = sweep.totals().overview();
    String name = sweep.measures().get(measure);
    if (overview.least(measure).isEmpty()) {
      return Text.of("report-sweep.finding.none", words().subject(name));
    }
    SweepSummary.Extreme low = overview.least(measure).orElseThrow();
    SweepSummary.Extreme high = overview.greatest(measure).orElseThrow();
    return low.value() == high.value()
        ? Text.of("report-sweep.finding.same", words().subject(name), value(name, low.value()))
        : Text.of(
            "report-sweep.finding.span",
            words().subject(name),
            value(name, low.value()),
            where(low),
            value(name, high.value()),
            where(high));
  }

  private Text span(ParameterGrid.Dimension dimension) {
    if (dimension.tabled()) {
      return Text.of("report-sweep.span.cases", Text.all(dimension.names()), dimension.size());
    }
    DoubleSummaryStatistics values = Arrays.stream(dimension.columns()[0]).summaryStatistics();
    String name = dimension.names().get(0);
    return dimension.size() == 1
        ? words().point(dimension.names(), dimension.columns()[0])
        : Text.of(
            "report-sweep.span",
            words().label(name),
            values.getMin(),
            values.getMax(),
            dimension.size());
  }

  private Text where(SweepSummary.Extreme extreme) {
    Text values = words().point(grid.names(), grid.point(extreme.point()));
    return grid.labels().isEmpty()
        ? values
        : Text.join(": ", List.of(grid.labels().get(grid.levels(extreme.point())[0]), values));
  }

  private List<ResultTable> listings() {
    if (grid.size() <= MAX_ROWS) {
      return everyRow();
    }
    return sweep.measures().size() > MAX_FINDINGS ? List.of(extremes()) : List.of();
  }

  /** In as many tables as it takes to keep each narrow. */
  private List<ResultTable> everyRow() {
    SweepTable rows = sweep.table();
    List<List<Object>> all = new ArrayList<>();
    sweep.forEach(b -> IntStream.range(0, b.size()).forEach(row -> all.add(rows.cells(b, row))));
    List<Object> header = new ArrayList<>(rows.header());
    int labels = grid.labels().isEmpty() ? 0 : 1;
    if (labels > 0) {
      header.set(0, Text.of("report-sweep.case"));
    }
    header.set(header.size() - 1, Text.of("report-sweep.failed"));
    int keys = labels + grid.names().size();
    word(header, all, labels, keys);
    int end = header.size() - (sweep.totals().log().failed() > 0 ? 0 : 1);
    int width = Math.max(2, MAX_COLUMNS - keys);
    List<ResultTable> listings = new ArrayList<>();
    for (int from = keys; from < end; from += width) {
      int[] columns =
          IntStream.concat(
                  IntStream.range(0, keys), IntStream.range(from, Math.min(end, from + width)))
              .toArray();
      UnaryOperator<List<Object>> pick = row -> Arrays.stream(columns).mapToObj(row::get).toList();
      Text caption =
          Text.of(from == keys ? "report-sweep.table.rows" : "report-sweep.table.continued");
      listings.add(
          new ResultTable(caption, pick.apply(header), labels, all.stream().map(pick).toList()));
    }
    return listings;
  }

  /** Puts the headings in words, and rounds the measures and their deviations. */
  private void word(List<Object> header, List<List<Object>> rows, int labels, int keys) {
    List<String> measures = sweep.measures();
    rows.replaceAll(ArrayList::new);
    for (int column = labels; column < header.size() - 1; column++) {
      String typed = header.get(column).toString();
      if (column < keys) {
        header.set(column, words().symbol(typed));
        shorten(rows, column);
        continue;
      }
      String measure = measures.get((column - keys) % measures.size());
      Text heading = words().heading(measure);
      header.set(
          column,
          column < keys + measures.size()
              ? heading
              : Text.term(
                  typed, Text.join(", ", List.of(heading, Text.of("report-ensemble.column-sd")))));
      for (List<Object> row : rows) {
        if (row.get(column) instanceof Number number) {
          row.set(column, value(measure, number.doubleValue()));
        }
      }
    }
  }

  /** In a report a varied value has four figures, if those tell it from the others. */
  private static void shorten(List<List<Object>> rows, int column) {
    Function<Object, Text> rounded = value -> Text.number(((Number) value).doubleValue(), 4);
    List<Object> values = rows.stream().map(row -> row.get(column)).distinct().toList();
    if (values.stream().map(rounded).map(text -> text.in(Language.ENGLISH)).distinct().count()
        == values.size()) {
      for (List<Object> row : rows) {
        Object value = row.get(column);
        row.set(column, new Text.Term(Text.join("", List.of(value)), rounded.apply(value)));
      }
    }
  }

  private ResultTable extremes() {
    SweepSummary overview = sweep.totals().overview();
    List<List<?>> rows = new ArrayList<>();
    for (int m = 0; m < sweep.measures().size(); m++) {
      String name = sweep.measures().get(m);
      rows.add(
          List.of(
              words().heading(name),
              value(name, overview.least(m).map(SweepSummary.Extreme::value).orElse(Double.NaN)),
              value(
                  name, overview.greatest(m).map(SweepSummary.Extreme::value).orElse(Double.NaN))));
    }
    List<Text> header = ResultTable.headings("report-sweep.", "measure", "least", "greatest");
    return new ResultTable(Text.of("report-sweep.table.extremes"), header, 1, rows);
  }

  @Override
  public List<CaptionedFigure> figures() {
    return new SweepFigures(sweep).all();
  }

  @Override
  public Document document() {
    List<CaptionedFigure> figures = new SweepFigures(sweep).all();
    int main = Math.min(figures.size(), MAX_FINDINGS);
    Section.Builder details = Section.details();
    List<ResultTable> listings = listings();
    listings.stream().skip(1).forEach(listing -> listing.addTo(details));
    List<CaptionedFigure> others = figures.subList(main, figures.size());
    if (others.size() > 1 && grid.dimensions().size() <= 2) {
      details.figure(
          Panels.of(others.stream().map(CaptionedFigure::figure).toList()),
          Text.of("report-sweep.figure.others"));
    } else {
      details.figures(others);
    }
    StudyRuns log = sweep.totals().log();
    return StudyParts.document(
        log,
        Text.of("report-sweep.subtitle"),
        findings(),
        listings.stream().limit(1).toList(),
        figures.subList(0, main),
        StudyParts.method(log).say(Text.of("report-sweep.how", SweepSummary.MAX_DRAWN)),
        details);
  }

  @Override
  public List<Problem> warnings() {
    return Stream.concat(notes.stream(), sweep.warnings().stream()).toList();
  }
}
