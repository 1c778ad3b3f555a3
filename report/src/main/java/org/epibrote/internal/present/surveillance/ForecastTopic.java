package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.forecast.Backtest;
import org.epibrote.internal.forecast.Forecast;
import org.epibrote.internal.forecast.Forecast.Step;
import org.epibrote.internal.forecast.QuantileLevels;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** What comes next, and how far to trust it. */
public record ForecastTopic(Forecast forecast) implements Topic {
  private static final int MAX_LISTED = 7;
  private static final List<String> HUBVERSE =
      List.of(
          "reference_date",
          "target",
          "horizon",
          "location",
          "target_end_date",
          "output_type",
          "output_type_id",
          "value");

  @Override
  public Question question() {
    return Question.WHAT_COMES_NEXT;
  }

  @Override
  public List<Text> findings() {
    List<Text> sentences = new ArrayList<>();
    if (!forecast.incomplete().isEmpty()) {
      Step latest = forecast.incomplete().get(forecast.incomplete().size() - 1);
      sentences.add(
          Text.of("report-forecast.estimate", when(latest), number(latest.median()), band(latest)));
    }
    Step next = forecast.steps().get(0);
    Step last = forecast.steps().get(forecast.steps().size() - 1);
    boolean rates = forecast.counts().rates();
    Text median = rates ? number(next.median()) : PeriodWords.cases(next.median());
    sentences.add(Text.of("report-forecast.next", when(next), median, band(next)));
    if (last.horizon() > 1) {
      sentences.add(Text.of("report-forecast.last", when(last), number(last.median()), band(last)));
    }
    if (forecast.modelReading() != null) {
      sentences.add(
          Text.of("report-forecast.model", BacktestParts.percent(forecast.modelWeight())));
    }
    if (rates) {
      sentences.add(Text.of("report-forecast.rough"));
    }
    return List.of(Text.join(" ", sentences), backtest().finding());
  }

  private Text when(Step step) {
    return PeriodWords.when(grid(), step.period());
  }

  private static Text band(Step step) {
    return Text.of("report-forecast.band", number(step.low()), number(step.high()));
  }

  @Override
  public void json(Json out) {
    out.objects("forecast", forecast.steps(), step -> json(out, step));
    if (!forecast.incomplete().isEmpty()) {
      out.objects(
          "estimated",
          forecast.incomplete(),
          step -> json(out, step).field("reported", reported().counts()[step.period()]));
    }
    out.object("members", () -> forecast.weights().forEach(out::field));
    backtest().json(out, forecast.backtest().detailed());
  }

  private Json json(Json out, Step step) {
    return out.field("time", grid().label(step.period()))
        .field("horizon", step.horizon())
        .field("median", step.median())
        .field("low", step.low())
        .field("high", step.high())
        .object(
            "quantiles",
            () -> {
              for (int i = 0; i < QuantileLevels.COUNT; i++) {
                out.field(Numbers.exact(QuantileLevels.at(i)), step.quantiles()[i]);
              }
            });
  }

  @Override
  public List<CsvTable> tables() {
    CsvTable hub = new CsvTable("forecast", HUBVERSE, this::hubRows);
    return forecast.backtest().detailed() ? List.of(hub, backtest().table()) : List.of(hub);
  }

  /** The reference date ends the file's last period, so that horizon 1 is the period after it. */
  private void hubRows(CsvTable.Rows rows) {
    String target =
        switch (grid().frequency()) {
          case DAILY -> "day inc case";
          case WEEKLY -> "wk inc case";
          case MONTHLY -> "month inc case";
        };
    for (Step step : allSteps()) {
      for (int i = 0; i < QuantileLevels.COUNT; i++) {
        rows.cells(
            end(reported().size() - 1),
            target,
            step.horizon(),
            reported().name(),
            end(step.period()),
            "quantile",
            QuantileLevels.at(i),
            step.quantiles()[i]);
      }
    }
  }

  private Object end(int period) {
    return grid().isDated() ? grid().end(period) : grid().label(period);
  }

  @Override
  public List<CaptionedFigure> figures() {
    CaptionedFigure fan =
        new CaptionedFigure("forecast", chart(), Text.of("report-forecast.caption"));
    return Stream.concat(Stream.of(fan), backtest().figure().stream()).toList();
  }

