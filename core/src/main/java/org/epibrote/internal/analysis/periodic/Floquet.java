package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.RootFinder;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.text.Problem;

/**
 * Invasion of a periodic disease-free state. The growth rate is the logarithm of the leading
 * Floquet multiplier over the period. R0 is the number by which new infections must be divided to
 * make that multiplier 1 (Bacaër; Wang and Zhao, 2008).
 *
 * <p>Each is computed on finer and finer grids until two agree.
 */
public final class Floquet {
  /** Two grids that agree so far leave an error a fifteenth of it, at the method's order. */
  private static final double AGREED = 3e-7;

  /** What will do at the finest grid that the limits allow. */
  private static final double TOLERABLE = 1e-4;

  /** R0 is sought between e⁻⁴⁰ and e⁴⁰. */
  private static final double FURTHEST = 40;

  /** Stands for the logarithm of a multiplier of zero, which a root finder cannot use. */
  private static final double MIN_LOG = -1e6;

  /** A round number, enough to draw a smooth curve. */
  private static final int ORBIT_POINTS = 1000;

  /** Above this many, the reproduction number at each point is costly, so an orbit has fewer. */
  private static final int FEW_INFECTED = 40;

  private final OnePeriod cycle;
  private final Discretisation grid;
  private final int size;
  private final List<List<Propagator>> levels = new ArrayList<>();

  Floquet(OnePeriod cycle) throws AnalysisFailure {
    this.cycle = cycle;
    grid = new Discretisation(cycle);
    size = cycle.forcing().system().infected().length;
  }

  public double period() {
    return PeriodArithmetic.tidy(cycle.period());
  }

  /** What the user should know of how the period was read. */
  public List<Problem> remarks() {
    return cycle.forcing().remarks();
  }

  Forcing forcing() {
    return cycle.forcing();
  }

  /** The time in the model's first period that is at the same point of the cycle. */
  double inFirstPeriod(double time) {
    double start = cycle.forcing().diseaseFree().heading().start();
    return start + Op.mod(time - start, cycle.period());
  }

  /** The disease-free state over one period, on both sides of each jump. */
  public Orbit orbit() throws AnalysisFailure {
    double start = cycle.forcing().diseaseFree().heading().start();
    double turn = cycle.from() + Op.mod(start - cycle.from(), cycle.period());
    double[] cuts = cycle.cuts(turn);
    int points = size > FEW_INFECTED ? ORBIT_POINTS / 5 : ORBIT_POINTS;
    DoubleStream.Builder times = DoubleStream.builder();
    for (int k = 1; k < cuts.length; k++) {
      double from = cuts[k - 1] + cycle.instant();
      double length = cuts[k] - cycle.instant() - from;
      int count = (int) Math.ceil(points * length / cycle.period());
      for (int point = 0; point <= count; point++) {
        times.add(from + length * point / count);
      }
    }
    return cycle.at(times.build().toArray());
  }

  /** The mean rate at which a few cases grow; −∞ if an event removes every one. */
  public double growthRate() throws AnalysisFailure {
    return growthRate(AGREED, false);
  }

  /**
   * The growth rate of the cases that can infect, sure only of its first digit unless near zero.
   */
  double growthSign() throws AnalysisFailure {
    return Math.max(MIN_LOG / cycle.period(), growthRate(0.05, true));
  }

  private double growthRate(double share, boolean infectiousOnly) throws AnalysisFailure {
    double before = Double.NaN;
    for (int level = 0; ; level++) {
      double rate =
          Monodromy.of(propagators(level), size, infectiousOnly).logMultiplier(1) / cycle.period();
      double gap = rate == before ? 0 : Math.abs(rate - before);
      double scale = grid.slowestExit() + Math.abs(rate) * share / AGREED;
      if (isFinal(level, gap / scale)) {
        return rate;
      }
      before = rate;
    }
  }

  public double r0() throws AnalysisFailure {
    double before = Double.NaN;
    for (int level = 0; ; level++) {
      Monodromy monodromy = Monodromy.of(propagators(level), size, true);
      if (level == 0 && monodromy.logMultiplier(0) > -1e-12) {
        throw AnalysisFailure.periodic("no-exit");
      }
      double log =
          Double.isFinite(before) ? logR0(monodromy, before, 0.01) : logR0(monodromy, 0, 0.5);
      if (isFinal(level, log == before ? 0 : Math.abs(log - before))) {
        return Math.exp(log);
      }
      before = log;
    }
  }

  private static double logR0(Monodromy monodromy, double guess, double width)
      throws AnalysisFailure {
    RootFinder excess =
        new RootFinder(log -> Math.max(MIN_LOG, monodromy.logMultiplier(Math.exp(-log))));
    double direction = excess.at(guess) > 0 ? 1 : -1;
    double near = guess;
    for (double step = width; Math.abs(near) < FURTHEST; step *= 2) {
      double far = near + direction * step;
      double product = direction * excess.at(far);
      if (product <= 0) {
        return excess.between(near, far, 1e-11);
      } else if (Double.isNaN(product)) {
        throw AnalysisFailure.periodic("rough");
      }
      near = far;
    }
    return direction * Double.POSITIVE_INFINITY;
  }

  private boolean isFinal(int level, double gap) throws AnalysisFailure {
    if (grid.isExact() || gap <= AGREED) {
      return true;
    } else if (level + 1 < levels.size() || grid.allows(level + 1)) {
      return false;
    } else if (gap <= TOLERABLE) {
      return true;
    }
    throw AnalysisFailure.periodic("rough");
  }

  private List<Propagator> propagators(int level) throws AnalysisFailure {
    if (level == levels.size()) {
      levels.add(grid.propagators(level));
    }
    return levels.get(level);
  }
}
