package org.epibrote.internal.present.fit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.Histogram;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.fit.Inference;
import org.epibrote.internal.fit.LikelihoodFit;
import org.epibrote.internal.fit.Projection;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Posterior.Marginal;
import org.epibrote.internal.fit.mcmc.Quantiles;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.present.EventGuides;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Text;

/** The figures of a fit. */
final class FitFigures {
  private static final int MAX_PANELS = 12;
  private static final int POINTS_BETWEEN = 8;
  private static final int TRACE_POINTS = 250;

  /** A profile that spans more than this ratio is drawn on a logarithmic axis. */
  private static final double WIDE = 30;

  private final Inference inference;
  private final LikelihoodFit fitted;
  private final Observations data;
  private final Axis time;
  private final ModelWords words;

  FitFigures(Inference inference) {
    this.inference = inference;
    this.fitted = inference.fitted();
    this.data = inference.data();
    this.words = new ModelWords(fitted.plan().model());
    this.time = TimeWords.axis(fitted.plan().model().heading(), data.dating());
  }

  List<CaptionedFigure> all() {
    List<CaptionedFigure> figures = new ArrayList<>();
    add(figures, "fit", eachSeries(this::fit));
    add(figures, "residuals", eachSeries(this::residuals));
    add(
        figures,
        "profiles",
        Stream.concat(fitted.estimates().stream(), fitted.measures().stream())
            .filter(Estimate::hasProfile)
            .map(this::profile));
    if (inference.posterior().isPresent()) {
      Posterior posterior = inference.posterior().get();
      add(figures, "posterior", FitTables.marginals(posterior).map(this::histogram));
      add(figures, "chains", posterior.unknowns().stream().map(this::trace));
    }
    if (!inference.forecasts().isEmpty()) {
      add(figures, "forecast", eachSeries(this::forecast));
    }
    return figures;
  }

  private Stream<Figure> eachSeries(IntFunction<Figure> chart) {
    return IntStream.range(0, data.series().size()).mapToObj(chart);
  }

  private static void add(List<CaptionedFigure> figures, String name, Stream<Figure> charts) {
    figures.addAll(
        CaptionedFigure.ofPanels(
            name, charts.toList(), MAX_PANELS, Text.of("report-fit.caption." + name)));
  }

  private Figure fit(int series) {
    Projection projection = inference.projections().get().get(0);
    Projection.Bands bands = projection.series().get(series);
    int rows = data.times().length;
    int drawn = (int) Arrays.stream(bands.curveTimes()).filter(t -> t <= data.lastTime()).count();
    Text noisy = Text.of("report-fit.legend.observation");
    Text model = Text.of("report-fit.legend.model");
    double[] times = Arrays.copyOf(bands.curveTimes(), drawn);
    LineChart.Builder chart =
        chart(series)
            .add(band(noisy, projection, bands.observation(), 0, rows).colour(Series.GREY))
            .add(band(model, projection, bands.mean(), 0, rows).colour(0))
            .add(Series.line(model, times, Arrays.copyOf(bands.curve(), drawn)).colour(0));
    List<Occurrence> past =
        projection.occurrences().stream().filter(one -> one.time() <= data.lastTime()).toList();
    return chart.guides(EventGuides.of(past, data.lastTime())).add(observed(series)).build();
  }

  private Figure forecast(int series) {
    LineChart.Builder chart =
        chart(series).add(new Guide.Moment(Text.of("report-fit.legend.last"), data.lastTime()));
    Deque<Series> curves = new ArrayDeque<>();
    int colour = 0;
    for (Projection forecast : inference.forecasts()) {
      Projection.Bands bands = forecast.series().get(series);
      Text name =
          forecast.scenario().isEmpty()
              ? Text.of("report-fit.legend.as-fitted")
              : words.scenario(forecast.scenario());
      int last = data.times().length - 1;
      chart.add(
          band(name, forecast, bands.observation(), last, forecast.times().length).colour(colour));
      curves.push(Series.line(name, bands.curveTimes(), bands.curve()).colour(colour++));
    }
    // The fitted curve goes on top, since the scenarios share its past.
    curves.forEach(chart::add);
    return chart.add(observed(series)).build();
  }

