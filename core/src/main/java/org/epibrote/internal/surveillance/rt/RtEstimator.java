package org.epibrote.internal.surveillance.rt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.GammaLaw;
import org.epibrote.internal.surveillance.Nowcast;
import org.epibrote.internal.surveillance.rt.RtEstimates.Caution;
import org.epibrote.internal.surveillance.rt.RtEstimates.Limits;
import org.epibrote.internal.surveillance.rt.RtEstimates.Trend;
import org.epibrote.internal.surveillance.rt.RtEstimates.Window;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * The instantaneous reproduction number of Cori et al. (2013): a day's cases are Poisson, with mean
 * Rt times the infectiousness of the earlier ones, and Rt is constant over a sliding window.
 *
 * <p>A missing period adds nothing to the likelihood; it is interpolated only as a source of later
 * cases. A period whose reports are still coming in has its mean cut to the share reported.
 */
public final class RtEstimator {
  /** An estimate is early until this share of the serial interval falls within the series. */
  static final double KNOWN_PAST = 0.9;

  /** EpiEstim's prior: a gamma distribution with mean and standard deviation 5. */
  private static final double PRIOR_SHAPE = 1;

  private static final double PRIOR_SCALE = 5;

  /** With fewer cases, the posterior's coefficient of variation is above about 0.3. */
  private static final int ENOUGH_CASES = 12;

  /** With less, Rt is the ratio of the window's cases to next to nothing. */
  private static final double ENOUGH_INFECTIOUSNESS = 2;

  /** A month holds over three generations of a shorter interval, and their shape is lost. */
  private static final int SHORTEST_FOR_MONTHS = 10;

  /** How many recent weeks, or months, show the noise in the counts. */
  private static final int NOISE_BLOCKS = 12;

  private final CaseCounts counts;
  private final CountSeries series;
  private final SerialInterval interval;
  private final int[] starts;
  private final double[] infectiousness;
  private final double[] interpolated;

  private RtEstimator(CaseCounts counts, SerialInterval interval) {
    this.counts = counts;
    this.series = counts.usable();
    this.interval = interval;
    int size = series.size();
    starts = new int[size + 1];
    for (int period = 0; period < size; period++) {
      starts[period + 1] = starts[period] + series.grid().days(period);
    }
    double[] filled = withoutGaps(series.counts());
    double[] daily =
        series.frequency() == Frequency.DAILY
            ? filled
            : DailyReconstruction.of(filled, starts, interval);
    infectiousness = byPeriod(daily);
    double[] guessed = new double[daily.length];
    for (int period = 0; period < size; period++) {
      if (Double.isNaN(series.counts()[period])) {
        int from = starts[period];
        System.arraycopy(daily, from, guessed, from, starts[period + 1] - from);
      }
    }
    interpolated = series.observed() == size ? new double[size] : byPeriod(guessed);
  }

  /**
   * Throws {@link BadInput} if the series is too short or too coarse.
   *
   * @param windowDays rounded to whole periods of the series
   */
  public static RtEstimates estimate(CaseCounts counts, SerialInterval interval, int windowDays) {
    Frequency frequency = counts.reported().frequency();
    if (frequency == Frequency.MONTHLY && interval.mean() < SHORTEST_FOR_MONTHS) {
      throw new BadInput(Problem.error("rt.monthly", interval.mean(), SHORTEST_FOR_MONTHS));
    }
    int periods = (int) Math.max(1, Math.round(windowDays / frequency.days()));
    List<Problem> problems = new ArrayList<>();
    if (frequency == Frequency.WEEKLY && windowDays != 7 * periods) {
      problems.add(Problem.note("rt.rounded", windowDays, 7 * periods));
    }
    return new RtEstimator(counts, interval).slide(periods, problems);
  }

  static GammaLaw posterior(double cases, double infectiousness) {
    return new GammaLaw(PRIOR_SHAPE + cases, 1 / PRIOR_SCALE + infectiousness);
  }

  private RtEstimates slide(int periods, List<Problem> problems) {
    List<Window> windows = new ArrayList<>();
    // The first period has no cases before it, so windows start on the second.
    for (int last = periods; last < series.size(); last++) {
      Cancellation.check();
      window(last - periods + 1, last).ifPresent(windows::add);
    }
    if (windows.isEmpty()) {
      throw new BadInput(Problem.error("rt.short", series.size(), periods + 1));
    }
    Window latest = windows.get(windows.size() - 1);
    Trend trend = Trend.UNKNOWN;
    Optional<Limits> deciding = Optional.empty();
    if (latest.caution() == Caution.NONE) {
      Limits wide = widened(latest, periods);
      trend = trend(wide);
      if (trend != trend(new Limits(latest.low(), latest.high()))) {
        deciding = Optional.of(wide);
      }
    }
    return new RtEstimates(series, interval, periods, windows, trend, deciding, problems);
  }

