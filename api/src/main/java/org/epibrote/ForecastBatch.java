package org.epibrote;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.forecast.Forecast;
import org.epibrote.internal.forecast.Forecaster;
import org.epibrote.internal.forecast.member.UserModel;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** The forecasts of several places, one a run, in a form that can travel to a cluster. */
record ForecastBatch(List<CaseCounts> places, Settings request, @Nullable ModelSetup model)
    implements Batch<ForecastBatch.Answer>, Serializable {

  /** A place's forecast, or else why it was refused. */
  record Answer(@Nullable Forecast forecast, List<Problem> refusal) implements Serializable {
    Forecast orThrow() {
      if (forecast == null) {
        throw new BadInput(refusal);
      }
      return forecast;
    }
  }

  @Override
  public long size() {
    return places.size();
  }

  @Override
  public int blockSize() {
    return 1;
  }

  @Override
  public Worker<Answer> newWorker() {
    Optional<UserModel> member = member(request, model);
    return (from, to) -> answer(places.get((int) from), member);
  }

  static Optional<UserModel> member(Settings request, @Nullable ModelSetup model) {
    return Optional.ofNullable(model)
        .map(
            own ->
                UserModel.of(
                    new FitRequest(own.model(), own.method(), request), own.fitSettings()));
  }

  private Answer answer(CaseCounts counts, Optional<UserModel> member) {
    if (counts.refusal().isPresent()) {
      return new Answer(null, List.of(counts.refusal().get()));
    }
    try {
      return new Answer(Forecaster.forecast(counts, request, member), List.of());
    } catch (BadInput refused) {
      return new Answer(null, refused.problems());
    }
  }
}
