package org.epibrote.internal.present.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.study.sensitivity.Effect;
import org.epibrote.internal.study.sensitivity.Sensitivity;
import org.epibrote.internal.text.Text;

/** Tornadoes, bars with their intervals, and the clouds of points behind a rank correlation. */
record SensitivityFigures(Sensitivity result) {
  private static final int MAX_MEASURES = 8;
  private static final int MAX_BARS = 20;
  private static final int MAX_CLOUDS = 4;

  /** For people to read. From a small sample, the estimate of a share can stray outside 0 to 1. */
  static List<Effect.Interval> intervals(Effect effect) {
    if (effect instanceof Effect.Sobol share) {
      return List.of(asShare(share.first()), asShare(share.total()));
    }
    return effect instanceof Effect.Correlation one ? List.of(one.prcc()) : List.of();
  }

  private static Effect.Interval asShare(Effect.Interval estimate) {
    DoubleUnaryOperator cut = value -> Math.max(0, Math.min(1, value));
    return new Effect.Interval(
        cut.applyAsDouble(estimate.value()),
        cut.applyAsDouble(estimate.low()),
        cut.applyAsDouble(estimate.high()));
  }

  List<CaptionedFigure> all() {
    return ranked().stream().limit(MAX_MEASURES).flatMap(ranking -> of(ranking).stream()).toList();
  }

  /** The rankings, the most telling measure first. */
  List<Sensitivity.Ranking> ranked() {
    List<String> order =
        words().byImportance(result.rankings().stream().map(Sensitivity.Ranking::measure).toList());
    return result.rankings().stream()
        .sorted(Comparator.comparingInt(ranking -> order.indexOf(ranking.measure())))
        .toList();
  }

  /** The bars of a measure, then its tornado or its clouds; none if nothing is known of it. */
  List<CaptionedFigure> of(Sensitivity.Ranking ranking) {
    if (ranking.effects().stream().noneMatch(effect -> Double.isFinite(effect.rankingValue()))) {
      return List.of();
    }
    int[] top =
        Arrays.stream(ranking.order()).filter(f -> isDrawn(ranking, f)).limit(MAX_BARS).toArray();
    return switch (result.technique()) {
      case LOCAL ->
          List.of(
              captioned("elasticity", ranking, elasticities(ranking, top)),
              captioned("tornado", ranking, tornado(ranking)));
      case PRCC ->
          List.of(
              captioned("prcc", ranking, bars(ranking, top, "prcc")),
              captioned("scatter", ranking, clouds(result.rankings().indexOf(ranking), top)));
      case SOBOL -> List.of(captioned("sobol", ranking, bars(ranking, top, "first", "total")));
    };
  }

  private ModelWords words() {
    return new ModelWords(result.log().model());
  }

  /** Empty bars are left to the table, unless there are no others. */
  private static boolean isDrawn(Sensitivity.Ranking ranking, int factor) {
    return Math.abs(ranking.effects().get(factor).rankingValue()) > 0
        || ranking.effects().stream().noneMatch(effect -> Math.abs(effect.rankingValue()) > 0);
  }

  private CaptionedFigure captioned(String kind, Sensitivity.Ranking ranking, Figure figure) {
    boolean opens = kind.equals("tornado") || kind.equals("scatter");
    Text caption =
        Text.of(
            "report-sensitivity.figure." + kind,
            opens ? words().subject(ranking.measure()) : words().measure(ranking.measure()));
    return new CaptionedFigure(kind + " " + ranking.measure(), figure, caption);
  }

  private Figure elasticities(Sensitivity.Ranking ranking, int[] top) {
    return BarChart.of(
            Axis.linear(
                Text.of("report-sensitivity.axis.elasticity", words().measure(ranking.measure()))),
            names(top))
        .add(Text.EMPTY, pick(top, f -> ranking.effects().get(f).rankingValue()));
  }

  private Figure tornado(Sensitivity.Ranking ranking) {
    IntToDoubleFunction low = f -> ((Effect.Local) ranking.effects().get(f)).atLow();
    IntToDoubleFunction high = f -> ((Effect.Local) ranking.effects().get(f)).atHigh();
    double[] swings = new double[result.spans().size()];
    Arrays.setAll(
        swings,
        f ->
            DoubleStream.of(low.applyAsDouble(f), high.applyAsDouble(f))
                .filter(Double::isFinite)
                .map(value -> Math.abs(value - ranking.level()))
                .sum());
    boolean still = Arrays.stream(swings).allMatch(swing -> swing == 0);
    int[] top =
        IntStream.range(0, swings.length)
            .filter(f -> still || swings[f] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(f -> -swings[f]))
            .limit(MAX_BARS)
            .mapToInt(f -> f)
            .toArray();
    List<Text> names = Arrays.stream(top).mapToObj(f -> withEnds(result.spans().get(f))).toList();
    return BarChart.tornado(Axis.linear(words().heading(ranking.measure())), names, ranking.level())
        .add(Text.of("report-sensitivity.low"), pick(top, low))
        .add(Text.of("report-sensitivity.high"), pick(top, high));
  }

  private Text withEnds(ValueRange span) {
    if (!(span.low() < span.high())) {
      return words().symbol(span.name());
    }
    Text ends =
        Text.of(
            "report-sensitivity.interval", Text.number(span.low(), 3), Text.number(span.high(), 3));
    return Text.join("", List.of(words().symbol(span.name()), " (", ends, ")"));
  }

  private Figure bars(Sensitivity.Ranking ranking, int[] top, String... groups) {
    Axis axis =
        Axis.linear(
            Text.of("report-sensitivity.axis." + groups[0], words().measure(ranking.measure())));
    BarChart bars = BarChart.of(groups.length == 1 ? axis.range(-1, 1) : axis, names(top));
    for (int g = 0; g < groups.length; g++) {
      int group = g;
      IntFunction<Effect.Interval> of = f -> intervals(ranking.effects().get(f)).get(group);
      bars =
          bars.add(
              groups.length == 1 ? Text.EMPTY : Text.of("report-sensitivity.column." + groups[g]),
              pick(top, f -> of.apply(f).value()),
              pick(top, f -> of.apply(f).low()),
              pick(top, f -> of.apply(f).high()));
    }
    return bars;
  }

  private Figure clouds(int measure, int[] top) {
    Axis y = Axis.linear(words().heading(result.rankings().get(measure).measure()));
    double[] values = column(result.spans().size() + measure);
    return Panels.of(
        Arrays.stream(top)
            .limit(MAX_CLOUDS)
            .mapToObj(
                f ->
                    LineChart.of(
                            StudyParts.axis(result.log().model(), result.spans().get(f).name()), y)
                        .add(Series.points(Text.EMPTY, column(f), values).colour(0))
                        .build())
            .toList());
  }

  private double[] column(int place) {
    return Arrays.stream(result.scatterPoints()).mapToDouble(row -> row[place]).toArray();
  }

  private List<Text> names(int[] factors) {
    return Arrays.stream(factors)
        .mapToObj(f -> words().label(result.spans().get(f).name()))
        .toList();
  }

  private static double[] pick(int[] factors, IntToDoubleFunction value) {
    return Arrays.stream(factors).mapToDouble(value).toArray();
  }
}
