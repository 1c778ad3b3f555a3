package org.epibrote;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.forecast.Forecast;
import org.epibrote.internal.forecast.Forecaster;
import org.epibrote.internal.forecast.member.UserModel;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.present.surveillance.Bulletin;
import org.epibrote.internal.present.surveillance.ForecastTopic;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountData;

/**
 * What to ask of a forecast of counts. It needs no model and no seed. It is immutable: each change
 * gives a new request.
 */
public final class ForecastStudy {
  private final Counts counts;
  private final Optional<Model> model;
  private final Settings request;

  ForecastStudy(Counts counts, Optional<Model> model, Settings request) {
    this.counts = counts;
    this.model = model;
    this.request = request;
  }

  /** For this many of the table's periods after its last. The default is 4. */
  public ForecastStudy ahead(int periods) {
    InputException.checkBetween(Forecaster.AHEAD.text(), periods, 1, Forecaster.MAX_AHEAD);
    return with(request.with(Forecaster.AHEAD, periods));
  }

  /** With each past forecast of the record, their scores by lead, and a figure. */
  public ForecastStudy backtest() {
    return with(request.with(Forecaster.BACKTEST, true));
  }

  /**
   * With this model as one more member, weighted by how it has done. It starts where the first
   * counted period starts.
   */
  public ForecastStudy model(Model member) {
    return new ForecastStudy(counts, Optional.of(member), request);
  }

  /** Estimating these of the {@link #model}'s values, and not all parameters that have a range. */
  public ForecastStudy estimate(String... names) {
    return with(request.adding(FitRequest.ESTIMATE, List.of(names)));
  }

  /**
   * With what the counts observe in the {@link #model}, as in {@code cases ~
   * poisson(count(onset))}. The default is its own {@code observe} line, or else its infections.
   */
  public ForecastStudy observe(String observation) {
    return with(request.with(FitRequest.OBSERVE, List.of(observation)));
  }

  /** Forecasts, with the places shared among all the cores of this machine. */
  public ForecastResult run() {
    return run(Execution.local());
  }

  /**
   * Forecasts.
   *
   * @throws InputException if the table cannot be read as counts, or has too few of them
   */
  public ForecastResult run(Execution execution) {
    return EpibroteException.guard(() -> forecast(execution));
  }

  private ForecastResult forecast(Execution execution) {
    ModelSetup setup = model.map(Model::setup).orElse(null);
    Optional<UserModel> member = ForecastBatch.member(request, setup);
    CountData data = counts.read();
    // The places may be forecast on a cluster. Their sum, or the only series, is forecast here.
    IdentityHashMap<CaseCounts, ForecastBatch.Answer> answers = new IdentityHashMap<>();
    if (data.isGrouped()) {
      execution
          .clusterOrThreads()
          .run(
              new ForecastBatch(data.groups(), request, setup),
              answer -> answers.put(data.groups().get(answers.size()), answer));
    }
    Function<CaseCounts, Forecast> forecastOf =
        series -> {
          ForecastBatch.Answer answer = answers.get(series);
          return answer == null ? Forecaster.forecast(series, request, member) : answer.orThrow();
        };
    Bulletin bulletin =
        counts.bulletin(
            data, series -> List.of(new ForecastTopic(forecastOf.apply(series))), execution);
    Origin table = counts.origin();
    return new ForecastResult(
        bulletin, model.map(own -> Origin.of(own).reading(table.data()).byFilters()).orElse(table));
  }

  private ForecastStudy with(Settings other) {
    return new ForecastStudy(counts, model, other);
  }
}
