package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.Text;

/** One period of a model with no infection, in the state that repeats. */
final class OnePeriod {
  /** Events that set parameters, as by toggling one, may take this many rounds to repeat. */
  private static final int MAX_ROUNDS = 12;

  /**
   * The share of a period by which it starts after an event: irrational, so as to meet no other.
   */
  private static final double OFFSET = 6.180339887e-5;

  private final Forcing forcing;
  private final Model model;
  private final RunCache runs;
  private final int[] infected;
  private final int[] active;
  private final Map<Ref, Double> inputs = new LinkedHashMap<>();
  private final double[] parameters;
  private double from;
  private double period;
  private double[] state;
  private List<Occurrence> occurrences = List.of();

  /**
   * @param rates those that matter, with their lets spelt out
   */
  OnePeriod(Forcing forcing, List<Expr> rates, ModelValues values, Inputs given, RunCache runs)
      throws AnalysisFailure {
    this.forcing = forcing;
    this.model = forcing.diseaseFree();
    this.runs = runs;
    parameters = values.parameters().clone();
    for (int k = 0; k < given.values().length; k++) {
      inputs.put(given.targets().get(k), given.values()[k]);
    }
    period = forcing.period();
    from = forcing.from() + (forcing.events().isEmpty() ? 0 : OFFSET * period);
    state = forcing.repeating().diseaseFree().restored(values.state());
    infected = forcing.system().infected();
    active = active();
    List<Ref> assigned = EventParts.assignedParameters(forcing.events());
    if (!assigned.isEmpty()) {
      leadIn(assigned, rates);
    }
    if (from + period > forcing.until()) {
      throw AnalysisFailure.periodic("events");
    }
    boolean hadPeople = Arrays.stream(state).anyMatch(size -> size > 0);
    state = PeriodMapSolver.solve(this::next, active, state);
    boolean hasAccumulators = active.length + infected.length < state.length;
    if (hadPeople && !hasAccumulators && Vectors.maxAbs(state) == 0) {
      throw new AnalysisFailure("extinct");
    }
    if (occurrences.size() >= RepeatedEvents.MAX_OCCURRENCES) {
      throw AnalysisFailure.periodic("busy");
    }
    Set<String> fired = new HashSet<>();
    occurrences.forEach(one -> fired.add(EventParts.effect(one.event())));
    if (!forcing.events().stream().map(EventParts::effect).allMatch(fired::contains)) {
      throw AnalysisFailure.periodic("events");
    }
  }

  /** The uninfected compartments that a rate or an event reads, other than to add to them. */
  private int[] active() {
    Set<Ref> read = new HashSet<>();
    for (Event event : forcing.events()) {
      for (Action action : event.actions()) {
        Set<Ref> own = new HashSet<>(Trees.refs(action.value()));
        if (action instanceof Action.Move move) {
          own.add(move.source());
        } else {
          own.removeAll(EventParts.changed(action));
        }
        read.addAll(own);
      }
    }
    FlowSystem system = forcing.system();
    return Vectors.where(
        state.length,
        i -> !system.isInfected(i) && (!system.isAccumulator(i) || read.contains(system.ref(i))));
  }

  /** Lets events set their parameters, and finds after how many rounds those repeat. */
  private void leadIn(List<Ref> assigned, List<Expr> rates) throws AnalysisFailure {
    List<Expr> read = new ArrayList<>(rates);
    read.addAll(EventParts.amounts(forcing.events()));
    int[] columns =
        Trees.nodes(read).stream()
            .filter(node -> Trees.is(node, Expr.Kind.PARAMETER))
            .mapToInt(node -> state.length + ((Ref) node).index())
            .toArray();
    double[] times = new double[MAX_ROUNDS + 1];
    Arrays.setAll(times, k -> from + (k + 1) * period);
    double[][] series =
        runs.run(model, model.heading().start(), times, false, inputs(state)).series();
    for (int rounds = 1; rounds <= MAX_ROUNDS; rounds++) {
      int later = rounds;
      if (Arrays.stream(columns)
          .allMatch(
              c -> Math.abs(series[c][later] - series[c][0]) <= 1e-9 * Math.abs(series[c][0]))) {
        from = times[0];
        period *= rounds;
        for (Ref ref : assigned) {
          parameters[ref.index()] = series[state.length + ref.index()][0];
          inputs.put(ref, parameters[ref.index()]);
        }
        return;
      }
    }
    throw AnalysisFailure.periodic("drift", Text.all(assigned));
  }

  private Inputs inputs(double[] start) {
    Map<Ref, Double> all = new LinkedHashMap<>(inputs);
    model.compartments().forEach(each -> all.put(each.ref(), start[each.ref().index()]));
    return new Inputs(
        List.copyOf(all.keySet()), all.values().stream().mapToDouble(value -> value).toArray());
  }

  private double[] next(double[] start) throws AnalysisFailure {
    Outcome outcome =
        runs.run(model, from, new double[] {from + period}, forcing.step() > 0, inputs(start));
    occurrences = outcome.occurrences();
    for (int i : infected) {
      if (outcome.series()[i][0] != 0) {
        throw AnalysisFailure.periodic("imports", model.compartments().get(i).name());
      }
    }
    double[] next = start.clone();
    for (int i : active) {
      next[i] = outcome.series()[i][0];
    }
    return next;
  }

  Forcing forcing() {
    return forcing;
  }

  double from() {
    return from;
  }

  double period() {
    return period;
  }

  List<Occurrence> occurrences() {
    return occurrences;
  }

  /** Times this close are one. It is also how long before an event the state before it is read. */
  double instant() {
    return 1e-10 * period + 1e-11 * (Math.abs(from) + period);
  }

  /**
   * The period's two ends, and between them each event and each jump or corner of a rate, and
   * these.
   */
  double[] cuts(double... more) throws AnalysisFailure {
    double end = from + period;
    NavigableSet<Double> cuts = new TreeSet<>(List.of(from, end));
    occurrences.forEach(one -> add(cuts, one.time()));
    Discontinuities discontinuities = new Discontinuities(forcing.switches(), new Clock(from, end));
    for (double time = discontinuities.next(from, parameters);
        time < end;
        time = discontinuities.next(time, parameters)) {
      add(cuts, time);
      if (cuts.size() > Discretisation.MAX_STEPS / 4) {
        throw AnalysisFailure.periodic("busy");
      }
    }
    Arrays.stream(more).forEach(time -> add(cuts, time));
    return cuts.stream().mapToDouble(time -> time).toArray();
  }

  private void add(NavigableSet<Double> cuts, double time) {
    if (cuts.subSet(time - 100 * instant(), time + 100 * instant()).isEmpty()) {
      cuts.add(time);
    }
  }

  /** The state at rising times within the period; at an event's time, the state after it. */
  Orbit at(double[] times) throws AnalysisFailure {
    double[][] series = runs.run(model, from, times, forcing.step() > 0, inputs(state)).series();
    double[][] states = new double[times.length][state.length];
    double[][] inForce = new double[times.length][];
    for (int k = 0; k < times.length; k++) {
      Arrays.fill(states[k], Double.NaN);
      for (int i : infected) {
        states[k][i] = 0;
      }
      for (int i : active) {
        states[k][i] = Math.max(0, series[i][k]);
      }
      inForce[k] = series.length == state.length ? parameters : new double[parameters.length];
      for (int c = state.length; c < series.length; c++) {
        inForce[k][c - state.length] = series[c][k];
      }
    }
    return new Orbit(times, states, inForce);
  }
}
