package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.NextGeneration.Rates;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.EventEffects;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.ModelValues;

/**
 * Turns x' = (F(t) − V(t)) x over one period into a product of {@link Propagator}s, by the
 * commutator-free Magnus method of order four: two exponentials a step, from the rates at its two
 * Gauss points. Steps end at events and at the jumps of rates.
 */
final class Discretisation {

  /** A round limit on the steps in one period. */
  static final int MAX_STEPS = 1 << 16;

  /** About 100 MB of entries. */
  private static final long MAX_ENTRIES = 4_000_000;

  /** The distance of a step's two Gauss points from its middle, as a share of the step. */
  private static final double GAUSS = Math.sqrt(3) / 6;

  // The coarsest grid, which refinement then halves.
  private static final int STEPS_IN_A_PERIOD = 16;
  private static final int STEPS_IN_A_WAVE = 8;

  /** The cases with which an event is tried, as a share of the largest compartment. */
  private static final double FEW = 1e-10;

  private final OnePeriod cycle;
  private final ModelPoint repeating;
  private final int[] infected;
  private final double[] cuts;
  private final int[] steps;
  private final Map<Integer, Propagator> pulses = new HashMap<>();
  private long entries;
  private double slowestExit;

  Discretisation(OnePeriod cycle) throws AnalysisFailure {
    this.cycle = cycle;
    repeating = cycle.forcing().repeating();
    infected = repeating.system().infected();
    cuts = cycle.cuts();
    double longest =
        Math.min(
            cycle.period() / STEPS_IN_A_PERIOD, cycle.forcing().shortestWave() / STEPS_IN_A_WAVE);
    steps = new int[cuts.length - 1];
    for (int k = 0; k < steps.length; k++) {
      double needed = Math.ceil((cuts[k + 1] - cuts[k]) / longest - 1e-6);
      steps[k] = Math.max(1, (int) Math.min(MAX_STEPS, needed));
    }
    if (!allows(1) || (isExact() && cycle.period() / cycle.forcing().step() > 4 * MAX_STEPS)) {
      throw AnalysisFailure.periodic("busy");
    }
    findPulses();
  }

  /** Whether the steps are the model's own, so that there is nothing to refine. */
  boolean isExact() {
    return cycle.forcing().step() > 0;
  }

  /** Whether the grid after this many halvings is within the limits, given the one before it. */
  boolean allows(int halvings) {
    return Arrays.stream(steps).asLongStream().sum() << halvings <= MAX_STEPS
        && 2 * entries <= MAX_ENTRIES;
  }

  /**
   * The least mean rate at which cases leave a compartment, against which growth is fast or slow.
   */
  double slowestExit() {
    return slowestExit;
  }

  List<Propagator> propagators(int halvings) throws AnalysisFailure {
    List<Propagator> all = isExact() ? eulerSteps() : magnusSteps(halvings);
    entries = all.stream().mapToLong(one -> one.rows().length + 8).sum();
    double[] exits = new double[infected.length];
    for (Propagator one : all) {
      for (int e = 0; e < one.rows().length && one.isExponential(); e++) {
        exits[one.rows()[e]] -= one.rows()[e] == one.columns()[e] ? one.rest()[e] : 0;
      }
    }
    slowestExit = Arrays.stream(exits).filter(exit -> exit > 0).min().orElse(1) / cycle.period();
    return all;
  }

  private List<Propagator> magnusSteps(int halvings) throws AnalysisFailure {
    double[] times = new double[2 * (Arrays.stream(steps).sum() << halvings)];
    int node = 0;
    for (int k = 0; k < steps.length; k++) {
      for (int step = 0; step < steps[k] << halvings; step++) {
        times[node++] = cuts[k] + length(k, halvings) * (step + 0.5 - GAUSS);
        times[node++] = cuts[k] + length(k, halvings) * (step + 0.5 + GAUSS);
      }
    }
    Orbit orbit = cycle.at(times);
    List<Propagator> all = new ArrayList<>();
    node = 0;
    for (int k = 0; k < steps.length; k++) {
      double more = length(k, halvings) * (0.25 + GAUSS);
      double less = length(k, halvings) * (0.25 - GAUSS);
      for (int step = 0; step < steps[k] << halvings; step++) {
        Rates a = rates(orbit, node++);
        Rates b = rates(orbit, node++);
        all.add(
            Propagator.of(true, sum(more, a.f(), less, b.f()), sum(-more, a.v(), -less, b.v())));
        all.add(
            Propagator.of(true, sum(less, a.f(), more, b.f()), sum(-less, a.v(), -more, b.v())));
      }
      if (pulses.containsKey(k + 1)) {
        all.add(pulses.get(k + 1));
      }
    }
    return all;
  }

  private double length(int stretch, int halvings) {
    return (cuts[stretch + 1] - cuts[stretch]) / (steps[stretch] << halvings);
  }

