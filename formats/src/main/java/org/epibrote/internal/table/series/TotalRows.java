package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/**
 * Finds the rows that are totals of other rows of the same time, so that they are not added to
 * their parts. A total is known by its label, or by being the sum of the others at nearly every
 * time.
 */
final class TotalRows {
  private static final Pattern ALL =
      Pattern.compile("(?iu)(all|todos|todas|ambos|ambas|both)( (los |las |os |as )?\\p{L}+)?");

  /** Names that only begin like "all". */
  private static final Pattern PLACE = Pattern.compile("(?iu).*(santos|saints)");

  /** These are totals in some tables and parts in others, so their numbers must bear it out. */
  private static final Pattern WHOLE =
      Pattern.compile(
          "(?iu)nacional|national|pa[ií]s|country|world|mundo|global|overall|general|geral");

  /**
   * How far such a total may be from the sum of its parts, since some cases have no known place.
   */
  private static final double TOLERANCE = 0.1;

  /** A label of any other name must equal the sum at this many times, and at this share of them. */
  private static final int MIN_MATCHES = 3;

  private static final double SHARE_OF_MATCHES = 0.9;

  /** A column with more labels than this names people, not groups. */
  private static final int MAX_LABELS = 20_000;

  private final Table table;
  private final Timeline timeline;
  private final double[] values;
  private final List<Column> labels;
  private final BitSet found = new BitSet();
  private final List<Problem> problems = new ArrayList<>();

  /**
   * @param values of the main column, one for each row of the timeline
   */
  TotalRows(Table table, Timeline timeline, double[] values) {
    this.table = table;
    this.timeline = timeline;
    this.values = values;
    labels =
        table.columns().stream()
            .filter(c -> c.profile().hasWords() && !timeline.column().parts().contains(c))
            .toList();
    for (Column column : labels) {
      Set<String> names = totalLabels(column);
      if (!names.isEmpty()) {
        mark(column, names);
      }
    }
  }

  /** Their positions in the timeline. */
  BitSet positions() {
    return found;
  }

  List<Problem> problems() {
    return problems;
  }

  private IntStream remaining() {
    return IntStream.range(0, timeline.timed()).filter(i -> !found.get(i));
  }

  private String label(Column column, int position) {
    return column.cell(timeline.rows()[position]);
  }

  private double value(int position) {
    return Double.isNaN(values[position]) ? 0 : values[position];
  }

  private Set<String> totalLabels(Column column) {
    Map<String, Double> sums = new HashMap<>();
    remaining()
        .takeWhile(i -> sums.size() <= MAX_LABELS)
        .forEach(i -> sums.merge(label(column, i), value(i), Double::sum));
    Set<String> named =
        sums.keySet().stream().filter(TotalRows::namesATotal).collect(Collectors.toSet());
    if (!named.isEmpty() || sums.size() < 3 || sums.size() > MAX_LABELS) {
      return named;
    }
    String largest = Collections.max(sums.entrySet(), Map.Entry.comparingByValue()).getKey();
    double own = sums.getOrDefault(largest, 0.0);
    double others = sums.values().stream().mapToDouble(sum -> sum).sum() - own;
    boolean near = own > 0 && Math.abs(own - others) <= TOLERANCE * own;
    return near && (WHOLE.matcher(largest).matches() || equalsTheRest(column, largest))
        ? Set.of(largest)
        : Set.of();
  }

  private static boolean namesATotal(String label) {
    return Cells.isTotal(label)
        || (ALL.matcher(label).matches() && !PLACE.matcher(label).matches());
  }

  private boolean equalsTheRest(Column column, String name) {
    Map<Double, Double> excess = new HashMap<>();
    for (int i : remaining().filter(k -> value(k) != 0).toArray()) {
      double signed = label(column, i).equals(name) ? value(i) : -value(i);
      excess.merge(timeline.times()[i], signed, Double::sum);
    }
    long matches = excess.values().stream().filter(difference -> difference == 0).count();
    return matches >= MIN_MATCHES && matches >= SHARE_OF_MATCHES * excess.size();
  }

  /** A total stays where the table has none of its parts. */
  private void mark(Column column, Set<String> names) {
    int[] totals = remaining().filter(i -> names.contains(label(column, i))).toArray();
    List<Column> crossed =
        labels.stream()
            .filter(other -> !other.equals(column) && variesWithinATime(other, totals))
            .toList();
    IntFunction<List<Object>> key =
        i ->
            Stream.<Object>concat(
                    Stream.of(timeline.times()[i]), crossed.stream().map(other -> label(other, i)))
                .toList();
    Set<List<Object>> wanted = Arrays.stream(totals).mapToObj(key).collect(Collectors.toSet());
    Map<List<Object>, Double> parts = new HashMap<>();
    remaining()
        .filter(i -> !names.contains(label(column, i)) && wanted.contains(key.apply(i)))
        .forEach(i -> parts.merge(key.apply(i), values[i], Double::sum));
    int[] marked = Arrays.stream(totals).filter(i -> parts.containsKey(key.apply(i))).toArray();
    if (marked.length == 0) {
      return;
    }
    Arrays.stream(marked).forEach(found::set);
    problems.add(
        Problem.note("table.note.totals", label(column, marked[0]), column.name(), marked.length)
            .at(place(marked[0])));
    for (int i : names.size() == 1 ? marked : new int[0]) {
      double sum = parts.getOrDefault(key.apply(i), Double.NaN);
      if (Math.abs(sum - values[i]) > 0.5) {
        problems.add(
            Problem.warning("table.total", label(column, i), values[i], sum, column.name())
                .at(place(i)));
        return;
      }
    }
  }

  private boolean variesWithinATime(Column other, int[] positions) {
    return IntStream.range(1, positions.length)
        .anyMatch(
            k ->
                timeline.times()[positions[k]] == timeline.times()[positions[k - 1]]
                    && !label(other, positions[k]).equals(label(other, positions[k - 1])));
  }

  private Place place(int position) {
    return table.place(timeline.rows()[position]);
  }
}
