package org.epibrote.internal.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * The values of one run's probes, which an engine fills in, and the measures that follow from them.
 */
public final class ProbeValues {
  private final Measures measures;
  private final Clock clock;
  private final Routine formulas;
  private final List<ToDoubleFunction<Inputs>> numbers;
  private final double[] slots;
  private final double[] momentTimes;

  public ProbeValues(RunRequest request, Clock clock) {
    measures = request.measures();
    this.clock = clock;
    formulas = request.compile(measures.formulas()).newRoutine();
    numbers =
        measures.reproductionNumbers().stream()
            .map(placed -> placed.number().calculators().get())
            .toList();
    slots = new double[measures.slots()];
    momentTimes = new double[measures.moments().size()];
  }

  /** Begins a run whose values have just been started, before any event. */
  public void start(ModelValues values, Inputs inputs) {
    for (Probe start : measures.starts()) {
      slots[start.slot()] = values.evaluate(start.of());
    }
    for (int k = 0; k < momentTimes.length; k++) {
      momentTimes[k] = values.evaluate(measures.moments().get(k).time());
      Optional<Problem> problem = outside(clock, momentTimes[k]);
      if (problem.isPresent()) {
        throw new ComputationFailed(problem.get());
      }
    }
    for (int k = 0; k < numbers.size(); k++) {
      slots[measures.reproductionNumbers().get(k).slot()] = numbers.get(k).applyAsDouble(inputs);
    }
  }

  static Optional<Problem> outside(Clock clock, double time) {
    return clock.reached(clock.start(), time) && clock.reached(time, clock.end())
        ? Optional.empty()
        : Optional.of(Problem.error("measure.time.outside", time, clock.start(), clock.end()));
  }

  /** The first time after this one at which a measure asks for a value; infinite if none does. */
  public double momentAfter(double time) {
    double first = Double.POSITIVE_INFINITY;
    for (double moment : momentTimes) {
      first = moment > time && moment < first ? moment : first;
    }
    return first;
  }

  /** Keeps, of the values that all the moments' expressions have at a time, those due then. */
  public void putMoments(double time, double[] values) {
    for (int k = 0; k < momentTimes.length; k++) {
      if (momentTimes[k] == time) {
        slots[measures.moments().get(k).slot()] = values[k];
      }
    }
  }

  public void putFinals(double[] values) {
    for (int k = 0; k < measures.finals().size(); k++) {
      slots[measures.finals().get(k).slot()] = values[k];
    }
  }

  /** Keeps the totals, which lie side by side from a position. */
  public void putTotals(double[] values, int from) {
    for (int k = 0; k < measures.totals().size(); k++) {
      slots[measures.totals().get(k).slot()] = values[from + k];
    }
  }

  /** A peak without a time was never defined. */
  public void putPeak(int k, double value, double time) {
    Probe peak = measures.peaks().get(k);
    slots[peak.slot()] = Double.isNaN(time) ? Double.NaN : value;
    slots[peak.timeSlot()] = time;
  }

  /** The measures, once every slot is filled. */
  public double[] finish() {
    double[] values = new double[measures.formulas().size()];
    formulas.compute(clock.end(), slots, slots, values);
    return values;
  }
}
