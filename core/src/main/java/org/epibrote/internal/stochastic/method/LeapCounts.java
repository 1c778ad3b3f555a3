package org.epibrote.internal.stochastic.method;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.Poisson;
import org.epibrote.internal.stochastic.process.DependencyGraph;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.JumpState;

/**
 * Draws the jumps of half a leap. Where more are drawn than a compartment holds, those that would
 * have come last are dropped: a random choice among the flows that leave it.
 */
final class LeapCounts {
  /** A larger excess is first shared out in proportion. */
  private static final double FEW = 64;

  private final Stoichiometry changes;
  private final JumpState run;

  /** For each entry, the flows that take from it. */
  private final int[][] exits;

  /** What each entry still holds of what it had before the last draw. */
  private final double[] left;

  private final boolean[] drains;

  LeapCounts(JumpModel model, JumpState run) {
    this.run = run;
    changes = model.changes;
    int[][] emptied = new int[changes.flows()][];
    Arrays.setAll(
        emptied,
        k -> Arrays.stream(changes.sources[k]).filter(e -> changes.amount(k, e) < 0).toArray());
    exits = DependencyGraph.inverted(emptied, model.compartments);
    left = new double[model.entries];
    drains = new boolean[changes.flows()];
  }

  /** Replaces the mean of each flow's jumps by a count, and makes the jumps in a state. */
  void draw(double[] counts, double[] state) {
    UniformRandomProvider random = run.random;
    System.arraycopy(state, 0, left, 0, left.length);
    for (int flow = 0; flow < counts.length; flow++) {
      counts[flow] = Poisson.draw(random, counts[flow]);
      if (counts[flow] > 0) {
        add(flow, counts[flow], state);
      }
    }
    for (int entry = 0; entry < exits.length; entry++) {
      if (left[entry] < 0 && exits[entry].length > 0) {
        dropExcess(entry, counts, state);
      }
    }
  }

  /**
   * Makes, from the run's state, only those jumps of the last draw that helped to take more than
   * half of a count.
   *
   * @return whether there were both such jumps and others
   */
  boolean keepDraining(double[] counts, double[] state) {
    System.arraycopy(run.state, 0, state, 0, state.length);
    boolean anyDrains = false;
    boolean anyOther = false;
    for (int flow = 0; flow < counts.length; flow++) {
      if (counts[flow] > 0) {
        drains[flow] = takesFromDrained(flow);
        changes.apply(flow, drains[flow] ? counts[flow] : 0, state);
        anyDrains |= drains[flow];
        anyOther |= !drains[flow];
      }
    }
    return anyDrains && anyOther;
  }

  private boolean takesFromDrained(int flow) {
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      int entry = changes.entries[i];
      if (changes.amounts[i] < 0 && 2 * left[entry] < run.state[entry]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes back a share of each other flow's jumps: 1 − 2 × its rate after the draining jumps / its
   * rate before.
   */
  void takeBack(double[] counts, double[] before, double[] after, double[] state) {
    for (int flow = 0; flow < counts.length; flow++) {
      if (2 * after[flow] < before[flow] && counts[flow] > 0 && !drains[flow]) {
        double share = 1 - 2 * after[flow] / before[flow];
        double rounded = Math.floor(share * counts[flow] + run.random.nextDouble());
        double undone = Math.min(rounded, counts[flow]);
        counts[flow] -= undone;
        changes.apply(flow, -undone, state);
      }
    }
  }

  private void add(int flow, double jumps, double[] state) {
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      state[changes.entries[i]] += jumps * changes.amounts[i];
      if (changes.amounts[i] < 0) {
        left[changes.entries[i]] += jumps * changes.amounts[i];
      }
    }
  }

  private void dropExcess(int entry, double[] counts, double[] state) {
    double taken = 0;
    for (int flow : exits[entry]) {
      taken -= counts[flow] * changes.amount(flow, entry);
    }
    double share = left[entry] < -FEW ? -left[entry] / taken : 0;
    double jumps = 0;
    for (int flow : exits[entry]) {
      double dropped = Math.floor(share * counts[flow]);
      counts[flow] -= dropped;
      add(flow, -dropped, state);
      jumps += counts[flow];
    }
    for (; left[entry] < 0 && jumps > 0; jumps--) {
      double mark = Math.floor(run.random.nextDouble() * jumps);
      int at = 0;
      for (; at + 1 < exits[entry].length && mark >= counts[exits[entry][at]]; at++) {
        mark -= counts[exits[entry][at]];
      }
      counts[exits[entry][at]]--;
      add(exits[entry][at], -1, state);
    }
  }
}
