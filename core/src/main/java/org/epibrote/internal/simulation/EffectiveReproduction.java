package org.epibrote.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.ReproductionNumbers;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;

/** The effective reproduction number along a run. */
public final class EffectiveReproduction {
  private static final int LARGE_POINTS = 40;

  private EffectiveReproduction() {}

  /** The times to draw it at: fewer for a large model, where each value is an iteration. */
  public static double[] times(SingleRun run, double[] wanted) {
    int stride =
        ReproductionNumbers.isQuick(run.model()) ? 1 : Math.max(1, wanted.length / LARGE_POINTS);
    return IntStream.range(0, wanted.length)
        .filter(k -> k % stride == 0 || k == wanted.length - 1)
        .mapToDouble(k -> wanted[k])
        .toArray();
  }

  /** Its value at each time, NaN where undefined; empty if the model never has one. */
  public static Optional<double[]> of(SingleRun run, double[] times) {
    Model model = run.model();
    if (model.infected().isEmpty()) {
      return Optional.empty();
    }
    List<Expr> columns = new ArrayList<>();
    model.compartments().forEach(compartment -> columns.add(compartment.ref()));
    if (!model.events().isEmpty()) {
      model.parameters().forEach(parameter -> columns.add(parameter.ref()));
    }
    if ((double) columns.size() * times.length > Sampling.MAX_VALUES) {
      return Optional.empty();
    }
    double[][] series = run.read(new Sampling(times, columns));
    ReproductionNumbers reproduction = new ReproductionNumbers(model);
    double[] state = new double[model.compartments().size()];
    double[] parameters = ModelValues.atStart(model).parameters();
    double[] numbers = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      for (int column = 0; column < series.length; column++) {
        if (column < state.length) {
          state[column] = series[column][k];
        } else {
          parameters[column - state.length] = series[column][k];
        }
      }
      numbers[k] = reproduction.effective(times[k], parameters, state);
    }
    return Arrays.stream(numbers).anyMatch(Double::isFinite)
        ? Optional.of(numbers)
        : Optional.empty();
  }
}
