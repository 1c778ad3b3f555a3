package org.epibrote.internal.contagion;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** Reads measures and series off a run whose state stands still between jumps. */
final class NetworkRecorder {
  private final NetworkProbes probes;
  private final Measures measures;
  private final Clock clock;
  private final ProbeValues readings;
  private final double[] state;
  private final double[] parameters;
  private final double[] times;
  private final Routine peaks;
  private final Routine integrands;
  private final @Nullable Routine[] shares;
  private final Routine columns;
  private final Routine moments;
  private final double[] out;
  private final double[] highest;
  private final double[] highestAt;

  private final IntConsumer onSample;
  private double[][] series = new double[0][];
  private int sampled;
  private double now;
  private double nextMoment;

  /** The first time at which a sample or a moment is still to be taken. */
  private double due;

  /**
   * @param state the live state, and {@code parameters} the live parameters
   * @param onSample hears the number of each sample as it is taken
   */
  NetworkRecorder(
      NetworkProbes probes,
      Clock clock,
      double[] state,
      double[] parameters,
      IntConsumer onSample) {
    this.probes = probes;
    this.clock = clock;
    this.state = state;
    this.parameters = parameters;
    this.onSample = onSample;
    measures = probes.request.measures();
    times = probes.request.sampling().times();
    readings = new ProbeValues(probes.request, clock);
    peaks = probes.peaks.newRoutine();
    integrands = probes.integrands.newRoutine();
    shares = new Routine[probes.shares.length];
    for (int flow = 0; flow < shares.length; flow++) {
      Code code = probes.shares[flow];
      shares[flow] = code == null ? null : code.newRoutine();
    }
    columns = probes.columns.newRoutine();
    moments = probes.moments.newRoutine();
    out = new double[state.length + measures.slots() + probes.request.sampling().columns().size()];
    highest = new double[measures.peaks().size()];
    highestAt = new double[highest.length];
  }

  void start(ModelValues values, Inputs inputs) {
    readings.start(values, inputs);
    series = new double[probes.request.sampling().columns().size()][times.length];
    Arrays.fill(highest, Double.NaN);
    Arrays.fill(highestAt, Double.NaN);

    nextMoment = readings.momentAfter(Double.NEGATIVE_INFINITY);
    sampled = 0;
    now = clock.start();
    due = now;
  }

  /** The state has just changed. */
  void changed() {
    if (highest.length > 0) {
      peaks.compute(now, state, parameters, out);
      for (int k = 0; k < highest.length; k++) {
        if (!(out[k] <= highest[k]) && !Double.isNaN(out[k])) {
          highest[k] = out[k];
          highestAt[k] = now;
        }
      }
    }
  }

  /** The state holds until just before {@code time}. What is due then shows the state after it. */
  void holdUntil(double time) {
    if (due < time) {
      take(time - clock.tolerance(time));
    }
    integrate(time);
  }

  /** Someone is about to pass through a flow. */
  void passing(int flow) {
    Routine share = shares[flow];
    if (share != null) {
      addToSums(share, 1);
    }
  }

  private void integrate(double time) {
    if (probes.integrates) {
      addToSums(integrands, time - now);
    }
    now = time;
  }

  private void addToSums(Routine amounts, double factor) {
    amounts.compute(now, state, parameters, out);
    for (int k = probes.compartments; k < state.length; k++) {
      state[k] += factor * out[k - probes.compartments];
    }
  }

  private void take(double before) {
    for (; sampled < times.length && times[sampled] < before; sampled++) {
      integrate(times[sampled]);
      columns.compute(times[sampled], state, parameters, out);
      for (int column = 0; column < series.length; column++) {
        series[column][sampled] = out[column];
      }
      Arrays.fill(state, probes.compartments + measures.totals().size(), state.length, 0);
      onSample.accept(sampled);
    }
    for (; nextMoment < before; nextMoment = readings.momentAfter(nextMoment)) {
      moments.compute(nextMoment, state, parameters, out);
      readings.putMoments(nextMoment, out);
    }
    due = sampled < times.length ? Math.min(times[sampled], nextMoment) : nextMoment;
  }

  Outcome finish(List<Occurrence> occurrences, List<Problem> warnings, long jumps) {
    take(Double.POSITIVE_INFINITY);

    probes.finals.newRoutine().compute(now, state, parameters, out);
    readings.putFinals(out);
    readings.putTotals(state, probes.compartments);
    for (int k = 0; k < highest.length; k++) {
      readings.putPeak(k, highest[k], highestAt[k]);
    }
    return new Outcome(readings.finish(), series, occurrences, warnings, jumps, Double.NaN);
  }
}
