package org.epibrote.internal.fit.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.SamplingGrid;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.setting.Settings;

/**
 * What to fit, and to what.
 *
 * @param observed one for each series of the data, in the same order
 * @param unknowns the parameters and starting values to estimate
 * @param measures numbers that follow from them, such as R0, each alone in its {@link Measures}
 * @param request of {@link FitRequest}'s settings
 */
public record FitPlan(
    Model model,
    OdeSettings settings,
    List<Observation> observed,
    Observations data,
    List<Ref> unknowns,
    List<Measures> measures,
    Settings request) {
  /** Whether the model's path is random, so that its likelihood takes a particle filter. */
  public boolean hasChance() {
    return method().isStochastic() || !model.drifts().isEmpty();
  }

  /** How many searches to make. */
  public int starts() {
    return request.get(FitRequest.STARTS);
  }

  /** The user's method. A random one puts chance into the flows. */
  public Method method() {
    return request.get(FitRequest.METHOD);
  }

  /**
   * The same plan with a solver that is quicker and less exact, if it has a tolerance to loosen.
   */
  public FitPlan loosened(double tolerance) {
    OdeSettings loose =
        new OdeSettings(
            settings.method(),
            settings.step(),
            Math.max(tolerance, settings.rtol()),
            settings.atol());
    return new FitPlan(model, loose, observed, data, unknowns, measures, request);
  }

  /**
   * An engine for the mean and the spread of each series over the period of each row.
   *
   * @param times those of the data, and perhaps of a forecast after them
   */
  public Engine rowEngine(Model variant, double[] times, long runs) {
    Period run = new Period(variant.heading().start(), times[times.length - 1]);
    List<SamplingGrid> grids =
        data.series().stream().map(one -> data.grid(one, times, run)).toList();
    return grids.stream().allMatch(grid -> grid.isPlain(times))
        ? engine(variant, times, columns(), runs)
        : new RowEngine(grids, columns(), (at, columns) -> engine(variant, at, columns, runs));
  }

  /** An engine for some series of a variant of the model, which runs to the last of these times. */
  public Engine engine(Model variant, double[] times, List<Expr> columns, long runs) {
    RunRequest request = new RunRequest(Measures.NONE, new Sampling(times, columns), runs);
    return new OdeEngine(endingAt(variant, times[times.length - 1]), settings, request);
  }

  /** The model with another end. */
  public static Model endingAt(Model variant, double end) {
    return variant.withHeading(variant.heading().between(variant.heading().start(), end));
  }

  /** The mean and the dispersion of each series in turn. */
  public List<Expr> columns() {
    return observed.stream().flatMap(one -> ObservationNoise.columns(one).stream()).toList();
  }

  public static boolean counts(Observation observation) {
    return observation.arguments().stream().anyMatch(argument -> argument.holds(Contents.COUNT));
  }

  /**
   * The model under a scenario. A forecast cannot change the past, so its values begin at the last
   * row.
   */
  public Model fromLastRow(Scenario scenario) {
    List<Event> events = new ArrayList<>(model.events());
    if (!scenario.values().isEmpty()) {
      events.add(
          new Event.At(
              new Expr.Num(data.lastTime()),
              List.copyOf(scenario.values()),
              scenario.name(),
              scenario.place()));
    }
    events.addAll(scenario.events());
    return model.withEvents(events);
  }
}
