package org.epibrote.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.SamplingGrid;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;

/**
 * Observations beside a run: each series, with what the model expects of it where that is known.
 */
public record DataOverlay(Observations observations, List<Pair> pairs, List<Problem> problems) {
  /**
   * An observed series.
   *
   * @param mean the model's counterpart: the mean that it declares, or a name like the column's
   * @param expected the mean at each observation; NaN outside the run, or with no counterpart
   */
  public record Pair(Observations.Series observed, Optional<Expr> mean, double[] expected) {
    /** Whether it counts passages between rows, and so has no value between them. */
    public boolean isCount() {
      return isCounted(mean);
    }

    /** Whether it observes just what the track follows. */
    public boolean observes(TrackedQuantity track) {
      return mean.filter(track.value()::equals).isPresent();
    }
  }

  /**
   * @param reading the warnings and notes of reading the observations
   */
  public static DataOverlay of(SingleRun run, Observations observations, List<Problem> reading) {
    return of(run.model(), run::read, observations, reading);
  }

  /** With each series' counterpart in the model, but no values expected of it. */
  public static DataOverlay unread(Model model, Observations observations, List<Problem> reading) {
    Function<Sampling, double[][]> unknown =
        sampling -> {
          double[] gaps = Arrays.stream(sampling.times()).map(time -> Double.NaN).toArray();
          return Collections.nCopies(sampling.columns().size(), gaps).toArray(new double[0][]);
        };
    return of(model, unknown, observations, reading);
  }

  private static DataOverlay of(
      Model model,
      Function<Sampling, double[][]> reader,
      Observations observations,
      List<Problem> reading) {
    Heading heading = model.heading();
    double[] times = observations.times();
    Period run = new Period(heading.start(), heading.end());
    List<Observations.Series> series = observations.series();
    List<Optional<Expr>> means = series.stream().map(one -> mean(model, one.name())).toList();
    List<Expr> columns = means.stream().map(mean -> mean.orElse(new Num(Double.NaN))).toList();
    List<Pair> pairs = new ArrayList<>();
    Sampling sampling = Sampling.NONE;
    double[][] read = new double[columns.size()][0];
    for (int k = 0; k < series.size(); k++) {
      SamplingGrid grid = observations.grid(series.get(k), times, run);
      if (!Arrays.equals(grid.times(), sampling.times())) {
        sampling = new Sampling(grid.times(), columns);
        read = reader.apply(sampling);
      }
      pairs.add(new Pair(series.get(k), means.get(k), grid.byRow(read[k])));
    }
    List<Problem> problems = new ArrayList<>(reading);
    if (times[0] < run.start() || observations.lastTime() > run.end()) {
      problems.add(
          Problem.warning(
                  "simulation.outside",
                  times[0],
                  observations.lastTime(),
                  heading.start(),
                  heading.end())
              .at(Place.of(observations.file())));
    }
    return new DataOverlay(observations, pairs, problems);
  }

  /** Whether the model's counterpart of a column counts passages over each row's period. */
  public static boolean counts(Model model, String column) {
    return isCounted(mean(model, column));
  }

  private static boolean isCounted(Optional<Expr> mean) {
    return mean.isPresent() && mean.get().holds(Contents.COUNT);
  }

  static Optional<Expr> mean(Model model, String column) {
    return model.observations().stream()
        .filter(observation -> observation.column().equals(column))
        .map(Observation::mean)
        .findFirst()
        .or(
            () ->
                model
                    .family(column)
                    .or(() -> familyNamedLike(model, column))
                    .map(DataOverlay::sum));
  }

  private static Optional<Family> familyNamedLike(Model model, String column) {
    List<Family> alike =
        model.families().values().stream()
            .filter(family -> family.kind() != Kind.PARAMETER)
            .filter(family -> Spelling.folded(family.name()).equals(Spelling.folded(column)))
            .toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** A column named after a flow holds how many passed, and not the rate. */
  private static Expr sum(Family family) {
    Expr sum = Algebra.sum(family.members());
    return family.kind() == Kind.FLOW ? Algebra.apply(Op.COUNT, sum) : sum;
  }
}
