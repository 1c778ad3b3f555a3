package org.epibrote.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.fit.likelihood.DerivedQuantity;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.fit.mcmc.MetropolisChain;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Priors;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.fit.profile.FisherInformation;
import org.epibrote.internal.fit.profile.ProfileLikelihoods;
import org.epibrote.internal.fit.search.FisherScoring;
import org.epibrote.internal.fit.search.FisherScoring.Maximum;
import org.epibrote.internal.fit.search.MultiStart;
import org.epibrote.internal.lang.IneffectiveChanges;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.model.Inputs;

/**
 * Finds a plan's maximum-likelihood fit when it is constructed. The posterior and the projections
 * then start from that fit.
 */
final class Fitter {
  /** How often a profile may lead to a higher maximum, and the profiles start again. */
  private static final int MAX_ROUNDS = 5;

  /** A maximum this far below the best still holds enough probability to start a chain at. */
  private static final double CHAIN_START_DROP = 4;

  private static final int DRAWS_FOR_BANDS = 3000;

  private final Likelihood likelihood;
  private final BatchRunner runner;
  private final List<DerivedQuantity> derived;
  private final List<Maximum> maxima;
  private final FitPoint best;
  private final ProfileLikelihoods profiles;
  private final LikelihoodFit fitted;

  /**
   * @throws BadInput if the data or the unknowns are at fault
   * @throws ComputationFailed if the model runs nowhere
   */
  Fitter(FitPlan plan, BatchRunner runner) {
    this.likelihood = new Likelihood(plan);
    this.runner = runner;
    maxima = MultiStart.maximise(likelihood, runner);
    Maximum maximum = maxima.get(0);
    derived = DerivedQuantity.withValueAt(maximum.point().at(), likelihood);
    List<FitPoint> others = maxima.stream().map(Maximum::point).toList();
    ProfileLikelihoods profiled =
        new ProfileLikelihoods(likelihood, derived, maximum.point(), others, runner);
    for (int round = 1; round < MAX_ROUNDS && profiled.better().isPresent(); round++) {
      maximum =
          new FisherScoring(likelihood.newEvaluator(), profiled.better().get().at())
              .maximise(FisherScoring.FINE_TOLERANCE);
      profiled = new ProfileLikelihoods(likelihood, derived, maximum.point(), others, runner);
    }
    best = maximum.point();
    profiles = profiled;
    fitted = conclude(maximum.converged() && profiled.better().isEmpty());
  }

  LikelihoodFit fitted() {
    return fitted;
  }

  /** Samples the posterior under the model's priors. */
  Posterior posterior(Priors priors, int draws, long seed) {
    List<double[][]> chains =
        chains(
            () -> priors.newLogPrior(likelihood), at -> priors.inside(likelihood, at), draws, seed);
    return Posterior.of(likelihood, derived, chains, runner);
  }

  /**
   * Values of the unknowns in proportion to their likelihood, for bands when there is no posterior.
   */
  List<Inputs> likelihoodDraws(long seed) {
    List<double[][]> chains = chains(() -> at -> 0, at -> at, DRAWS_FOR_BANDS, seed);
    return chains.stream().flatMap(Arrays::stream).map(likelihood::inputs).toList();
  }

  private List<double[][]> chains(
      Supplier<ToDoubleFunction<double[]>> logPrior,
      UnaryOperator<double[]> allowed,
      int draws,
      long seed) {
    List<double[]> modes = new ArrayList<>(List.of(best.at()));
    maxima.stream()
        .map(Maximum::point)
        .filter(point -> point.logLikelihood() > best.logLikelihood() - CHAIN_START_DROP)
        .sorted(Comparator.comparingDouble(point -> -distance(point.at(), best.at())))
        .forEach(point -> modes.add(point.at()));
    double[][] covariance = profiles.boundedCovariance();
    int each = (draws + Posterior.CHAINS - 1) / Posterior.CHAINS;
    return likelihood.inParallel(
        runner,
        Posterior.CHAINS,
        (evaluator, number) ->
            // Every other chain starts at the best, and the rest at the maxima furthest from it.
            new MetropolisChain(
                    likelihood::clamp,
                    at -> evaluator.at(at).logLikelihood(),
                    logPrior.get(),
                    covariance,
                    RandomStreams.of(seed, number))
                .sample(
                    allowed.apply(modes.get(number % 2 == 0 ? 0 : (1 + number / 2) % modes.size())),
                    each));
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> Math.abs(a[j] - b[j])).sum();
  }

  private LikelihoodFit conclude(boolean converged) {
    FitPlan plan = likelihood.plan;
    Outcome outcome = (Outcome) likelihood.newEvaluator().run(best.at());
    List<Estimate> estimates = profiles.unknowns();
    FitDiagnostics diagnostics = new FitDiagnostics(likelihood, best);
    FisherInformation information = profiles.information();
    List<Integer> confounded =
        IntStream.range(0, estimates.size()).filter(information::isConfounded).boxed().toList();
    boolean isRidge =
        confounded.size() > 1 && confounded.stream().anyMatch(j -> !estimates.get(j).isBounded());
    diagnostics.checkIdentifiability(
        estimates, isRidge ? confounded : List.of(), information::hasNoEffect);
    diagnostics.checkConvergence(maxima, converged);
    double[][] expected = new double[plan.observed().size()][];
    double[][] residuals = new double[expected.length][plan.data().times().length];
    for (int series = 0; series < expected.length; series++) {
      diagnostics.checkDispersion(series);
      expected[series] = outcome.series()[2 * series];
      Arrays.fill(residuals[series], Double.NaN);
    }
    for (int i = 0; i < likelihood.terms.length; i++) {
      Term term = likelihood.terms[i];
      double variance = term.noise().variance(best.means()[i], best.dispersions()[i]);
      residuals[term.series()][term.row()] =
          (term.observed() - best.means()[i]) / Math.sqrt(variance);
    }
    for (int series = 0; series < expected.length; series++) {
      diagnostics.checkAutocorrelation(series, residuals[series], expected[series]);
    }
    return new LikelihoodFit(
        plan,
        estimates,
        profiles.measures(),
        best.logLikelihood(),
        likelihood.terms.length,
        expected,
        residuals,
        diagnostics.agreeing(maxima),
        likelihood.describeSolver(outcome),
        Stream.of(
                likelihood.warnings,
                IneffectiveChanges.overridden(
                    plan.model(), plan.unknowns(), IneffectiveChanges.Layer.ESTIMATE),
                diagnostics.warnings(),
                profiles.warnings(),
                derived.stream().flatMap(each -> each.warnings().stream()).distinct().toList(),
                outcome.warnings())
            .flatMap(List::stream)
            .toList());
  }
}
