package org.epibrote.internal.table.series;

import static org.epibrote.internal.table.series.DataOptions.COUNT_BY;
import static org.epibrote.internal.table.series.DataOptions.REPLICATES;
import static org.epibrote.internal.table.series.DataOptions.SUM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.CaseSeries.Entry;
import org.epibrote.internal.data.DataSheet;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.ColumnValues;
import org.epibrote.internal.table.DateColumn;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.time.HeaderWords;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A table of observations: the chosen rows, in order of time, summed or differenced if asked. */
public final class CaseData {
  /** The series that a line list gives, or the only row of a wide table. */
  static final String CASES = "cases";

  private final LongTable form;
  private final Table table;
  private final DataOptions options;
  private final @Nullable Timeline timeline;
  private final Map<String, Column> renamed = new LinkedHashMap<>();
  private final Set<Column> cumulative = new LinkedHashSet<>();

  /** Whether it is one of several parts of a table, whose problems the whole reports. */
  private final boolean isPart;

  private @Nullable TotalRows totals;

  private CaseData(LongTable form, DataOptions options, @Nullable Timeline part) {
    this.form = form;
    this.table = form.table();
    this.options = options;
    options
        .get(DataOptions.COLUMNS)
        .forEach((name, header) -> renamed.put(name, form.column(header)));
    options
        .get(DataOptions.CUMULATIVE)
        .forEach(name -> cumulative.add(find(name).orElseGet(() -> form.column(name))));
    isPart = part != null;
    timeline =
        isPart
            ? part
            : form.time()
                .map(time -> Timeline.of(table, time, form.rows(), !cumulative.isEmpty()))
                .orElse(null);
    if (options.get(REPLICATES) && (options.addsRows() || !cumulative.isEmpty())) {
      throw table.refusal("table.repeated.replicates");
    }
  }

  /** Throws {@link BadInput} for a file or an option that is at fault. */
  public static CaseData read(UserFile file, DataOptions options) {
    return new CaseData(LongTable.of(Table.read(file, options.table()), options), options, null);
  }

  /** The same table under other options, without reading its file again. */
  public CaseData with(DataOptions others) {
    return new CaseData(LongTable.of(form.source(), others), others, null);
  }

  /** Every column as it was understood. A cell that cannot be read is only a warning here. */
  public DataSheet sheet() {
    return new SheetBuilder(this).build();
  }

  /** The data of each value of a column, in the file's order. Totals of the others are left out. */
  Map<String, CaseData> splitBy(String name) {
    CaseData whole =
        form.turned()
            ? new CaseData(LongTable.of(form.source(), options, true), options, null)
            : this;
    Column column = whole.table.column(name);
    Timeline all = whole.timeline();
    BitSet left = whole.totals().positions();
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    Map<String, String> keys = new HashMap<>();
    Map<String, String> labels = new HashMap<>();
    for (int i = left.nextClearBit(0), timed = all.timed();
        i < timed;
        i = left.nextClearBit(i + 1)) {
      String cell = column.cell(all.rows()[i]);
      String label =
          labels.computeIfAbsent(keys.computeIfAbsent(cell, Spelling::folded), key -> cell);
      groups.computeIfAbsent(label, key -> IntStream.builder()).add(i);
    }
    Map<String, CaseData> parts = new LinkedHashMap<>();
    groups.forEach(
        (label, positions) ->
            parts.put(
                label, new CaseData(whole.form, options, all.part(positions.build().toArray()))));
    return parts;
  }

  /**
   * The series of cases: the column that the user named, the only one of numbers or headed as
   * cases, or the rows of a line list counted. Empty if several columns might hold them.
   */
  public Optional<CaseSeries> counts() {
    return isLineList()
        ? Optional.of(counted(CASES))
        : caseColumn().map(column -> series(column.name(), column));
  }

  /** Whether its rows are to be counted, each being a case. */
  boolean isLineList() {
    return options.has(COUNT_BY) && summed().isEmpty();
  }

