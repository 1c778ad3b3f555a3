package org.epibrote.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.fit.likelihood.ObservationNoise;
import org.epibrote.internal.fit.likelihood.Unknown;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.fit.search.FisherScoring.Maximum;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * Warns of unknowns that the data do not identify, of a search that did not converge, and of
 * overdispersion by Pearson's chi-squared statistic.
 */
final class FitDiagnostics {
  /** Pearson's statistic per degree of freedom above which the excess matters in practice. */
  private static final double OVERDISPERSED = 1.5;

  /** By how many of its standard errors the statistic must also exceed its expectation. */
  private static final double SIGNIFICANT_ERRORS = 3;

  /** Half a unit of log-likelihood is what one standard error of an estimate costs. */
  private static final double SAME_MAXIMUM = 0.5;

  /** An autocorrelation above this makes the true limits over a third wider than those given. */
  private static final double MAX_AUTOCORRELATION = 0.3;

  /** In standard errors: independent noise passes it about once in a hundred fits. */
  private static final double AUTOCORRELATION_ERRORS = 2.33;

  /** A mean square of the residuals below this leaves the bands wide enough in any case. */
  private static final double SLIGHT_RESIDUALS = 0.25;

  private final Likelihood likelihood;
  private final FitPoint best;
  private final List<Problem> warnings = new ArrayList<>();

  FitDiagnostics(Likelihood likelihood, FitPoint best) {
    this.likelihood = likelihood;
    this.best = best;
  }

  List<Problem> warnings() {
    return warnings;
  }

  /**
   * @param ridge the places of the unknowns that make up for one another
   * @param inert whether nothing that is observed depends on an unknown
   */
  void checkIdentifiability(List<Estimate> estimates, List<Integer> ridge, IntPredicate inert) {
    if (!ridge.isEmpty()) {
      List<String> names = ridge.stream().map(j -> estimates.get(j).name()).toList();
      warnings.add(Problem.warning("fit.confounded", Text.all(names)));
    }
    for (int j = 0; j < estimates.size(); j++) {
      if (!ridge.contains(j)) {
        checkLimits(likelihood.unknowns.get(j), best.at()[j], estimates.get(j), inert.test(j));
      }
    }
  }

  private void checkLimits(Unknown unknown, double at, Estimate estimate, boolean inert) {
    boolean noLow = Double.isNaN(estimate.low());
    boolean noHigh = Double.isNaN(estimate.high());
    Place place = likelihood.plan.model().quantity(unknown.ref()).place();
    if (noLow && noHigh) {
      warnings.add(
          Problem.warning(inert ? "fit.open.inert" : "fit.open", unknown.name()).at(place));
    } else if (unknown.isOnBound(at) && (unknown.declared() || estimate.value() == 0)) {
      String key = unknown.declared() ? "fit.bound" : "fit.bound.zero";
      warnings.add(Problem.warning(key, unknown.name(), estimate.value()).at(place));
    } else if (noLow || noHigh) {
      warnings.add(
          Problem.warning(noLow ? "fit.open.below" : "fit.open.above", unknown.name()).at(place));
    }
  }

  /** How many of the searches ended as high as the best point. */
  int agreeing(List<Maximum> maxima) {
    return (int)
        maxima.stream()
            .filter(
                maximum -> maximum.point().logLikelihood() > best.logLikelihood() - SAME_MAXIMUM)
            .count();
  }

  void checkConvergence(List<Maximum> maxima, boolean converged) {
    if (!converged) {
      warnings.add(Problem.warning("fit.search"));
    } else if (agreeing(maxima) <= 1 && maxima.size() > 1) {
      warnings.add(Problem.warning("fit.search.alone", maxima.size()));
    }
  }

  /**
   * Warns if each residual follows the one before. Those of independent noise have a lag-one
   * autocorrelation near 0, with a standard error of one over the root of their number.
   *
   * @param residuals in order of time; NaN where nothing was observed
   */
  void checkAutocorrelation(int series, double[] residuals, double[] expected) {
    Observation observation = likelihood.plan.observed().get(series);
    boolean counts = ObservationNoise.of(observation) == ObservationNoise.COUNTS;
    double[] values = likelihood.plan.data().series().get(series).values();
    // Rows that expect and hold almost nothing all have the same residual, whatever the model.
    double[] kept =
        IntStream.range(0, residuals.length)
            .filter(row -> !counts || expected[row] >= 1 || values[row] >= 1)
            .mapToDouble(row -> residuals[row])
            .filter(Double::isFinite)
            .toArray();
    double products = 0;
    double squares = 0;
    for (int i = 0; i < kept.length; i++) {
      products += i == 0 ? 0 : bounded(kept[i - 1]) * bounded(kept[i]);
      squares += bounded(kept[i]) * bounded(kept[i]);
    }
    double correlation = products / squares;
    if (squares > SLIGHT_RESIDUALS * kept.length
        && correlation
            > Math.max(MAX_AUTOCORRELATION, AUTOCORRELATION_ERRORS / Math.sqrt(kept.length))) {
      warnings.add(
          Problem.warning("fit.waves", observation.column(), Text.number(correlation, 2))
              .at(observation.place()));
    }
  }

  /** Winsorises, so that one wild count cannot hide an autocorrelation. */
  private static double bounded(double residual) {
    return Math.max(-SIGNIFICANT_ERRORS, Math.min(SIGNIFICANT_ERRORS, residual));
  }

  void checkDispersion(int series) {
    Observation observation = likelihood.plan.observed().get(series);
    Observations data = likelihood.plan.data();
    double pearson = 0;
    double expected = 0;
    double variance = 0;
    for (int i = 0; i < likelihood.terms.length; i++) {
      Term term = likelihood.terms[i];
      double mean = best.means()[i];
      if (term.series() != series) {
        continue;
      }
      if (term.isImpossibleWith(mean)) {
        warnings.add(
            Problem.warning("fit.impossible", term.observed(), observation.column())
                .at(data.place(term.row())));
        return;
      }
      double noiseVariance = term.noise().variance(mean, best.dispersions()[i]);
      // Rows that expect almost nothing would swamp the sum by chance alone.
      if (term.noise() == ObservationNoise.NORMAL || mean >= 1) {
        pearson += Math.pow(term.observed() - mean, 2) / noiseVariance;
        expected++;
        // The variance of a squared residual is 2 plus the excess kurtosis.
        boolean counts = term.noise() == ObservationNoise.COUNTS;
        variance += 2 + (counts ? 1 / noiseVariance + 6 * best.dispersions()[i] : 0);
      }
    }
    if (pearson > OVERDISPERSED * expected
        && pearson - expected > SIGNIFICANT_ERRORS * Math.sqrt(variance)) {
      String key =
          observation.noise() == Observation.Noise.POISSON ? "fit.scatter.poisson" : "fit.scatter";
      warnings.add(
          Problem.warning(key, observation.column(), Text.number(pearson / expected, 2))
              .at(observation.place()));
    }
  }
}