  private Optional<Window> window(int first, int last) {
    double cases = 0;
    double exposure = 0;
    double guessed = 0;
    int seen = 0;
    for (int period = first; period <= last; period++) {
      if (!Double.isNaN(series.counts()[period])) {
        double share = counts.late(period).map(Nowcast::share).orElse(1.0);
        cases += counts.reported().counts()[period];
        exposure += share * infectiousness[period];
        guessed += share * interpolated[period];
        seen++;
      }
    }
    if (seen == 0) {
      return Optional.empty();
    }
    GammaLaw gamma = posterior(cases, exposure);
    double high = gamma.quantile(0.975);
    Caution caution = Caution.NONE;
    if (counts.rates()) {
      caution = Caution.RATES;
    } else if (last >= series.size() - counts.suspect()) {
      caution = Caution.UNFINISHED;
    } else if (knownPast(first, last) < KNOWN_PAST) {
      caution = Caution.EARLY;
    } else if ((cases < ENOUGH_CASES && high >= 1) || exposure < ENOUGH_INFECTIOUSNESS) {
      caution = Caution.FEW_CASES;
    } else if (2 * seen < last - first + 1 || 2 * guessed > exposure) {
      caution = Caution.GAPS;
    }
    return Optional.of(
        new Window(
            last, gamma.mean(), gamma.quantile(0.025), high, 1 - gamma.below(1), cases, caution));
  }

  private double knownPast(int first, int last) {
    return interval.within(starts[first]) == 1
        ? 1
        : IntStream.range(starts[first], starts[last + 1])
            .mapToDouble(interval::within)
            .average()
            .orElse(0);
  }

  /** The limits once noise beyond Poisson's, and the error of a nowcast, are allowed for. */
  private Limits widened(Window window, int periods) {
    double cases = PRIOR_SHAPE + window.cases();
    double lateError = 0;
    for (int period = window.period() - periods + 1; period <= window.period(); period++) {
      lateError +=
          counts.late(period).map(late -> late.reported() * Math.sqrt(late.variance())).orElse(0.0);
    }
    int block = series.frequency() == Frequency.DAILY ? 7 : 1;
    double noise = excessVariance(block) * block / periods;
    double shape = 1 / (1 / cases + noise + Math.pow(lateError / cases, 2));
    GammaLaw gamma = new GammaLaw(shape, shape / window.mean());
    return new Limits(
        Math.min(window.low(), gamma.quantile(0.025)),
        Math.max(window.high(), gamma.quantile(0.975)));
  }

  /**
   * The variance, beyond Poisson's, of the logarithm of a recent count. It is taken from third
   * differences, which a smooth wave leaves near zero.
   *
   * @param block the periods to sum first, so that a weekday pattern is no noise
   */
  private double excessVariance(int block) {
    double[] sums = new double[Math.min(NOISE_BLOCKS, series.size() / block)];
    int end = series.size();
    Arrays.setAll(
        sums,
        i -> 0.5 + Arrays.stream(series.counts(), end - (i + 1) * block, end - i * block).sum());
    double[] excess =
        IntStream.range(3, sums.length)
            .mapToDouble(
                i -> {
                  double difference =
                      Math.log(sums[i] / sums[i - 3]) - 3 * Math.log(sums[i - 1] / sums[i - 2]);
                  double byChance =
                      1 / sums[i] + 9 / sums[i - 1] + 9 / sums[i - 2] + 1 / sums[i - 3];
                  return (difference * difference / GammaLaw.MEDIAN_CHI_SQUARE - byChance)
                      / (1 + 9 + 9 + 1);
                })
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return excess.length < NOISE_BLOCKS / 3 ? 0 : Math.max(0, excess[(excess.length - 1) / 2]);
  }

  private static Trend trend(Limits limits) {
    return limits.low() > 1 ? Trend.GROWING : limits.high() < 1 ? Trend.FALLING : Trend.UNCLEAR;
  }

  private double[] byPeriod(double[] daily) {
    double[] sums = new double[series.size()];
    for (int period = 0; period < sums.length; period++) {
      for (int day = starts[period]; day < starts[period + 1]; day++) {
        sums[period] += interval.infectiousness(daily, day);
      }
    }
    return sums;
  }

  /** Interpolates on the scale of log(1 + count), on which steady growth is a straight line. */
  private static double[] withoutGaps(double[] counts) {
    double[] filled = counts.clone();
    int before = -1;
    for (int after = 0; after <= counts.length; after++) {
      if (after == counts.length || !Double.isNaN(counts[after])) {
        for (int gap = before + 1; gap < after; gap++) {
          double from = Math.log1p(counts[before < 0 ? after : before]);
          double to = Math.log1p(counts[after == counts.length ? before : after]);
          filled[gap] = Math.expm1(from + (to - from) * (gap - before) / (after - before));
        }
        before = after;
      }
    }
    return filled;
  }
}
