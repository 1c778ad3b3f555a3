package org.epibrote.internal.stochastic.run;

import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.JumpProbes;

/**
 * Accumulates a run's peaks and totals. It must be told of each jump before and after it is made.
 */
public final class JumpMeasures {
  /** What depends on the clock itself is read at least this often, as a share of the run. */
  private static final double MAX_PIECE = 1.0 / 2048;

  /** Where the two points of Gauss's rule lie, from the ends of a piece. */
  private static final double GAUSS = 0.5 - 0.5 / Math.sqrt(3);

  private final JumpProbes probes;
  private final JumpState run;
  private final Clock clock;
  private final GraphEvaluator evaluator;
  private final GraphEvaluator weights;
  private final Discontinuities discontinuities;
  private final int peaks;
  private final JumpProbes.Contribution[][] steady;

  /** Each peak so far, then each total but for the steady shares since the last event. */
  private final double[] values;

  private final double[] peakTimes;
  private final double[] since;
  private final double[] jumpsAtEvent;

  public JumpMeasures(JumpModel model, JumpState run) {
    this.run = run;
    probes = model.probes;
    clock = model.clock;
    evaluator = new GraphEvaluator(probes.followed(), run);
    weights = new GraphEvaluator(probes.weights(), run);
    discontinuities = new Discontinuities(probes.switches(), clock);
    peaks = probes.entryPeaks().length;
    steady = new JumpProbes.Contribution[probes.steady().size()][];
    Arrays.setAll(steady, k -> probes.steady().get(k).toArray(new JumpProbes.Contribution[0]));
    values = new double[probes.followed().size()];
    since = new double[values.length];
    peakTimes = new double[peaks];
    jumpsAtEvent = new double[run.jumps.length];
  }

  public void start() {
    Arrays.fill(values, 0);
    Arrays.fill(values, 0, peaks, Double.NEGATIVE_INFINITY);
    Arrays.fill(peakTimes, Double.NaN);
    Arrays.fill(since, run.time);
    Arrays.fill(jumpsAtEvent, 0);
    for (int entry : probes.entryPeaks()) {
      if (entry >= 0) {
        run.peaks[entry] = Double.NEGATIVE_INFINITY;
      }
    }
  }

  /** Goes on after events, which may have changed anything. */
  public void restart() {
    for (int total = 0; total < values.length - peaks; total++) {
      values[peaks + total] = total(total, run.jumps);
    }
    System.arraycopy(run.jumps, 0, jumpsAtEvent, 0, jumpsAtEvent.length);
    evaluator.restart();
    weights.restart();
    afterAll(run.time);
  }

  public void before(int flow, double jumps, double time) {
    for (int k : probes.moved()[flow]) {
      integrate(k, time);
    }
    List<JumpProbes.Contribution> shares = probes.varying().get(flow);
    for (int i = 0; i < shares.size(); i++) {
      values[peaks + shares.get(i).total()] += jumps * weights.read(shares.get(i).weight(), time);
    }
  }

  public void after(int flow, double time) {
    for (int k : probes.moved()[flow]) {
      if (k < peaks) {
        offer(k, time);
      }
    }
  }

  public void beforeAll(double time) {
    for (int k = 0; k < values.length; k++) {
      integrate(k, time);
    }
  }

  /** Has the continuous compartments take a new step, once the old one has been read. */
  public void renewDrift(double time) {
    if (run.drift.isPresent()) {
      beforeAll(time);
      run.drift.renew(time);
    }
  }

  public void afterAll(double time) {
    for (int k = 0; k < peaks; k++) {
      int entry = probes.entryPeaks()[k];
      if (entry < 0) {
        offer(k, time);
      } else if (run.state[entry] > run.peaks[entry]) {
        run.peaks[entry] = run.state[entry];
        run.peakTimes[entry] = time;
      }
    }
  }

  /** Hands over the peaks and the totals at the end of the run. */
  void finish(ProbeValues readings) {
    for (int k = 0; k < peaks; k++) {
      int entry = probes.entryPeaks()[k];
      if (entry >= 0) {
        readings.putPeak(k, run.peaks[entry], run.peakTimes[entry]);
      } else {
        readings.putPeak(k, values[k], peakTimes[k]);
      }
    }
    for (int k = 0; k < steady.length; k++) {
      values[peaks + k] = totalAt(k, run.time, run.jumps);
    }
    readings.putTotals(values, peaks);
  }

  /** A total at a time, by which each flow has jumped so often. */
  public double totalAt(int total, double time, double[] jumps) {
    integrate(peaks + total, time);
    return total(total, jumps);
  }

  private double total(int total, double[] jumps) {
    double sum = values[peaks + total];
    for (JumpProbes.Contribution share : steady[total]) {
      double recent = jumps[share.flow()] - jumpsAtEvent[share.flow()];
      sum += recent == 0 ? 0 : recent * weights.fixed(probes.weights().node(share.weight()));
    }
    return sum;
  }

  /** Accounts for the time since an expression was last read, over which the counts stood still. */
  private void integrate(int k, double time) {
    if (!probes.followed().readsClock(k)) {
      if (k >= peaks && time > since[k]) {
        values[k] += evaluator.read(k, time) * (time - since[k]);
        since[k] = time;
      }
      return;
    }
    while (since[k] < time) {
      double from = since[k];
      double corner = discontinuities.next(from, run.parameters);
      double to =
          Math.min(Math.min(time, corner), from + MAX_PIECE * clock.span() + clock.tolerance(from));
      if (k < peaks) {
        offer(k, Math.min(to, from + clock.tolerance(from)));
        offer(k, to == corner ? to - clock.tolerance(to) : to);
      } else {
        double inset = GAUSS * (to - from);
        values[k] +=
            (evaluator.read(k, from + inset) + evaluator.read(k, to - inset)) * (to - from) / 2;
      }
      since[k] = to;
    }
  }

  private void offer(int k, double time) {
    double value = evaluator.read(k, time);
    if (value > values[k]) {
      values[k] = value;
      peakTimes[k] = time;
    }
  }
}
