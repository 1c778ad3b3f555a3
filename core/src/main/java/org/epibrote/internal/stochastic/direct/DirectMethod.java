package org.epibrote.internal.stochastic.direct;

import java.util.Objects;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.stochastic.process.ConditionMonitor;
import org.epibrote.internal.stochastic.process.JumpMeasures;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.JumpRun;
import org.epibrote.internal.stochastic.process.JumpState;
import org.epibrote.internal.stochastic.process.RunReader;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.process.StopReason;
import org.epibrote.internal.stochastic.process.SumTree;
import org.jspecify.annotations.Nullable;

/**
 * Gillespie's (1977) direct method, for rates that only jumps and events change. Among many flows,
 * a jump recomputes only the rates that depend on it (Gibson and Bruck, 2000). Where there is a
 * {@link JumpLoop}, that makes the very same jumps faster, so what is measured never changes a
 * path.
 */
public final class DirectMethod {
  private static final int JUMPS_BETWEEN_CHECKS = 1 << 12;

  /** A jump takes two random numbers: its wait, and then the choice of its flow. */
  private static final long JUMP_STEP = SplitMix.STEP << 1;

  // Bounds pay where fewer than this share of the jumps would renew them: among few flows, and
  // many.
  private static final double MIN_RENEWALS_OF_FEW = 1.0 / 16;
  private static final double MIN_RENEWALS_OF_MANY = 1.0 / 5;

  private final JumpModel model;
  private final DirectCode code;
  private final Stoichiometry changes;
  private final JumpState run;
  private final JumpMeasures tracker;
  private final ConditionMonitor monitor;
  private final RunReader reader;
  private final Routine constantRoutine;
  private final double[] constants;
  private final double[] rates;

  // For each flow, the rates of it and all earlier ones, and their jumps in the generated loop.
  private final double[] heads;
  private final double[] counts;

  private final SumTree tree;
  private final boolean[] observed;
  private final @Nullable Routine allRates;
  private boolean ratesAreCurrent;
  private long counter;
  private double stop;
  private boolean arrived;

  public DirectMethod(JumpModel model, DirectCode code, JumpRun parts) {
    this.model = model;
    this.code = code;
    changes = model.changes;
    run = parts.state();
    tracker = parts.tracker();
    monitor = parts.monitor();
    reader = parts.reader();
    constantRoutine = code.constants.newRoutine();
    constants = new double[code.constantCount];
    rates = new double[changes.flows()];
    counts = new double[rates.length];
    heads = new double[rates.length];
    allRates = code.allRates == null ? null : code.allRates.newRoutine();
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
    ratesAreCurrent = false;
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
    updateAll();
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
    return renewals >= total * (allRates != null ? MIN_RENEWALS_OF_FEW : MIN_RENEWALS_OF_MANY);
  }

  /** Moves on to the stop, unless the run's work reaches {@code lastWork} first. */
  public StopReason advanceWithin(double stop, long lastWork) {
    this.stop = stop;
    arrived = false;
    while (run.work < lastWork) {
      int most = (int) Math.min(JUMPS_BETWEEN_CHECKS, lastWork - run.work);
      for (int left = code.loop == null ? most : runLoop(code.loop, most);
          left > 0 && !arrived;
          left--) {
        if (step()) {
          return StopReason.TRIGGERED;
        }
      }
      if (arrived) {
        return StopReason.ARRIVED;
      }
      run.checkWork();
    }
    return StopReason.SPENT;
  }

  /**
   * Makes up to so many jumps in the generated loop, and tells how many single steps must follow.
   */
  private int runLoop(JumpLoop loop, int most) {
    double pause = reader.beginSteps();
    double next =
        loop.run(
            run, constants, reader.steps(), counter, pause < stop ? pause : stop, most, counts);

    int made = 0;
    for (int flow = 0; flow < counts.length; flow++) {
      changes.apply(flow, counts[flow] - made, run.state);
      run.jumps[flow] += counts[flow] - made;
      made = (int) counts[flow];
    }
    if (made > 0) {
      reader.endSteps();
    }
    counter += made * JUMP_STEP;
    run.work += made;
    ratesAreCurrent = false;
    if (Double.isNaN(next)) {
      // The loop leaves it to a single step to tell whether an odd rate matters.
      return made < most ? 1 : 0;
    }
    readUntil(next);
    // Nor does it make a jump in the last instant before a stop, where nothing is read.
    return next >= stop - model.clock.tolerance(stop) ? 1 : 0;
  }

  /** Has the run read up to the time of its next jump. */
  private void readUntil(double next) {
    reader.readUntil(next);
    arrived = next >= stop;
  }

  /** Makes a jump if one comes before the stop, and tells whether it may set off a {@code when}. */
  private boolean step() {
    updateAll();
    double total = allRates != null ? sumInOrder() : tree.total();
    double time = run.time + SplitMix.exponential(counter) / total;
    readUntil(time);
    if (arrived) {
      return false;
    }
    double uniform = SplitMix.uniform(counter + SplitMix.STEP);
    int flow = allRates != null ? findInOrder(uniform) : tree.find(uniform * total);
    counter += JUMP_STEP;
    run.time = time;
    run.work++;
    if (flow >= rates.length || rates[flow] == 0) {
      // Rounding in the tree has led just past the last rate.
      return false;
    } else if (observed[flow]) {
      tracker.before(flow, 1, time);
      run.jump(flow, time);
      tracker.after(flow, time);
      if (monitor.mayFire(flow, time)) {
        // An event may be about to mend a rate that this jump has made negative.
        return true;
      }
    } else {
      run.jump(flow, time);
    }
    if (allRates != null) {
      ratesAreCurrent = false;
    } else {
      for (int dependant : code.dependants[flow]) {
        update(dependant);
      }
    }
    return false;
  }

  private double sumInOrder() {
    double sum = 0;
    for (int flow = 0; flow < rates.length; flow++) {
      sum += rates[flow];
      heads[flow] = sum;
    }
    return sum;
  }

  /** By the arithmetic of the {@link JumpLoopWriter}, and likewise without a branch. */
  private int findInOrder(double uniform) {
    int flow = rates.length - 1;
    double tail = 0;
    for (int k = rates.length - 1; k > 0; k--) {
      tail += rates[k];
      flow -=
          (int) (Double.doubleToRawLongBits(uniform * tail - (1 - uniform) * heads[k - 1]) >>> 63);
    }
    return flow;
  }

  private void updateAll() {
    if (ratesAreCurrent) {
      return;
    } else if (allRates != null) {
      allRates.compute(run.time, run.state, constants, rates);
    }
    for (int flow = 0; flow < rates.length; flow++) {
      if (allRates != null) {
        rates[flow] = checked(flow, rates[flow]);
      } else {
        update(flow);
      }
    }
    ratesAreCurrent = true;
  }

  private void update(int flow) {
    double rate = Objects.requireNonNull(code.singleRates).rate(run.state, constants, flow);
    rates[flow] = checked(flow, rate);
    tree.set(flow, rates[flow]);
  }

  private double checked(int flow, double rate) {
    return changes.isPossible(flow, run.state) ? model.checked(flow, rate, run.time) : 0;
  }
}
