package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.forecast.Backtest;
import org.epibrote.internal.forecast.Backtest.Score;
import org.epibrote.internal.forecast.Backtest.Trial;
import org.epibrote.internal.forecast.Forecast;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.text.Text;

/** A forecast's record on its own series, in words, JSON, tables and a figure. */
final class BacktestParts {
  /** The figure shows this many periods, so that single ones can still be told apart. */
  private static final int MAX_DRAWN = 208;

  private final Forecast forecast;
  private final Backtest backtest;
  private final PeriodGrid grid;

  BacktestParts(Forecast forecast) {
    this.forecast = forecast;
    backtest = forecast.backtest();
    grid = forecast.counts().reported().grid();
  }

  Text finding() {
    Score score = backtest.overall();
    if (score.forecasts() == 0) {
      return Text.of("report-forecast.record.none");
    }
    List<Text> sentences = new ArrayList<>(List.of(verdict(score)));
    sentences.add(
        Text.of(
            "report-forecast.record.held",
            percent(score.coverage50()),
            percent(score.coverage95()),
            score.forecasts()));
    if (backtest.isShort()) {
      sentences.add(Text.of("report-forecast.record.short"));
    }
    return Text.join(" ", sentences);
  }

  private static Text verdict(Score score) {
    if (score.beatsBaseline()) {
      return score.relative() > 0.99
          ? Text.of("report-forecast.record.barely")
          : Text.of("report-forecast.record.better", percent(1 - score.relative()));
    }
    return score.baselineWis() == 0
        ? Text.of("report-forecast.record.level")
        : Text.of("report-forecast.record.worse", Text.number(score.relative(), 3));
  }

  void json(Json out, boolean detailed) {
    out.object(
        "record",
        () -> {
          json(out, backtest.overall());
          out.objects(
              "byLead",
              IntStream.range(0, backtest.byLead().size()).boxed().toList(),
              i -> json(out.field("lead", i + 1), backtest.byLead().get(i)));
        });
    if (detailed) {
      records().json("backtest", out);
    }
  }

  private static void json(Json out, Score score) {
    out.field("forecasts", score.forecasts())
        .field("wis", score.wis() / score.forecasts())
        .field("baselineWis", score.baselineWis() / score.forecasts())
        .field("relativeWis", score.relative())
        .field("relativeLogWis", score.relativeLog())
        .field("beatsBaseline", score.beatsBaseline())
        .field("coverage50", score.coverage50())
        .field("coverage95", score.coverage95());
  }

  CsvTable table() {
    return records().csv("backtest");
  }

  private Records<Trial> records() {
    return new Records<>(backtest.trials())
        .with("origin", one -> grid.label(one.origin()))
        .with("time", one -> grid.label(one.origin() + one.lead()))
        .with("lead", Trial::lead)
        .with("observed", Trial::observed)
        .with("median", Trial::median)
        .with("low", Trial::low)
        .with("high", Trial::high)
        .with("wis", one -> one.score().wis())
        .with("baselineWis", one -> one.score().baselineWis());
  }

  List<ResultTable> listings() {
    List<List<Object>> scores = new ArrayList<>();
    for (int i = 0; i < backtest.byLead().size(); i++) {
      scores.add(row(i + 1, backtest.byLead().get(i)));
    }
    scores.add(row(Text.of("report-forecast.all"), backtest.overall()));
    List<List<Text>> weights = new ArrayList<>();
    forecast
        .weights()
        .forEach(
            (name, weight) ->
                weights.add(List.of(Text.of("report-forecast.member." + name), percent(weight))));
    return List.of(
        new ResultTable(
            Text.of("report-forecast.backtest.scores"),
            ResultTable.headings(
                "report-forecast.head.",
                "lead",
                "forecasts",
                "wis",
                "baseline",
                "ratio",
                "log",
                "held50",
                "held95"),
            1,
            scores),
        new ResultTable(
            Text.of("report-forecast.backtest.weights"),
            ResultTable.headings("report-forecast.head.", "member", "weight"),
            1,
            weights));
  }

  private static List<Object> row(Object lead, Score score) {
    return List.of(
        lead,
        score.forecasts(),
        Text.number(score.wis() / score.forecasts(), 3),
        Text.number(score.baselineWis() / score.forecasts(), 3),
        Rounding.hundredths(score.relative()),
        Rounding.hundredths(score.relativeLog()),
        percent(score.coverage50()),
        percent(score.coverage95()));
  }

  Section section() {
    Section.Builder section =
        Section.titled(Text.of("report-forecast.backtest"))
            .paragraph(Text.of("report-forecast.backtest.about"));
    listings().forEach(listing -> listing.addTo(section));
    figure().ifPresent(section::add);
    return section.build();
  }

  /** The nearest lead and the furthest; empty if no past forecast was kept. */
  Optional<CaptionedFigure> figure() {
    int[] leads = backtest.trials().stream().mapToInt(Trial::lead).distinct().sorted().toArray();
    if (leads.length == 0) {
      return Optional.empty();
    }
    List<LineChart> charts =
        IntStream.of(leads[0], leads[leads.length - 1]).distinct().mapToObj(this::chart).toList();
    return Optional.of(
        new CaptionedFigure(
            "backtest", Panels.of(1, charts), Text.of("report-forecast.backtest.caption")));
  }

  private LineChart chart(int lead) {
    List<Trial> all = backtest.trials();
    int end = all.stream().mapToInt(one -> one.origin() + one.lead()).max().orElseThrow() + 1;
    int from = Math.max(all.get(0).origin() + 1, end - MAX_DRAWN);
    Drawn drawn =
        new Drawn(
            all.stream().filter(one -> one.lead() == lead && one.origin() + lead >= from).toList(),
            from,
            end);
    double[] x = PeriodWords.positions(grid, from, end);
    double[] missed = drawn.values(one -> one.score().held95() == 0 ? one.observed() : Double.NaN);
    Text name = Text.of("report-forecast.series");
    return LineChart.of(PeriodWords.axis(grid), PeriodWords.casesAxis(grid.frequency()))
        .title(Text.of("report-forecast.backtest.lead", lead))
        .band(name, x, drawn.values(Trial::low), drawn.values(Trial::high), 0)
        .band(name, x, drawn.values(Trial::low50), drawn.values(Trial::high50), 0)
        .add(
            Series.line(Text.of("report-bulletin.reported"), x, drawn.values(Trial::observed))
                .colour(Series.INK))
        .add(Series.points(Text.of("report-forecast.backtest.missed"), x, missed).colour(1))
        .build();
  }

  /** The trials of one lead whose periods run from {@code from} up to {@code end}. */
  private record Drawn(List<Trial> trials, int from, int end) {
    double[] values(ToDoubleFunction<Trial> value) {
      double[] values = new double[end - from];
      Arrays.fill(values, Double.NaN);
      trials.forEach(one -> values[one.origin() + one.lead() - from] = value.applyAsDouble(one));
      return values;
    }
  }

  static Text percent(double share) {
    return Double.isNaN(share) ? Text.number(share) : Text.percent(Math.rint(100 * share) / 100, 3);
  }
}
