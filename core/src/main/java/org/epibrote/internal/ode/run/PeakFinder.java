package org.epibrote.internal.ode.run;

import java.util.Arrays;
import java.util.Objects;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.ode.step.RightHandSide;
import org.epibrote.internal.ode.step.Step;
import org.epibrote.internal.ode.system.OdeSystem;
import org.jspecify.annotations.Nullable;

/** Finds the peaks of a run: between steps for an adaptive method, over them for a fixed one. */
public final class PeakFinder {

  private final RunningMaximum[] peaks;
  private final RightHandSide rhs;
  private final Routine routine;
  private final @Nullable StepMonitor monitor;
  private final double[] values;

  PeakFinder(OdeSystem system, RightHandSide rhs, boolean fixedStep) {
    this.rhs = rhs;

    peaks = new RunningMaximum[system.request.measures().peaks().size()];
    Arrays.setAll(peaks, k -> new RunningMaximum(fixedStep));
    routine = system.peakCode.newRoutine();
    values = new double[peaks.length];
    monitor =
        fixedStep || peaks.length == 0
            ? null
            : new StepMonitor(system.peakCode, peaks.length, rhs, system.size(), true);
  }

  public RunningMaximum get(int k) {
    return peaks[k];
  }

  /** Only an adaptive method with peaks to find has one. */
  public StepMonitor monitor() {
    return Objects.requireNonNull(monitor);
  }

  void start() {
    for (RunningMaximum peak : peaks) {
      peak.clear();
    }
  }

  void instant(double time, double[] state) {
    if (peaks.length > 0) {
      rhs.at(routine, time, state, values);
      for (int k = 0; k < peaks.length; k++) {
        peaks[k].offer(time, values[k]);
      }
    }
  }

  void observe(Step step, boolean restarted) {
    if (monitor == null) {
      instant(step.to, step.end);
      return;
    }
    monitor.update(step, restarted);
    for (int k = 0; k < peaks.length; k++) {
      RunningMaximum peak = peaks[k];
      if (restarted) {
        peak.offer(step.from, monitor.before[k]);
      }
      if (monitor.hasTurningPoint(k, 1)
          && peak.mayBeExceeded(
              monitor.before[k], monitor.after[k], monitor.slopeBefore[k], monitor.slopeAfter[k])) {
        double time = monitor.maximise(step, k, 1);
        peak.offer(time, monitor.maximum());
      }
      peak.offer(step.to, monitor.after[k]);
    }
  }

  void finish(ProbeValues readings) {
    for (int k = 0; k < peaks.length; k++) {
      readings.putPeak(k, peaks[k].value, peaks[k].time);
    }
  }
}
