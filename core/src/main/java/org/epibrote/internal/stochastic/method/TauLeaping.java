package org.epibrote.internal.stochastic.method;

import java.util.stream.IntStream;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.stochastic.process.JumpChecks;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.LeapModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.ConditionMonitor;
import org.epibrote.internal.stochastic.run.JumpMeasures;
import org.epibrote.internal.stochastic.run.JumpRecorder;
import org.epibrote.internal.stochastic.run.JumpRun;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.StopReason;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive tau-leaping by the weak trapezoidal method of Anderson and Koyama (2012), whose means
 * and variances are right to second order. Where a leap would not pay, it takes exact jumps, or in
 * a model of large sums, leaps that end at the first jump. Continuous compartments follow the old
 * counts to the middle of a leap and the new ones from there, which is Strang's splitting, and also
 * of second order.
 */
public final class TauLeaping implements JumpMethod {
  /** How many leaps' worth of exact jumps are taken before leaping is tried again. */
  private static final int EXACT_BURST = 8;

  /** However large the model, a run may take about 100,000 leaps before it is given up. */
  private static final int MAX_WORK_OF_A_LEAP = 20_000;

  private final JumpModel model;
  private final Stoichiometry changes;
  private final JumpState run;
  private final JumpMeasures tracker;
  private final ConditionMonitor monitor;
  private final @Nullable ExactJumps exact;
  private final JumpRecorder recorder;
  private final LeapSize sizes;
  private final LeapCounts draws;
  private final Routine routine;

  /** Leaps end on the usual output times, so that what is read there is not interpolated. */
  private final double spacing;

  /** The flows that a measure or a condition must hear of. */
  private final int[] observed;

  private final double[] halfwayRates;

  // The jumps of each half of the leap, and the state after them.
  private final double[] firstCounts;
  private final double[] secondCounts;
  private final double[] landing;

  private final double[] scratch;
  private final double[] scratchJumps;

  /** Where the leap that was drawn ends; NaN if none is under way. */
  private double leapEnd;

  /** The critical flow that jumps at the leap's end, or −1. */
  private int criticalFlow;

  private long exactUntil;
  private boolean exactIsCurrent;

  /** The longest leap worth trying next. */
  private double nextSize;

  /**
   * @param exact null if the model makes no exact jumps
   */
  public TauLeaping(JumpModel model, LeapModel leaps, @Nullable ExactJumps exact, JumpRun parts) {
    this.model = model;
    this.exact = exact;
    run = parts.state();
    tracker = parts.tracker();
    monitor = parts.monitor();
    recorder = parts.recorder();
    changes = model.changes;
    routine = leaps.code.newRoutine();
    sizes = new LeapSize(model, leaps, routine, run);
    draws = new LeapCounts(model, run);
    spacing = Sampling.roundSpacing(model.clock.span());
    observed = IntStream.range(0, changes.flows()).filter(model::isObserved).toArray();
    halfwayRates = new double[leaps.outputs];
    firstCounts = new double[changes.flows()];
    secondCounts = new double[changes.flows()];
    landing = new double[model.entries];
    scratch = new double[model.entries];
    scratchJumps = new double[changes.flows()];
  }

  @Override
  public void start() {
    if (exact != null) {
      exact.start();
    }
  }

  @Override
  public void restart() {
    leapEnd = Double.NaN;
    exactUntil = 0;
    exactIsCurrent = false;
    nextSize = spacing;
  }

  @Override
  public boolean advance(double stop) {
    while (true) {
      if (exact != null && run.work < exactUntil) {
        StopReason reason = exact.advanceWithin(stop, exactUntil);
        if (reason != StopReason.SPENT) {
          return reason == StopReason.ARRIVED;
        }
      } else if (Double.isNaN(leapEnd)) {
        recorder.readUntil(run.time + model.clock.tolerance(run.time));
        if (model.clock.reached(stop, run.time)) {
          return true;
        }
        plan(stop);
      } else if (!model.clock.reached(leapEnd, recorder.next())) {
        readWithinLeap(recorder.next());
      } else if (applyLeap()) {
        return false;
      }
    }
  }

  /** Within each half of a leap, each flow has made its share of the jumps. */
  private void readWithinLeap(double pause) {
    double halves = 2 * (pause - run.time) / (leapEnd - run.time);
    System.arraycopy(run.state, 0, scratch, 0, model.entries);
    for (int flow = 0; flow < firstCounts.length; flow++) {
      double made =
          halves < 1
              ? Math.rint(halves * firstCounts[flow])
              : firstCounts[flow] + Math.rint((halves - 1) * secondCounts[flow]);
      changes.apply(flow, made, scratch);
      scratchJumps[flow] = run.jumps[flow] + made;
    }
    run.drift.write(pause, scratch);
    recorder.read(scratch, scratchJumps);
  }

