package org.epibrote.internal.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * A probabilistic sensitivity analysis: every alternative at every set of parameters, compared set
 * by set.
 *
 * @param sets those at which every alternative has a value
 * @param alternatives the base first
 */
public record UncertainOutcomes(int sets, List<Outcomes> alternatives) {
  /** A mean, with the middle 95 % of the values. */
  public record Estimate(double mean, double low, double high) {
    static Estimate of(double[] values) {
      Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      return new Estimate(
          Arrays.stream(values).average().orElse(Double.NaN),
          percentile.evaluate(values, 2.5),
          percentile.evaluate(values, 97.5));
    }
  }

  /**
   * @param averted the base's burden less its own, at the same parameters
   * @param chanceBest the share of the sets at which it is the best; ties are shared out
   */
  public record Outcomes(
      String name, Estimate burden, Estimate averted, Estimate cost, double chanceBest) {}

  /**
   * @param burdens for each alternative, its burden at each set; and {@code costs} likewise
   * @param worth what one unit averted is worth, if the best is that of least cost and burden
   *     together
   * @throws ComputationFailed if no set gives every alternative a value
   */
  public static UncertainOutcomes of(
      List<String> names, double[][] burdens, double[][] costs, OptionalDouble worth) {
    int[] sets =
        Vectors.where(
            burdens[0].length,
            set ->
                IntStream.range(0, names.size())
                    .allMatch(k -> Double.isFinite(burdens[k][set] + costs[k][set])));
    if (sets.length == 0) {
      throw new ComputationFailed(Problem.error("decision.none"));
    }
    double[] wins = new double[names.size()];
    for (int set : sets) {
      double[] losses = new double[names.size()];
      for (int k = 0; k < losses.length; k++) {
        losses[k] =
            worth.isPresent()
                ? costs[k][set] + worth.getAsDouble() * burdens[k][set]
                : burdens[k][set];
      }
      double least = Arrays.stream(losses).min().orElseThrow();
      int[] best =
          Vectors.where(
              losses.length, k -> losses[k] <= least + CostEffectiveness.SAME * Math.abs(least));
      Arrays.stream(best).forEach(k -> wins[k] += 1.0 / best.length);
    }
    List<Outcomes> alternatives = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      double[] own = Vectors.select(burdens[k], sets);
      double[] averted = Vectors.select(burdens[0], sets);
      Vectors.addTo(averted, -1, own);
      Estimate cost = Estimate.of(Vectors.select(costs[k], sets));
      alternatives.add(
          new Outcomes(
              names.get(k), Estimate.of(own), Estimate.of(averted), cost, wins[k] / sets.length));
    }
    return new UncertainOutcomes(sets.length, alternatives);
  }

  /** The likeliest to be the best first. */
  public List<Outcomes> ranked() {
    return alternatives.stream()
        .sorted(
            Comparator.comparingDouble((Outcomes each) -> -each.chanceBest)
                .thenComparingDouble(each -> each.burden.mean))
        .toList();
  }
}
