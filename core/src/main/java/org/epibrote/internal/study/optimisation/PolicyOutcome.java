package org.epibrote.internal.study.optimisation;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.study.Experiment;

/**
 * The measures and curves of a model under one choice of the varied values.
 *
 * @param values those of the varied parameters; NaN where they play no part or differ by stratum
 * @param measures by their texts; NaN where there is no value
 * @param curves by name, the infected or else the first compartments; none if the run fails
 */
public record PolicyOutcome(
    double[] values, Map<String, Double> measures, double[] times, Map<String, double[]> curves) {

  private static final int CURVE_POINTS = 401;

  private static final int MAX_RUNS_DRAWN = 200;

  /**
   * Runs the model. Curves of a random model are means.
   *
   * @param point what to give each factor; NaN for the model's own definition
   */
  static PolicyOutcome of(
      StudyModel subject, Experiment experiment, double[] point, double[] values, long seed) {
    double[] row = experiment.evaluate(0, new double[][] {point}).row(0);
    Map<String, Double> measures = new LinkedHashMap<>();
    experiment.measures().forEach(name -> measures.put(name, row[measures.size()]));
    double[] times = SingleRun.evenly(subject.model().heading(), CURVE_POINTS);
    List<TrackedQuantity> tracks = TrackedQuantity.leading(subject.model());
    Sampling sampling = new Sampling(times, tracks.stream().map(TrackedQuantity::value).toList());
    int runs = (int) Math.min(MAX_RUNS_DRAWN, experiment.runs());
    List<Outcome> outcomes =
        subject
            .engine(new RunRequest(Measures.NONE, sampling, runs))
            .newSimulator()
            .runAll(Collections.nCopies(runs, experiment.inputs(point)), seed, 0)
            .stream()
            .filter(Outcome.class::isInstance)
            .map(Outcome.class::cast)
            .toList();
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (int k = 0; k < tracks.size() && !outcomes.isEmpty(); k++) {
      double[] mean = new double[CURVE_POINTS];
      for (Outcome outcome : outcomes) {
        double[] series = outcome.series()[k];
        Arrays.setAll(mean, i -> mean[i] + series[i] / outcomes.size());
      }
      curves.put(tracks.get(k).name(), mean);
    }
    return new PolicyOutcome(values, measures, times, curves);
  }

  public double measure(String text) {
    return measures.getOrDefault(text, Double.NaN);
  }
}
