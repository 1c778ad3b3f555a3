package org.epibrote;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epibrote.internal.present.study.SweepPresentation;
import org.epibrote.internal.study.sweep.Sweep;
import org.epibrote.internal.text.Problem;

/** Measures at each point of a sweep. */
public final class SweepResult extends Result {
  private final Sweep sweep;

  SweepResult(Sweep sweep, List<Problem> notes, Origin origin) {
    super(new SweepPresentation(sweep, notes), origin.timed(() -> sweep.totals().seconds()));
    this.sweep = sweep;
  }

  /** How many points there are. */
  public long size() {
    return sweep.grid().size();
  }

  /** The names of a row's numbers: what was varied, and then the measures. */
  public List<String> columns() {
    return Stream.concat(sweep.grid().names().stream(), sweep.measures().stream()).toList();
  }

  /** Hands over each row in order. The measures of a point whose runs failed are NaN. */
  public void forEachRow(Consumer<double[]> action) {
    int width = columns().size();
    EpibroteException.guardAction(
        () ->
            sweep.forEach(
                block -> {
                  double[][] points =
                      sweep.grid().between(block.first(), block.first() + block.size());
                  for (int row = 0; row < points.length; row++) {
                    double[] cells = Arrays.copyOf(points[row], width);
                    for (int at = points[row].length; at < width; at++) {
                      cells[at] = block.value(row, at - points[row].length);
                    }
                    action.accept(cells);
                  }
                }));
  }

  SweepResult computed() {
    if (sweep.isKept()) {
      sweep.totals();
    }
    return this;
  }
}
