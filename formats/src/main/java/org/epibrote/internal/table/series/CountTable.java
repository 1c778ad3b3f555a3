package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountChecks;
import org.epibrote.internal.surveillance.CountData;
import org.epibrote.internal.surveillance.CountOptions;
import org.epibrote.internal.surveillance.CountRows;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.Spacing;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.time.HeaderWords;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Reads a table as regular series of counts: one, or one for each value of a column. */
public final class CountTable {
  /** See docs/limits.md. */
  private static final int MAX_PLACES = 10_000;

  private static final long MAX_COUNTS = 5_000_000;

  /** One place's part of the table, and its cases. */
  private record Part(String name, CaseData data, CaseSeries series) {}

  private final CaseData data;
  private final Table table;
  private final CountOptions options;
  private final List<Problem> problems;
  private final List<Part> parts = new ArrayList<>();

  private CountTable(CaseData data, CountOptions options, List<Problem> notes) {
    this.data = data;
    this.table = data.table();
    this.options = options;
    problems = new ArrayList<>(data.problems());
    problems.addAll(notes);
  }

  /** Throws {@link BadInput} if the table holds no counts by day, week or month. */
  public static CountData read(CaseData data, CountOptions options) {
    if (!isPlainlyALineList(data, options)) {
      return new CountTable(data, options, List.of()).counts();
    }
    CaseData byDay = data.with(data.options().with(DataOptions.COUNT_BY, TimeAxis.Unit.DAY));
    Problem guess = Problem.note("counts.by-day").at(data.table().place());
    return new CountTable(byDay, options, List.of(guess)).counts();
  }

  /** Whether dates repeat, and the table has a date of report or else no number to take. */
  private static boolean isPlainlyALineList(CaseData data, CountOptions options) {
    return !data.options().addsRows()
        && data.timeline().hasRepeats()
        && data.quantities().stream().noneMatch(HeaderWords::mayBeCases)
        && (data.quantities().isEmpty() || ReportDates.column(data, options).isPresent());
  }

