package org.epibrote.internal.surveillance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What a recent count will be once all its reports are in.
 *
 * <p>If a share F of a period's cases is known and y have been reported, the rest are negative
 * binomial with mean (y + ½)(1 − F) / F, under Jeffreys' prior. The uncertainty of F is added to
 * its variance, and the limits are those of a gamma distribution with these moments.
 *
 * @param share the part of its cases that has been reported
 * @param variance that of the share's logarithm
 * @param median NaN, like the 95 % limits, if it is too early to tell
 */
public record Nowcast(
    int period,
    double reported,
    double share,
    double variance,
    double median,
    double low,
    double high)
    implements Serializable {
  /** A period with this share reported is taken as it stands. */
  private static final double COMPLETE = 0.99;

  /** Below this share, the estimate is too loose to build on. */
  private static final double USABLE = 0.25;

  /** Below this share, there is no estimate. */
  private static final double LEAST = 0.02;

  /**
   * Those of the last periods of a series that are not complete, in order.
   *
   * @param age how many periods before the file's last the series ends
   */
  static List<Nowcast> of(CountSeries series, int age, ReportingTriangle delays) {
    List<Nowcast> periods = new ArrayList<>();
    for (int p = series.size() - 1, a = age; p >= 0 && delays.share(a) < COMPLETE; p--, a++) {
      periods.add(0, estimate(p, series.counts()[p], delays.share(a), delays.variance(a)));
    }
    return List.copyOf(periods);
  }

  private static Nowcast estimate(int period, double reported, double share, double logVariance) {
    if (share < LEAST || Double.isNaN(reported)) {
      return new Nowcast(period, reported, share, logVariance, Double.NaN, Double.NaN, Double.NaN);
    }
    double total = (reported + 0.5) / share;
    double mean = total * (1 - share);
    double variance = mean / share + total * total * Math.expm1(logVariance);
    GammaLaw rest = new GammaLaw(mean * mean / variance, mean / variance);
    return new Nowcast(
        period,
        reported,
        share,
        logVariance,
        reported + Math.rint(rest.quantile(0.5)),
        reported + Math.floor(rest.quantile(0.025)),
        reported + Math.rint(rest.quantile(0.975)));
  }

  /** How many of these periods have too few of their reports to be used. */
  static int tooEarly(List<Nowcast> periods) {
    return (int) periods.stream().filter(late -> late.share < USABLE).count();
  }
}
