package org.epibrote.internal.ode.lanes;

import static org.epibrote.internal.ode.lanes.LaneExpressions.each;
import static org.epibrote.internal.ode.lanes.LaneExpressions.inputs;
import static org.epibrote.internal.ode.step.StepFormulas.plus;
import static org.epibrote.internal.ode.step.StepFormulas.times;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.model.Tableau;
import org.epibrote.internal.ode.lanes.codegen.LaneCode;
import org.epibrote.internal.ode.lanes.codegen.MinMax;
import org.epibrote.internal.ode.run.OdeSimulator;
import org.epibrote.internal.ode.run.RunningMaximum;
import org.epibrote.internal.ode.step.RightHandSide;
import org.epibrote.internal.ode.step.Step;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.ode.system.OdeSystem;

/** Whole steps of a fixed {@code RungeKutta} method, in lanes. */
final class FixedLanes implements Supplier<LaneSteps> {
  private static final int STEPS_BETWEEN_CHECKS = 4096;

  private final LaneExpressions algebra;
  private final Clock clock;
  private final double size;
  private final int entries;
  private final int compartments;
  private final int peakCount;
  private final Tableau tableau;
  private final boolean timesPeaks;
  private final boolean needsClock;
  final LaneCode code;

  // The arrays that a step carries forward, in this order. The last two are there only if needed.
  private final int state;
  private final int lowest;
  private final int peaks;
  private final int passed;
  private final int peakTimes;
  private final int carried;

  FixedLanes(OdeSystem system, OdeSettings settings) {
    algebra = new LaneExpressions(system);
    clock = system.clock;
    size = settings.step();
    entries = system.size();
    compartments = system.compartments();
    peakCount = system.peaks.size();
    tableau = settings.method().tableau();
    timesPeaks = system.request.measures().needPeakTimes();
    needsClock =
        timesPeaks
            || system.switches.readsClock()
            || system.peaks.stream().anyMatch(peak -> peak.holds(Contents.CLOCK));
    state = algebra.firstFree();
    lowest = state + entries;
    peaks = lowest + 1;
    passed = peaks + peakCount;
    peakTimes = passed + 1;
    carried = passed - state + (needsClock ? 1 : 0) + (timesPeaks ? peakCount : 0);
    code = LaneCode.of(state + carried, state, this::step);
  }

  private List<Expr> step(MinMax minMax) {
    Expr next = plus(LaneCode.input(passed), Algebra.ONE);
    Expr to = point(next);
    Expr from = point(LaneCode.input(passed));
    List<Expr> start = inputs(state, entries);
    List<List<Expr>> slopes = new ArrayList<>(List.of(algebra.rates(from, start)));
    List<Expr> end = algebra.step(tableau, from, to, new Num(size), start, slopes);
    List<Expr> reached = algebra.peaks(to, end);
    List<Expr> best = inputs(peaks, peakCount);
    List<Expr> outputs = new ArrayList<>(end);
    outputs.add(end.stream().limit(compartments).reduce(LaneCode.input(lowest), minMax::lesser));
    outputs.addAll(each(peakCount, k -> minMax.greater(best.get(k), reached.get(k))));
    if (needsClock) {
      outputs.add(next);
    }
    for (int k = 0; timesPeaks && k < peakCount; k++) {
      Expr isRecord = new Apply(Op.GREATER, reached.get(k), best.get(k));
      outputs.add(new Apply(Op.IF, isRecord, to, LaneCode.input(peakTimes + k)));
    }
    return outputs;
  }

  private Expr point(Expr number) {
    return plus(new Num(clock.start()), times(size, number));
  }

  @Override
  public LaneSteps get() {
    return new Steps();
  }

  private final class Steps implements LaneSteps {
    private final double[][] arrays = code.newArrays();
    private final ObjIntConsumer<RightHandSide> loader = algebra.newLoader(arrays);

    /** For each lane, the grid point at which it leaves, and the steps until then. */
    private final long[] last = new long[LaneCode.WIDTH];

    private final long[] left = new long[LaneCode.WIDTH];

    @Override
    public boolean load(int lane, OdeSimulator run) {
      long number = Math.round((run.step.from - clock.start()) / size);
      double horizon = run.horizon();
      last[lane] = (long) ((horizon - 2 * clock.tolerance(horizon) - clock.start()) / size);
      left[lane] = last[lane] - number;
      if (left[lane] < 2 || run.step.from != clock.start() + number * size) {
        return false;
      }
      loader.accept(run.rhs, lane);
      for (int i = 0; i < entries; i++) {
        arrays[state + i][lane] = run.step.start[i];
      }
      arrays[lowest][lane] = 0;
      if (needsClock) {
        arrays[passed][lane] = (double) number;
      }
      for (int k = 0; k < peakCount; k++) {
        RunningMaximum peak = run.peaks.get(k);
        arrays[peaks + k][lane] = peak.value;
        if (timesPeaks) {
          arrays[peakTimes + k][lane] = peak.time;
        }
      }
      return true;
    }

    @Override
    public int advance(int count, OdeSimulator[] runs, int[] leaving) {
      long steps = STEPS_BETWEEN_CHECKS;
      for (int lane = 0; lane < count; lane++) {
        steps = Math.min(steps, left[lane]);
      }
      code.run(arrays, count, (int) steps);
      int found = 0;
      for (int lane = 0; lane < count; lane++) {
        runs[lane].steps += steps;
        left[lane] -= steps;
        if (left[lane] == 0) {
          leaving[found++] = lane;
        }
      }
      return found;
    }

    @Override
    public boolean unload(int lane, OdeSimulator run) {
      boolean sound = arrays[lowest][lane] >= 0;
      Step step = run.step;
      for (int i = 0; i < entries; i++) {
        step.start[i] = arrays[state + i][lane];
        sound &= Double.isFinite(step.start[i]);
      }
      step.from = clock.start() + last[lane] * size;
      run.rhs.rates(step.from, step.start, step.startRate);
      for (int k = 0; k < peakCount; k++) {
        double value = arrays[peaks + k][lane];
        sound &= !Double.isNaN(value);
        run.peaks.get(k).offer(timesPeaks ? arrays[peakTimes + k][lane] : step.from, value);
      }
      return sound;
    }

    @Override
    public void move(int from, int to) {
      for (int array = 0; array < state + carried; array++) {
        arrays[array][to] = arrays[array][from];
      }
      last[to] = last[from];
      left[to] = left[from];
    }
  }
}
