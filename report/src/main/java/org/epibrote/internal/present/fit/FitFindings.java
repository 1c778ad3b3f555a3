package org.epibrote.internal.present.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.Inference;
import org.epibrote.internal.fit.LikelihoodFit;
import org.epibrote.internal.fit.Projection;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Posterior.Marginal;
import org.epibrote.internal.fit.mcmc.Quantiles;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Text;

/** A fit in sentences and in small tables, for the terminal and the report alike. */
final class FitFindings {

  private static final int MAX_FORECAST_ROWS = 14;

  /** The findings tell the forecasts of this many series; the tables have them all. */
  private static final int MAX_REPORTED = 3;

  private static final int MAX_ESTIMATES = 4;
  private static final String R0 = "R0";

  private final Inference inference;
  private final LikelihoodFit fitted;
  private final Heading heading;
  private final ModelWords words;

  FitFindings(Inference inference) {
    this.inference = inference;
    this.words = new ModelWords(inference.fitted().plan().model());
    this.fitted = inference.fitted();
    this.heading = fitted.plan().model().heading();
  }

  private static List<Text> heads(String... words) {
    return ResultTable.headings("report-fit.head.", words);
  }

  /** Where each forecast ends. */
  List<Text> outlooks() {
    List<Text> sentences = new ArrayList<>();
    for (Projection forecast : inference.forecasts()) {
      for (int series = 0; series < Math.min(MAX_REPORTED, forecast.series().size()); series++) {
        sentences.add(outlook(forecast, series));
      }
    }
    return sentences;
  }

  List<Text> reproduction() {
    return all()
        .filter(one -> one.name().equals(R0) && one.hasProfile())
        .map(this::withLimits)
        .toList();
  }

  /** The first estimates, and the posterior of R0 or else of the first of them. */
  List<Text> estimates() {
    List<Text> sentences = new ArrayList<>();
    fitted.estimates().stream()
        .filter(one -> !one.name().equals(R0))
        .limit(MAX_ESTIMATES)
        .forEach(one -> sentences.add(withLimits(one)));
    inference.posterior().stream()
        .flatMap(FitTables::marginals)
        .min(Comparator.comparing(one -> !one.name().equals(R0)))
        .map(this::row)
        .ifPresent(
            row ->
                sentences.add(
                    Text.of(
                        "report-fit.posterior", row.get(0), row.get(1), row.get(2), row.get(3))));
    return sentences;
  }

  Text whatWasFitted() {
    return Text.of(
        "report-fit.fitted",
        Text.all(fitted.estimates().stream().map(one -> words.symbol(one.name())).toList()),
        fitted.observations(),
        Text.all(
            IntStream.range(0, inference.data().series().size()).mapToObj(this::label).toList()));
  }

  Text label(int series) {
    return words.series(
        inference.data().series().get(series), fitted.plan().observed().get(series));
  }

  /** Where a forecast ends, and its peak if it passes one on the way. */
  private Text outlook(Projection forecast, int series) {
    Observations data = inference.data();
    Projection.Bands bands = forecast.series().get(series);
    int last = forecast.times().length - 1;
    int peak = data.times().length - 1;
    for (int row = peak; row <= last; row++) {
      peak = bands.expected()[row] > bands.expected()[peak] ? row : peak;
    }
    Text header = label(series);
    Text subject =
        forecast.scenario().isEmpty()
            ? header
            : Text.of("report-fit.outlook.under", header, words.scenario(forecast.scenario()));
    Text end = Text.of("report-fit.outlook", subject, value(forecast, series, last));
    return peak < data.times().length || peak == last
        ? end
        : Text.join(
            " ", List.of(end, Text.of("report-fit.outlook.peak", value(forecast, series, peak))));
  }

  private Text value(Projection forecast, int series, int row) {
    Quantiles band = forecast.series().get(series).observation().get(row);
    double time = forecast.times()[row];
    Text when = TimeWords.when(heading, inference.data().dating(), time);
    return Text.of(
        "report-fit.outlook.value",
        Rounding.figures(band.median()),
        when,
        Rounding.figures(band.low()),
        Rounding.figures(band.high()));
  }

