package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.surveillance.EndemicChannel;
import org.epibrote.internal.surveillance.EndemicChannel.Period;
import org.epibrote.internal.surveillance.EndemicChannel.Zone;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Whether this year is unusual, by its endemic channel. */
record ChannelTopic(EndemicChannel channel) implements Topic {
  /** Below this, a case or two by chance crosses every zone. */
  private static final int FEW = 5;

  /** Places in the palette, by zone: green, sky blue, amber and red. */
  private static final int[] COLOURS = {2, 5, 4, 1};

  @Override
  public Question question() {
    return Question.IS_IT_UNUSUAL;
  }

  @Override
  public List<Text> findings() {
    Period latest = channel.latest();
    String frequency = channel.series().frequency().key();
    List<Text> sentences = new ArrayList<>();
    sentences.add(
        Text.of(
            "report-channel.finding." + Spelling.word(channel.zone()),
            Text.of(
                "report-channel.against." + frequency,
                PeriodWords.cases(latest.cases()),
                latest.number(),
                Text.number(latest.lower(), 2),
                Text.number(latest.upper(), 2))));
    if (channel.run() > 1) {
      sentences.add(Text.of("report-channel.run." + frequency, channel.run()));
    }
    if (Math.max(latest.cases(), latest.upper()) < FEW) {
      sentences.add(Text.of("report-channel.few"));
    }
    return List.of(Text.join(" ", sentences));
  }

  @Override
  public void json(Json out) {
    out.object(
        "endemicChannel",
        () -> {
          out.field("year", channel.year())
              .field("firstYear", channel.firstYear())
              .field("lastYear", channel.year() - 1)
              .field("time", grid().label(channel.latest().period()))
              .field("zone", zone(channel.latest()))
              .field("periodsInZone", channel.run());
          records().json("periods", out);
        });
  }

  @Override
  public List<CsvTable> tables() {
    return List.of(records().csv("endemic-channel"));
  }

  private Records<Period> records() {
    return new Records<>(channel.periods())
        .with("time", one -> grid().label(one.period()))
        .with("number", Period::number)
        .with("cases", Period::cases)
        .with("lower", Period::lower)
        .with("median", Period::median)
        .with("upper", Period::upper)
        .with("years", Period::years)
        .with("zone", ChannelTopic::zone);
  }

  @Override
  public List<CaptionedFigure> figures() {
    double[] x = each(Period::number);
    double top =
        1.08
            * channel.periods().stream()
                .flatMap(period -> List.of(period.cases(), period.upper()).stream())
                .filter(Double::isFinite)
                .reduce(1.0, Math::max);
    double[][] edges = {
      each(period -> 0),
      each(Period::lower),
      each(Period::median),
      each(Period::upper),
      each(period -> top)
    };
    LineChart.Builder chart =
        LineChart.of(
            Axis.whole(PeriodWords.heading(grid())).range(x[0], x[x.length - 1]),
            PeriodWords.casesAxis(grid().frequency()).range(0, top));
    for (Zone zone : Zone.values()) {
      int at = List.of(Zone.values()).indexOf(zone);
      chart.band(name(zone), x, edges[at], edges[at + 1], COLOURS[at]);
      if (at > 0) {
        chart.add(
            Series.line(Text.EMPTY, x, edges[at])
                .colour(Series.GREY)
                .pattern(Series.Pattern.FAINT));
      }
    }
    String year = String.valueOf(channel.year());
    chart.add(
        Series.line(Text.literal(year), x, each(Period::cases))
            .pattern(Series.Pattern.MARKED)
            .colour(Series.INK));
    Text caption =
        Text.of(
            "report-channel.caption",
            year,
            String.valueOf(channel.firstYear()),
            String.valueOf(channel.year() - 1));
    return List.of(new CaptionedFigure("endemic-channel", chart.build(), caption));
  }

  @Override
  public Text method() {
    return Text.of("report-channel.method");
  }

  @Override
  public List<Cell> overview() {
    return List.of(new Cell(Text.of("report-channel.head"), name(channel.zone())));
  }

  @Override
  public Optional<Text> alert() {
    return channel.zone() == Zone.EPIDEMIC
        ? Optional.of(Text.of("report-channel.alert"))
        : Optional.empty();
  }

  private PeriodGrid grid() {
    return channel.series().grid();
  }

  private double[] each(ToDoubleFunction<Period> value) {
    return channel.periods().stream().mapToDouble(value).toArray();
  }

  private static Text name(Zone zone) {
    return Text.of("report-channel.zone." + Spelling.word(zone));
  }

  private static @Nullable String zone(Period period) {
    return period.zone().map(Spelling::word).orElse(null);
  }
}
