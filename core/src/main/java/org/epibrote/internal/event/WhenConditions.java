package org.epibrote.internal.event;

import java.util.Arrays;
import org.epibrote.internal.compile.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Which conditions of {@code when} events hold in one run. An event is due as its own turns true.
 */
final class WhenConditions {
  /** By the event's position; null for a timed one. */
  private final @Nullable Condition[] conditions;

  private final EventEffects effects;
  private final double[] parameters;
  private final Routine routine;
  private final double[] margins;
  private final boolean[] crossed;
  private final boolean[] held;
  private boolean marginsAreCurrent;

  WhenConditions(CompiledEvents schedule, double[] parameters, EventEffects effects) {
    this.parameters = parameters;
    this.effects = effects;
    conditions = schedule.conditions;
    routine = schedule.marginCode().newRoutine();
    margins = new double[schedule.margins().size()];
    crossed = new boolean[margins.length];
    held = new boolean[conditions.length];
  }

  void start() {
    Arrays.fill(held, false);
    Arrays.fill(margins, 0);
  }

  /** Notes that the time, the state or a parameter has changed. */
  void outdate() {
    marginsAreCurrent = false;
  }

  /** Whether an event's condition holds, and did not when it was last looked at. */
  boolean turnsTrue(int event, double now, double[] state) {
    if (!marginsAreCurrent) {
      computeMargins(now, state);
    }
    boolean before = held[event];
    held[event] = holds(event);
    return held[event] && !before;
  }

  /** Until {@link #endCrossing}, the margins that have just changed sign count as equal to zero. */
  void beginCrossing(double now, double[] state) {
    double[] earlier = margins.clone();
    computeMargins(now, state);
    for (int k = 0; k < margins.length; k++) {
      crossed[k] = Math.signum(margins[k]) * Math.signum(earlier[k]) < 0;
    }
  }

  void endCrossing() {
    Arrays.fill(crossed, false);
  }

  private void computeMargins(double now, double[] state) {
    effects.prepare(now, state);
    routine.compute(now, state, parameters, margins);
    marginsAreCurrent = true;
    // A condition may be undone and met again by other events before its own turn comes round.
    for (int e = 0; e < held.length; e++) {
      held[e] &= holds(e);
    }
  }

  private boolean holds(int event) {
    Condition condition = conditions[event];
    return condition != null && condition.holds(margins, crossed);
  }

  void save(RunMemory memory) {
    memory.write(held.length);
    for (boolean holds : held) {
      memory.write(holds ? 1 : 0);
    }
    memory.writeAll(margins);
  }

  void restore(RunMemory memory) {
    int known = memory.readInt();
    for (int e = 0; e < held.length; e++) {
      held[e] = e < known && memory.read() != 0;
    }
    memory.readInto(margins, 0);
  }
}
