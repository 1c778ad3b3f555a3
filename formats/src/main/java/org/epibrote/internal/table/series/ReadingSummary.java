package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** The sentence with which a result says how its table was read. */
final class ReadingSummary {
  private static final int MAX_SERIES = 3;
  private static final int DIGITS = 12;

  private ReadingSummary() {}

  /**
   * @param counts the series that count cases over their rows' periods
   * @param levels those that are measured at an instant, and so have no sum
   */
  static Text of(CaseData data, List<CaseSeries> counts, List<CaseSeries> levels) {
    Timeline timeline = data.timeline();
    Optional<CaseSeries> any = Stream.concat(counts.stream(), levels.stream()).findFirst();
    Map<String, Double> sums = new LinkedHashMap<>();
    counts.forEach(one -> sums.put(one.header(), one.total()));
    if (any.isEmpty() || any.get().entries().isEmpty()) {
      return ofRows(data, sums);
    }
    TimeAxis axis = any.get().axis();
    List<CaseSeries.Entry> entries = any.get().entries();
    String key = data.isLineList() ? "table.read.counted" : "table.read.summed";
    // A wide table's rows are not the ones that were summed: its cells are.
    Text rows =
        data.options().addsRows() && !data.form().turned()
            ? Text.of(key, timeline.timed(), entries.size())
            : Text.of("table.read.rows", entries.size());
    Period span = new Period(entries.get(0).written(), entries.get(entries.size() - 1).written());
    return sentence(
        data,
        span,
        rows,
        counts.isEmpty() ? Text.of("table.read.instant") : covers(data, axis),
        sums);
  }

  /**
   * For the rows as they stand.
   *
   * @param sums the cases under each header
   */
  static Text ofRows(CaseData data, Map<String, Double> sums) {
    Timeline timeline = data.timeline();
    int timed = timeline.timed();
    if (timed == 0) {
      return Text.EMPTY;
    }
    Period span = new Period(timeline.times()[0], timeline.times()[timed - 1]);
    return sentence(
        data, span, Text.of("table.read.rows", timed), covers(data, timeline.axis()), sums);
  }

  private static Text sentence(
      CaseData data, Period span, Text rows, Text covers, Map<String, Double> sums) {
    TimeAxis axis = data.timeline().axis();
    Text time =
        data.form().turned()
            ? Text.of("table.read.headers")
            : Text.of("table.read.column", axis.column());
    List<Text> parts = new ArrayList<>();
    parts.add(
        Text.of(
            "table.read", time, axis.label(span.start()), axis.label(span.end()), rows, covers));
    long gaps =
        axis.unit() == Unit.IRREGULAR || data.options().has(DataOptions.COUNT_BY)
            ? 0
            : data.timeline().gaps();
    if (gaps > 0) {
      parts.add(Text.of("table.read.gaps", gaps));
    }
    sums.entrySet().stream()
        .limit(MAX_SERIES)
        .map(sum -> Text.of("table.read.cases", sum.getKey(), Text.number(sum.getValue(), DIGITS)))
        .forEach(parts::add);
    return Text.join("", List.of(Text.join("; ", parts), "."));
  }

  private static Text covers(CaseData data, TimeAxis axis) {
    Timeline timeline = data.timeline();
    if (axis.unit() == Unit.STEP) {
      return Text.of(axis.dated() ? "table.read.days" : "table.read.step", axis.step());
    }
    boolean starts = timeline.anchor() == Timeline.Anchor.START && axis.equals(timeline.axis());
    Text length = Text.of("table.read.unit." + Spelling.word(axis.unit()));
    if (!axis.dated() || !(axis.unit().days() > 1)) {
      return length;
    }
    return Text.of(starts ? "table.read.from" : "table.read.until", length);
  }
}
