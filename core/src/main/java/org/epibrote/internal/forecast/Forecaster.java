package org.epibrote.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.forecast.Backtest.Trial;
import org.epibrote.internal.forecast.Forecast.Step;
import org.epibrote.internal.forecast.MemberEnsemble.Issued;
import org.epibrote.internal.forecast.member.FittedModel;
import org.epibrote.internal.forecast.member.Member;
import org.epibrote.internal.forecast.member.UserModel;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Goes through a series once, forecasts from every period, and scores the past forecasts. */
public final class Forecaster {
  /** How many periods after the file's last. */
  public static final Setting<Integer> AHEAD = new Setting<>("ahead", 4);

  /** Whether to keep each past forecast, and not only their scores. */
  public static final Setting<Boolean> BACKTEST = new Setting<>("backtest", false);

  /** Counted from the last usable count, so incomplete periods take their part of it. */
  public static final int MAX_AHEAD = 60;

  private static final int MIN_COUNTS = 5;

  /** With fewer counts than this, the priors set the bands more than the series does. */
  private static final int SHORT = 20;

  /** The backtest covers ten years of weeks; the series that is used, over ten years of days. */
  private static final int MAX_ORIGINS = 520;

  private static final int MAX_PERIODS = 4000;

  /** A 95 % band that held less often than this is too narrow to pass without a warning. */
  private static final double MIN_COVERAGE = 0.85;

  /** Rates are scaled so that the first is at least this, where rounding no longer matters. */
  private static final double SCALED_RATE = 100;

  private final CaseCounts counts;
  private final Settings request;
  private final Optional<UserModel> model;
  private final CountSeries series;
  private final int first;
  private final int last;
  private final int leads;
  private final double scale;
  private final List<Member> members = new ArrayList<>(Member.usual());
  private final List<Trial> trials = new ArrayList<>();

  private Forecaster(CaseCounts counts, Settings request, Optional<UserModel> model) {
    this.counts = counts;
    this.request = request;
    this.model = model;
    series = counts.usable();
    int[] known =
        IntStream.range(Math.max(0, series.size() - MAX_PERIODS), series.size())
            .filter(period -> !Double.isNaN(series.counts()[period]))
            .toArray();
    if (known.length < MIN_COUNTS) {
      throw new BadInput(Problem.error("forecast.few", known.length, MIN_COUNTS));
    }
    first = known[0];
    last = known[known.length - 1];
    leads = counts.reported().size() - 1 - last + request.get(AHEAD);
    if (leads > MAX_AHEAD) {
      throw new BadInput(Problem.error("forecast.far", leads, MAX_AHEAD));
    }
    double sample = Arrays.stream(series.counts()).filter(x -> x > 0).findFirst().orElse(1);
    double digits = counts.rates() ? Math.ceil(Math.log10(SCALED_RATE / sample)) : 0;
    scale = Math.pow(10, Math.max(0, Math.min(9, digits)));
    model.ifPresent(
        user -> members.add(FittedModel.member(user, series.frequency(), last - first + 1)));
  }

  /**
   * Forecasts on one thread, with no random numbers.
   *
   * @throws BadInput if there are too few counts, or the last is too long ago
   */
  public static Forecast forecast(CaseCounts counts, Settings request, Optional<UserModel> model) {
    return new Forecaster(counts, request, model).run();
  }

  private Forecast run() {
    List<Issued> latest = walk();
    List<Step> incomplete = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    Map<String, Double> weights = new LinkedHashMap<>();
    for (int lead = 1; lead <= leads; lead++) {
      Issued issued = latest.get(lead - 1);
      int period = last + lead;
      int horizon = period + 1 - counts.reported().size();
      if (horizon > 0) {
        steps.add(new Step(period, horizon, unscaled(issued.distribution())));
        for (int i = 0; i < members.size(); i++) {
          weights.merge(
              members.get(i).name(), issued.weights()[i] / request.get(AHEAD), Double::sum);
        }
      } else if (period >= series.size()) {
        incomplete.add(new Step(period, horizon, atLeastReported(issued.distribution(), period)));
      }
    }
    Backtest backtest = Backtest.of(trials, leads, request.get(BACKTEST));
    List<Problem> warnings = warnings(backtest);
    if (model.isPresent() && Double.isNaN(latest.get(0).logRates()[members.size() - 1])) {
      warnings.add(Problem.warning("forecast.model.failed"));
    }
    Text reading = model.map(UserModel::reading).orElse(null);
    return new Forecast(counts, reading, incomplete, steps, weights, backtest, warnings);
  }

  /** Gives the forecasts from the last count. */
  private List<Issued> walk() {
    int periods = last - first + 1;
    MemberEnsemble ensemble =
        new MemberEnsemble(members, series.grid().from(first), periods, leads);
    List<FlatBaseline> baselines =
        IntStream.range(0, leads).mapToObj(lead -> new FlatBaseline(periods)).toList();
    double[] values = series.counts();
    List<Issued> issued = List.of();
    int observed = 0;
    for (int now = first; now <= last; now++) {
      Cancellation.check();
      issued = ensemble.add(scale * values[now]);
      observed += issued.isEmpty() ? 0 : 1;
      for (int lead = 1; lead <= issued.size(); lead++) {
        FlatBaseline baseline = baselines.get(lead - 1);
        if (now - lead >= first) {
          baseline.add(values[now] - values[now - lead]);
        }
        if (observed >= MIN_COUNTS && baseline.isReady() && isScored(now, lead)) {
          double[] ours = unscaled(issued.get(lead - 1).distribution());
          double[] flat = baseline.quantiles(values[now]);
          trials.add(Trial.of(now, lead, values[now + lead], ours, flat));
        }
      }
    }
    return issued;
  }

  /** A nowcast is an estimate, and no outcome to score against. */
  private boolean isScored(int origin, int lead) {
    return origin >= last - MAX_ORIGINS
        && origin + lead <= last
        && !Double.isNaN(series.counts()[origin + lead])
        && counts.late(origin + lead).isEmpty();
  }

  /** An incomplete period will end with no fewer cases than it has already. */
  private double[] atLeastReported(CountDistribution forecast, int period) {
    double reported = counts.reported().counts()[period];
    if (!(reported > 0)) {
      return unscaled(forecast);
    }
    double[] quantiles = unscaled(forecast.around(Math.max(forecast.median(), scale * reported)));
    Arrays.setAll(quantiles, i -> Math.max(reported, quantiles[i]));
    return quantiles;
  }

  private double[] unscaled(CountDistribution distribution) {
    return Arrays.stream(distribution.quantiles()).map(quantile -> quantile / scale).toArray();
  }

  private List<Problem> warnings(Backtest backtest) {
    List<Problem> warnings = new ArrayList<>();
    if (series.observed() < SHORT) {
      warnings.add(Problem.warning("forecast.short", series.observed()));
    } else if (backtest.byLead().get(leads - 1).forecasts() == 0) {
      warnings.add(Problem.warning("forecast.untested", leads));
    }
    double held = backtest.overall().coverage95();
    if (!backtest.isShort() && held < MIN_COVERAGE) {
      warnings.add(Problem.warning("forecast.narrow", Text.percent(held, 2)));
    }
    return warnings;
  }
}