  /** The column that holds the cases, if that is plain. */
  Optional<Column> caseColumn() {
    List<Column> numbers = quantities();
    List<Column> headed = numbers.stream().filter(HeaderWords::isCases).toList();
    return Stream.of(
            List.copyOf(renamed.values()),
            List.copyOf(cumulative),
            form.onlySeries().stream().toList(),
            numbers,
            headed,
            headed.stream().filter(c -> Headers.words(c.name()).size() == 1).toList(),
            headed.stream().filter(c -> HeaderWords.NEW.in(c.name())).toList())
        .filter(columns -> columns.size() == 1)
        .map(columns -> columns.get(0))
        .findFirst()
        .filter(column -> renamed.size() <= 1);
  }

  /** The columns of numbers, other than the time and those by which rows were chosen. */
  List<Column> quantities() {
    List<Column> used = new ArrayList<>(form.conditions());
    form.time().ifPresent(time -> used.addAll(time.parts()));
    return table.columns().stream()
        .filter(c -> c.profile().isNumbers() && !used.contains(c) && !DateColumn.holdsDates(c))
        .toList();
  }

  /**
   * The columns that are added when rows are, by the names of their series; none in a line list.
   */
  Map<String, Column> summed() {
    if (!renamed.isEmpty()) {
      return renamed;
    }
    List<Column> columns = List.copyOf(cumulative);
    if (form.onlySeries().isPresent()) {
      columns = List.of(form.onlySeries().get());
    } else if (columns.isEmpty() && (form.turned() || options.get(SUM))) {
      columns =
          quantities().stream()
              .filter(c -> c.profile().isQuantities())
              .filter(c -> !HeaderWords.isYear(c) && !HeaderWords.CODE.in(c))
              .toList();
    } else if (columns.isEmpty()) {
      // Counting the rows of a table of counts would give seven cases a week.
      return caseColumn()
          .filter(HeaderWords::isCases)
          .map(column -> Map.of(CASES, column))
          .orElse(Map.of());
    }
    Map<String, Column> named = new LinkedHashMap<>();
    columns.forEach(column -> named.put(column.name(), column));
    return named;
  }

  /** The rows of a line list, counted by the period that was asked for. */
  public CaseSeries counted(String name) {
    Timeline rows =
        timeline().anchor() == Timeline.Anchor.INSTANT ? timeline().byDay() : timeline();
    double[] ones = new double[rows.rows().length];
    Arrays.fill(ones, 1);
    CaseSeries empty = new CaseSeries(name, name, rows.axis(), List.of(), List.of());
    CaseSeries cases = byTime(empty, rows, ones, new BitSet(), i -> 0);
    return PeriodSums.of(cases, options.get(COUNT_BY), PeriodSums.Source.CASES, table.file());
  }

  /**
   * A column with every option applied. A cell that cannot be read is an error among its problems.
   */
  public CaseSeries series(String name, Column column) {
    Timeline rows = timeline();
    boolean running = cumulative.contains(column);
    if (running && !options.get(SUM) && rows.hasRepeats()) {
      throw new BadInput(rows.repeat(table).orElseThrow());
    }
    boolean instants = rows.anchor() == Timeline.Anchor.INSTANT && !(rows.axis().unit().days() > 1);
    if (options.has(COUNT_BY) && instants) {
      rows = rows.byDay();
    }
    ColumnValues read = numbers(column, rows.rows());
    int[] positions = rows.rows();
    CaseSeries empty = new CaseSeries(name, column.name(), rows.axis(), List.of(), read.problems());
    BitSet left = options.addsRows() ? totals().positions() : new BitSet();
    CaseSeries series =
        byTime(empty, rows, read.values(), left, i -> table.place(column, positions[i]).line());
    if (running) {
      series = RunningTotals.differenced(series, table.file());
    }
    PeriodSums.Source source = running ? PeriodSums.Source.RISES : PeriodSums.Source.COUNTS;
    return options.has(COUNT_BY)
        ? PeriodSums.of(series, options.get(COUNT_BY), source, table.file())
        : series;
  }

  /** The cells of these rows as numbers. */
  ColumnValues numbers(Column column, int[] rows) {
    ColumnValues read = table.numbers(column, rows).settled();
    for (int i = 0; i < rows.length && options.get(DataOptions.EMPTY_AS_ZERO); i++) {
      if (Cells.isMissing(column.cell(rows[i])) && !cumulative.contains(column)) {
        read.values()[i] = 0;
      }
    }
    return read;
  }

