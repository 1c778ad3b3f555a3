package org.epibrote.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * What the ordinary engine gives under some controls.
 *
 * @param measures by their texts
 * @param curves by name, the infected or else the first compartments
 */
public record ControlOutcome(
    ControlSchedule schedule,
    Map<String, Double> measures,
    double[] times,
    Map<String, double[]> curves,
    Text method,
    List<Problem> warnings) {
  private static final int CURVE_POINTS = 401;

  static ControlOutcome of(
      Model model, OdeSettings settings, Measures measures, ControlSchedule schedule) {
    double[] times = SingleRun.evenly(model.heading(), CURVE_POINTS);
    List<TrackedQuantity> tracks = TrackedQuantity.leading(model);
    Sampling sampling = new Sampling(times, tracks.stream().map(TrackedQuantity::value).toList());
    Engine engine =
        new OdeEngine(schedule.appliedTo(model), settings, new RunRequest(measures, sampling));
    Outcome outcome = engine.newSimulator().run(Inputs.NONE);
    Map<String, Double> values = new LinkedHashMap<>();
    measures.names().forEach(name -> values.put(name, outcome.measures()[values.size()]));
    Map<String, double[]> curves = new LinkedHashMap<>();
    tracks.forEach(track -> curves.put(track.name(), outcome.series()[curves.size()]));
    return new ControlOutcome(
        schedule, values, times, curves, engine.describe(outcome), outcome.warnings());
  }

  public double measure(String text) {
    return measures.getOrDefault(text, Double.NaN);
  }
}
