package org.epibrote.internal.stochastic;

import java.util.Arrays;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.measure.StepSeries;
import org.epibrote.internal.stochastic.process.JumpMeasures;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.JumpState;
import org.epibrote.internal.stochastic.process.RunReader;

/** Reads a run at the times that its series and its measures ask for. */
final class JumpRecorder implements RunReader {
  private final Measures measures;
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

  private final double[] counted;
  private final double[] out;
  private final int columnCount;
  private final int[] columnEntries;

  private final boolean columnsHold;
  private final boolean stepsAtJumps;
  private final StepSeries steps;

  /** Nothing is read from this time on. */
  private double limit;

  private double next = Double.POSITIVE_INFINITY;
  private int nextRow;
  private double nextMoment = Double.POSITIVE_INFINITY;

  JumpRecorder(JumpModel model, JumpState run, JumpMeasures tracker, ProbeValues readings) {
    this.run = run;
    this.tracker = tracker;
    this.readings = readings;
    measures = model.request.measures();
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
    stepsAtJumps = model.probes.stepsAtJumps();
  }

  void start() {
    steps.clear();
    Arrays.fill(counted, 0);
    nextRow = 0;
    nextMoment = momentAfter(Double.NEGATIVE_INFINITY);
  }

  void readOnlyBefore(double time) {
    limit = time;
    findNext();
  }

  @Override
  public double next() {
    return next;
  }

  @Override
  public void read(double[] state, double[] jumps) {
    if (next == nextMoment) {
      readMoments(state);
    } else {
      readRow(state, jumps);
    }
    findNext();
  }

  @Override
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

  @Override
  public double beginSteps() {
    if (!stepsAtJumps) {
      return next;
    }
    writeEntries(nextRow, run.state);
    return nextMoment < limit ? nextMoment : limit;
  }

  @Override
  public void endSteps() {
    if (stepsAtJumps) {
      steps.listSteps(run.time);
      nextRow = Math.max(nextRow, steps.rowAfter(run.time));
      findNext();
    }
  }

  @Override
  public StepSeries steps() {
    return steps;
  }

  /** The columns of the finished run, with all their rows. */
  double[][] series() {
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
    for (int k = 0; k < measures.moments().size(); k++) {
      if (readings.momentTimes()[k] == next) {
        readings.slots()[measures.moments().get(k).slot()] = out[k];
      }
    }
    nextMoment = momentAfter(next);
  }

  private void readRow(double[] state, double[] jumps) {
    if (columnEntries.length > 0) {
      writeEntries(nextRow++, state);
      return;
    }
    System.arraycopy(state, 0, inputs, 0, compartments);
    for (int k = measures.totals().size(); k < counted.length; k++) {
      double total = tracker.totalAt(k, next, jumps);
      inputs[compartments + k] = total - counted[k];
      counted[k] = total;
    }
    columns.compute(next, inputs, run.parameters, out);
    System.arraycopy(out, 0, steps.values(), steps.stepAt(nextRow++), columnCount);
  }

  /** Reads what is left at the end of the run. */
  void finish() {
    readOnlyBefore(Double.POSITIVE_INFINITY);
    readUntil(Double.POSITIVE_INFINITY);

    double[] slots = readings.slots();
    finals.compute(run.time, run.state, run.parameters, out);
    for (int k = 0; k < measures.finals().size(); k++) {
      slots[measures.finals().get(k).slot()] = out[k];
    }
    for (int k = 0; k < measures.totals().size(); k++) {
      slots[measures.totals().get(k).slot()] = tracker.totalAt(k, run.time, run.jumps);
    }
    for (int k = 0; k < measures.peaks().size(); k++) {
      slots[measures.peaks().get(k).slot()] = tracker.peak(k);
      slots[measures.peaks().get(k).timeSlot()] = tracker.peakTime(k);
    }
  }

  private double momentAfter(double time) {
    double first = Double.POSITIVE_INFINITY;
    for (double moment : readings.momentTimes()) {
      first = moment > time ? Math.min(first, moment) : first;
    }
    return first;
  }
}