  private LineChart chart() {
    CountSeries usable = forecast.counts().usable();
    int from = PeriodWords.recentFrom(grid().frequency(), usable.size());
    int size = reported().size();
    int end = size + forecast.steps().size();
    double[] x = PeriodWords.positions(grid(), usable.size() - 1, end);
    Text name = Text.of("report-forecast.series");
    LineChart.Builder chart =
        LineChart.of(PeriodWords.axis(grid()), PeriodWords.casesAxis(grid().frequency()))
            .add(
                counts(Text.of("report-bulletin.reported"), from, usable.size()).colour(Series.INK))
            .band(name, x, edge(QuantileLevels.LOW_95), edge(QuantileLevels.HIGH_95), 0)
            .band(name, x, edge(QuantileLevels.LOW_50), edge(QuantileLevels.HIGH_50), 0)
            .add(Series.line(name, x, edge(QuantileLevels.MEDIAN)).colour(0));
    if (size > usable.size()) {
      Series late = counts(Text.of("report-bulletin.incomplete"), usable.size(), size);
      chart.add(Series.points(late.name(), late.x(), late.y()).colour(Series.GREY));
    }
    return chart.build();
  }

  private Series counts(Text name, int from, int to) {
    double[] counts = IntStream.range(from, to).mapToDouble(i -> reported().counts()[i]).toArray();
    return Series.line(name, PeriodWords.positions(grid(), from, to), counts)
        .pattern(Series.Pattern.MARKED);
  }

  /** One quantile of every step, from the last usable count so that the fan opens there. */
  private double[] edge(int place) {
    CountSeries usable = forecast.counts().usable();
    List<Step> steps = allSteps();
    double[] values = new double[steps.size() + 1];
    values[0] = usable.counts()[usable.size() - 1];
    for (int i = 0; i < steps.size(); i++) {
      values[i + 1] = steps.get(i).quantiles()[place];
    }
    return values;
  }

  @Override
  public Text method() {
    Text own =
        new Text.Term(Text.of("report-forecast.method"), Text.of("report-forecast.method.cited"));
    Text reading = forecast.modelReading();
    return reading == null ? own : Text.join(" ", List.of(own, reading));
  }

  @Override
  public List<Reference> references() {
    return List.of(Reference.BRACHER);
  }

  @Override
  public List<Cell> overview() {
    Step next = forecast.steps().get(0);
    Text value =
        Text.of(
            "report-forecast.cell", number(next.median()), number(next.low()), number(next.high()));
    return List.of(
        new Cell(Text.of("report-forecast.head.next"), value),
        new Cell(
            Text.of("report-forecast.head.relative"),
            Text.number(forecast.backtest().overall().relative(), 2)));
  }

  /** Of a long forecast, the first step and evenly spaced ones down to the last. */
  @Override
  public Optional<ResultTable> listing() {
    List<Step> steps = allSteps();
    int stride = (steps.size() + MAX_LISTED - 1) / MAX_LISTED;
    List<List<Object>> rows =
        IntStream.range(0, steps.size())
            .filter(i -> steps.get(i).horizon() == 1 || (steps.size() - 1 - i) % stride == 0)
            .mapToObj(i -> row(steps.get(i)))
            .toList();
    List<Text> header =
        List.of(
            PeriodWords.heading(grid()),
            Text.of("report-forecast.head.median"),
            Text.of("report-bulletin.head.low"),
            Text.of("report-forecast.head.low50"),
            Text.of("report-forecast.head.high50"),
            Text.of("report-bulletin.head.high"));
    return Optional.of(new ResultTable(Text.of("report-forecast.listing"), header, 1, rows));
  }

  private List<Object> row(Step step) {
    String label = PeriodWords.label(grid(), step.period());
    return List.of(
        step.horizon() > 0 ? label : Text.of("report-forecast.incomplete", label),
        number(step.median()),
        number(step.low()),
        number(step.quantiles()[QuantileLevels.LOW_50]),
        number(step.quantiles()[QuantileLevels.HIGH_50]),
        number(step.high()));
  }

  @Override
  public void details(Summary out) {
    if (forecast.backtest().detailed()) {
      backtest().listings().forEach(listing -> listing.addTo(out));
    }
  }

  @Override
  public List<Section> appendix() {
    return forecast.backtest().detailed() ? List.of(backtest().section()) : List.of();
  }

  @Override
  public Optional<Text> alert() {
    Backtest.Score score = forecast.backtest().overall();
    return score.beatsBaseline() ? Optional.empty() : Optional.of(Text.of("report-forecast.alert"));
  }

  @Override
  public List<Problem> warnings() {
    return forecast.warnings();
  }

  private List<Step> allSteps() {
    return Stream.concat(forecast.incomplete().stream(), forecast.steps().stream()).toList();
  }

  private BacktestParts backtest() {
    return new BacktestParts(forecast);
  }

  private CountSeries reported() {
    return forecast.counts().reported();
  }

  private PeriodGrid grid() {
    return reported().grid();
  }

  private static Text number(double value) {
    return Text.number(value, 4);
  }
}
