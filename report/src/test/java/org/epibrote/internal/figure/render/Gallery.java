package org.epibrote.internal.figure.render;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Grid;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.Histogram;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.NodeLink;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.figure.Surface;
import org.epibrote.internal.text.Text;

/** One figure of each kind, and awkward ones, all with synthetic values. */
final class Gallery {
  private static final Axis TIME = Axis.linear(t("Time (days)"));
  private static final Axis PEOPLE = Axis.linear(t("People"));
  private static final double[] DAYS = range(0, 140, 281);
  private static final String LONG =
      "Hospitalizados_en_cuidados_intensivos de la región metropolitana, mayores de 65 años ";

  private Gallery() {}

  static Map<String, Figure> all() {
    Map<String, Figure> figures = new LinkedHashMap<>();
    figures.put("curves", curves());
    figures.put("fan", fan());
    figures.put("phase", phase());
    figures.put("log", log());
    figures.put("heat", heat());
    figures.put("rows", rows());
    figures.put("bars", bars());
    figures.put("tornado", tornado());
    figures.put("histogram", histogram());
    figures.put("surface", Surface.of(heat().x(), heat().y(), heat().z(), heat().grid()));
    figures.put("network", network());
    figures.put("panels", Panels.of(List.of(curves(), phase(), heat(), flat())));
    figures.put("many", many());
    figures.put("long", longNames());
    figures.put("flat", flat());
    figures.put("broken", broken());
    return figures;
  }

  static Text t(String words) {
    return Text.literal(words);
  }

