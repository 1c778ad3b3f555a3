package org.epibrote.internal.fit.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.fit.likelihood.Lazy;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * What a particle filter finds at given values of the parameters.
 *
 * @param standardError of the log-likelihood, as it would vary with the seed
 * @param states the compartments, then the drifting parameters
 * @param solver how the particles move, in words
 * @param paths computed by a second pass, when first asked for
 */
public record Filtering(
    FitPlan plan,
    int particles,
    double logLikelihood,
    double standardError,
    List<Ref> states,
    List<FilteredRow> rows,
    Text solver,
    List<Problem> warnings,
    Supplier<FilterPaths> paths) {
  public static final int DEFAULT_PARTICLES = 10_000;

  /** Fewer cannot show their own error. */
  public static final int MIN_PARTICLES = 10;

  /**
   * The time of a row, or of its replicates.
   *
   * @param logLikelihood of its observations, given those before
   * @param states given the data up to and at this time
   */
  public record FilteredRow(
      double time, double effectiveParticles, double logLikelihood, List<Band> states) {}

  /** At the model's own values, with the particles that the plan asks for. */
  public static Filtering of(FitPlan plan, long seed, BatchRunner runner) {
    ParticleModel model = new ParticleModel(plan);
    int asked = plan.request().get(FitRequest.PARTICLES);
    if (asked > model.maxParticles() && plan.hasChance()) {
      throw new BadInput(Problem.error("fit.particles.many", asked, model.maxParticles()));
    }
    int size = asked > 0 ? asked : Math.min(DEFAULT_PARTICLES, model.maxParticles());
    return of(model, Inputs.NONE, plan.hasChance() ? size : 1, seed, runner);
  }

  /**
   * @throws ComputationFailed if no particle can have given some row
   */
  public static Filtering of(
      ParticleModel model, Inputs inputs, int size, long seed, BatchRunner runner) {
    ParticleFilter filter = new ParticleFilter(model, inputs, size, seed, runner);
    DegeneracyCheck degeneracy = new DegeneracyCheck(model);
    GenealogyVariance variance = new GenealogyVariance(size);
    List<FilteredRow> rows = new ArrayList<>();
    double before = 0;
    while (filter.hasNext()) {
      degeneracy.advance(filter);
      variance.add(filter);
      if (filter.reading().isRow()) {
        List<Band> states =
            IntStream.range(0, model.states.size()).mapToObj(filter::estimate).toList();
        rows.add(
            new FilteredRow(
                filter.reading().time(),
                filter.effectiveSize(),
                filter.logLikelihood - before,
                states));
        before = filter.logLikelihood;
      }
    }
    List<Problem> warnings = new ArrayList<>(model.warnings);
    if (!model.plan.hasChance()) {
      warnings.add(Problem.note("fit.particles.none"));
    }
    warnings.addAll(degeneracy.warnings(filter, variance.standardError()));

    return new Filtering(
        model.plan,
        size,
        filter.logLikelihood,
        variance.standardError(),
        model.states,
        rows,
        model.describe(),
        warnings,
        new Lazy<>(() -> Smoother.paths(model, inputs, size, seed, runner)));
  }

  public double[] times() {
    return rows.stream().mapToDouble(FilteredRow::time).toArray();
  }
}