  /** Draws the next leap, or begins a burst of exact jumps. */
  private void plan(double stop) {
    double now = run.time;
    run.work += Math.min(sizes.cost(), MAX_WORK_OF_A_LEAP);
    run.checkWork();
    tracker.renewDrift(now);
    exactIsCurrent &= !run.drift.isPresent();
    double passed = Math.floor((now + model.clock.tolerance(now) - model.clock.start()) / spacing);
    double uniform = model.clock.start() + (passed + 1) * spacing;
    double room = (model.clock.reached(stop, uniform) ? stop : uniform) - now;
    // Even parts, or a sliver would be left before the mark.
    double longest = Math.min(nextSize, run.drift.end() - now);
    double even = room / Math.ceil(room / longest);
    double size = sizes.choose(even);
    for (double tried = size; tried > size / 8 && now + tried > now; tried /= 2) {
      if (draw(tried)) {
        nextSize = Math.max(size == room ? nextSize : 0, sizes.growth * size);
        return;
      }
    }
    if (exact == null) {
      size = sizes.chooseSingle(even);
      draw(size);
      nextSize = Math.max(size == room ? nextSize : 0, 2 * size);
      return;
    } else if (!exactIsCurrent) {
      exact.restart();
      exactIsCurrent = true;
    }
    exactUntil = run.work + (long) EXACT_BURST * sizes.cost();
    nextSize = spacing;
  }

  /** False if a rate is undefined halfway. */
  private boolean draw(double longest) {
    double size = drawCritical(longest);
    double half = size / 2;
    double[] rates = sizes.rates;
    System.arraycopy(run.state, 0, landing, 0, landing.length);
    for (int flow = 0; flow < rates.length; flow++) {
      firstCounts[flow] = sizes.critical[flow] ? 0 : rates[flow] * half;
    }
    draws.draw(firstCounts, landing);
    correctForDrainedCounts();
    run.drift.write(run.time + half, landing);
    routine.compute(run.time + half, landing, run.parameters, halfwayRates);
    for (int flow = 0; flow < rates.length; flow++) {
      boolean leaps = !sizes.critical[flow] && changes.isPossible(flow, landing);
      secondCounts[flow] = leaps ? (2 * halfwayRates[flow] - rates[flow]) * half : 0;
      if (!Double.isFinite(secondCounts[flow])) {
        return false;
      }
    }
    draws.draw(secondCounts, landing);
    criticalFlow =
        criticalFlow >= 0 && changes.isPossible(criticalFlow, landing) ? criticalFlow : -1;
    leapEnd = run.time + size;
    return true;
  }

  /**
   * The second half's mean is 2 × the halfway rate − the first, which makes up for the first half's
   * frozen rates. When a lone case recovers, that mean is negative for its infections, and to treat
   * it as zero would leave a fortieth too many. So the first half gives those jumps back. A flow's
   * own jumps must not decide that, and so the rates are computed without them.
   */
  private void correctForDrainedCounts() {
    if (draws.keepDraining(firstCounts, scratch)) {
      run.drift.write(run.time, scratch);
      routine.compute(run.time, scratch, run.parameters, halfwayRates);
      draws.takeBack(firstCounts, sizes.rates, halfwayRates, landing);
    }
  }

  /** Draws the first critical jump, and returns the length of the leap, which ends at it. */
  private double drawCritical(double longest) {
    double total = sizes.criticalRate();
    criticalFlow = -1;
    double wait = total > 0 ? -Math.log1p(-run.random.nextDouble()) / total : longest;
    if (wait >= longest) {
      return longest;
    }
    double uniform = run.random.nextDouble() * total;
    for (int flow = 0; flow < firstCounts.length && uniform >= 0; flow++) {
      if (sizes.critical[flow] && sizes.meanRate(flow) > 0) {
        criticalFlow = flow;
        uniform -= sizes.meanRate(flow);
      }
    }
    return wait;
  }

  /** Carries the leap out, and tells whether it may set off a {@code when}. */
  private boolean applyLeap() {
    double halfway = (run.time + leapEnd) / 2;
    double[] counts = firstCounts;
    for (int flow = 0; flow < counts.length; flow++) {
      counts[flow] += secondCounts[flow];
      run.jumps[flow] += counts[flow];
    }
    for (int flow : observed) {
      tracker.before(flow, counts[flow], halfway);
    }
    // The continuous compartments keep their own course.
    run.drift.write(halfway, landing);
    System.arraycopy(landing, 0, run.state, 0, landing.length);
    boolean crossed = drift(halfway);
    if (criticalFlow >= 0) {
      tracker.before(criticalFlow, 1, leapEnd);
      changes.apply(criticalFlow, 1, run.state);
      run.jumps[criticalFlow]++;
    }
    run.time = leapEnd;
    leapEnd = Double.NaN;
    exactIsCurrent = false;
    tracker.afterAll(run.time);
    checkCounts();
    for (int flow : observed) {
      if ((counts[flow] > 0 || flow == criticalFlow) && monitor.mayFire(flow, run.time)) {
        return true;
      }
    }
    return crossed;
  }

  /** Takes the continuous compartments on to the landing, and tells whether a condition changed. */
  private boolean drift(double halfway) {
    tracker.renewDrift(halfway);
    boolean crossed = run.drift.isCrossing(leapEnd);
    while (run.drift.end() < leapEnd) {
      tracker.renewDrift(run.drift.end());
      run.checkWork();
      crossed |= run.drift.isCrossing(leapEnd);
    }
    return crossed;
  }

  private void checkCounts() {
    for (int i = 0; i < model.compartments; i++) {
      if (run.state[i] > JumpChecks.MAX_INDIVIDUALS
          && !model.model.compartments().get(i).continuous()) {
        Compartment huge = model.model.compartments().get(i);
        throw new ComputationFailed(
            Problem.error("stochastic.huge", huge.name(), JumpChecks.MAX_INDIVIDUALS, run.time)
                .at(huge.place()));
      }
    }
  }
}
