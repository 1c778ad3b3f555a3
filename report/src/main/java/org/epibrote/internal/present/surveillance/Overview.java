package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Several places side by side: which stand out, a table of them all, and their warnings. */
final class Overview {
  private static final int MAX_NAMED = 6;
  private static final String LOCATION = "location";

  private final String by;
  private final List<SeriesReport> places;

  /** From the most cases in the last period to the fewest. */
  private final List<SeriesReport> ranked;

  Overview(String by, List<SeriesReport> places) {
    this.by = by;
    this.places = places;
    ranked =
        places.stream()
            .sorted(
                Comparator.<SeriesReport>comparingDouble(
                        p -> -p.latest().map(LatestCounts::recent).orElse(-1.0))
                    .thenComparingDouble(place -> -place.counts().reported().total()))
            .toList();
  }

  /** A sentence for each alert, with the places that it is about. */
  List<Text> findings() {
    Map<Text, List<String>> alerts = new LinkedHashMap<>();
    for (Topic.Question question : Topic.Question.values()) {
      for (SeriesReport place : ranked) {
        place.topics().stream()
            .filter(topic -> topic.question() == question)
            .flatMap(topic -> topic.alert().stream())
            .forEach(a -> alerts.computeIfAbsent(a, key -> new ArrayList<>()).add(place.name()));
      }
    }
    List<Text> findings = new ArrayList<>();
    alerts.forEach(
        (alert, names) ->
            findings.add(
                Text.of("report-bulletin.alert", alert, names.size(), places.size(), few(names))));
    return findings;
  }

  /** The places with the most cases, up to this many. */
  ResultTable listing(int most) {
    List<SeriesReport> shown = ranked.subList(0, Math.min(most, ranked.size()));
    Set<Text> headings = new LinkedHashSet<>();
    shown.stream()
        .sorted(Comparator.comparingInt(place -> -place.topics().size()))
        .forEach(place -> headings.addAll(cells(place).keySet()));
    List<List<Object>> rows = new ArrayList<>();
    for (SeriesReport place : shown) {
      Map<Text, Object> cells = cells(place);
      rows.add(
          ResultTable.row(place.name(), headings, heading -> cells.getOrDefault(heading, "–")));
    }
    List<Object> header = new ArrayList<>(List.of(by));
    header.addAll(headings);
    Text caption =
        shown.size() < ranked.size()
            ? Text.of("report-bulletin.places.some", shown.size(), ranked.size())
            : Text.of("report-bulletin.places");
    return new ResultTable(caption, header, 1, rows);
  }

  private static Map<Text, Object> cells(SeriesReport place) {
    Map<Text, Object> cells = new LinkedHashMap<>();
    for (Topic topic : place.ordered()) {
      topic.overview().forEach(cell -> cells.put(cell.heading(), cell.value()));
    }
    return cells;
  }

  /** Each kind of warning once, in the words of the first place that has it. */
  List<Problem> warnings() {
    Map<String, Problem> first = new LinkedHashMap<>();
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (SeriesReport place : ranked) {
      List<Problem> own = place.refusal().map(List::of).orElseGet(place::warnings);
      for (Problem problem : own) {
        String key = problem.message().key();
        first.putIfAbsent(key, problem);
        names.computeIfAbsent(key, k -> new ArrayList<>()).add(place.name());
      }
    }
    List<Problem> merged = new ArrayList<>();
    first.forEach((key, problem) -> merged.add(named(problem, names.getOrDefault(key, List.of()))));
    return merged;
  }

  private static Problem named(Problem problem, List<String> names) {
    Text.Message message = problem.message();
    Text others = few(names.subList(1, names.size()));
    if (problem.isError()) {
      return Problem.warning("bulletin.refused", few(names), message).at(problem.place());
    }
    Text.Message words =
        names.size() == 1
            ? Text.of("bulletin.place", names.get(0), message)
            : Text.of("bulletin.place.others", names.get(0), message, others);
    return new Problem(problem.severity(), problem.place(), words);
  }

  private static Text few(List<String> names) {
    return names.size() <= MAX_NAMED
        ? Text.all(names)
        : Text.of(
            "report-bulletin.more",
            Text.join(", ", names.subList(0, MAX_NAMED - 1)),
            names.size() - MAX_NAMED + 1);
  }

  /** The places' tables of each name, joined. */
  List<CsvTable> tables() {
    Map<String, Map<String, CsvTable>> byName = new LinkedHashMap<>();
    for (SeriesReport place : places) {
      for (Topic topic : place.topics()) {
        for (CsvTable table : topic.tables()) {
          byName.computeIfAbsent(table.name(), n -> new LinkedHashMap<>()).put(place.name(), table);
        }
      }
    }
    return byName.values().stream().map(Overview::joined).toList();
  }

  private static CsvTable joined(Map<String, CsvTable> parts) {
    CsvTable first = parts.values().iterator().next();
    boolean located = first.header().contains(LOCATION);
    List<String> header = new ArrayList<>(located ? List.of() : List.of(LOCATION));
    header.addAll(first.header());
    return new CsvTable(
        first.name(),
        header,
        rows -> parts.forEach((name, part) -> part.rows().accept(located ? rows : rows.led(name))));
  }
}