  Optional<Text> start() {
    return inference
        .data()
        .dating()
        .map(
            dating ->
                Text.of(
                    "report-fit.start",
                    TimeWords.number(heading, heading.start()),
                    dating.date(heading.start())));
  }

  Text withLimits(Estimate one) {
    boolean noLow = Double.isNaN(one.low());
    boolean noHigh = Double.isNaN(one.high());
    String key =
        noLow && noHigh
            ? "report-fit.limits.none"
            : noLow
                ? "report-fit.limits.high"
                : noHigh ? "report-fit.limits.low" : "report-fit.limits";
    List<Text> shown = Rounding.estimate(one.value(), one.low(), one.high());
    return Text.of(key, words.subject(one.name()), shown.get(0), shown.get(1), shown.get(2));
  }

  Text likelihood() {
    return Text.of(
        "report-fit.likelihood",
        Rounding.hundredths(fitted.logLikelihood()),
        Rounding.hundredths(fitted.aic()));
  }

  private Stream<Estimate> all() {
    return Stream.concat(fitted.estimates().stream(), fitted.measures().stream());
  }

  ResultTable estimateTable() {
    List<List<Object>> rows =
        all().map(one -> estimateRow(one.name(), one.value(), one.low(), one.high())).toList();
    return new ResultTable(
        Text.of("report-fit.table"), heads("name", "estimate", "low", "high"), 1, rows);
  }

  Optional<ResultTable> posteriorTable() {
    return inference
        .posterior()
        .map(
            posterior ->
                new ResultTable(
                    Text.of("report-fit.posterior.size", posterior.size(), Posterior.CHAINS),
                    heads("name", "mean", "low", "high", "rhat", "ess"),
                    1,
                    FitTables.marginals(posterior).map(this::row).toList()));
  }

  private List<Object> estimateRow(String name, double value, double low, double high) {
    List<Object> row = new ArrayList<>(List.of(words.heading(name)));
    row.addAll(Rounding.estimate(value, low, high));
    return row;
  }

  private List<Object> row(Marginal one) {
    List<Object> row =
        estimateRow(one.name(), one.mean(), one.quantiles().low(), one.quantiles().high());
    row.addAll(List.of(Text.number(one.rhat(), 4), Math.floor(one.effectiveSize())));
    return row;
  }

  List<ResultTable> forecastTables() {
    List<ResultTable> tables = new ArrayList<>();
    for (Projection forecast : inference.forecasts()) {
      for (int series = 0; series < forecast.series().size(); series++) {
        tables.add(
            new ResultTable(
                forecastTitle(forecast, series),
                forecastHeader(),
                1,
                forecastRows(forecast, series)));
      }
    }
    return tables;
  }

  private Text forecastTitle(Projection forecast, int series) {
    Text header = label(series);
    return forecast.scenario().isEmpty()
        ? Text.of("report-fit.forecast", header)
        : Text.of("report-fit.forecast.under", header, words.scenario(forecast.scenario()));
  }

  private List<Text> forecastHeader() {
    Text time =
        inference.data().dating().isPresent()
            ? Text.of("report-time.date")
            : TimeWords.label(heading);
    return Stream.concat(Stream.of(time), heads("median", "low", "high").stream()).toList();
  }

  /** Evenly spaced rows of a long forecast, down to its last. */
  private List<List<?>> forecastRows(Projection forecast, int series) {
    double[] times = forecast.times();
    int first = inference.data().times().length;
    int stride = (times.length - first + MAX_FORECAST_ROWS - 1) / MAX_FORECAST_ROWS;
    List<List<?>> rows = new ArrayList<>();
    for (int row = times.length - 1; row >= first; row -= stride) {
      double time = times[row];
      Quantiles band = forecast.series().get(series).observation().get(row);
      Text when =
          inference
              .data()
              .dating()
              .map(dating -> Text.literal(TimeWords.date(dating, time)))
              .orElse(TimeWords.number(heading, time));
      rows.add(
          0,
          List.of(
              when,
              Rounding.figures(band.median()),
              Rounding.figures(band.low()),
              Rounding.figures(band.high())));
    }
    return rows;
  }
}
