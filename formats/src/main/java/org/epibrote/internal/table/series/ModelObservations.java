package org.epibrote.internal.table.series;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * Some series of a table on a model's clock.
 *
 * @param problems the warnings and notes of reading them
 */
public record ModelObservations(Observations observations, List<Problem> problems) {

  /**
   * The series to draw beside a run: those that the model observes or the user named, or else every
   * column of numbers.
   *
   * @param counts whether the model counts the series of this name over each row's period
   */
  public static ModelObservations toDraw(CaseData data, Model model, Predicate<String> counts) {
    Set<String> names = new LinkedHashSet<>(data.renamed().keySet());
    List<String> observed = model.observations().stream().map(Observation::column).toList();
    observed.stream().filter(name -> data.find(name).isPresent()).forEach(names::add);
    boolean single = data.isLineList() || data.form().onlySeries().isPresent();
    if (names.isEmpty() && single) {
      names.add(
          observed.size() == 1 && counts.test(observed.get(0)) ? observed.get(0) : CaseData.CASES);
    } else if (names.isEmpty() && data.options().addsRows()) {
      data.summed().values().forEach(column -> names.add(column.name()));
    } else if (names.isEmpty()) {
      data.quantities().forEach(column -> names.add(column.name()));
    }
    if (names.isEmpty()) {
      Problem none = Problem.error("table.column.no-numbers").at(data.table().headerPlace());
      throw new BadInput(data.timeline().repeat(data.table()).orElse(none));
    }
    return of(data, model.heading(), List.copyOf(names), counts);
  }

  /**
   * Throws {@link BadInput} if any cell of these series is at fault.
   *
   * @param counts whether the model counts the series of this name over each row's period, rather
   *     than measuring it at the row's time
   */
  public static ModelObservations of(
      CaseData read, Heading heading, List<String> names, Predicate<String> counts) {
    CaseData data = withImpliedOptions(read, names);
    Timeline timeline = data.timeline();
    List<CaseSeries> series = names.stream().map(name -> series(data, name, names)).toList();
    Set<Problem> problems = new LinkedHashSet<>(data.problems());
    series.forEach(one -> problems.addAll(one.problems()));
    if (!data.options().addsRows() && !data.options().get(DataOptions.REPLICATES)) {
      timeline.repeat(data.table()).ifPresent(problems::add);
    }
    if (problems.stream().anyMatch(Problem::isError)) {
      throw new BadInput(List.copyOf(problems));
    }
    if (timeline.timed() == 0) {
      throw data.noTime();
    }
    Observations observations =
        new ObservationsBuilder(data, heading, series, counts, problems).build();
    return new ModelObservations(observations, List.copyOf(problems));
  }

  /** The data under the options that the model's own names imply. */
  private static CaseData withImpliedOptions(CaseData data, List<String> names) {
    DataOptions options = data.options();
    if (data.isLineList()) {
      // A column of numbers that the model observes is summed, unless it only numbers the cases.
      for (String name : names) {
        Optional<Column> column = data.find(name).filter(data.quantities()::contains);
        if (column.isPresent() && !numbersTheRows(data.table(), column.get())) {
          options = options.withColumn(name, column.get().name());
        }
      }
    }
    if (names.size() == 1
        && data.find(names.get(0)).isEmpty()
        && !data.form().turned()
        && WideTable.of(data.table()).isPresent()) {
      options = options.with(DataOptions.ONE_SERIES, true);
    }
    return options.equals(data.options()) ? data : data.with(options);
  }

  private static boolean numbersTheRows(Table table, Column column) {
    double[] values = table.numbers(column);
    return IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
  }

  /** One name that no column has stands for the cases of a line list, or of a wide table's row. */
  private static CaseSeries series(CaseData data, String name, List<String> names) {
    boolean byPeriod = data.options().has(DataOptions.COUNT_BY);
    Function<String, Optional<Column>> find = one -> data.find(one).filter(c -> !data.isLineList());
    Optional<Column> column = find.apply(name);
    if (column.isEmpty() && names.stream().filter(one -> find.apply(one).isEmpty()).count() == 1) {
      column = data.form().onlySeries().filter(only -> names.size() == 1);
      if (column.isEmpty() && byPeriod && data.renamed().isEmpty() && data.summed().size() == 1) {
        column = data.summed().values().stream().findFirst();
      } else if (column.isEmpty() && byPeriod && !data.form().turned()) {
        return data.counted(name);
      }
    }
    if (column.isEmpty()) {
      boolean lineList = !byPeriod && data.timeline().hasRepeats();
      String key = lineList ? "table.column.series-or-list" : "table.column.series";
      key = data.form().turned() ? "table.column.series-wide" : key;
      Table table = data.table();
      throw BadInput.at(table.headerPlace(), key, name, Cells.listed(table.names()));
    }
    return data.series(name, column.get());
  }
}
