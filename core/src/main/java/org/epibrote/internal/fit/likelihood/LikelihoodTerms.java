package org.epibrote.internal.fit.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** The observations that enter the likelihood, checked, one after another across the series. */
public final class LikelihoodTerms {
  private static final int MAX_NAMED = 10;
  private static final int MAX_VALUES = 200_000;

  /**
   * One observation.
   *
   * @param typical the mean size of its series, against which a change is large or small
   */
  public record Term(int series, int row, ObservationNoise noise, double observed, double typical) {
    /** Whether cases were counted where the model, but for rounding, expects none. */
    public boolean isImpossibleWith(double mean) {
      return noise == ObservationNoise.COUNTS
          && observed > 0
          && mean < 100 * ObservationNoise.MIN_MEAN;
    }
  }

  private final Observations data;
  private final List<Term> terms = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  /** Throws {@link BadInput} for data that the model cannot have given. */
  public LikelihoodTerms(FitPlan plan) {
    data = plan.data();
    double start = plan.model().heading().start();
    if ((long) data.times().length * plan.observed().size() > MAX_VALUES) {
      throw new BadInput(Problem.error("fit.data.many", MAX_VALUES).at(Place.of(data.file())));
    }
    if (data.times()[0] < start || data.lastTime() <= start) {
      String key = data.dating().isPresent() ? "fit.data.early-date" : "fit.data.early";
      throw new BadInput(Problem.error(key, data.times()[0], start).at(data.place(0)));
    }
    for (int series = 0; series < plan.observed().size(); series++) {
      Observation observation = plan.observed().get(series);
      add(
          series,
          ObservationNoise.of(observation),
          data.times()[0] == start && FitPlan.counts(observation));
    }
    if (problems.stream().noneMatch(Problem::isError) && terms.size() < plan.unknowns().size()) {
      problems.add(
          Problem.error("fit.data.few", terms.size(), plan.unknowns().size())
              .at(Place.of(data.file())));
    }
    if (problems.stream().anyMatch(Problem::isError)) {
      throw new BadInput(problems);
    }
  }

  /**
   * @param noFirstInterval whether the first row counts what passed in no time at all
   */
  private void add(int series, ObservationNoise noise, boolean noFirstInterval) {
    String header = data.series().get(series).header();
    double[] values = data.series().get(series).values();
    int[] rows =
        IntStream.range(0, values.length)
            .filter(row -> !noFirstInterval || data.times()[row] > data.times()[0])
            .filter(row -> !Double.isNaN(values[row]))
            .toArray();
    if (noFirstInterval && Math.abs(values[0]) > 0) {
      problems.add(Problem.warning("fit.data.first-row", header).at(data.place(0)));
    }
    if (rows.length == 0) {
      problems.add(Problem.error("fit.data.empty", header).at(Place.of(data.file())));
    }
    double typical =
        Arrays.stream(rows).mapToDouble(row -> Math.abs(values[row])).average().orElse(0);
    for (int row : rows) {
      terms.add(new Term(series, row, noise, values[row], typical > 0 ? typical : 1));
    }
    if (noise == ObservationNoise.COUNTS) {
      Arrays.stream(rows)
          .filter(row -> values[row] < 0)
          .limit(MAX_NAMED)
          .forEach(
              row ->
                  problems.add(
                      Problem.error("fit.data.negative", values[row], header).at(data.place(row))));
      Arrays.stream(rows)
          .filter(row -> values[row] != Math.rint(values[row]))
          .limit(1)
          .forEach(
              row ->
                  problems.add(
                      Problem.warning("fit.data.fraction", values[row], header)
                          .at(data.place(row))));
    }
  }

  public List<Term> all() {
    return terms;
  }

  public List<Problem> warnings() {
    return problems;
  }
}
