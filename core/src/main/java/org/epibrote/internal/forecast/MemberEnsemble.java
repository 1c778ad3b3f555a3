package org.epibrote.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.forecast.member.Member;
import org.epibrote.internal.forecast.member.Residual;
import org.epibrote.internal.forecast.member.SeriesHistory;
import org.epibrote.internal.surveillance.PeriodGrid;

/** The members, weighted and calibrated by their own earlier forecasts of one series. */
final class MemberEnsemble {
  /** The log rate rises by at most this, times the square root of the weeks ahead. */
  private static final double MAX_RISE = 1;

  /** The share of the recent surprise that comes from the newest count. */
  private static final double NEWEST_SURPRISE = 0.5;

  /**
   * A forecast of one period.
   *
   * @param logRates one from each member
   * @param logRate their weighted mean
   * @param predictors of the spread
   */
  record Issued(
      double[] logRates,
      double[] weights,
      double logRate,
      double exposure,
      double[] predictors,
      CountDistribution distribution) {}

  private final List<Member> members;
  private final SeriesHistory history;
  private final int leads;
  private final List<Combination> combinations = new ArrayList<>();
  private final List<Calibration> calibrations = new ArrayList<>();

  /** The forecasts made in each of the last periods, newest first; none after a missing count. */
  private final List<List<Issued>> pending = new ArrayList<>();

  private double recentSurprise;

  /**
   * @param periods how many will be added
   */
  MemberEnsemble(List<Member> members, PeriodGrid grid, int periods, int leads) {
    this.members = members;
    this.leads = leads;
    history = new SeriesHistory(grid, periods, leads);
    for (int lead = 1; lead <= leads; lead++) {
      combinations.add(new Combination(members, lead, history.weeks()));
      calibrations.add(new Calibration(lead, history.weeks()));
      pending.add(List.of());
    }
  }

  /**
   * Takes in the next count, which may be NaN unless it is the first.
   *
   * @return the forecasts of the following periods, or none after a missing count
   */
  List<Issued> add(double count) {
    history.add(count);
    double[][] byMember = new double[members.size()][leads];
    for (int i = 0; i < byMember.length; i++) {
      members.get(i).predictor().forecast(history, byMember[i]);
    }
    List<Issued> issued = new ArrayList<>();
    for (int lead = 1; lead <= leads && !Double.isNaN(count); lead++) {
      List<Issued> earlier = pending.get(lead - 1);
      if (!earlier.isEmpty()) {
        learn(earlier.get(lead - 1), lead, count);
      }
      issued.add(issue(byMember, lead));
    }
    pending.remove(leads - 1);
    pending.add(0, issued);
    return issued;
  }

  private void learn(Issued then, int lead, double count) {
    double variance = Math.pow(then.distribution().spread(), 2);
    Residual error = Residual.of(count, then.exposure() * Math.exp(then.logRate()), variance);
    double sd = Math.sqrt(variance + error.poissonVariance());
    combinations.get(lead - 1).learn(then.logRates(), then.logRate(), error.value(), sd);
    double surprise = then.distribution().surprise(count);
    calibrations.get(lead - 1).learn(then.predictors(), then.distribution(), surprise);
    if (lead == 1) {
      recentSurprise += NEWEST_SURPRISE * (surprise - recentSurprise);
    }
  }

  private Issued issue(double[][] byMember, int lead) {
    double[] logRates = new double[byMember.length];
    for (int i = 0; i < byMember.length; i++) {
      logRates[i] = byMember[i][lead - 1];
    }
    double[] weights = combinations.get(lead - 1).weights(logRates);
    double change = 0;
    for (int i = 0; i < byMember.length; i++) {
      change += weights[i] > 0 ? weights[i] * (logRates[i] - history.level()) : 0;
    }
    double most = MAX_RISE * Math.sqrt(lead * history.weeks());
    double logRate = history.level() + Math.min(most, change);
    Calibration calibration = calibrations.get(lead - 1);
    double[] predictors = calibration.predictors(history, logRate, recentSurprise);
    return new Issued(
        logRates,
        weights,
        logRate,
        history.exposure(lead),
        predictors,
        calibration.distribution(history, logRate, predictors));
  }
}
