package org.epibrote.internal.surveillance;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.text.Problem;

/**
 * One place's counts, with what is known of how far they can be trusted.
 *
 * @param reported from its first count to its last
 * @param incomplete how many of the last periods are too unfinished to use
 * @param suspect how many of the periods before those look unfinished too
 * @param nowcasts for the last periods, if a line list shows how late its cases are reported
 * @param rates whether the values look like rates or estimates, and not like counts
 * @param problems an error among them means that nothing can be told from this series
 */
public record CaseCounts(
    CountSeries reported,
    int incomplete,
    int suspect,
    List<Nowcast> nowcasts,
    boolean rates,
    List<Problem> problems)
    implements Serializable {

  /** Counts that are taken as they stand. */
  public static CaseCounts of(CountSeries series) {
    return new CaseCounts(series, 0, 0, List.of(), false, List.of());
  }

  /**
   * If the last periods of the sum of all places look unfinished, this place's are taken to be too.
   */
  public CaseCounts suspectAsIn(CaseCounts sum) {
    long last = reported.grid().position(reported.size() - incomplete - 1);
    long lastOfSum = sum.reported.grid().position(sum.reported.size() - sum.incomplete - 1);
    int periods = last == lastOfSum ? Math.max(suspect, sum.suspect) : suspect;
    return new CaseCounts(reported, incomplete, periods, nowcasts, rates, problems);
  }

  public String name() {
    return reported.name();
  }

  /** The series to analyse: corrected for late reports, and without the incomplete periods. */
  public CountSeries usable() {
    CountSeries series = reported.first(Math.max(0, reported.size() - incomplete));
    for (Nowcast late : nowcasts) {
      if (late.period() < series.size()) {
        series.counts()[late.period()] = late.median();
      }
    }
    return series;
  }

  /** The nowcast of a period, if its reports are still coming in. */
  public Optional<Nowcast> late(int period) {
    int index = period - (reported.size() - nowcasts.size());
    return index < 0 || index >= nowcasts.size()
        ? Optional.empty()
        : Optional.of(nowcasts.get(index));
  }

  public Optional<Problem> refusal() {
    return problems.stream().filter(Problem::isError).findFirst();
  }
}
