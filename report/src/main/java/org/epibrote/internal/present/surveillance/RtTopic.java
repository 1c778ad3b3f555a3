package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.surveillance.rt.Disease;
import org.epibrote.internal.surveillance.rt.RtEstimates;
import org.epibrote.internal.surveillance.rt.RtEstimates.Caution;
import org.epibrote.internal.surveillance.rt.RtEstimates.Trend;
import org.epibrote.internal.surveillance.rt.RtEstimates.Window;
import org.epibrote.internal.surveillance.rt.SerialInterval;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Whether cases are growing, by the reproduction number. */
public record RtTopic(RtEstimates estimates) implements Topic {
  private static final int LISTED = 8;

  @Override
  public Question question() {
    return Question.IS_IT_GROWING;
  }

  @Override
  public List<Text> findings() {
    Window latest = estimates.latest();
    if (estimates.trend() == Trend.UNKNOWN) {
      return List.of(unknown(latest));
    }
    List<Text> sentences = new ArrayList<>();
    sentences.add(Text.of("rt.finding." + Spelling.word(estimates.trend())));
    sentences.add(
        Text.of(
            "rt.value",
            Rounding.hundredths(latest.mean()),
            Rounding.hundredths(latest.low()),
            Rounding.hundredths(latest.high()),
            chance(latest.aboveOne(), "rt.chance.")));
    estimates
        .widened()
        .ifPresent(
            wide ->
                sentences.add(
                    Text.of(
                        "rt.noisy",
                        Rounding.hundredths(wide.low()),
                        Rounding.hundredths(wide.high()))));
    if (estimates.trend() != Trend.UNCLEAR) {
      double[] days = {
        estimates.doublingOrHalving(latest.low()), estimates.doublingOrHalving(latest.high())
      };
      Arrays.sort(days);
      sentences.add(
          Text.of(
              estimates.trend() == Trend.GROWING ? "rt.doubling" : "rt.halving",
              Text.number(estimates.doublingOrHalving(latest.mean()), 2),
              Text.number(days[0], 2),
              Text.number(days[1], 2)));
    }
    return List.of(Text.join(" ", sentences));
  }

  private Text unknown(Window latest) {
    Text reason = Text.of("rt.unknown." + Spelling.word(latest.caution()));
    return estimates.windows().stream()
        .filter(RtTopic::isSound)
        .reduce((earlier, later) -> later)
        .<Text>map(
            last ->
                Text.of(
                    "rt.last-sound",
                    reason,
                    Rounding.hundredths(last.mean()),
                    Rounding.hundredths(last.low()),
                    Rounding.hundredths(last.high()),
                    PeriodWords.when(grid(), last.period())))
        .orElse(reason);
  }

  @Override
  public void json(Json out) {
    SerialInterval interval = estimates.interval();
    out.object(
        "serialInterval",
        () -> {
          out.field("mean", interval.mean()).field("sd", interval.sd());
          interval
              .disease()
              .ifPresent(d -> out.field("name", d.label()).field("source", d.source()));
        });
    out.field("windowPeriods", estimates.periods());
    out.field("trend", Spelling.word(estimates.trend()));
    records().json("rt", out);
  }

  @Override
  public List<CsvTable> tables() {
    return List.of(records().snakeCaseCsv("rt"));
  }

  private Records<Window> records() {
    return new Records<>(estimates.windows())
        .with("time", one -> grid().label(one.period()))
        .with("mean", Window::mean)
        .with("low", Window::low)
        .with("high", Window::high)
        .with("probabilityAboveOne", Window::aboveOne)
        .with(
            "doublingTime", one -> one.mean() > 1 ? estimates.doublingOrHalving(one.mean()) : null)
        .with("halvingTime", one -> one.mean() < 1 ? estimates.doublingOrHalving(one.mean()) : null)
        .with("cases", Window::cases)
        .with("caution", RtTopic::caution);
  }

  @Override
  public List<CaptionedFigure> figures() {
    int from = PeriodWords.recentFrom(grid().frequency(), estimates.latest().period() + 1);
    CaptionedFigure recent = new CaptionedFigure("rt", chart(from), Text.of("rt.caption"));
    return from == 0
        ? List.of(recent)
        : List.of(recent, new CaptionedFigure("rt-all", chart(0), Text.of("rt.caption")));
  }

  private LineChart chart(int from) {
    int end = estimates.latest().period() + 1;
    double[] x = PeriodWords.positions(grid(), from, end);
    double[] high = values(from, RtTopic::isSound, Window::high);
    // Doubtful estimates can be huge, and must not flatten the rest.
    double top = Math.max(1.5, 1.1 * Arrays.stream(high).filter(Double::isFinite).max().orElse(4));
    LineChart.Builder chart =
        LineChart.of(PeriodWords.axis(grid()), Axis.linear(Text.literal("Rt")).range(0, top));
    for (boolean sound : new boolean[] {true, false}) {
      Predicate<Window> shown = window -> isSound(window) == sound;
      double[] means = values(from, shown, Window::mean);
      if (Arrays.stream(means).anyMatch(Double::isFinite)) {
        Text name = Text.of(sound ? "rt.series" : "rt.series.doubtful");
        int colour = sound ? 0 : Series.GREY;
        double[] low = values(from, shown, Window::low);
        chart.band(name, x, low, values(from, shown, Window::high), colour);
        chart.add(Series.line(name, x, means).colour(colour));
      }
    }
    return chart.reference(Text.EMPTY, 1).build();
  }