  private List<Propagator> eulerSteps() throws AnalysisFailure {
    double step = cycle.forcing().step();
    Clock clock = new Clock(cycle.from(), cycle.from() + cycle.period());
    double[] times = new double[(int) Math.rint(cycle.period() / step) + 1];
    Arrays.setAll(times, k -> k == 0 ? cycle.from() : clock.rounded(cycle.from() + k * step));
    Orbit orbit = cycle.at(times);
    double[][] one = Monodromy.identity(infected.length);
    List<Propagator> all = new ArrayList<>();
    for (int k = 0; k + 1 < times.length; k++) {
      Rates rates = rates(orbit, k);
      all.add(Propagator.of(false, sum(step, rates.f(), 0, one), sum(-step, rates.v(), 1, one)));
    }
    return all;
  }

  private Rates rates(Orbit orbit, int node) throws AnalysisFailure {
    double time = orbit.times()[node];
    double[] state = orbit.definedState(node);
    repeating.diseaseFree().requireNoInflow(time, orbit.parameters()[node], state);
    Rates rates = repeating.nextGeneration().rates(time, orbit.parameters()[node], state);
    for (int i = 0; i < infected.length; i++) {
      for (int j = 0; j < infected.length; j++) {
        double f = rates.f()[i][j];
        double v = rates.v()[i][j];
        if (Math.min(f, i == j ? 0 : -v) < -1e-9 * Math.abs(rates.v()[j][j])) {
          throw AnalysisFailure.periodic("negative", repeating.system().names(infected[i]), time);
        }
      }
    }
    return rates;
  }

  private static double[][] sum(double a, double[][] x, double b, double[][] y) {
    double[][] sum = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      Vectors.addTo(sum[i], a, x[i]);
      Vectors.addTo(sum[i], b, y[i]);
    }
    return sum;
  }

  /** Events that treat, cull or move cases, by the cut at which they fire. */
  private void findPulses() throws AnalysisFailure {
    SortedMap<Integer, List<Event>> fired = new TreeMap<>();
    boolean touchesCases = false;
    for (Occurrence one : cycle.occurrences()) {
      int found = Arrays.binarySearch(cuts, one.time() - 200 * cycle.instant());
      if (!(one.event() instanceof Event.Window)) {
        fired
            .computeIfAbsent(Math.max(1, found < 0 ? -found - 1 : found), cut -> new ArrayList<>())
            .add(one.event());
        touchesCases |=
            EventParts.changed(one.event()).stream().anyMatch(repeating.system()::isInfected);
      }
    }
    if (touchesCases) {
      Orbit before =
          cycle.at(
              fired.keySet().stream().mapToDouble(cut -> cuts[cut] - cycle.instant()).toArray());
      int node = 0;
      for (Map.Entry<Integer, List<Event>> entry : fired.entrySet()) {
        pulses.put(entry.getKey(), pulse(entry.getValue(), cuts[entry.getKey()], before, node++));
      }
    }
  }

  /** What is gained beyond the cases that there were, as by births, counts as new infections. */
  private Propagator pulse(List<Event> events, double time, Orbit before, int node) {
    double[][] gains = new double[infected.length][infected.length];
    double[][] rest = new double[infected.length][infected.length];
    double[] free = before.definedState(node);
    double few = FEW * Math.max(Arrays.stream(free).max().orElse(0), FEW);
    ModelValues values = ModelValues.atStart(repeating.model());
    for (int j = 0; j < infected.length; j++) {
      double[] state = free.clone();
      state[infected[j]] = few;
      System.arraycopy(
          before.parameters()[node], 0, values.parameters(), 0, values.parameters().length);
      events.forEach(event -> fire(event, time, state, values));
      double total = Arrays.stream(infected).mapToDouble(i -> state[i] / few).sum();
      double stay = Math.min(1, state[infected[j]] / few);
      double shareNew = total > 1 + 1e-9 ? (total - 1) / (total - stay) : 0;
      for (int i = 0; i < infected.length; i++) {
        double cases = state[infected[i]] / few;
        gains[i][j] = shareNew * (cases - (i == j ? stay : 0));
        rest[i][j] = cases - gains[i][j];
      }
    }
    return Propagator.of(false, gains, rest);
  }

  private static void fire(Event event, double time, double[] state, ModelValues values) {
    values.moveTo(time, state);
    double[] amounts =
        event.actions().stream().mapToDouble(action -> values.evaluate(action.value())).toArray();
    for (int k = 0; k < amounts.length; k++) {
      Action action = event.actions().get(k);
      int first = EventParts.changed(action).get(0).index();
      if (action instanceof Action.Move move) {
        EventEffects.CONTINUOUS.move(
            state, first, move.target().index(), Math.max(0, Math.min(amounts[k], state[first])));
      } else {
        (EventParts.setsParameter(action) ? values.parameters() : state)[first] = amounts[k];
      }
    }
  }
}