  /** An entry for each row that has a time or, if rows are added, for each time. */
  private CaseSeries byTime(
      CaseSeries empty, Timeline rows, double[] values, BitSet left, IntUnaryOperator lines) {
    boolean adds = options.addsRows();
    List<Entry> entries = new ArrayList<>();
    List<Entry> blanking = new ArrayList<>();
    for (int from = 0, to, timed = rows.timed(); from < timed; from = to) {
      Cancellation.check();
      to = from + 1;
      while (adds && to < timed && rows.times()[to] == rows.times()[from]) {
        to++;
      }
      int[] parts = IntStream.range(from, to).filter(i -> !left.get(i)).toArray();
      int[] unknown = Arrays.stream(parts).filter(i -> Double.isNaN(values[i])).toArray();
      int line =
          unknown.length > 0
              ? lines.applyAsInt(unknown[0])
              : parts.length == 1 ? lines.applyAsInt(parts[0]) : 0;
      Period period = rows.period(from);
      double sum = Arrays.stream(parts).mapToDouble(i -> values[i]).sum();
      Entry entry = new Entry(period, period, rows.times()[from], sum, line);
      entries.add(entry);
      if (unknown.length > 0 && unknown.length < parts.length) {
        blanking.add(entry);
      }
    }
    List<Problem> problems =
        blanking.isEmpty() ? List.of() : List.of(PeriodSums.blanked(empty, blanking, table.file()));
    return empty.with(rows.axis(), entries, problems);
  }

  /** The rows that are totals of others. */
  TotalRows totals() {
    if (totals == null) {
      Timeline rows = timeline();
      Optional<Column> main =
          isLineList() || !rows.hasRepeats()
              ? Optional.empty()
              : caseColumn()
                  .or(() -> summed().values().stream().findFirst())
                  .or(() -> quantities().stream().findFirst());
      totals =
          main.map(
                  column -> new TotalRows(table, rows, table.numbers(column, rows.rows()).values()))
              .orElseGet(() -> new TotalRows(table, rows.part(new int[0]), new double[0]));
    }
    return totals;
  }

  /** What reading the table and its times gave. Errors among them are cells that cannot be read. */
  public List<Problem> problems() {
    List<Problem> problems = new ArrayList<>(isPart ? List.of() : table.notes());
    if (timeline != null && !isPart) {
      problems.addAll(timeline.problems());
      timeline.untimed(table).ifPresent(problems::add);
    }
    if (timeline != null) {
      problems.addAll(totals().problems());
      uncounted().ifPresent(problems::add);
    }
    return problems;
  }

  /** A warning if rows are counted as cases although a column may say how many each has. */
  private Optional<Problem> uncounted() {
    if (isPart || !isLineList()) {
      return Optional.empty();
    }
    boolean series =
        !timeline().hasRepeats()
            && timeline().gaps() == 0
            && timeline().timed() >= Unit.WEEK.days();
    return quantities().stream()
        .filter(column -> series || HeaderWords.mayBeCases(column))
        .findFirst()
        .map(
            column ->
                Problem.warning("table.column.counted", column.name()).at(table.headerPlace()));
  }

  /** A warning if a series that is taken as new cases looks like running totals. */
  Optional<Problem> suspicion(CaseSeries series) {
    boolean differenced =
        cumulative.stream().anyMatch(column -> column.name().equals(series.header()));
    return differenced || table.find(series.header()).isEmpty()
        ? Optional.empty()
        : RunningTotals.suspicion(series, table.file());
  }

  /** The column of a series, by the user's name for it or by its header. */
  Optional<Column> find(String name) {
    return Optional.ofNullable(renamed.get(name)).or(() -> table.find(name));
  }

  /** Throws {@link BadInput} if the table has no time. */
  Timeline timeline() {
    if (timeline == null) {
      throw noTime();
    }
    return timeline;
  }

  BadInput noTime() {
    return BadInput.at(table.headerPlace(), "table.time", Cells.listed(table.names()));
  }

  boolean isCumulative(Column column) {
    return cumulative.contains(column);
  }

  boolean isCumulative(CaseSeries series) {
    return table.find(series.header()).filter(cumulative::contains).isPresent();
  }

  /** With its time in rows, even if the file is wide. */
  public Table table() {
    return table;
  }

  public DataOptions options() {
    return options;
  }

  LongTable form() {
    return form;
  }

  Map<String, Column> renamed() {
    return renamed;
  }
}
