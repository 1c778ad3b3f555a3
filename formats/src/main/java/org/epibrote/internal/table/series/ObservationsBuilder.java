package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.CaseSeries.Entry;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Settles what each value of some series covers, and puts that on a model's clock. */
final class ObservationsBuilder {
  private final CaseData data;
  private final Heading heading;
  private final List<CaseSeries> series;
  private final Predicate<String> counts;
  private final Set<Problem> problems;
  private final Timeline timeline;
  private final TimeAxis axis;
  private final String file;

  /** Whether each row is an instant at the time that the file gives it. */
  private final boolean instants;

  /**
   * @param problems takes the warnings and notes
   */
  ObservationsBuilder(
      CaseData data,
      Heading heading,
      List<CaseSeries> series,
      Predicate<String> counts,
      Set<Problem> problems) {
    this.data = data;
    this.heading = heading;
    this.series = series;
    this.counts = counts;
    this.problems = problems;
    timeline = data.timeline();
    axis = series.get(0).axis();
    file = data.table().file();
    instants =
        series.stream().noneMatch(this::isCount) && !data.options().has(DataOptions.COUNT_BY);
  }

  private boolean isCount(CaseSeries one) {
    return counts.test(one.name());
  }

  /** A row with no running total lies inside the period of the next rise. */
  private boolean isKept(int row) {
    return !series.stream()
        .allMatch(one -> data.isCumulative(one) && one.entries().get(row).isMissing());
  }

  Observations build() {
    List<Entry> first = series.get(0).entries();

    int[] rows = IntStream.range(0, first.size()).filter(row -> row == 0 || isKept(row)).toArray();
    double origin =
        instants && timeline.anchor() == Timeline.Anchor.START
            ? axis.endingAt(first.get(0).written()).start()
            : series.stream()
                .mapToDouble(one -> one.entries().get(0).covered().start())
                .min()
                .orElseThrow();
    ModelClock clock = ModelClock.of(heading, timeline, origin, data.options(), file);
    problems.addAll(clock.problems());
    double[] times = Arrays.stream(rows).mapToDouble(this::end).map(clock.time()).toArray();
    Entry last = first.get(rows[rows.length - 1]);
    Period next = axis.after(instants ? last.written() : last.period().end());
    return new Observations(
        file,
        times,
        Arrays.stream(rows).map(row -> first.get(row).line()).toArray(),
        clock.dating(),
        series.stream().map(one -> onClock(one, rows, clock)).toList(),
        new Period(next.start(), next.start() + axis.step()).map(clock.time()),
        ReadingSummary.of(
            data,
            series.stream().filter(this::isCount).toList(),
            series.stream().filter(one -> !isCount(one)).toList()));
  }

  /** When a row's values were complete. */
  private double end(int row) {
    Entry entry = series.get(0).entries().get(row);
    return instants
        ? entry.written()
        : series.stream()
            .map(one -> one.entries().get(row))
            .filter(one -> !one.isMissing())
            .mapToDouble(one -> one.covered().end())
            .max()
            .orElse(entry.period().end());
  }

  private Observations.Series onClock(CaseSeries one, int[] rows, ModelClock clock) {
    List<Entry> entries = Arrays.stream(rows).mapToObj(one.entries()::get).toList();
    double[] values = entries.stream().mapToDouble(Entry::value).toArray();
    if (!isCount(one)) {
      List<Period> moments =
          Arrays.stream(rows).mapToObj(row -> Period.instant(end(row)).map(clock.time())).toList();
      return new Observations.Series(one.name(), one.header(), values, moments);
    }
    data.suspicion(one).ifPresent(problems::add);
    List<Period> periods =
        covered(one, entries).stream()
            .map(period -> period.map(clock.time()))
            .collect(Collectors.toList());
    int first = Math.max(0, RunningTotals.firstKnown(entries));
    Period own = periods.get(first);
    Place place = Place.of(file, entries.get(first).line());
    if (data.isCumulative(one) && first > 0 && RunningTotals.startsHigh(one)) {
      values[first] = Double.NaN;
      problems.removeIf(
          problem -> problem.code().equals("table.backlog") && problem.place().equals(place));
      problems.add(Problem.note("table.note.baseline", one.header()).at(place));
    } else if (data.isCumulative(one) || (axis.unit() == Unit.IRREGULAR && first == 0)) {
      periods.set(first, new Period(Math.min(heading.start(), own.end()), own.end()));
    } else if (data.options().has(DataOptions.START)
        && (float) own.start() < (float) heading.start()
        && own.end() > heading.start()) {
      problems.add(
          Problem.warning("table.time.early", axis.label(entries.get(first).covered().start()))
              .at(place));
    }
    return new Observations.Series(one.name(), one.header(), values, periods);
  }

  /**
   * A file of days often leaves out those with no cases or no report, so there a count covers the
   * days since the row before. A week or a month that is left out is missing.
   */
  private List<Period> covered(CaseSeries one, List<Entry> entries) {
    boolean sinceTheRowBefore =
        timeline.anchor() == Timeline.Anchor.INSTANT
            && !data.options().has(DataOptions.COUNT_BY)
            && !(axis.unit().days() > 1);
    List<Period> periods = new ArrayList<>();
    List<Entry> afterGaps = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Period period = entry.covered();
      Period before = i == 0 ? Period.instant(period.start()) : periods.get(i - 1);
      if (i > 0 && period.end() == before.end()) {
        period = before;
      } else if (period.start() > before.end() && !data.isCumulative(one)) {
        afterGaps.add(entry);
        period = sinceTheRowBefore ? new Period(before.end(), period.end()) : period;
      } else if (period.start() < before.end()
          && !entries.get(i - 1).isMissing()
          && !entry.isMissing()) {
        throw BadInput.at(Place.of(file, entry.line()), "table.time.overlap");
      }
      periods.add(period);
    }
    if (!afterGaps.isEmpty()) {
      String key = sinceTheRowBefore ? "table.note.gaps-covered" : "table.note.gaps";
      problems.add(Problem.note(key, afterGaps.size()).at(Place.of(file, afterGaps.get(0).line())));
    }
    return periods;
  }
}
