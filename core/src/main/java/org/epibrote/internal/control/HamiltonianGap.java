package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.control.Trajectory.Entry;
import org.epibrote.internal.model.Range;

/** How far the Hamiltonian stands above its least over a control's range, summed over the run. */
final class HamiltonianGap {
  /** The points of Gauss's rule within a step. */
  private static final double[] GAUSS = {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};

  private static final int SCAN = 4;

  /** The share of the range over which the Hamiltonian's curvature is measured. */
  private static final double NUDGE = 1e-3;

  private record Instant(Entry step, double share) {}

  private final ControlSystem system;
  private final double[] variables;

  /**
   * @param variables with the weights of the slots in place
   */
  HamiltonianGap(ControlSystem system, double[] variables) {
    this.system = system;
    this.variables = variables;
  }

  /**
   * @param byPieces whether one value must serve for a whole piece
   */
  double of(List<Entry> steps, int control, boolean byPieces) {
    double sum = 0;
    List<Instant> group = new ArrayList<>();
    for (Entry step : steps) {
      for (double share : GAUSS) {
        if (!group.isEmpty() && !(byPieces && group.get(0).step.piece == step.piece)) {
          sum += gap(group, control);
          group.clear();
        }
        group.add(new Instant(step, share));
      }
    }
    return group.isEmpty() ? sum : sum + gap(group, control);
  }

  /** Scans the control's range, and then tries the vertex of the parabola at the least value. */
  private double gap(List<Instant> instants, int control) {
    Range range = system.problem.controls.get(control).range();
    int position = system.problem.states + control;
    double best = instants.get(0).step.stages[0][position];
    double own = integral(instants, position, best);
    double least = own;
    double width = range.high() - range.low();
    for (int k = 0; k <= SCAN; k++) {
      double tried = range.low() + width * k / SCAN;
      double value = integral(instants, position, tried);
      if (value < least) {
        least = value;
        best = tried;
      }
    }
    double nudge = NUDGE * width;
    double centre = Math.max(range.low() + nudge, Math.min(range.high() - nudge, best));
    double below = integral(instants, position, centre - nudge);
    double above = integral(instants, position, centre + nudge);
    double bend =
        below + above - 2 * (centre == best ? least : integral(instants, position, centre));
    double vertex = centre - nudge * (above - below) / (2 * bend);
    if (bend > 0 && range.contains(vertex)) {
      least = Math.min(least, integral(instants, position, vertex));
    }
    return own - least;
  }

  private double integral(List<Instant> instants, int position, double value) {
    double sum = 0;
    for (Instant instant : instants) {
      Entry step = instant.step;
      step.load(system.problem, instant.share, variables);
      variables[position] = value;
      double time = step.time + instant.share * step.length;
      sum += step.length / 2 * system.hamiltonian(time, variables, step.parameters);
    }
    return sum;
  }
}
