package org.epibrote.internal.stochastic.method;

import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.RateGraph;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.ConditionMonitor;
import org.epibrote.internal.stochastic.run.JumpMeasures;
import org.epibrote.internal.stochastic.run.JumpRecorder;
import org.epibrote.internal.stochastic.run.JumpRun;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.SharedSumValues;
import org.epibrote.internal.stochastic.run.StopReason;
import org.epibrote.internal.stochastic.run.SumTree;

/**
 * Gillespie's exact stochastic simulation algorithm, in the rejection form of Thanh, Priami and
 * Zunino (2014). Jumps are proposed at the rates' upper bounds, and each is accepted with the
 * chance that its true rate at that instant gives it. One that falls under the lower bound is
 * accepted without computing anything.
 */
final class RejectionSsa {
  private static final int PROPOSALS_BETWEEN_CHECKS = 1 << 14;

  /** Rejections in a row after which a flow's bounds are taken to be too wide. */
  private static final int MAX_REJECTIONS = 48;

  private final JumpState run;
  private final Stoichiometry changes;
  private final RateBounds bounds;
  private final SharedSumValues sharedSums;
  private final JumpMeasures tracker;
  private final ConditionMonitor monitor;
  private final JumpRecorder recorder;
  private final int[][] sharedTerms;

  /** The flows whose jumps a shared sum, a measure or a condition must hear of. */
  private final boolean[] observed;

  /** Those of them that change the course of the continuous compartments. */
  private final boolean[] disturbs;

  private final int[] outOfBracket;
  private final RandomBuffer draws = new RandomBuffer();
  private final JumpBatch batch;

  /** How many proposals to take one by one before another batch is tried. */
  private int singleSteps;

  /** By how many jumps the latest batches have repaid their cost. */
  private long credit;

  /** When the next jump is proposed; NaN if that is yet to be drawn. */
  private double next;

  private int rejections;
  private boolean triggered;

  RejectionSsa(JumpModel model, RateGraph graph, JumpRun parts) {
    run = parts.state();
    tracker = parts.tracker();
    monitor = parts.monitor();
    recorder = parts.recorder();
    changes = model.changes;
    bounds = new RateBounds(model, graph, run);
    sharedSums = new SharedSumValues(graph.sharedSums, run);
    sharedTerms = graph.sharedSums.terms.affectedBy(changes);
    observed = new boolean[changes.flows()];
    disturbs = new boolean[changes.flows()];
    for (int k = 0; k < observed.length; k++) {
      disturbs[k] = model.continuous.isDisturbedBy(k);
      observed[k] = disturbs[k] || sharedTerms[k].length > 0 || model.isObserved(k);
    }
    outOfBracket = new int[model.entries + graph.sharedSums.terms.size()];
    batch = new JumpBatch(model, run, bounds, draws, observed);
  }

  void start() {
    draws.start(run.random);
  }

  void restart() {
    sharedSums.restart();
    bounds.restart(run.time);
    next = Double.NaN;
    rejections = 0;
  }

  /** Moves on to the stop, unless the run's work reaches {@code lastWork} first. */
  StopReason advanceWithin(double stop, long lastWork) {
    triggered = false;
    while (run.work < lastWork) {
      double pause = Math.min(recorder.next(), stop);
      if (Double.isNaN(next)) {
        next = run.time + draws.nextExponential() / bounds.upper.total();
      }
      if (next < pause && next < bounds.horizon) {
        propose(pause, (int) Math.min(PROPOSALS_BETWEEN_CHECKS, lastWork - run.work));
      } else if (bounds.horizon < pause) {
        run.time = Math.max(run.time, bounds.horizon);
        run.work += MAX_REJECTIONS;
        if (run.drift.isCrossing(run.time)) {
          return StopReason.TRIGGERED;
        } else if (run.time >= run.drift.end()) {
          tracker.renewDrift(run.time);
        }
        bounds.openWindow(run.time, 1.5);
        next = Double.NaN;
      } else if (pause < stop) {
        recorder.readUntil(Math.min(next, bounds.horizon));
      } else {
        return StopReason.ARRIVED;
      }
      run.checkWork();
      if (triggered) {
        return StopReason.TRIGGERED;
      }
    }
    return StopReason.SPENT;
  }

  /** Deals with at least one proposal. */
  private void propose(double pause, int most) {
    int left = most;
    do {
      draws.refill();
      if (singleSteps > 0) {
        singleSteps--;
        left--;
        step();
      } else {
        int made = batch.run(next, Math.min(pause, bounds.horizon), left);
        next = batch.next;
        left -= made;
        rejections = made > 0 ? 0 : rejections;
        credit = Math.min(credit + made - batch.cost(), 8L * batch.cost());
        singleSteps = credit >= 0 ? 1 : 32 * batch.cost();
        credit = Math.max(0, credit);
      }
    } while (left > 0 && next < pause && next < bounds.horizon && !triggered);
    run.work += most - left;
  }

  private void step() {
    double time = next;
    SumTree highs = bounds.upper;
    int flow = highs.find(draws.uniforms[draws.at] * highs.total());
    if (highs.remainder < bounds.lower[flow] || accepts(flow, highs.remainder, time)) {
      rejections = 0;
      if (observed[flow]) {
        jumpObserved(flow, time);
      } else {
        run.jump(flow, time);
        updateBounds(flow, time, 0);
      }
    }
    run.time = time;
    next = time + draws.exponentials[draws.at++] * (1 / highs.total());
  }

  private boolean accepts(int flow, double uniform, double time) {
    if (uniform < bounds.rate(flow, time)) {
      return true;
    }
    if (++rejections == MAX_REJECTIONS) {
      rejections = 0;
      bounds.tighten(flow, time);
    }
    return false;
  }

  private void jumpObserved(int flow, double time) {
    tracker.before(flow, 1, time);
    run.jump(flow, time);
    tracker.after(flow, time);
    triggered = monitor.mayFire(flow, time);
    if (triggered) {
      // An event may be about to mend a rate that this jump has made negative, so the bounds
      // wait for the restart.
      return;
    }
    int count = 0;
    for (int term : sharedTerms[flow]) {
      sharedSums.update(term);
    }
    for (int term : sharedTerms[flow]) {
      int shared = sharedSums.entry(term);
      if (bounds.isOutside(shared)) {
        bounds.rebracket(shared);
        outOfBracket[count++] = shared;
      }
    }
    updateBounds(flow, time, count);
    if (disturbs[flow]) {
      tracker.renewDrift(time);
      bounds.openWindow(time, 1);
    }
  }

  /**
   * @param moved how many of the entries that left already have their new brackets
   */
  private void updateBounds(int flow, double time, int moved) {
    int count = moved;
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      if (bounds.isOutside(changes.entries[i])) {
        bounds.rebracket(changes.entries[i]);
        outOfBracket[count++] = changes.entries[i];
      }
    }
    for (int i = 0; i < count; i++) {
      bounds.updateDependants(outOfBracket[i], time);
    }
  }
}
