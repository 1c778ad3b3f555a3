package org.epibrote.internal.fit.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Finds the rows at which a filter collapses, and says what was seen and what was allowed. */
final class DegeneracyCheck {
  /** Fewer effective particles than this cannot give a 95 % band. */
  private static final double MIN_EFFECTIVE = 10;

  /** A fall in log density that is as unlikely as five standard deviations. */
  private static final double FAR = 12.5;

  /** An error above this in a log-likelihood can decide a comparison of models. */
  private static final double MAX_ERROR = 1;

  private static final int MAX_NAMED = 3;

  private final ParticleModel model;
  private final List<Problem> named = new ArrayList<>();
  private int collapses;

  DegeneracyCheck(ParticleModel model) {
    this.model = model;
  }

  /**
   * Takes the filter's next reading.
   *
   * @throws ComputationFailed if no particle can have given it
   */
  void advance(ParticleFilter filter) {
    if (!filter.next()) {
      Reading at = filter.reading();
      Problem cause = filter.firstFailure.orElse(Problem.error("fit.failed.far"));
      Problem all = Problem.error("fit.collapse.failed", at.time(), cause.message());
      throw new ComputationFailed(
          at.cells().isEmpty() ? all : all.at(model.plan.data().place(at.cells().get(0).row())));
    }
    Term worst = null;
    double worstFall = Double.NEGATIVE_INFINITY;
    int best = 0;
    for (int i = 0; i < filter.weights.length; i++) {
      best = filter.weights[i] > filter.weights[best] ? i : best;
    }
    for (Term term : filter.reading().terms()) {
      double mean = term.noise().mean(filter.particles.get(best, model.meanOf(term.series())));
      double dispersion = filter.particles.get(best, model.meanOf(term.series()) + 1);
      if (term.isImpossibleWith(mean)) {
        throw new ComputationFailed(about(Problem::error, "fit.collapse.impossible", filter, term));
      }
      double fall =
          term.noise().kernel(term.observed(), term.observed(), dispersion)
              - term.noise().kernel(term.observed(), mean, dispersion);
      if (fall > worstFall) {
        worst = term;
        worstFall = fall;
      }
    }
    boolean few = filter.effectiveSize() < Math.min(MIN_EFFECTIVE, filter.weights.length / 10.0);
    if (worst != null && (few || worstFall > FAR) && collapses++ < MAX_NAMED) {
      named.add(
          about(
              Problem::warning,
              worstFall > FAR ? "fit.collapse.far" : "fit.collapse",
              filter,
              worst));
    }
  }

  private Problem about(
      BiFunction<String, Object[], Problem> kind, String key, ParticleFilter filter, Term term) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < filter.particles.size; i++) {
      double mean = filter.particles.get(i, model.meanOf(term.series()));
      least = mean < least ? mean : least;
      most = mean > most ? mean : most;
    }
    Observations data = model.plan.data();
    double time = data.times()[term.row()];
    Text when =
        data.dating().isPresent()
            ? Text.literal(data.dating().get().date(time).toString())
            : Text.of("fit.collapse.time", time);
    Text allowed =
        least == most
            ? Text.number(least, 3)
            : Text.of("fit.collapse.between", Text.number(least, 3), Text.number(most, 3));
    Object[] arguments = {
      when,
      data.series().get(term.series()).header(),
      term.observed(),
      allowed,
      Text.number(filter.effectiveSize(), 2)
    };
    return kind.apply(key, arguments).at(data.place(term.row()));
  }

  List<Problem> warnings(ParticleFilter filter, double standardError) {
    List<Problem> warnings = new ArrayList<>(named);
    if (collapses > MAX_NAMED) {
      warnings.add(Problem.warning("fit.collapse.more", collapses - MAX_NAMED));
    }
    if (collapses == 0 && standardError > MAX_ERROR) {
      warnings.add(Problem.warning("fit.particles.few", Text.number(standardError, 2)));
    }
    filter.firstFailure.ifPresent(
        first ->
            warnings.add(
                Problem.warning("fit.particles.failed", filter.failures, first.message())));
    return warnings;
  }
}