  static double[] range(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from + (to - from) * i / (count - 1))
        .toArray();
  }

  static double[] map(double[] x, DoubleUnaryOperator f) {
    return Arrays.stream(x).map(f).toArray();
  }

  private static double[] bump(double height, double centre, double width) {
    return map(DAYS, x -> height * Math.exp(-Math.pow((x - centre) / width, 2)));
  }

  static LineChart curves() {
    double[] removed = map(DAYS, x -> 4.6e6 / (1 + Math.exp((74 - x) / 7)));
    return LineChart.of(TIME, PEOPLE)
        .title(t("SIR, β = 0.5"))
        .line(t("S"), DAYS, map(removed, r -> 7.9e6 - r))
        .line(t("I"), DAYS, bump(497_890, 74, 18))
        .line(t("R"), DAYS, removed)
        .add(Mark.dot(t("497,890 on day 74"), 74, 497_890).colour(1))
        .add(new Guide.Moment(t("vaccination"), 30))
        .add(new Guide.Moment(t("masks"), 36))
        .add(new Guide.Window(t("lockdown"), 90, 110))
        .reference(t("beds"), 2e6)
        .build();
  }

  private static LineChart fan() {
    double[] weeks = range(7, 91, 13);
    double[] seen = map(weeks, x -> 300 * Math.exp(-Math.pow((x - 60) / 24, 2)));
    return LineChart.of(Axis.calendar(t("Date"), LocalDate.of(1977, 11, 20), 1), PEOPLE)
        .band(t("90 %"), DAYS, bump(200, 62, 20), bump(400, 62, 30), 0)
        .band(t("50 %"), DAYS, bump(260, 62, 23), bump(340, 62, 27), 0)
        .add(Series.line(t("Median"), DAYS, bump(300, 62, 25)).colour(0))
        .add(Series.line(t("Deterministic"), DAYS, bump(320, 58, 22)).dashed())
        .add(
            Series.points(t("Observed"), weeks, seen)
                .errors(map(seen, y -> 0.9 * y), map(seen, y -> 1.1 * y))
                .colour(Series.INK))
        .build();
  }

  private static LineChart phase() {
    double[] x = map(DAYS, a -> 0.4 + 0.55 * Math.exp(-a / 40) * Math.cos(a / 6));
    double[] y = map(DAYS, a -> 0.02 + 0.025 * Math.exp(-a / 40) * Math.sin(a / 6));
    return LineChart.of(Axis.percent(t("S")), Axis.linear(t("I")))
        .add(Series.line(Text.EMPTY, x, y).pattern(Series.Pattern.DIRECTED))
        .add(Mark.equilibrium(t("endemic"), 0.4, 0.02, true))
        .add(Mark.equilibrium(t("disease-free"), 1, 0, false))
        .build();
  }

  private static LineChart log() {
    double[] k = range(1, 300, 60);
    return LineChart.of(Axis.log(t("Degree")), Axis.log(t("Share")))
        .add(Series.points(t("2008"), k, map(k, x -> Math.pow(x, -3))))
        .add(Series.steps(t("2009"), k, map(k, x -> Math.exp(-x / 20))))
        .build();
  }

  static HeatMap heat() {
    double[] b = range(0.2, 2, 40);
    double[] k = range(0.2, 0.6, 30);
    double[][] values = new double[k.length][];
    Arrays.setAll(values, row -> map(b, x -> x / k[row]));
    values[25][35] = Double.NaN;
    Grid grid = new Grid(b, k, values);
    return HeatMap.of(Axis.linear(t("b")), Axis.linear(t("k")), Axis.linear(t("R₀")), grid)
        .withContours()
        .level(1);
  }

  private static HeatMap rows() {
    double[] coverage = range(0, 0.3, 7);
    double[][] values = new double[5][];
    Arrays.setAll(values, row -> map(coverage, c -> 0.8 - c * (1 + row / 3.0)));
    List<Text> years = IntStream.range(2008, 2013).mapToObj(year -> t("" + year)).toList();
    return HeatMap.ofRows(
        Axis.percent(t("Coverage")), t("Year"), Axis.percent(t("Size")), coverage, years, values);
  }

  private static BarChart bars() {
    double[] first = {0.5, 0.3, -0.02};
    return BarChart.of(Axis.linear(t("Sobol index")), List.of(t("β"), t(LONG), t("γ")))
        .add(t("First order"), first, map(first, v -> v - 0.04), map(first, v -> v + 0.04))
        .add(t("Total"), new double[] {0.65, 0.42, Double.NaN});
  }

  private static BarChart tornado() {
    return BarChart.tornado(PEOPLE, List.of(t("b"), t("k"), t("I(0)")), 5000)
        .add(t("Low"), new double[] {1000, 8000, 5300})
        .add(t("High"), new double[] {12_000, 3000, 5900});
  }

  private static Histogram histogram() {
    Random random = new Random(1);
    double[] sizes = new double[2000];
    Arrays.setAll(sizes, i -> Math.rint(i % 4 == 0 ? 2 : 600 + 40 * random.nextGaussian()));
    return Histogram.of(Axis.linear(t("Final size")), Axis.linear(t("Runs")), sizes)
        .add(new Guide.Moment(t("deterministic"), 610));
  }

  private static NodeLink network() {
    double[] turn = range(0, 6.2, 60);
    int[] links = IntStream.range(0, 240).map(i -> i % 2 == 0 ? i / 4 : (i * 7) % 60).toArray();
    return NodeLink.of(map(turn, Math::cos), map(turn, Math::sin), links, links.length)
        .grouped(IntStream.range(0, 60).map(i -> i % 3).toArray());
  }

  private static LineChart many() {
    LineChart.Builder chart = LineChart.of(TIME, PEOPLE);
    for (int i = 0; i < 255; i++) {
      chart.line(t("I[age" + i + "]"), DAYS, bump(1e10 + 1e8 * i, 30 + i / 3.0, 15));
      chart.add(new Guide.Moment(t("pulse"), i / 2.0));
    }
    return chart.build();
  }

  private static LineChart longNames() {
    Text label = t(LONG.repeat(3));
    LineChart.Builder chart = LineChart.of(Axis.linear(label), Axis.linear(label)).title(label);
    for (int i = 0; i < 5; i++) {
      chart.line(t(LONG + i), DAYS, bump(1e-7, 60 + i, 15));
      chart
          .add(Mark.dot(t(LONG + i), 60 + i, 1e-7))
          .add(new Guide.Moment(t(LONG + i), 20 + 28 * i));
    }
    return chart.build();
  }

  private static LineChart flat() {
    double[] nearly = map(DAYS, x -> 1000 + 1e-9 * Math.sin(x));
    return LineChart.of(TIME, PEOPLE).line(t("<b>R&D</b> 漢 \u0007"), DAYS, nearly).build();
  }

  private static LineChart broken() {
    double[] y = map(DAYS, x -> x > 40 && x < 60 ? Double.NaN : 1 / (x - 100));
    return LineChart.of(TIME, PEOPLE.range(-0.2, 0.2))
        .line(t("pole"), DAYS, y)
        .line(t("nothing"), DAYS, map(DAYS, x -> Double.NaN))
        .build();
  }
}
