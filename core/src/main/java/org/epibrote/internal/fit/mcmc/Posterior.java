package org.epibrote.internal.fit.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.fit.likelihood.DerivedQuantity;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.TaskBatch;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * Draws from the posterior.
 *
 * @param measures computed at up to 4,000 of the draws
 */
public record Posterior(List<Ref> targets, List<Marginal> unknowns, List<Marginal> measures) {
  public static final int CHAINS = 4;
  public static final int MIN_DRAWS = 100;
  public static final int MAX_DRAWS = 1_000_000;

  private static final int MEASURED_PER_CHAIN = 1000;

  /** This limit, the next and the four chains are those that Vehtari and others (2021) advise. */
  private static final double MAX_RHAT = 1.01;

  private static final double MIN_EFFECTIVE_SIZE = 400;

  /**
   * What the draws say of one quantity.
   *
   * @param chains the draws, chain by chain
   */
  public record Marginal(
      String name,
      List<double[]> chains,
      double mean,
      Quantiles quantiles,
      double rhat,
      double effectiveSize) {

    static Marginal of(String name, List<double[]> chains) {
      double[] all = pooled(chains);
      ChainDiagnostics diagnostics =
          Arrays.stream(all).allMatch(Double::isFinite)
              ? ChainDiagnostics.of(chains)
              : new ChainDiagnostics(Double.NaN, Double.NaN);
      double mean = Arrays.stream(all).filter(Double::isFinite).average().orElse(Double.NaN);
      return new Marginal(
          name, chains, mean, Quantiles.of(all), diagnostics.rhat(), diagnostics.effectiveSize());
    }

    public double[] draws() {
      return pooled(chains);
    }

    private static double[] pooled(List<double[]> chains) {
      return chains.stream().flatMapToDouble(Arrays::stream).toArray();
    }
  }

  public static Posterior of(
      Likelihood likelihood,
      List<DerivedQuantity> derived,
      List<double[][]> chains,
      BatchRunner runner) {
    List<Marginal> unknowns =
        TaskBatch.run(
            runner,
            likelihood.size(),
            () -> likelihood.unknowns,
            (all, j) ->
                Marginal.of(
                    all.get(j).name(),
                    chains.stream()
                        .map(chain -> thinned(chain, chain.length, at -> all.get(j).natural(at[j])))
                        .toList()));
    List<Marginal> measures = new ArrayList<>();
    for (DerivedQuantity measure : derived) {
      measures.add(
          Marginal.of(
              measure.name(),
              TaskBatch.run(
                  runner,
                  chains.size(),
                  measure::newFunction,
                  (function, c) -> thinned(chains.get(c), MEASURED_PER_CHAIN, function))));
    }
    return new Posterior(likelihood.plan.unknowns(), unknowns, measures);
  }

  private static double[] thinned(double[][] chain, int most, ToDoubleFunction<double[]> value) {
    return thinned(Arrays.asList(chain), most).stream().mapToDouble(value).toArray();
  }

  /** At most so many of the draws, evenly spaced. */
  public static <T> List<T> thinned(List<T> draws, int most) {
    int count = Math.min(most, draws.size());
    return IntStream.range(0, count)
        .mapToObj(i -> draws.get((int) ((long) i * draws.size() / count)))
        .toList();
  }

  public int size() {
    return CHAINS * unknowns.get(0).chains().get(0).length;
  }

  /** Up to 4,000 of the draws, evenly spaced through the chains. */
  public List<Inputs> draws() {
    int count = Math.min(size(), CHAINS * MEASURED_PER_CHAIN);
    return IntStream.range(0, count)
        .mapToObj(i -> draw((int) ((long) i * size() / count)))
        .toList();
  }

  private Inputs draw(int number) {
    int length = size() / CHAINS;
    return new Inputs(
        targets,
        unknowns.stream()
            .mapToDouble(one -> one.chains().get(number / length)[number % length])
            .toArray());
  }

  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    List<String> apart = names(one -> !(one.rhat() <= MAX_RHAT));
    List<String> few = names(one -> !(one.effectiveSize() >= MIN_EFFECTIVE_SIZE));
    if (!apart.isEmpty()) {
      warnings.add(Problem.warning("fit.chains.apart", Text.all(apart), MAX_RHAT));
    }
    if (!few.isEmpty()) {
      warnings.add(Problem.warning("fit.chains.few", Text.all(few), MIN_EFFECTIVE_SIZE));
    }
    return warnings;
  }

  private List<String> names(Predicate<Marginal> test) {
    return unknowns.stream().filter(test).map(Marginal::name).toList();
  }
}
