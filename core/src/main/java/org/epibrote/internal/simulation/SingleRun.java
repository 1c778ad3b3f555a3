package org.epibrote.internal.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epibrote.internal.analysis.R0Measures;
import org.epibrote.internal.analysis.longrun.SteadyStates;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * The result of one run. It holds the measures and an outline of the curves; series are read by
 * repeating the run when they are asked for, so memory follows the output and not the model.
 */
public final class SingleRun implements SimulationOutput {
  /** The most tracks that the outline follows, the infected first. */
  private static final int MAX_TRACKS = 40;

  private static final int OUTLINE_POINTS = 241;

  /** A track at the outline's times, with its exact peak. */
  public record Curve(TrackedQuantity track, double[] values, double peak, double peakTime) {
    public double first() {
      return values[0];
    }

    public double last() {
      return values[values.length - 1];
    }

    /** Whether it rises to a peak and then falls by enough to see. */
    public boolean hasPeak() {
      return peak - Math.max(first(), last()) > 1e-3 * Math.abs(peak);
    }
  }

  private final RepeatableRun replay;
  private final RunPlan plan;
  private final Measures asked;
  private final double[] times;
  private final Outcome outcome;
  private final Text method;
  private final double seconds;
  private final Optional<SteadyStates> steadyStates;
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private @Nullable List<Curve> curves;

  /**
   * Makes the run.
   *
   * @throws BadInput if the plan does not fit the model
   * @throws ComputationFailed if the run cannot be finished
   */
  public SingleRun(RepeatableRun replay, RunPlan plan) {
    long started = System.nanoTime();
    this.replay = replay;
    this.plan = plan;
    Model model = replay.model();
    check(plan, model);
    List<String> names = plan.measures().isEmpty() ? Measures.defaults(model) : plan.measures();
    times = evenly(model.heading(), OUTLINE_POINTS);
    // The peak of a let can add breaks to the steps, and so could change the measures.
    boolean later = plan.asks(RunPlan.CURVES_LATER) && !model.compartments().isEmpty();
    List<TrackedQuantity> tracks = later ? List.of() : trackedQuantities(model, plan);
    RunRequest request = request(names, tracks);
    asked = request.measures();
    Engine engine = replay.engines().apply(request);
    outcome = replay.run(engine);
    method = engine.describe(outcome);
    seconds = (System.nanoTime() - started) / 1e9;
    steadyStates =
        plan.asks(RunPlan.EQUILIBRIA) && !model.compartments().isEmpty()
            ? Optional.of(SteadyStates.along(model, outcome.occurrences()))
            : Optional.empty();
    double[] values = outcome.measures();
    for (int i = 0; i < names.size(); i++) {
      measures.put(names.get(i), values[i]);
    }
    if (plan.measures().isEmpty()) {
      R0Measures.usual(model).ifPresent(r0 -> measures.put("R0", r0));
    }
    curves = later ? null : curves(tracks, outcome);
  }

  /** These measures, followed by each track's peak and its time. */
  private RunRequest request(List<String> names, List<TrackedQuantity> tracks) {
    List<String> texts = new ArrayList<>(names);
    List<Expr> columns = new ArrayList<>();
    for (TrackedQuantity track : tracks) {
      texts.add("peak(" + track.name() + ")");
      texts.add("peak_time(" + track.name() + ")");
      columns.add(track.value());
    }
    return new RunRequest(
        replay.measures(texts), tracks.isEmpty() ? Sampling.NONE : new Sampling(times, columns));
  }

  private static List<Curve> curves(List<TrackedQuantity> tracks, Outcome outcome) {
    double[] values = outcome.measures();
    List<Curve> curves = new ArrayList<>();
    for (int i = 0, at = values.length - 2 * tracks.size(); i < tracks.size(); i++, at += 2) {
      curves.add(new Curve(tracks.get(i), outcome.series()[i], values[at], values[at + 1]));
    }
    return curves;
  }

  public Model model() {
    return replay.model();
  }

  public RunPlan plan() {
    return plan;
  }

  @Override
  public Map<String, Double> measures() {
    return Collections.unmodifiableMap(measures);
  }

