package org.epibrote.internal.present.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.epibrote.internal.decision.CostEffectiveness;
import org.epibrote.internal.decision.CostEffectiveness.Row;
import org.epibrote.internal.decision.CostEffectiveness.Standing;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.text.Text;

/**
 * A cost-effectiveness analysis in sentences, a table and a figure.
 *
 * @param names gives each choice's name for readers
 * @param counted gives an amount of the effect its unit
 */
public record CostEffectivenessParts(
    CostEffectiveness analysis, Function<String, Text> names, UnaryOperator<Text> counted) {

  private static String word(Row row) {
    return row.standing().name().toLowerCase(Locale.ROOT);
  }

  public Records<Row> records() {
    return new Records<>(analysis.rows())
        .with("name", row -> row.choice().name())
        .with("cost", row -> row.choice().cost())
        .with("effect", row -> row.choice().burden())
        .with("extraCost", Row::extraCost)
        .with("averted", Row::averted)
        .with("averageRatio", Row::averageRatio)
        .with("incrementalRatio", Row::incrementalRatio)
        .with("against", Row::against)
        .with("standing", CostEffectivenessParts::word);
  }

  public CsvTable csv() {
    return records().csv("cost-effectiveness");
  }

  public List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    for (Row row : analysis.with(Standing.FRONTIER)) {
      Text name = names.apply(row.choice().name());
      Text averted = counted.apply(number(row.averted()));
      if (row.against() != null) {
        Text ratio = number(row.incrementalRatio());
        Text against = names.apply(row.against());
        findings.add(
            new Text.Term(
                Text.of("report-decision.step", name, averted, ratio, against),
                Text.of("report-decision.step.full", name, averted, ratio, against)));
      } else if (!row.choice().name().equals(analysis.base())) {
        findings.add(
            Text.of(
                row.averted() > 0 ? "report-decision.saves" : "report-decision.cheapest",
                name,
                averted));
      }
    }
    if (findings.isEmpty()) {
      findings.add(Text.of("report-decision.nothing", names.apply(analysis.base())));
    }
    for (Standing standing : List.of(Standing.DOMINATED, Standing.EXTENDED)) {
      List<Row> rows = analysis.with(standing);
      if (!rows.isEmpty()) {
        findings.add(
            Text.of(
                "report-decision.found." + word(rows.get(0)),
                Text.join(
                    "; ", rows.stream().map(row -> names.apply(row.choice().name())).toList())));
      }
    }
    return findings;
  }

  static Text number(double value) {
    return Double.isNaN(value) ? Text.literal("—") : Rounding.figures(value);
  }

  public ResultTable table() {
    List<List<?>> rows = new ArrayList<>();
    for (Row row : analysis.rows()) {
      rows.add(
          List.of(
              names.apply(row.choice().name()),
              Text.of("report-decision.standing." + word(row)),
              number(row.choice().cost()),
              number(row.averted()),
              number(row.averageRatio()),
              number(row.incrementalRatio())));
    }
    List<Text> header =
        ResultTable.headings(
            "report-decision.column.",
            "choice",
            "standing",
            "cost",
            "averted",
            "average",
            "incremental");
    return new ResultTable(Text.of("report-decision.table"), header, 2, rows);
  }

  public CaptionedFigure figure() {
    List<Row> frontier = analysis.with(Standing.FRONTIER);
    LineChart.Builder chart =
        LineChart.of(
                Axis.linear(Text.of("report-decision.column.averted")),
                Axis.linear(Text.of("report-decision.axis.cost")))
            .line(
                Text.EMPTY,
                frontier.stream().mapToDouble(Row::averted).toArray(),
                frontier.stream().mapToDouble(Row::extraCost).toArray());
    for (Row row : analysis.rows()) {
      if (row.standing() != Standing.UNKNOWN) {
        Mark mark = Mark.dot(names.apply(row.choice().name()), row.averted(), row.extraCost());
        chart.add(mark.colour(row.standing() == Standing.FRONTIER ? 0 : Series.GREY));
      }
    }
    return new CaptionedFigure(
        "frontier", chart.build(), Text.of("report-decision.figure.frontier"));
  }
}
