package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.Nowcast;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.text.Text;

/** How many cases there are now, with the nowcast of those still to be reported. */
final class LatestCounts implements Topic {
  private static final int WEEK = 7;
  private static final int LISTED = 10;

  private final CaseCounts counts;
  private final CountSeries usable;
  private final PeriodGrid grid;
  private final List<Nowcast> late;
  private final int last;

  LatestCounts(CaseCounts counts) {
    this.counts = counts;
    usable = counts.usable();
    grid = usable.grid();
    late = counts.nowcasts();
    int period = usable.size() - 1;
    while (Double.isNaN(usable.counts()[period])) {
      period--;
    }
    last = period;
  }

  /** The last period that has a count which can be used. */
  int last() {
    return last;
  }

  /** The last count or, of daily ones, the sum of those in the last seven days. */
  double recent() {
    int first = usable.frequency() == Frequency.DAILY ? Math.max(0, last + 1 - WEEK) : last;
    return Arrays.stream(usable.counts(), first, last + 1).filter(Double::isFinite).sum();
  }

  private double count() {
    return usable.counts()[last];
  }

  @Override
  public Question question() {
    return Question.HOW_MANY;
  }

  @Override
  public List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    findings.add(counts.late(last).map(this::corrected).orElseGet(this::reported));
    if (counts.suspect() > 0) {
      findings.set(0, Text.of("report-bulletin.suspect", findings.get(0)));
    }
    if (counts.incomplete() > 0) {
      findings.add(
          counts.incomplete() == 1
              ? Text.of("report-bulletin.left-out.one", PeriodWords.label(grid, usable.size()))
              : Text.of(
                  "report-bulletin.left-out",
                  counts.incomplete(),
                  PeriodWords.label(grid, usable.size())));
    }
    return findings;
  }

  private Text corrected(Nowcast period) {
    return Text.of(
        "report-bulletin.nowcast",
        PeriodWords.cases(period.reported()),
        PeriodWords.when(grid, last),
        period.median(),
        period.low(),
        period.high());
  }

  private Text reported() {
    double[] all = usable.counts();
    Text when = PeriodWords.when(grid, last);
    if (counts.rates()) {
      return Text.of("report-bulletin.latest.value", Text.number(count(), 4), when);
    }
    if (usable.frequency() == Frequency.DAILY && last + 1 >= 2 * WEEK) {
      double now = Arrays.stream(all, last + 1 - WEEK, last + 1).sum();
      double before = Arrays.stream(all, last + 1 - 2 * WEEK, last + 1 - WEEK).sum();
      if (!Double.isNaN(now + before)) {
        return Text.of("report-bulletin.latest.seven", PeriodWords.cases(now), when, before);
      }
    }
    return last == 0 || Double.isNaN(all[last - 1])
        ? Text.of("report-bulletin.latest", PeriodWords.cases(count()), when)
        : Text.of(
            "report-bulletin.latest." + usable.frequency().key(),
            PeriodWords.cases(count()),
            when,
            all[last - 1]);
  }

  @Override
  public void json(Json out) {
    CountSeries reported = counts.reported();
    out.object(
        "series",
        () ->
            out.field("frequency", reported.frequency().key())
                .field("first", grid.label(0))
                .field("last", grid.label(reported.size() - 1))
                .field("periods", reported.size())
                .field("missing", reported.size() - reported.observed())
                .field("leftOut", counts.incomplete())
                .field("cases", reported.total()));
    if (!late.isEmpty()) {
      records().json("nowcast", out);
    }
  }

  @Override
  public List<CsvTable> tables() {
    return late.isEmpty() ? List.of() : List.of(records().snakeCaseCsv("nowcast"));
  }

  private Records<Nowcast> records() {
    return new Records<>(late)
        .with("time", one -> grid.label(one.period()))
        .with("reported", Nowcast::reported)
        .with("shareReported", Nowcast::share)
        .with("median", Nowcast::median)
        .with("low", Nowcast::low)
        .with("high", Nowcast::high);
  }

  @Override
  public List<CaptionedFigure> figures() {
    CountSeries reported = counts.reported();
    int size = reported.size();
    int from = PeriodWords.recentFrom(reported.frequency(), size);
    int end = late.isEmpty() ? usable.size() : size;
    LineChart.Builder chart =
        LineChart.of(PeriodWords.axis(grid), PeriodWords.casesAxis(reported.frequency()));
    boolean alone = end == size && late.isEmpty();
    chart.add(
        part(alone ? Text.EMPTY : Text.of("report-bulletin.reported"), Math.min(from, end), end)
            .pattern(Series.Pattern.MARKED)
            .colour(Series.INK));
    if (end < size) {
      chart.add(
          part(Text.of("report-bulletin.incomplete"), end, size)
              .pattern(Series.Pattern.MARKED)
              .colour(Series.GREY));
    }
    if (!late.isEmpty()) {
      double[] x = ofLate(period -> (double) grid.position(period.period()));
      Text name = Text.of("report-bulletin.expected");
      chart.add(
          Series.points(name, x, ofLate(Nowcast::median))
              .errors(ofLate(Nowcast::low), ofLate(Nowcast::high))
              .colour(1));
    }
    Text caption =
        Text.of(late.isEmpty() ? "report-bulletin.caption" : "report-bulletin.caption.nowcast");
    return List.of(new CaptionedFigure("cases", chart.build(), caption));
  }

  private Series part(Text name, int from, int to) {
    return Series.line(
        name,
        PeriodWords.positions(grid, from, to),
        Arrays.copyOfRange(counts.reported().counts(), from, to));
  }

  /** For the periods with enough reports to use; the limits of the others would fill the chart. */
  private double[] ofLate(ToDoubleFunction<Nowcast> value) {
    return late.stream().filter(p -> p.period() < usable.size()).mapToDouble(value).toArray();
  }

  @Override
  public Text method() {
    return late.isEmpty() ? Text.EMPTY : Text.of("report-bulletin.method.nowcast");
  }

  @Override
  public List<Cell> overview() {
    String heading =
        usable.frequency() == Frequency.DAILY
            ? "report-bulletin.head.seven"
            : "report-bulletin.head.cases";
    return List.of(new Cell(Text.of(heading), Text.number(recent(), 4)));
  }

  @Override
  public void details(Summary out) {
    List<List<Object>> rows = new ArrayList<>();
    for (Nowcast p : late.subList(Math.max(0, late.size() - LISTED), late.size())) {
      rows.add(
          List.of(
              PeriodWords.label(grid, p.period()),
              p.reported(),
              Text.percent(p.share(), 2),
              p.median(),
              p.low(),
              p.high()));
    }
    List<Text> header =
        List.of(
            PeriodWords.heading(grid),
            Text.of("report-bulletin.reported"),
            Text.of("report-bulletin.head.share"),
            Text.of("report-bulletin.head.expected"),
            Text.of("report-bulletin.head.low"),
            Text.of("report-bulletin.head.high"));
    new ResultTable(Text.of("report-bulletin.late"), header, 1, rows).addTo(out);
  }
}
