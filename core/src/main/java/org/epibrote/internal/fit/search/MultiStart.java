package org.epibrote.internal.fit.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.Unknown;
import org.epibrote.internal.fit.search.FisherScoring.Maximum;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * Multi-start maximisation: from the model's own values, and from the best points of random scans
 * of the ranges.
 */
public final class MultiStart {
  /** The scan is the same on every run, so that an estimate needs no seed. */
  private static final long SEED = 1978;

  /** Few, since the scan only has to find a slope that leads somewhere. */
  private static final int SCANNED_PER_UNKNOWN = 6;

  /** In powers of ten: how far a scan goes around a value with no range, and down towards zero. */
  private static final double DECADES_AROUND = 2;

  private static final double DECADES_BELOW = 7;

  /** Coarse maxima within this of the best are refined too, since any of them may overtake it. */
  private static final double REFINED_WITHIN = 2;

  /** Most runs of the searches are far from any maximum, where full precision would be wasted. */
  private static final double ROUGH_TOLERANCE = 1e-6;

  private MultiStart() {}

  /** The maxima that were reached, highest first. */
  public static List<Maximum> maximise(Likelihood likelihood, BatchRunner runner) {
    double[] guess = likelihood.guess();
    List<Maximum> maxima =
        new ArrayList<>(
            new Likelihood(likelihood.plan.loosened(ROUGH_TOLERANCE))
                .inParallel(
                    runner,
                    likelihood.plan.starts(),
                    (evaluator, number) ->
                        new FisherScoring(evaluator, number == 0 ? guess : scan(evaluator, number))
                            .maximise(FisherScoring.COARSE_TOLERANCE)));
    Comparator<Maximum> highestFirst =
        Comparator.comparingDouble(highest -> -highest.point().logLikelihood());
    Likelihood.Evaluator evaluator = likelihood.newEvaluator();
    maxima.replaceAll(
        highest -> new Maximum(evaluator.at(highest.point().at()), highest.converged()));
    maxima.sort(highestFirst);
    FitPoint first = maxima.get(0).point();
    if (!first.isPossible()) {
      throw new ComputationFailed(
          Problem.error("fit.failed", evaluator.whyImpossible(guess).message()));
    }
    for (int i = 0; i < maxima.size(); i++) {
      Maximum highest = maxima.get(i);
      if (i == 0
          || (!highest.converged()
              && highest.point().logLikelihood() > first.logLikelihood() - REFINED_WITHIN)) {
        maxima.set(
            i,
            new FisherScoring(evaluator, highest.point().at())
                .maximise(FisherScoring.FINE_TOLERANCE));
      }
    }
    maxima.sort(highestFirst);
    return maxima;
  }

  /** Each start scans points of its own, so that the starts do not all lead to one maximum. */
  private static double[] scan(Likelihood.Evaluator evaluator, int number) {
    List<Unknown> unknowns = evaluator.likelihood().unknowns;
    UniformRandomProvider random = RandomStreams.of(SEED, number);
    FitPoint best = null;
    for (int i = 0; best == null || i < SCANNED_PER_UNKNOWN * unknowns.size(); i++) {
      FitPoint point = evaluator.at(unknowns.stream().mapToDouble(u -> draw(u, random)).toArray());
      best = best == null || point.logLikelihood() > best.logLikelihood() ? point : best;
    }
    return best.at();
  }

  /**
   * A random value. A range does not say how its values are spread, so the draws mix three ways:
   * uniform on the working scale, uniform on the natural one, and log-uniform down towards zero.
   */
  private static double draw(Unknown unknown, UniformRandomProvider random) {
    double share = random.nextDouble();
    int way = random.nextInt(6);
    Range range = unknown.range();
    double highest = unknown.declared() ? range.high() : unknown.natural(unknown.guess());
    if (way == 0 && range.low() == 0) {
      return unknown.clamp(unknown.scale().working(highest * Math.pow(10, -DECADES_BELOW * share)));
    }
    if (!unknown.declared()) {
      double reach = DECADES_AROUND * Math.log(10);
      double centre = Math.max(unknown.guess(), unknown.lower() + reach);
      return unknown.clamp(centre + (2 * share - 1) * reach);
    }
    return way < 4
        ? unknown.lower() + share * unknown.width()
        : unknown.clamp(
            unknown.scale().working(range.low() + share * (range.high() - range.low())));
  }
}
