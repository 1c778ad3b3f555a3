package org.epibrote.internal.present.fit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.data.DataSheet;
import org.epibrote.internal.data.DataSheet.Content;
import org.epibrote.internal.data.DataSheet.Field;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;

/** How a table was understood. */
public record DataPresentation(DataSheet sheet) implements Presentation {
  private static final int ROWS_SHOWN = 5;
  private static final int COLUMNS_SHOWN = 6;
  private static final int LONGEST_CELL = 24;
  private static final int MAX_PANELS = 6;
  private static final int MAX_POINTS = 5000;
  private static final List<Text> HEADER =
      ResultTable.headings(
          "report-data.head.", "column", "content", "missing", "least", "greatest", "sum");

  @Override
  public void json(Json out) {
    out.field("rows", sheet.rows());
    out.field("columns", sheet.fields().stream().map(Field::name).toList());
    out.field("time", sheet.time().orElse(null));
    out.field("read", sheet.time().isPresent() ? sheet.description() : null);
    out.object(
        "sums", () -> numbers().forEach(f -> out.field(f.name(), f.sumWithout(sheet.totals()))));
    out.object("missing", () -> sheet.fields().forEach(f -> out.field(f.name(), missing(f))));
  }

  @Override
  public List<CsvTable> tables() {
    List<String> header = sheet.fields().stream().map(Field::name).toList();
    return List.of(new CsvTable("data", header, this::writeRows));
  }

  private void writeRows(CsvTable.Rows out) {
    List<Object> cells = new ArrayList<>();
    for (int row = 0; row < sheet.rows(); row++) {
      cells.clear();
      for (Field field : sheet.fields()) {
        boolean number = field.content() == Content.NUMBERS && field.hasValue(row);
        cells.add(number ? (Object) field.values()[row] : field.text(row));
      }
      out.add(cells);
    }
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings()).table(HEADER, columnRows());
    List<Field> shown = sheet.fields().stream().limit(COLUMNS_SHOWN).toList();
    List<List<Text>> rows = new ArrayList<>();
    for (int row = 0; row < Math.min(ROWS_SHOWN, sheet.rows()); row++) {
      int at = row;
      rows.add(shown.stream().map(field -> cell(field, at)).toList());
    }
    out.heading(Text.of("report-data.first-rows"))
        .table(shown.stream().map(field -> cut(field.name())).toList(), rows);
  }

  /** As {@code --csv} would print it, since 1,234 would raise the very doubt that this settles. */
  private static Text cell(Field field, int row) {
    return Text.literal(field.text(row).isEmpty() ? "–" : cut(field.text(row)));
  }

  private static String cut(String words) {
    return words.length() > LONGEST_CELL ? words.substring(0, LONGEST_CELL - 1) + "…" : words;
  }

  private List<Text> findings() {
    Text size =
        Text.of("report-data.size", file(), sheet.format(), sheet.rows(), sheet.fields().size());
    boolean timed = time().filter(field -> field.present().findAny().isPresent()).isPresent();
    return List.of(
        size,
        timed
            ? sheet.description()
            : new Text.Term(Text.of("report-data.no-time"), Text.of("report-data.no-time.found")));
  }

  private List<List<?>> columnRows() {
    List<List<?>> rows = new ArrayList<>();
    for (Field field : sheet.fields()) {
      DoubleSummaryStatistics values = field.present().summaryStatistics();
      boolean any = values.getCount() > 0;
      rows.add(
          List.of(
              field.name(),
              Text.of("report-data.content." + field.content().name().toLowerCase(Locale.ROOT)),
              missing(field),
              any ? value(field, values.getMin()) : "",
              any ? value(field, values.getMax()) : "",
              any && field.content() == Content.NUMBERS
                  ? value(field, field.sumWithout(sheet.totals()))
                  : ""));
    }
    return rows;
  }

  private static String value(Field field, double value) {
    return field.content() == Content.DATES
        ? Field.iso(value)
        : Numbers.readable(value, Numbers.DIGITS, Language.ENGLISH).replace(",", "");
  }

  private long missing(Field field) {
    return IntStream.range(0, sheet.rows())
        .filter(row -> !field.hasValue(row) && field.text(row).isEmpty())
        .count();
  }

  private Optional<Field> time() {
    return sheet.fields().stream()
        .filter(field -> sheet.time().equals(Optional.of(field.name())))
        .findFirst();
  }

  private Stream<Field> numbers() {
    return sheet.fields().stream().filter(field -> field.content() == Content.NUMBERS);
  }

  @Override
  public List<CaptionedFigure> figures() {
    if (time().isEmpty() || sheet.rows() > MAX_POINTS) {
      return List.of();
    }
    Field time = time().get();
    Text label = Text.literal(time.name());
    Axis x =
        time.content() == Content.DATES
            ? Axis.calendar(label, LocalDate.EPOCH, 1)
            : Axis.linear(label);
    // A time may be made of several columns, as in year+week.
    List<String> ofTime = List.of(time.name().split("\\+", -1));
    List<Figure> charts =
        numbers()
            .filter(field -> !field.name().equals(time.name()) && !ofTime.contains(field.name()))
            .filter(field -> field.present().findAny().isPresent())
            .limit(MAX_PANELS)
            .<Figure>map(
                field ->
                    LineChart.of(x, Axis.linear(Text.literal(field.name())))
                        .add(Series.points(Text.EMPTY, time.values(), field.values()))
                        .build())
            .toList();
    return CaptionedFigure.ofPanels("data", charts, MAX_PANELS, Text.of("report-data.caption"));
  }

  @Override
  public Document document() {
    Section.Builder section =
        new ResultTable(Text.EMPTY, HEADER, 2, columnRows())
            .addTo(Section.titled(Text.of("report-data.columns")));
    return Document.of(
        file(), Text.of("report-data.subtitle"), findings(), section.figures(figures()));
  }

  private Text file() {
    return Text.term(sheet.file(), Text.literal(ShellLine.relative(sheet.file())));
  }

  @Override
  public List<Problem> warnings() {
    return sheet.problems();
  }
}