  private double[] values(int from, Predicate<Window> shown, ToDoubleFunction<Window> value) {
    double[] values = new double[estimates.latest().period() + 1 - from];
    Arrays.fill(values, Double.NaN);
    for (Window window : estimates.windows()) {
      if (window.period() >= from && shown.test(window)) {
        values[window.period() - from] = value.applyAsDouble(window);
      }
    }
    return values;
  }

  @Override
  public Text method() {
    SerialInterval interval = estimates.interval();
    return Text.of(
        "rt.method",
        Text.of("rt.window." + grid().frequency().key(), windowLength()),
        interval.mean(),
        interval.sd(),
        interval.disease().map(Disease::source).orElse(Text.of("rt.source.given")));
  }

  @Override
  public List<Reference> references() {
    List<Reference> works = new ArrayList<>(List.of(Reference.CORI));
    if (grid().frequency() != Frequency.DAILY) {
      works.add(Reference.NASH);
    }
    estimates.interval().disease().map(RtTopic::source).ifPresent(works::add);
    return works;
  }

  private static Reference source(Disease disease) {
    return switch (disease) {
      case DENGUE -> Reference.ALDSTADT;
      case INFLUENZA -> Reference.FERGUSON;
      case COVID -> Reference.BI;
      case MEASLES -> Reference.GROENDYKE;
    };
  }

  private int windowLength() {
    return switch (grid().frequency()) {
      case DAILY, MONTHLY -> estimates.periods();
      case WEEKLY -> 7 * estimates.periods();
    };
  }

  @Override
  public List<Cell> overview() {
    Window latest = estimates.latest();
    Text value =
        isSound(latest)
            ? Text.of(
                "rt.cell",
                Rounding.hundredths(latest.mean()),
                Rounding.hundredths(latest.low()),
                Rounding.hundredths(latest.high()))
            : Text.literal("–");
    return List.of(
        new Cell(Text.of("rt.head.limits"), value),
        new Cell(
            Text.of("rt.head.trend"), Text.of("rt.trend." + Spelling.word(estimates.trend()))));
  }

  @Override
  public Optional<Text> alert() {
    return estimates.trend() == Trend.GROWING ? Optional.of(Text.of("rt.alert")) : Optional.empty();
  }

  @Override
  public void details(Summary out) {
    List<Window> all = estimates.windows();
    List<List<Object>> rows = new ArrayList<>();
    for (Window window : all.subList(Math.max(0, all.size() - LISTED), all.size())) {
      rows.add(
          List.of(
              PeriodWords.label(grid(), window.period()),
              Text.number(window.cases(), 4),
              Rounding.hundredths(window.mean()),
              Rounding.hundredths(window.low()),
              Rounding.hundredths(window.high()),
              chance(window.aboveOne(), "report-bulletin.chance."),
              isSound(window) ? "" : Text.of("rt.caution." + Spelling.word(window.caution()))));
    }
    List<Object> header =
        List.of(
            PeriodWords.heading(grid()),
            Text.of("rt.head.cases"),
            "Rt",
            Text.of("report-bulletin.head.low"),
            Text.of("report-bulletin.head.high"),
            "P(Rt > 1)",
            "");
    new ResultTable(Text.of("rt.listing"), header, 1, rows).addTo(out);
    long few = all.stream().filter(window -> window.caution() == Caution.FEW_CASES).count();
    if (few > 0) {
      out.line(Text.of("rt.few", few, all.size()));
    }
  }

  @Override
  public List<Problem> warnings() {
    List<Problem> all = new ArrayList<>(estimates.problems());
    if (estimates.latest().caution() == Caution.FEW_CASES) {
      all.add(Problem.warning("rt.few-cases", estimates.latest().cases()));
    }
    return all;
  }

  private PeriodGrid grid() {
    return estimates.series().grid();
  }

  private static boolean isSound(Window window) {
    return window.caution() == Caution.NONE;
  }

  private static @Nullable String caution(Window window) {
    return isSound(window) ? null : Spelling.word(window.caution());
  }

  /** Near 0 or 1 it is a bound, worded by the keys that start with {@code prefix}. */
  private static Text chance(double chance, String prefix) {
    if (chance > 0.99) {
      return Text.of(prefix + "over", Text.percent(0.99, 2));
    }
    return chance < 0.01
        ? Text.of(prefix + "under", Text.percent(0.01, 2))
        : Text.percent(Math.rint(100 * chance) / 100, 2);
  }
}
