package org.epibrote.internal.analysis.threshold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import org.epibrote.internal.analysis.numerics.RootFinder;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/** Finds the values of a parameter at which the growth rate of a few cases changes its sign. */
public final class ThresholdSearch {

  /** Round numbers: the scan has so many evenly spaced values, and as many spaced by ratios. */
  private static final int SCAN_POINTS = 48;

  private static final int EDGE_HALVINGS = 14;

  /** Stands for a growth rate of zero, so that the end of a stretch of zeros is the threshold. */
  private static final double NO_GROWTH = -1e-100;

  private final ModelPoint point;
  private final List<Expr.Ref> parameter;
  private final RootFinder growth;

  /**
   * @param growthSign a number with the sign of the growth rate at the model's present values, or
   *     NaN
   */
  public ThresholdSearch(ModelPoint point, List<Expr.Ref> parameter, DoubleSupplier growthSign) {
    this.point = point;
    this.parameter = parameter;
    growth =
        new RootFinder(
            value -> {
              point.setInputs(parameter, value);
              double sign = growthSign.getAsDouble();
              return sign == 0 ? NO_GROWTH : sign;
            });
  }

  /** Scans a parameter's range, or else six powers of ten around its value, for changes of sign. */
  public Threshold find() {
    point.setInputs(Inputs.NONE);
    Expr.Ref first = parameter.get(0);
    String name = parameter.size() == 1 ? first.toString() : first.symbol().name();
    double present = point.valueOf(first);
    if (parameter.stream().anyMatch(ref -> point.valueOf(ref) != present)) {
      throw new BadInput(Problem.error("analysis.strata", name, first));
    }
    Range declared = point.model().quantity(first) instanceof Parameter own ? own.range() : null;
    double size = present == 0 ? 1 : Math.abs(present);
    Range range =
        declared != null && Double.isFinite(declared.high() - declared.low())
            ? declared
            : new Range(present < 0 ? -1e3 * size : 0, 1e3 * size);
    SortedSet<Double> grid = new TreeSet<>(List.of(range.low(), range.high()));
    double width = range.high() - range.low();
    for (int k = 1; k < SCAN_POINTS; k++) {
      grid.add(range.low() + width * k / SCAN_POINTS);
      grid.add(range.low() + width * Math.pow(1e-8, (double) k / SCAN_POINTS));
    }
    List<Threshold.Crossing> crossings = new ArrayList<>();
    double last = Double.NaN;
    double lastValue = Double.NaN;
    boolean undefined = false;
    for (double value : withEdges(grid)) {
      double sign = growth.at(value);
      if (Double.isNaN(sign)) {
        undefined |= value != range.low() && value < range.high() - width / SCAN_POINTS;
        continue;
      }
      if (!Double.isNaN(last) && (sign > 0) != (last > 0)) {
        double root = growth.between(lastValue, value, Math.ulp(value - lastValue));
        if (!Double.isNaN(root)) {
          crossings.add(new Threshold.Crossing(root, sign > 0));
        }
      }
      last = sign;
      lastValue = value;
    }
    point.setInputs(Inputs.NONE);
    crossings.sort(Comparator.comparingDouble(crossing -> Math.abs(crossing.value() - present)));
    return new Threshold(name, present, range, crossings, last > 0, undefined);
  }

  /**
   * The grid, and more values that close in on the edges of where there is a growth rate: the
   * threshold of a share may lie just short of 1, past which the model means nothing.
   */
  private SortedSet<Double> withEdges(SortedSet<Double> grid) {
    SortedSet<Double> values = new TreeSet<>(grid);
    double previous = grid.first();
    for (double value : grid) {
      double inside = hasSign(value) ? value : previous;
      double outside = hasSign(value) ? previous : value;
      boolean isEdge = hasSign(value) != hasSign(previous) && outside != grid.first();
      for (int halving = 0; isEdge && halving < EDGE_HALVINGS; halving++) {
        double middle = (inside + outside) / 2;
        values.add(middle);
        if (hasSign(middle)) {
          inside = middle;
        } else {
          outside = middle;
        }
      }
      previous = value;
    }
    return values;
  }

  private boolean hasSign(double value) {
    return !Double.isNaN(growth.at(value));
  }
}
