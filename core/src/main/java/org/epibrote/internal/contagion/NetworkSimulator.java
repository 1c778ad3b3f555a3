package org.epibrote.internal.contagion;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.event.EventEffects;
import org.epibrote.internal.event.EventRunner;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/** The loop of a run on a network: from each event, tries until the next. */
final class NetworkSimulator implements Simulator, EventEffects {
  private static final long MAX_TRIES = 2_000_000_000L;
  private static final int TRIES_BETWEEN_CHECKS = 1 << 14;

  private final NetworkEngine engine;
  private final ContactModel contactModel;

  private final Clock clock;
  private final ModelValues values;
  private final double[] state;
  private final NodeStates states;
  private final Hazards hazards;
  private final EventRunner events;
  private final Discontinuities discontinuities;
  private final NetworkRecorder recorder;
  private final boolean hasConditions;
  private final boolean hasTimedConditions;
  private UniformRandomProvider random = RandomStreams.of(0, 0);
  private ContinuousSampler wait = ZigguratSampler.Exponential.of(random);
  private List<Problem> warnings = List.of();
  private long tries;
  private long jumps;

  NetworkSimulator(NetworkEngine engine, NetworkEngine.Viewer viewer) {
    this.engine = engine;
    contactModel = engine.contactModel;

    clock = Clock.of(contactModel.model);
    values = new ModelValues(contactModel.model, 2 * contactModel.compartments(), 0);
    state = new double[engine.probes.stateSize()];
    states = new NodeStates(engine.tiers, contactModel.compartments());
    hazards =
        new Hazards(contactModel.transitions, engine.coefficients, values.parameters(), clock);
    discontinuities = new Discontinuities(engine.switches, clock);
    recorder =
        new NetworkRecorder(
            engine.probes,
            clock,
            state,
            values.parameters(),
            frame -> viewer.see(frame, states.compartments()));
    hasConditions = !engine.schedule.tests().isEmpty();
    hasTimedConditions = !engine.switches.isEmpty();
    events = new EventRunner(engine.schedule, values, this);
  }

  @Override
  public Outcome run(Inputs inputs, long seed, long number) {
    random = RandomStreams.of(seed, number);
    wait = ZigguratSampler.Exponential.of(random);
    start(inputs);
    double now = clock.start();
    fire(now);
    recorder.changed();
    while (!clock.reached(clock.end(), now)) {
      Cancellation.check();
      double stop = Math.min(events.next(now), nextBreak(now));
      stop = clock.reached(clock.end(), stop) ? clock.end() : stop;
      now = advance(now, hazards.updateBounds(now, stop));
    }
    return recorder.finish(events.occurrences(), warnings, jumps);
  }

  private void start(Inputs inputs) {
    values.start(inputs);
    recorder.start(values, inputs);
    double[] written = values.state();
    System.arraycopy(written, 0, values.parameters(), contactModel.firstStart(), written.length);
    // The mean is taken before any cap, so that smaller classes face the same disease.
    Network whole = contactModel.network.uncapped().orElse(contactModel.network);
    double meanStrength = whole.meanDegree() * whole.meanWeight();
    hazards.start(
        whole.edges() == 0 ? 0 : Arrays.stream(written).sum() / meanStrength * engine.tiers.unit);
    int[] counts =
        StartingCounts.counts(contactModel.model, written, whole.nodes(), ComputationFailed::new);
    warnings = engine.warnings(written, counts);
    states.assign(counts, random);
    Arrays.setAll(state, i -> i < counts.length ? counts[i] : 0);
    events.driftWith(random);
    events.start();
    tries = 0;
    jumps = 0;
  }

  private double nextBreak(double now) {
    if (!hasTimedConditions) {
      return Double.POSITIVE_INFINITY;
    }
    System.arraycopy(
        state, 0, values.parameters(), contactModel.firstCount(), contactModel.compartments());
    return discontinuities.next(now, values.parameters());
  }

  /**
   * Goes on to {@code stop}, or to an earlier jump that may have changed the plan; gives its time.
   */
  private double advance(double from, double stop) {
    double now = from;
    double total = hazards.total(states);
    while (true) {
      now += wait.sample() / total;
      if (!(now < stop)) {
        break;
      }
      if (++tries % TRIES_BETWEEN_CHECKS == 0) {
        checkProgress(now);
      }
      if (attempt(now)) {
        if ((hasConditions && fire(now)) || hasTimedConditions) {
          return now;
        }
        total = hazards.total(states);
      }
    }
    recorder.holdUntil(stop);
    fire(stop);
    return stop;
  }

  private void checkProgress(double now) {
    Cancellation.check();
    if (tries > MAX_TRIES) {
      throw new ComputationFailed(Problem.error("contagion.slow", MAX_TRIES, now));
    }
  }

  /** Tells whether the try moved someone. */
  private boolean attempt(double now) {
    Transition transition = hazards.draw(now, random);
    if (transition == null) {
      return false;
    }
    int node =
        transition.needsContact()
            ? states.drawContact(transition.source(), transition.contact(), random)
            : states.anyOf(transition.source(), random);
    if (node == NodeStates.NOBODY) {
      return false;
    }
    recorder.holdUntil(now);
    recorder.passing(transition.flow().ref().index());
    states.move(node, transition.target());
    state[transition.source()]--;
    state[transition.target()]++;

    jumps++;
    recorder.changed();
    return true;
  }

  private boolean fire(double now) {
    boolean fired = events.fire(now, state);
    if (fired) {
      prepare(now, state);
      recorder.changed();
    }
    return fired;
  }

  /** A fraction of a person moves with that chance, so that small repeated moves are not lost. */
  @Override
  public void move(double[] counts, int source, int target, double amount) {
    int people = Math.min(states.count(source), (int) (amount + random.nextDouble()));
    states.moveAny(source, target, people, random);
    counts[source] -= people;
    counts[target] += people;
  }

  /** After an event has assigned to compartments, moves random people until the nodes agree. */
  @Override
  public void prepare(double time, double[] counts) {
    int compartments = contactModel.compartments();
    boolean agrees = true;
    for (int i = 0; i < compartments; i++) {
      agrees &= counts[i] == states.count(i);
    }
    if (!agrees) {
      reassign(time, counts);
    }
  }

  private void reassign(double time, double[] counts) {
    double[] asked = Arrays.copyOf(counts, contactModel.compartments());
    int nodes = contactModel.network.nodes();
    if (!(Math.abs(Arrays.stream(asked).sum() - nodes) < 1e-6)
        || Arrays.stream(asked).anyMatch(count -> count < -1e-6)) {
      throw new ComputationFailed(Problem.error("contagion.event.total", time, nodes));
    }
    // Rounding the running sum keeps the total, and leaves whole counts as they are.
    double sum = random.nextDouble();
    for (int i = 0, assigned = 0; i < asked.length; i++) {
      sum += asked[i];
      counts[i] =
          (i == asked.length - 1 ? nodes : Math.max(assigned, Math.min(nodes, (int) sum)))
              - assigned;
      assigned += (int) counts[i];
    }
    for (int source = 0; source < asked.length; source++) {
      for (int target = 0; target < asked.length; target++) {
        double people =
            Math.min(states.count(source) - counts[source], counts[target] - states.count(target));
        states.moveAny(source, target, (int) people, random);
      }
    }
  }
}
