package org.epibrote.internal.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.ParameterDrift;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Applies the events of one run. An engine calls {@link #start}, then {@link #fire} at the start,
 * at each {@link #next} time, and wherever a margin of the {@link CompiledEvents} may have changed
 * its sign.
 */
public final class EventRunner {

  /**
   * Passes over the events at one instant, after which they are taken to set each other off for
   * ever.
   */
  private static final int MAX_ROUNDS = 1000;

  private static final int MAX_REMEMBERED = 1000;

  /** What a run with no events and no drifts saves: six empty lists. */
  private static final double[] NOTHING = new double[6];

  private final CompiledEvents schedule;
  private final List<Event> events;
  private final ModelValues values;
  private final EventEffects effects;
  private final Clock clock;
  private final TimedEvents timed;
  private final OpenWindows windows;
  private final ZenoDetector zeno;
  private final DelayedActions delayed;
  private final RandomWalks walks;
  private final RunMemory memory = new RunMemory();

  /** The parameters that drifts and events change, and what each was given at the start. */
  private final int[] changeable;

  private final double[] givenAtStart;

  private final @Nullable Routine[] rightSides;
  private final WhenConditions conditions;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final Map<Integer, Problem> warnings = new TreeMap<>();

  private boolean begun;
  private boolean onCrossing;

  public EventRunner(CompiledEvents schedule, ModelValues values, EventEffects effects) {
    this.schedule = schedule;
    this.events = schedule.model.events();
    this.values = values;
    this.effects = effects;
    clock = Clock.of(schedule.model);
    timed = new TimedEvents(schedule.model, values);
    windows = new OpenWindows(values, events.size());
    delayed = new DelayedActions(clock);
    walks = new RandomWalks(schedule.model, values, windows);
    changeable = changeable(schedule.model);
    givenAtStart = new double[changeable.length];
    zeno = new ZenoDetector(clock, events.size());
    rightSides = new Routine[events.size()];
    conditions = new WhenConditions(schedule, values.parameters(), effects);
  }

  /** In order of appearance, so that more events only add to the end. */
  private static int[] changeable(Model model) {
    Set<Integer> found = new LinkedHashSet<>();
    for (ParameterDrift drift : model.drifts()) {
      found.add(drift.parameter().index());
    }
    for (Event event : model.events()) {
      for (Action action : event.actions()) {
        if (action instanceof Action.Assignment set && set.target().kind() == Kind.PARAMETER) {
          found.add(set.target().index());
        }
      }
    }
    int[] indices = new int[found.size()];
    int k = 0;
    for (int index : found) {
      indices[k++] = index;
    }
    return indices;
  }

  /** Lets the model's drifts act, with their steps from this stream. Otherwise they stand still. */
  public void driftWith(UniformRandomProvider random) {
    walks.drawFrom(random);
  }

  /** Begins a run, once its {@link ModelValues} have been started. */
  public void start() {
    conditions.start();
    occurrences.clear();
    warnings.clear();
    windows.clear();
    delayed.clear();
    begun = false;
    timed.start();
    zeno.start();
    onCrossing = false;
    walks.resumeAt(clock.start());
    for (int k = 0; k < changeable.length; k++) {
      givenAtStart[k] = values.given(changeable[k]);
    }
  }

  /** All that events and drifts have changed or left pending, apart from the compartments. */
  public double[] save() {
    if (events.isEmpty() && changeable.length == 0) {
      return NOTHING;
    }
    memory.startWriting();
    memory.write(changeable.length);
    for (int parameter : changeable) {
      memory.write(values.given(parameter));
      memory.write(values.factor(parameter));
    }
    conditions.save(memory);
    windows.save(memory);
    delayed.save(memory);
    timed.save(memory);
    return memory.written();
  }

  /**
   * Goes on from where a run with the same inputs was {@linkplain #save saved}, after the events of
   * that time. Its model may lack some events at the end of this one's; call {@link #fire} for
   * those.
   */
  public void restore(double[] saved, double now) {
    if (events.isEmpty() && changeable.length == 0) {
      return;
    }
    memory.startReading(saved);
    int known = memory.readInt();
    windows.clear();
    for (int k = 0; k < changeable.length; k++) {
      values.put(
          changeable[k],
          k < known ? memory.read() : givenAtStart[k],
          k < known ? memory.read() : 1);
      values.restore(changeable[k]);
    }
    walks.resumeAt(now);
    conditions.restore(memory);
    windows.restore(memory, events);
    delayed.restore(memory);
    values.updateDerived();
    timed.restore(memory, now);
    zeno.start();
  }

  /** The first time after {@code now} at which a timed event is due; infinite if there is none. */
  public double next(double now) {
    return Math.min(walks.next(), Math.min(timed.next(now), delayed.next()));
  }

  /** What has happened so far, up to a thousand entries. */
  public List<Occurrence> occurrences() {
    return List.copyOf(occurrences);
  }

  /** The warnings about this run's events. */
  public List<Problem> warnings() {
    return warnings.isEmpty() ? List.of() : List.copyOf(warnings.values());
  }

  /** Applies all that is due, and tells whether anything was. */
  public boolean fire(double now, double[] state) {
    conditions.outdate();
    for (int e = 0; !begun && e < events.size(); e++) {
      if (events.get(e) instanceof Event.When when && when.anew()) {
        // Looking at a condition records that it holds, so that it cannot turn true now.
        conditions.turnsTrue(e, now, state);
      }
    }
    begun = true;
    boolean drifted = drift(now);
    return fireUntilStable(now, state) || drifted;
  }

  /** A drift comes before the events of its time, so that a value that they set is kept. */
  private boolean drift(double now) {
    if (!walks.step(now)) {
      return false;
    }
    conditions.outdate();
    values.updateDerived();
    timed.revise(now, false);
    return true;
  }

  /**
   * The same, just after a margin has gone continuously through zero, so that a condition of
   * equality counts as having held.
   */
  public boolean fireOnCrossing(double now, double[] state) {
    conditions.beginCrossing(now, state);
    onCrossing = true;
    boolean fired = firePass(now, state) != null;
    onCrossing = false;
    conditions.endCrossing();
    fired |= drift(now);
    return fireUntilStable(now, state) || fired;
  }

  private boolean fireUntilStable(double now, double[] state) {
    for (int rounds = 0; ; rounds++) {
      Event last = firePass(now, state);
      if (last == null) {
        return rounds > 0;
      }
      if (rounds == MAX_ROUNDS) {
        throw endlessFailure(last, now);
      }
    }
  }

  /** Goes once through the events, and returns the last that did anything. */
  private @Nullable Event firePass(double now, double[] state) {
    Event last = null;
    for (int e = 0; e < events.size(); e++) {
      if (windows.isOpen(e) && !timed.covers(e, now)) {
        last = events.get(e);
        values.moveTo(now, state);
        windows.close(e, (Event.Window) last);
        changed(new Occurrence(now, last, true), true);
      }
    }
    for (int e = 0; e < events.size(); e++) {
      if (isDue(e, now, state)) {
        last = events.get(e);
        begin(e, now, state);
      }
    }
    // One at a time, so that each is followed by a look at the conditions.
    DelayedActions.Pending pending = delayed.take(now);
    if (pending != null) {
      last = events.get(pending.event());
      apply(pending.event(), pending.amounts(), now, state);
    }
    return last;
  }

  private boolean isDue(int e, double now, double[] state) {
    if (events.get(e) instanceof Event.When) {
      return conditions.turnsTrue(e, now, state);
    }
    return events.get(e) instanceof Event.Window
        ? !windows.isOpen(e) && timed.covers(e, now)
        : timed.isDue(e, now);
  }

  private void begin(int e, double now, double[] state) {
    double[] amounts = rightSides(e, now, state);
    int count = events.get(e).actions().size();
    if (amounts.length == count) {
      apply(e, amounts, now, state);
    } else if (amounts[count] >= 0) {
      delayed.add(now + amounts[count], e, Arrays.copyOf(amounts, count));
    } else {
      throw new ComputationFailed(
          Problem.error("event.undefined.wait", amounts[count], now).at(events.get(e).place()));
    }
  }

  private void apply(int e, double[] amounts, double now, double[] state) {
    Event event = events.get(e);
    values.moveTo(now, state);
    boolean setsParameters = event instanceof Event.Window;
    if (event instanceof Event.Window window) {
      windows.open(e, window, timed.opening(e), amounts);
    } else {
      for (int k = 0; k < amounts.length; k++) {
        setsParameters |= act(event.actions().get(k), amounts[k], state);
      }
      timed.fired(e, now);
    }
    changed(new Occurrence(now, event, false), setsParameters);
    if (event instanceof Event.When when) {
      ZenoDetector.Verdict verdict = zeno.follows(e, now, onCrossing);
      // An event that is anew accepts a condition that holds without its firing, as SBML's do.
      if (verdict == ZenoDetector.Verdict.CLOSING && when.anew()) {
        warnings.putIfAbsent(e, Problem.warning("event.endless.passed", now).at(event.place()));
      } else if (verdict != ZenoDetector.Verdict.NONE) {
        throw endlessFailure(event, now);
      }
    }
  }

  private double[] rightSides(int e, double now, double[] state) {
    Routine routine = rightSides[e];
    if (routine == null) {
      routine = schedule.values.get(e).newRoutine();
      rightSides[e] = routine;
    }
    boolean waits = events.get(e) instanceof Event.When when && when.delay() != null;
    double[] amounts = new double[events.get(e).actions().size() + (waits ? 1 : 0)];
    effects.prepare(now, state);
    routine.compute(now, state, values.parameters(), amounts);
    for (double amount : amounts) {
      if (Double.isNaN(amount)) {
        throw new ComputationFailed(
            Problem.error("event.undefined", now).at(events.get(e).place()));
      }
    }
    return amounts;
  }

  /** Tells whether the action set a parameter. */
  private boolean act(Action action, double amount, double[] state) {
    if (action instanceof Action.Move move) {
      int source = move.source().index();
      double moved = Math.max(0, Math.min(amount, state[source]));
      effects.move(state, source, move.target().index(), moved);
      return false;
    }
    Ref target = ((Action.Assignment) action).target();
    if (target.kind() == Kind.PARAMETER) {
      double factor = values.factor(target.index());
      // b = b / 2 halves the value that a drift is pulled back to; b = 0.3 replaces it.
      if (factor != 1 && Trees.refs(action.value()).contains(target)) {
        values.put(target.index(), amount / factor, factor);
      } else {
        values.set(target.index(), amount);
      }
      return true;
    }
    effects.assign(state, target.index(), amount);
    return false;
  }

  private void changed(Occurrence occurrence, boolean parameters) {
    conditions.outdate();
    if (parameters) {
      values.updateDerived();
      timed.revise(occurrence.time(), false);
    }
    if (occurrences.size() < MAX_REMEMBERED) {
      occurrences.add(occurrence);
    }
  }

  private static ComputationFailed endlessFailure(Event event, double now) {
    return new ComputationFailed(Problem.error("event.endless", now).at(event.place()));
  }
}
