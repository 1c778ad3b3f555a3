package org.epibrote.internal.stochastic.run;

import java.util.Arrays;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.measure.StepSeries;
import org.epibrote.internal.stochastic.process.JumpModel;

/** Reads a run at the times that its series and measures ask for. It never changes its path. */
public final class JumpRecorder {

  private final JumpState run;
  private final JumpMeasures tracker;
  private final ProbeValues readings;
  private final Routine columns;
  private final Routine moments;
  private final Routine finals;
  private final int compartments;
  private final double[] times;

  /** The compartments, then each count since the last row. */
  private final double[] inputs;

  /** Each total at the last row. Those of the measures come before those of the columns' counts. */
  private final double[] counted;

  private final int firstCount;
  private final double[] out;
  private final int columnCount;
  private final int[] columnEntries;

  private final boolean columnsHold;

  private final StepSeries steps;

  /** Nothing is read from this time on. */
  private double limit;

  private double next = Double.POSITIVE_INFINITY;
  private int nextRow;
  private double nextMoment = Double.POSITIVE_INFINITY;

  public JumpRecorder(JumpModel model, JumpState run, JumpMeasures tracker, ProbeValues readings) {
    this.run = run;
    this.tracker = tracker;
    this.readings = readings;
    Measures measures = model.request.measures();
    firstCount = measures.totals().size();
    columns = model.probes.columns().newRoutine();
    moments = model.probes.moments().newRoutine();
    finals = model.probes.finals().newRoutine();
    compartments = model.compartments;
    times = model.request.sampling().times();
    counted = new double[model.probes.steady().size()];
    inputs = new double[compartments + counted.length];
    columnCount = model.request.sampling().columns().size();
    out = new double[columnCount + measures.moments().size() + measures.finals().size()];
    columnEntries = model.probes.columnEntries();

    columnsHold = model.probes.columnsHold();
    steps = new StepSeries(model.request.sampling(), model.clock);
  }

  public void start() {
    steps.clear();
    Arrays.fill(counted, 0);
    nextRow = 0;
    nextMoment = readings.momentAfter(Double.NEGATIVE_INFINITY);
  }

  public void readOnlyBefore(double time) {
    limit = time;
    findNext();
  }

  /** The next time at which something is to be read; infinite if none comes before the stop. */
  public double next() {
    return next;
  }

  /**
   * Reads what is due at {@link #next}, from a state that need not be the run's own.
   *
   * @param jumps how often each flow has jumped by then
   */
  public void read(double[] state, double[] jumps) {
    if (next == nextMoment) {
      readMoments(state);
    } else {
      readRow(state, jumps);
    }
    findNext();
  }

  /** Reads all that is due up to and at a time, until which the run makes no jump. */
  public void readUntil(double time) {
    while (next <= time && next < limit) {
      if (columnsHold && next != nextMoment) {
        readRow(run.state, run.jumps);
        // The row just read stands for all the rows up to the time.
        nextRow = Math.max(nextRow, steps.rowAfter(time < limit ? time : Math.nextDown(limit)));
        findNext();
      } else {
        run.drift.write(next, run.state);
        read(run.state, run.jumps);
      }
    }
  }

  /**
   * Begins a stretch in which the method itself writes a step after each jump, which costs less
   * than stopping at each row. The columns must be compartments, and the times regular.
   *
   * @return the time at which the method must pause all the same
   */
  public double beginSteps() {

    writeEntries(nextRow, run.state);
    return nextMoment < limit ? nextMoment : Double.POSITIVE_INFINITY;
  }

  /** Ends that stretch, if it had any jump. */
  public void endSteps() {
    double time = run.time < limit ? run.time : Math.nextDown(limit);
    steps.listSteps(time);
    nextRow = Math.max(nextRow, steps.rowAfter(time));
    findNext();
  }

  public StepSeries steps() {
    return steps;
  }

  /** The columns of the finished run, with all their rows. */
  public double[][] series() {
    double[][] series = new double[columnCount][];
    Arrays.setAll(series, steps::expand);
    return series;
  }

  private void findNext() {
    double due =
        nextRow < times.length && times[nextRow] < nextMoment ? times[nextRow] : nextMoment;
    next = due < limit ? due : Double.POSITIVE_INFINITY;
  }

  private void writeEntries(int row, double[] state) {
    int offset = steps.stepAt(row);
    for (int column = 0; column < columnEntries.length; column++) {
      steps.values()[offset + column] = state[columnEntries[column]];
    }
  }

  private void readMoments(double[] state) {
    moments.compute(next, state, run.parameters, out);
    readings.putMoments(next, out);
    nextMoment = readings.momentAfter(next);
  }

  private void readRow(double[] state, double[] jumps) {
    if (columnEntries.length > 0) {
      writeEntries(nextRow++, state);
      return;
    }
    System.arraycopy(state, 0, inputs, 0, compartments);
    for (int k = firstCount; k < counted.length; k++) {
      double total = tracker.totalAt(k, next, jumps);
      inputs[compartments + k] = total - counted[k];
      counted[k] = total;
    }
    columns.compute(next, inputs, run.parameters, out);
    System.arraycopy(out, 0, steps.values(), steps.stepAt(nextRow++), columnCount);
  }

  /** Reads what is left at the end of the run. */
  public void finish() {
    readOnlyBefore(Double.POSITIVE_INFINITY);
    readUntil(Double.POSITIVE_INFINITY);

    finals.compute(run.time, run.state, run.parameters, out);
    readings.putFinals(out);
    tracker.finish(readings);
  }
}