  @Override
  public double measure(String text) {
    Double known = measures.get(text);
    return known != null
        ? known
        : replay.run(new RunRequest(replay.measures(List.of(text)), Sampling.NONE)).measures()[0];
  }

  @Override
  public double[] times() {
    return regular(List.of()).times();
  }

  @Override
  public double[] series(String expression) {
    return read(regular(List.of(expression("series", expression))))[0];
  }

  /** The times of the {@link #curves}' values. */
  public double[] outlineTimes() {
    return times;
  }

  public synchronized List<Curve> curves() {
    if (curves == null) {
      List<TrackedQuantity> tracks = trackedQuantities(model(), plan);
      curves = curves(tracks, replay.run(request(asked.names(), tracks)));
    }
    return curves;
  }

  public List<Occurrence> occurrences() {
    return outcome.occurrences();
  }

  /** Present if the plan asks for equilibria. */
  public Optional<SteadyStates> steadyStates() {
    return steadyStates;
  }

  /** The method and its settings. */
  public Text method() {
    return method;
  }

  public long steps() {
    return outcome.steps();
  }

  /** How long it took to compile the model and run it. */
  public double seconds() {
    return seconds;
  }

  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(asked.warnings());
    if (plan.measures().isEmpty() && measures.containsKey("R0")) {
      warnings.addAll(R0Measures.notes(model()));
    }
    warnings.addAll(outcome.warnings());
    steadyStates.ifPresent(steady -> warnings.addAll(steady.warnings()));
    measures.forEach(
        (name, value) -> {
          if (!Double.isFinite(value)) {
            warnings.add(Problem.warning("simulation.undefined", name));
          }
        });
    return warnings;
  }

  /** These columns at the spacing that was asked for. */
  public Sampling regular(List<? extends Expr> columns) {
    return Sampling.regular(model().heading(), plan.every(), List.copyOf(columns));
  }

  /** For each column, its value at each time. */
  public double[][] read(Sampling sampling) {
    // With the same measures the solver takes the same steps, so series and measures agree.
    return replay.run(new RunRequest(asked, sampling)).series();
  }

  /** Reads what a user typed as an expression of the model. */
  public Expr expression(String origin, String text) {
    return new SnippetReader(model(), origin, text).expression();
  }

  /** Evenly spaced times from the start to the end. */
  public static double[] evenly(Heading heading, int count) {
    double[] times = new double[count];
    for (int i = 0; i < count; i++) {
      times[i] = heading.start() + (heading.end() - heading.start()) * i / (count - 1);
    }
    times[count - 1] = heading.end();
    return times;
  }

  /** Refuses before the run what would otherwise fail only when it is shown. */
  private static void check(RunPlan plan, Model model) {
    Double every = plan.every();
    if (every != null && !(every > 0 && Double.isFinite(every))) {
      throw new BadInput(Problem.error("measure.every", every));
    }
    for (RunPlan.Plane plane : plan.planes()) {
      new SnippetReader(model, RunPlan.PHASE.origin(), plane.x()).expression();
      new SnippetReader(model, RunPlan.PHASE.origin(), plane.y()).expression();
    }
  }

  static List<TrackedQuantity> trackedQuantities(Model model, RunPlan plan) {
    List<TrackedQuantity> totals = TrackedQuantity.totals(model);
    int spare = MAX_TRACKS;
    for (TrackedQuantity track : totals) {
      spare -= track.infected() ? 1 : 0;
    }
    List<TrackedQuantity> trackedQuantities = new ArrayList<>();
    for (TrackedQuantity track : totals) {
      if ((track.infected() || spare-- > 0) && trackedQuantities.size() < MAX_TRACKS) {
        trackedQuantities.add(track);
      }
    }
    for (TrackedQuantity track :
        plan.asks(RunPlan.STRATA) ? List.copyOf(trackedQuantities) : List.<TrackedQuantity>of()) {
      if (trackedQuantities.size() + track.members().size() <= MAX_TRACKS) {
        trackedQuantities.addAll(trackedQuantities.indexOf(track) + 1, track.strata());
      }
    }
    return trackedQuantities;
  }
}
