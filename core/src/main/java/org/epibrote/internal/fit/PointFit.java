package org.epibrote.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.fit.filter.ParticleForecast;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.noisy.NoisyMaximum;
import org.epibrote.internal.fit.noisy.ParticleLikelihood;
import org.epibrote.internal.fit.search.FisherScoring;
import org.epibrote.internal.fit.search.MultiStart;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.model.Inputs;

/** The most likely values alone, with no limits, for a model that is fitted again and again. */
public final class PointFit {
  /** A search by particle filters is slow, so it waits until the rows have grown by this share. */
  private static final double GROWTH_BETWEEN_SEARCHES = 0.2;

  /** A forecast of counts takes no seed, and must give the same answer each time. */
  private static final long SEED = 1993;

  private static final int PARTICLES = 1000;
  private static final BatchRunner THIS_THREAD = new ThreadRunner(1);

  private final FitPlan plan;
  private final double[] at;
  private final Inputs inputs;

  /** How many rows the data had when the values were last searched for. */
  private final int searchedAt;

  private PointFit(FitPlan plan, double[] at, Inputs inputs, int searchedAt) {
    this.plan = plan;
    this.searchedAt = searchedAt;
    this.at = at;
    this.inputs = inputs;
  }

  /**
   * Searches on this thread. With no unknowns, the model stays as it is.
   *
   * @param earlier a fit of the same model to fewer rows, from which one more search starts
   * @throws ComputationFailed if the model runs nowhere
   */
  public static PointFit of(FitPlan plan, Optional<PointFit> earlier) {
    Likelihood likelihood = new Likelihood(plan);
    int rows = plan.data().times().length;
    Optional<PointFit> recent =
        earlier.filter(
            fit -> plan.hasChance() && rows < (1 + GROWTH_BETWEEN_SEARCHES) * fit.searchedAt);
    if (recent.isPresent()) {
      return new PointFit(plan, recent.get().at, recent.get().inputs, recent.get().searchedAt);
    }
    double[] at =
        plan.unknowns().isEmpty()
            ? new double[0]
            : plan.hasChance() ? bestByParticles(plan, earlier) : best(likelihood, earlier).at();
    return new PointFit(plan, at, likelihood.inputs(at), rows);
  }

  private static FitPoint best(Likelihood likelihood, Optional<PointFit> earlier) {
    FitPoint fresh = MultiStart.maximise(likelihood, THIS_THREAD).get(0).point();
    return earlier
        .map(
            fit ->
                new FisherScoring(likelihood.newEvaluator(), fit.at)
                    .maximise(FisherScoring.COARSE_TOLERANCE)
                    .point())
        .filter(point -> point.logLikelihood() > fresh.logLikelihood())
        .orElse(fresh);
  }

  private static double[] bestByParticles(FitPlan plan, Optional<PointFit> earlier) {
    ParticleLikelihood estimator = new ParticleLikelihood(plan, SEED, THIS_THREAD);
    return NoisyMaximum.roughly(
        estimator,
        earlier.isPresent()
            ? List.of(earlier.get().at)
            : ParticleFitter.guesses(estimator.likelihood, THIS_THREAD));
  }

  /**
   * The mean of the first observed series at these times; empty if the model cannot run so far.
   * With chance in the model, those before the last row are left out.
   */
  public Optional<double[]> expected(double[] times) {
    if (plan.hasChance()) {
      ParticleForecast forecast =
          new ParticleForecast(plan, times, List.of(), SEED)
              .run(List.of(inputs), PARTICLES, THIS_THREAD);
      int last = plan.data().times().length - 1;
      double[] means = new double[times.length];
      Arrays.setAll(means, row -> row < last ? Double.NaN : forecast.typical(0, row));
      return Double.isNaN(means[times.length - 1]) ? Optional.empty() : Optional.of(means);
    }
    return plan.engine(plan.model(), times, plan.columns(), 1).newSimulator().attempt(inputs, 0, 0)
            instanceof Outcome outcome
        ? Optional.of(outcome.series()[0])
        : Optional.empty();
  }
}
