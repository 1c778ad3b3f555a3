package org.epibrote.internal.ode.run;

import java.util.Arrays;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.ode.step.RightHandSide;
import org.epibrote.internal.ode.step.Step;
import org.epibrote.internal.ode.system.OdeSystem;

/** Reads a run at the times that its series and its {@code at} measures ask for. */
final class OutputSampler {
  private final OdeSystem system;
  private final RightHandSide rhs;
  private final ProbeValues readings;
  private final Routine columns;
  private final Routine moments;
  private final double[] times;
  private final double[] state;
  private final double[] counted;
  private final double[] row;
  private final double[] momentValues;
  private double[][] series = {};
  private int nextRow;
  private double nextMoment;

  OutputSampler(OdeSystem system, RightHandSide rhs, ProbeValues readings) {
    this.system = system;
    this.rhs = rhs;
    this.readings = readings;
    columns = system.columnCode.newRoutine();
    moments = system.momentCode.newRoutine();
    times = system.request.sampling().times();
    state = new double[system.size()];
    counted = new double[system.size()];
    row = new double[system.columns.size()];
    momentValues = new double[system.request.measures().moments().size()];
  }

  void start() {
    series = new double[row.length][times.length];
    Arrays.fill(counted, 0);
    nextRow = 0;
    nextMoment = readings.momentAfter(Double.NEGATIVE_INFINITY);
  }

  /** The next time to read at. */
  double next() {
    return nextRow < times.length ? Math.min(times[nextRow], nextMoment) : nextMoment;
  }

  /** Leaves the step's end to the next step, which starts after any events there. */
  void observe(Step step) {
    readUntil(step.to - system.clock.tolerance(step.to), step);
  }

  /** Reads what is left from the start of {@code step}, which is the run's end. */
  double[][] finish(Step step) {
    step.setEnd(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    readUntil(Double.POSITIVE_INFINITY, step);
    return series;
  }

  private void readUntil(double limit, Step step) {
    for (; nextRow < times.length && times[nextRow] < limit; nextRow++) {
      interpolate(step, times[nextRow]);
      for (int i = system.firstCount; i < state.length; i++) {
        double total = state[i];
        state[i] -= counted[i];
        counted[i] = total;
      }
      rhs.at(columns, times[nextRow], state, row);
      for (int column = 0; column < row.length; column++) {
        series[column][nextRow] = row[column];
      }
    }
    for (; nextMoment < limit; nextMoment = readings.momentAfter(nextMoment)) {
      interpolate(step, nextMoment);
      rhs.at(moments, nextMoment, state, momentValues);
      readings.putMoments(nextMoment, momentValues);
    }
  }

  private void interpolate(Step step, double time) {
    boolean atStart = system.clock.reached(time, step.from) || Double.isInfinite(step.to);
    step.interpolate(atStart ? step.from : time, state);
  }
}