  private CountData counts() {
    split();
    Period span =
        new Period(
            parts.stream().mapToDouble(p -> first(p).covered().start()).min().orElseThrow(),
            parts.stream().mapToDouble(p -> last(p).covered().end()).max().orElseThrow());
    List<CountRows> rows =
        parts.stream()
            .map(part -> new RegularRows(part.data(), part.series(), span).named(part.name()))
            .toList();
    Spacing spacing = spacing(rows);
    if ((long) spacing.size() * parts.size() > MAX_COUNTS) {
      throw table.refusal("counts.large.counts", MAX_COUNTS);
    }
    Optional<ReportDates> reports = ReportDates.of(data, options, spacing);
    reports.ifPresent(dates -> problems.addAll(dates.problems()));
    boolean cutShort =
        reports.isEmpty() && parts.stream().anyMatch(p -> last(p).period().end() > span.end());
    CountOptions settled =
        new CountOptions(
            options.by(),
            options.reportDate(),
            Math.max(cutShort ? 1 : 0, options.incomplete()),
            options.absentAsZero() || data.isLineList() || reports.isPresent());
    String header = parts.get(0).series().header();
    CountChecks checks = new CountChecks(spacing, settled, header, HeaderWords.isRate(header));
    List<CaseCounts> places = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      places.add(checks.check(rows.get(i), reports.map(r -> r.delays(part.data())), own(part)));
    }
    if (options.by().isEmpty()) {
      Text reading =
          reading(reports, ReadingSummary.of(data, List.of(parts.get(0).series()), List.of()));
      return new CountData(table.file(), reading, "", places.get(0), List.of(), problems);
    }
    CaseCounts sum = checks.check(checks.sum(rows), reports.map(ReportDates::delays), List.of());
    places.replaceAll(place -> place.suspectAsIn(sum));
    String by = parts.get(0).data().table().column(options.by()).name();
    double cases = parts.stream().mapToDouble(part -> part.series().total()).sum();
    Text reading =
        Text.of(
            "counts.reading." + spacing.grid().frequency().key(),
            parts.get(0).series().axis().column(),
            spacing.grid().label(0).toString(),
            spacing.grid().label(spacing.size() - 1).toString(),
            Text.of("counts.reading.places", parts.size(), by, Text.number(cases, 12), header));
    return new CountData(table.file(), reading(reports, reading), by, sum, places, problems);
  }

  private static Text reading(Optional<ReportDates> reports, Text table) {
    return reports.<Text>map(r -> Text.of("counts.reading.report", table, r.name())).orElse(table);
  }

  private void split() {
    Map<String, CaseData> places =
        options.by().isEmpty() ? Map.of("", data) : data.splitBy(options.by());
    if (places.size() > MAX_PLACES) {
      throw table.refusal("counts.large.groups", options.by(), MAX_PLACES);
    }
    Set<Problem> faults = new LinkedHashSet<>(problems);
    places.forEach(
        (name, part) -> {
          CaseSeries series = cases(part);
          series.problems().stream().filter(Problem::isError).forEach(faults::add);
          if (!series.entries().isEmpty()) {
            String label = options.by().isEmpty() ? series.header() : name.isEmpty() ? "–" : name;
            parts.add(new Part(label, part, series));
          }
        });
    if (faults.stream().anyMatch(Problem::isError)) {
      throw new BadInput(List.copyOf(faults));
    }
    if (parts.isEmpty()) {
      throw data.noTime();
    }
  }

  private CaseSeries cases(CaseData part) {
    if (!part.options().addsRows() && part.timeline().hasRepeats()) {
      Problem repeat = part.timeline().repeat(part.table()).orElseThrow();
      String fix = options.by().isEmpty() ? "counts.repeated" : "counts.repeated.within";
      throw new BadInput(List.of(repeat, Problem.note(fix)));
    }
    Optional<CaseSeries> plain = part.counts();
    if (plain.isPresent()) {
      return plain.get();
    }
    List<Column> numbers = new ArrayList<>(part.quantities());
    if (!options.by().isEmpty()) {
      numbers.remove(part.table().column(options.by()));
    }
    List<Column> likely =
        numbers.size() == 1 ? numbers : numbers.stream().filter(HeaderWords::mayBeCases).toList();
    if (likely.size() == 1 && part.renamed().isEmpty() && !part.form().turned()) {
      return part.series(likely.get(0).name(), likely.get(0));
    }
    List<Column> headed = numbers.stream().filter(HeaderWords::isCases).toList();
    List<String> names = (headed.size() > 1 ? headed : numbers).stream().map(Column::name).toList();
    if (part.form().turned()) {
      throw BadInput.at(table.headerPlace(), "counts.column.wide");
    }
    throw names.isEmpty()
        ? BadInput.at(table.headerPlace(), "counts.column.none")
        : BadInput.at(table.headerPlace(), "counts.column", Cells.listed(names));
  }

  /** What reading a place's cases gave, less what this reader deals with in its own way. */
  private static List<Problem> own(Part part) {
    Set<String> dealtWith =
        Set.of("table.note.incomplete", "table.backlog", "table.note.total-gaps");
    List<Problem> all = new ArrayList<>(part.series().problems());
    boolean spread = all.stream().anyMatch(p -> p.message().key().equals("table.note.total-gaps"));
    all.removeIf(problem -> dealtWith.contains(problem.message().key()));
    if (spread) {
      all.add(Problem.note("counts.spread").at(part.data().table().place()));
    }
    part.data().suspicion(part.series()).ifPresent(all::add);
    return all;
  }

  private Spacing spacing(List<CountRows> rows) {
    TimeAxis axis = parts.get(0).series().axis();
    if (axis.unit() == TimeAxis.Unit.YEAR) {
      throw table.refusal("counts.spacing.unit", axis.column());
    }
    if (axis.dated()) {
      CaseSeries.Entry last = last(parts.get(0));
      boolean stated = axis.unit() != TimeAxis.Unit.DAY || data.options().has(DataOptions.COUNT_BY);
      return Spacing.ofDates(
          rows,
          stated ? Frequency.lasting(axis.unit().days()) : Optional.empty(),
          (int) (last.period().end() - last.written()));
    }
    double days = axis.unit().days() / axis.step();
    if (Double.isNaN(days)) {
      days = parts.get(0).data().timeline().column().daysPerNumber().orElse(Double.NaN);
    }
    if (Double.isNaN(days)) {
      problems.add(Problem.warning("counts.spacing.assumed", axis.column()).at(table.place()));
    }
    Optional<Frequency> unit = Frequency.lasting(Double.isNaN(days) ? 1 : days);
    return Spacing.ofNumbers(
        rows, unit.orElseThrow(() -> table.refusal("counts.spacing.unit", axis.column())));
  }

  private static CaseSeries.Entry first(Part part) {
    return part.series().entries().get(0);
  }

  private static CaseSeries.Entry last(Part part) {
    return part.series().entries().get(part.series().entries().size() - 1);
  }
}
