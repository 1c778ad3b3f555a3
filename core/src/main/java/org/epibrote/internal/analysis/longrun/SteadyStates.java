package org.epibrote.internal.analysis.longrun;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Problem;

/**
 * For each stretch of a run, the state that it would come to if what is in force then stayed so.
 *
 * @param times where the stretches begin, and then the end of the run
 * @param states for each stretch; NaN where it would not come to rest
 */
public record SteadyStates(double[] times, List<double[]> states, List<Problem> warnings) {
  private static final int MAX_STRETCHES = 60;

  /** The stretches lie between a run's events, or are even if its rates change with time. */
  public static SteadyStates along(Model model, List<Occurrence> occurrences) {
    double start = model.heading().start();
    double end = model.heading().end();
    SortedSet<Double> cuts = new TreeSet<>(List.of(start, end));
    occurrences.forEach(occurrence -> cuts.add(occurrence.time()));
    List<Problem> warnings = new ArrayList<>();
    if (cuts.size() > MAX_STRETCHES
        || new FlowSystem(FlowStructure.of(model))
            .seasonal(ModelValues.atStart(model).parameters())
            .isPresent()) {
      cuts.clear();
      for (int k = 0; k <= MAX_STRETCHES; k++) {
        cuts.add(start + (end - start) * k / MAX_STRETCHES);
      }
      warnings.add(Problem.note("analysis.stretches", MAX_STRETCHES));
    }
    double[] times = cuts.stream().mapToDouble(time -> time).toArray();
    List<double[]> states = new ArrayList<>();
    boolean told = false;
    for (int k = 0; k + 1 < times.length; k++) {
      double middle = (times[k] + times[k + 1]) / 2;
      double[] state = Vectors.filled(model.compartments().size(), Double.NaN);
      if (new LongRun(model, OptionalDouble.of(middle)).follow(null)
          instanceof LimitSet.Steady rest) {
        state = rest.state();
      } else if (!told) {
        warnings.add(Problem.warning("analysis.missing.steady", times[k]));
        told = true;
      }
      states.add(state);
    }
    return new SteadyStates(times, states, warnings);
  }

  /** The sum of some compartments at each of the times. */
  public double[] of(List<Expr.Ref> compartments) {
    double[] values = new double[times.length];
    for (int k = 0; k < values.length; k++) {
      for (Expr.Ref ref : compartments) {
        values[k] += states.get(Math.min(k, states.size() - 1))[ref.index()];
      }
    }
    return values;
  }
}