  private LineChart.Builder chart(int series) {
    return LineChart.of(time, Axis.linear(label(series)));
  }

  private Text label(int series) {
    return words.series(data.series().get(series), fitted.plan().observed().get(series));
  }

  private Series observed(int series) {
    return Series.points(
            Text.of("report-fit.legend.data"), data.times(), data.series().get(series).values())
        .colour(Series.INK);
  }

  private static Series band(
      Text name, Projection projection, List<Quantiles> rows, int from, int to) {
    List<Quantiles> part = rows.subList(from, to);
    return Series.band(
        name,
        Arrays.copyOfRange(projection.times(), from, to),
        part.stream().mapToDouble(Quantiles::low).toArray(),
        part.stream().mapToDouble(Quantiles::high).toArray());
  }

  private Figure residuals(int series) {
    double[] ends = {data.times()[0], data.lastTime()};
    double reach =
        Arrays.stream(fitted.residuals()[series])
            .filter(Double::isFinite)
            .map(r -> 1.1 * Math.abs(r))
            .reduce(3, Math::max);
    Text label = Text.of("report-fit.axis.residual", label(series));
    return LineChart.of(time, Axis.linear(label).range(-reach, reach))
        .band(Text.EMPTY, ends, new double[] {-2, -2}, new double[] {2, 2}, Series.GREY)
        .reference(Text.EMPTY, 0)
        .add(Series.points(Text.EMPTY, data.times(), fitted.residuals()[series]).colour(0))
        .build();
  }

  /**
   * Between its few points a profile is drawn straight in its square root, as a parabola would be.
   */
  private Figure profile(Estimate one) {
    double[] values = one.values();
    boolean log = values[0] > 0 && values[values.length - 1] > WIDE * values[0];
    double[] x = new double[(values.length - 1) * POINTS_BETWEEN + 1];
    double[] y = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      int i = Math.min(k / POINTS_BETWEEN, values.length - 2);
      double share = (double) k / POINTS_BETWEEN - i;
      x[k] =
          log
              ? values[i] * Math.pow(values[i + 1] / values[i], share)
              : values[i] + share * (values[i + 1] - values[i]);
      y[k] =
          -Math.pow(
              (1 - share) * Math.sqrt(one.drops()[i]) + share * Math.sqrt(one.drops()[i + 1]), 2);
    }
    Text name = words.heading(one.name());
    return LineChart.of(
            log ? Axis.log(name) : Axis.linear(name),
            Axis.linear(Text.of("report-fit.axis.profile")).range(-2.3, 0.3))
        .line(Text.EMPTY, x, y)
        .reference(Text.percent(0.95, 2), -Estimate.DROP_AT_LIMIT)
        .add(
            Mark.best(Rounding.estimate(one.value(), one.low(), one.high()).get(0), one.value(), 0))
        .build();
  }

  private Figure histogram(Marginal one) {
    return Histogram.of(
            Axis.linear(words.heading(one.name())),
            Axis.linear(Text.of("report-fit.axis.draws")),
            one.draws())
        .add(new Guide.Moment(Text.EMPTY, one.quantiles().low()))
        .add(new Guide.Moment(Text.EMPTY, one.quantiles().high()));
  }

  private Figure trace(Marginal one) {
    LineChart.Builder chart =
        LineChart.of(
            Axis.linear(Text.of("report-fit.axis.draws")), Axis.linear(words.heading(one.name())));
    for (int c = 0; c < one.chains().size(); c++) {
      double[] chain = one.chains().get(c);
      int stride = Math.max(1, chain.length / TRACE_POINTS);
      double[] steps =
          IntStream.range(0, chain.length / stride).mapToDouble(i -> i * stride).toArray();
      chart.add(
          Series.line(Text.EMPTY, steps, Arrays.stream(steps).map(i -> chain[(int) i]).toArray())
              .colour(c)
              .pattern(Series.Pattern.FAINT));
    }
    return chart.build();
  }
}
