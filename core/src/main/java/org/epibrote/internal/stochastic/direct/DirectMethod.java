package org.epibrote.internal.stochastic.direct;

import java.util.Objects;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.ConditionMonitor;
import org.epibrote.internal.stochastic.run.JumpMeasures;
import org.epibrote.internal.stochastic.run.JumpRecorder;
import org.epibrote.internal.stochastic.run.JumpRun;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.StopReason;
import org.epibrote.internal.stochastic.run.SumTree;

/**
 * Gillespie's (1977) direct method, for rates that only jumps and events change. Few flows run in a
 * {@link JumpLoop}. Among many, a jump recomputes only the rates that depend on it (Gibson and
 * Bruck, 2000).
 */
public final class DirectMethod {
  private static final int JUMPS_BETWEEN_CHECKS = 1 << 12;

  /** A jump takes two random numbers: its wait, and then the choice of its flow. */
  private static final long JUMP_STEP = SplitMix.STEP << 1;

  // Bounds pay where fewer than this share of the jumps would renew them: among few flows, and
  // many.
  private static final double MIN_RENEWALS_OF_FEW = 1.0 / 16;
  private static final double MIN_RENEWALS_OF_MANY = 1.0 / 5;

  private final DirectCode code;
  private final Stoichiometry changes;
  private final JumpState run;
  private final JumpMeasures tracker;
  private final ConditionMonitor monitor;
  private final JumpRecorder recorder;
  private final Routine constantRoutine;
  private final double[] constants;
  private final double[] rates;

  /** For each flow, the jumps that the loop last made of it and all earlier ones. */
  private final double[] counts;

  private final SumTree tree;
  private final boolean[] observed;

  private long counter;

  public DirectMethod(JumpModel model, DirectCode code, JumpRun parts) {

    this.code = code;
    changes = model.changes;
    run = parts.state();
    tracker = parts.tracker();
    monitor = parts.monitor();
    recorder = parts.recorder();
    constantRoutine = code.constants.newRoutine();
    constants = new double[code.constantCount];
    rates = new double[changes.flows()];
    counts = new double[rates.length];

    tree = new SumTree(rates.length);
    observed = new boolean[rates.length];
    for (int flow = 0; flow < rates.length; flow++) {
      observed[flow] = model.isObserved(flow);
    }
  }

  public void start() {
    counter = run.random.nextLong();
  }

  /** Goes on with a state and parameters that may be new. */
  public void restart() {
    constantRoutine.compute(run.time, run.state, run.parameters, constants);
    for (int flow = 0; !code.isCheap && flow < rates.length; flow++) {
      update(flow);
    }
    // The wait that passed the last stop is known to be long, and must not be drawn again.
    counter += JUMP_STEP;
  }

  /** Whether this method suits the model at any counts. */
  public boolean alwaysWins() {
    return code.isCheap;
  }

  /**
   * Whether the coming jumps change counts so small that bounds on the rates would not last. The
   * bracket of a count n is about √n wide.
   */
  public boolean winsNow() {

    double total = 0;
    double renewals = 0;
    for (int flow = 0; flow < rates.length; flow++) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
        int entry = changes.entries[i];
        least = code.readers[entry].length > 0 ? Math.min(least, run.state[entry]) : least;
      }
      total += rates[flow];
      renewals += rates[flow] / Math.sqrt(1 + least);
    }
    return renewals >= total * (code.loop != null ? MIN_RENEWALS_OF_FEW : MIN_RENEWALS_OF_MANY);
  }

  /** Moves on to the stop, unless the run's work reaches {@code lastWork} first. */
  public StopReason advanceWithin(double stop, long lastWork) {
    while (run.work < lastWork) {
      long until = Math.min(lastWork, run.work + JUMPS_BETWEEN_CHECKS);
      while (run.work < until) {
        StopReason reason = code.loop == null ? stepByTree(stop) : runLoop(code.loop, stop, until);
        if (reason != StopReason.SPENT) {
          return reason;
        }
      }
      run.checkWork();
    }
    return StopReason.SPENT;
  }

  private StopReason runLoop(JumpLoop loop, double stop, long lastWork) {
    double reading = code.writesSteps ? recorder.beginSteps() : recorder.next();
    double pause = reading < stop ? reading : stop;
    int most = code.isSelfContained ? (int) (lastWork - run.work) : 1;
    double next = loop.run(run, constants, recorder.steps(), counter, pause, most, counts);
    int made = (int) counts[counts.length - 1];
    counter += made * JUMP_STEP;
    run.work += made;
    if (made > 0 && !code.isSelfContained) {
      int later = 0;
      for (double count : counts) {
        later += (int) count;
      }
      return jump(counts.length - later);
    } else if (made > 0) {
      for (int flow = 0; flow < counts.length; flow++) {
        double own = counts[flow] - (flow == 0 ? 0 : counts[flow - 1]);
        changes.apply(flow, own, run.state);
        run.jumps[flow] += own;
      }
      if (code.writesSteps) {
        recorder.endSteps();
      }
    }
    // After a pause, the loop draws the same wait again.
    return next >= pause && passes(next, stop) ? StopReason.ARRIVED : StopReason.SPENT;
  }

  private StopReason stepByTree(double stop) {
    double next = run.time + SplitMix.exponential(counter) / tree.total();
    if (passes(next, stop)) {
      return StopReason.ARRIVED;
    }
    int flow = tree.find(SplitMix.uniform(counter + SplitMix.STEP) * tree.total());
    counter += JUMP_STEP;
    run.time = next;
    run.work++;
    if (flow >= rates.length || rates[flow] == 0) {
      // Rounding in the tree has led just past the last rate.
      return StopReason.SPENT;
    } else if (jump(flow) == StopReason.TRIGGERED) {
      // An event may be about to mend a rate that this jump has made negative.
      return StopReason.TRIGGERED;
    }
    for (int dependant : code.dependants[flow]) {
      update(dependant);
    }
    return StopReason.SPENT;
  }

  /** Has the run read up to the time of its next jump, and tells whether that is past the stop. */
  private boolean passes(double next, double stop) {
    recorder.readUntil(next);
    return next >= stop;
  }

  private StopReason jump(int flow) {
    if (!observed[flow]) {
      run.jump(flow, run.time);
      return StopReason.SPENT;
    }
    tracker.before(flow, 1, run.time);
    run.jump(flow, run.time);
    tracker.after(flow, run.time);
    return monitor.mayFire(flow, run.time) ? StopReason.TRIGGERED : StopReason.SPENT;
  }

  private void update(int flow) {
    double rate = Objects.requireNonNull(code.singleRates).rate(run.state, constants, flow);
    rates[flow] = changes.isPossible(flow, run.state) ? run.checked(flow, rate, run.time) : 0;
    tree.set(flow, rates[flow]);
  }
}
