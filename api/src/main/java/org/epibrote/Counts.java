package org.epibrote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epibrote.internal.present.surveillance.Bulletin;
import org.epibrote.internal.present.surveillance.RtTopic;
import org.epibrote.internal.present.surveillance.Topic;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountData;
import org.epibrote.internal.surveillance.CountOptions;
import org.epibrote.internal.surveillance.rt.Disease;
import org.epibrote.internal.surveillance.rt.RtEstimator;
import org.epibrote.internal.surveillance.rt.SerialInterval;
import org.epibrote.internal.table.series.CountTable;
import org.epibrote.internal.text.Problem;

/**
 * New cases by day, week or month, to be analysed with no model. Immutable.
 *
 * <p>The counts are the table's only column of numbers, the one headed as cases, or the one given
 * to {@link Data#column}.
 */
public final class Counts {
  private static final int LONGEST_WINDOW = 3660;

  private static final Setting<SerialInterval> INTERVAL = new Setting<>("serial-interval");
  private static final Setting<Integer> WINDOW = new Setting<>("window", 7);

  private final Data data;
  private final Settings request;

  Counts(Data data, Settings request) {
    this.data = data;
    this.request = request;
  }

  /** With a result for each value of this column, such as each province, and for their sum. */
  public Counts by(String column) {
    return with(request.with(CountOptions.BY, column));
  }

  /** Without the last periods, whose reports are still coming in. */
  public Counts incomplete(int periods) {
    InputException.checkBetween(CountOptions.INCOMPLETE.text(), periods, 0, LONGEST_WINDOW);
    return with(request.with(CountOptions.INCOMPLETE, periods));
  }

  /**
   * With this column as a line list's date of report, from which the last counts are corrected. By
   * default it is found by its header.
   */
  public Counts reportDate(String column) {
    return with(request.with(CountOptions.REPORT_DATE, column));
  }

  /** With no cases in a period that has no row. By default its count is unknown. */
  public Counts absentAsZero() {
    return with(request.with(CountOptions.ABSENT_AS_ZERO, true));
  }

  /** With this mean and standard deviation of the serial interval, in days. */
  public Counts serialInterval(double mean, double sd) {
    return EpibroteException.guard(() -> with(request.with(INTERVAL, SerialInterval.of(mean, sd))));
  }

  /** With the published serial interval of dengue, influenza, covid-19 or measles. */
  public Counts serialInterval(String disease) {
    return EpibroteException.guard(
        () -> with(request.with(INTERVAL, SerialInterval.of(Disease.named(disease)))));
  }

  /** With Rt taken as constant for this many days, rounded to whole periods. The default is 7. */
  public Counts window(int days) {
    InputException.checkBetween(WINDOW.text(), days, 1, LONGEST_WINDOW);
    return with(request.with(WINDOW, days));
  }

  /** Estimates the reproduction number through time. It needs a serial interval. */
  public RtResult rt() {
    return rt(Execution.local());
  }

  /** As {@link #rt()}, with the places shared among these threads. No seed plays a part. */
  public RtResult rt(Execution execution) {
    if (!request.has(INTERVAL)) {
      throw InputException.of(Problem.error("rt.interval.missing"));
    }
    return EpibroteException.guard(
        () -> new RtResult(bulletin(read(), counts -> List.of(), execution), origin()));
  }

  /** A forecast of the coming periods. With a serial interval, its bulletin gives Rt too. */
  public ForecastStudy forecast() {
    return new ForecastStudy(this, Optional.empty(), Settings.NONE);
  }

  CountData read() {
    return CountTable.read(data.read(), CountOptions.of(request));
  }

  /** Answers for each series of the table: these topics, then Rt if it can be had. */
  Bulletin bulletin(CountData table, Function<CaseCounts, List<Topic>> first, Execution execution) {
    return Bulletin.of(
        table,
        counts -> {
          List<Topic> topics = new ArrayList<>(first.apply(counts));
          if (request.has(INTERVAL)) {
            topics.add(
                new RtTopic(
                    RtEstimator.estimate(counts, request.get(INTERVAL), request.get(WINDOW))));
          }
          return topics;
        },
        execution.runner());
  }

  Origin origin() {
    return Origin.of().reading(data.paths());
  }

  private Counts with(Settings other) {
    return new Counts(data, other);
  }
}
