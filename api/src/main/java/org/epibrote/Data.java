package org.epibrote;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.present.fit.DataPresentation;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.table.ParameterSets;
import org.epibrote.internal.table.cell.DateOrder;
import org.epibrote.internal.table.cell.DecimalMark;
import org.epibrote.internal.table.series.CaseData;
import org.epibrote.internal.table.series.DataOptions;
import org.epibrote.internal.table.series.ModelObservations;

/**
 * A table of observations: CSV, text with tabs or spaces, or a workbook (xlsx, xls, ods). Its
 * encoding, separator, header and ways of writing numbers and dates are found by looking; the
 * methods here say what a file cannot. It is immutable: each change gives new data.
 *
 * <p>A column is named by its header, in any letter case, or by its number from 1. The table is
 * read when it is used, and a fault in it is then an {@link InputException}.
 */
public final class Data {
  /** Which comes first in a date such as 01/02/2024. */
  public enum Dates {
    /** The day. */
    DMY,
    /** The month. */
    MDY
  }

  /** The sign before the decimals of a number. */
  public enum Decimal {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
  }

  /** What the cases of a line list are counted by. A period stands for its last day. */
  public enum Period {
    /** Days. */
    DAY,
    /** Epidemiological weeks, from Sunday to Saturday. */
    WEEK,
    /** Calendar months. */
    MONTH
  }

  private final UserFile file;
  private final List<Path> paths;
  private final DataOptions options;

  private Data(UserFile file, List<Path> paths, DataOptions options) {
    this.file = file;
    this.paths = paths;
    this.options = options;
  }

  /** A file on disk, which may be gzipped, or a zip that holds one table. */
  public static Data load(Path file) {
    return EpibroteException.guard(
        () -> new Data(UserFile.of(file), List.of(file), DataOptions.NONE));
  }

  /**
   * A file that is already in memory.
   *
   * @param name how messages name it
   */
  public static Data load(String name, byte[] content) {
    return new Data(UserFile.of(name, content.clone()), List.of(), DataOptions.NONE);
  }

  /** From this sheet of a workbook, by name or number. The default is the first with a table. */
  public Data sheet(String name) {

    return with(options.with(DataOptions.SHEET, name));
  }

  /** With dates in this order. Needed only where no day above 12 shows it. */
  public Data dates(Dates order) {

    DateOrder chosen = order == Dates.DMY ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    return with(options.with(DataOptions.DATES, chosen));
  }

  /** With this decimal mark. Needed only where nothing shows what 1.234 means. */
  public Data decimal(Decimal mark) {

    DecimalMark chosen = mark == Decimal.POINT ? DecimalMark.POINT : DecimalMark.COMMA;
    return with(options.with(DataOptions.DECIMAL, chosen));
  }

  /**
   * With this as the column of dates, or of model times. Commas join the columns of a year and a
   * week or a month, or of a period's first and last day.
   */
  public Data time(String column) {
    return with(options.with(DataOptions.TIME, column));
  }

  /** With a model starting on this date. The default is one usual gap before the first row. */
  public Data start(LocalDate date) {
    return with(options.with(DataOptions.START, date));
  }

  /** With the series that a model observes as {@code name} taken from another column. */
  public Data column(String name, String header) {
    return with(options.withColumn(name, header));
  }

  /**
   * With only the rows that have this value. Conditions on different columns must all hold; of
   * several on one column, any may.
   */
  public Data where(String column, String value) {
    return with(options.withCondition(column, value));
  }

  /** With this column's running totals turned into the rise since the last total. */
  public Data cumulative(String column) {
    return with(options.withCumulative(column));
  }

  /**
   * As a line list, with a row for each case: the rows of each period are counted, and the columns
   * given to {@link #column} are summed.
   */
  public Data countBy(Period period) {
    return with(options.with(DataOptions.COUNT_BY, TimeAxis.Unit.valueOf(period.name())));
  }

  /** With the rows that share a time added up, without those that are totals of the others. */
  public Data sum() {
    return with(options.with(DataOptions.SUM, true));
  }

  /** With the rows that share a time as separate observations of it. */
  public Data replicates() {
    return with(options.with(DataOptions.REPLICATES, true));
  }

  /** With no cases where a cell is empty. By default their number is unknown. */
  public Data emptyAsZero() {
    return with(options.with(DataOptions.EMPTY_AS_ZERO, true));
  }

  /** How the table was understood. Its CSV is the table itself, clean and in order of time. */
  public Result describe() {
    return EpibroteException.guard(
        () -> new Result(new DataPresentation(read().sheet()), Origin.of().reading(paths)));
  }

  /** As new cases by day, week or month, for Rt or a forecast. */
  public Counts counts() {
    return new Counts(with(options.with(DataOptions.ONE_SERIES, true)), Settings.NONE);
  }

  /**
   * A series on a model's clock, to draw over its curves.
   *
   * @param values NaN where one is missing
   * @param start the date at the model's start, if the table or {@link #start} gives one
   */
  public record Points(
      double[] times, double[] values, Optional<LocalDate> start, List<Notice> warnings) {}

  /**
   * A column on this model's clock.
   *
   * @param newCases whether it counts cases over each row's period. A count is then given per unit
   *     of the model's time, at the middle of its period, to match {@link Run#incidence}
   */
  public Points points(Model model, String column, boolean newCases) {
    return EpibroteException.guard(
        () -> {
          ModelObservations read =
              ModelObservations.of(
                  read(), model.setup().model().heading(), List.of(column), name -> newCases);
          Observations.Series series = read.observations().series().get(0);
          double[] times = new double[series.values().length];
          double[] values = series.values().clone();
          for (int row = 0; row < times.length; row++) {
            double from = series.periods().get(row).start();
            double to = series.periods().get(row).end();
            times[row] = (from + to) / 2;
            values[row] /= to > from ? to - from : 1;
          }
          double first = model.setup().model().heading().start();
          Optional<LocalDate> start =
              read.observations().dating().map(dating -> dating.date(first));
          return new Points(times, values, start, Notice.of(read.problems()));
        });
  }

  CaseData read() {
    return CaseData.read(file, options);
  }

  /** The series that a fit or a filter observes, on its model's clock. */
  ModelObservations observations(FitRequest asked) {
    List<String> columns = asked.columns();
    return ModelObservations.of(
        read(), asked.model().heading(), columns, asked.counted()::contains);
  }

  ParameterSets parameterSets() {
    return ParameterSets.read(file, options.table());
  }

  /** The file on disk, unless it came from memory. */
  List<Path> paths() {
    return paths;
  }

  private Data with(DataOptions others) {
    return new Data(file, paths, others);
  }
}
