package org.epibrote.internal.present;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.Text;

/**
 * Rounds a model's results by what they are: people to whole numbers, times as its clock does, and
 * the rest to three figures, or to 0 below the solver's tolerance.
 */
public final class MeasureRounding {
  /** A population of 100 or less may be in shares or percentages. */
  private static final double MAX_SHARES = 100;

  /** The solver's default relative tolerance. */
  private static final double TOLERANCE = 1e-9;

  private final Model model;

  /** The compartments and flows that count individuals, by name. */
  private final Set<String> counts = new HashSet<>();

  private final double negligible;

  public MeasureRounding(Model model) {
    this.model = model;
    double[] state = ModelValues.atStart(model).state();
    Map<String, Double> starts = new HashMap<>();
    double least = Double.POSITIVE_INFINITY;
    double total = 0;
    for (Compartment each : model.compartments()) {
      double start = Math.abs(state[each.ref().index()]);
      least = start > 0 ? Math.min(least, start) : least;
      total += start;
      if (!each.continuous()) {
        starts.merge(each.ref().symbol().name(), start, Double::sum);
      }
    }
    // What a run starts with is never negligible, however small.
    negligible = Math.min(TOLERANCE * Math.min(1, total), least / 1000);
    if (!model.infected().isEmpty() && total > MAX_SHARES + 0.5) {
      findCounts(starts);
    }
  }

  /** Whatever starts as a count, and all that flows join to it. */
  private void findCounts(Map<String, Double> starts) {
    for (Map.Entry<String, Double> start : starts.entrySet()) {
      double size = start.getValue();
      if (size > MAX_SHARES || (size > 1 && size == Math.rint(size))) {
        counts.add(start.getKey());
      }
    }
    Set<Set<String>> joined = new HashSet<>();
    for (Flow flow : model.flows()) {
      Set<String> names = new HashSet<>();
      for (Flow.End end : flow.changes()) {
        if (starts.containsKey(end.compartment().symbol().name())) {
          names.add(end.compartment().symbol().name());
        }
      }
      names.add(flow.ref().symbol().name());
      joined.add(names);
    }
    int before;
    do {
      before = counts.size();
      for (Set<String> names : joined) {
        if (!Collections.disjoint(names, counts)) {
          counts.addAll(names);
        }
      }
    } while (counts.size() > before);
  }

  /** The size of a compartment or of one of its strata, or the total of a flow. */
  public Text amount(String name, double value) {
    int bracket = name.indexOf('[');
    return counts.contains(bracket < 0 ? name : name.substring(0, bracket))
        ? Rounding.whole(value)
        : mean(value);
  }

  /** A mean over runs, which need not be a whole number. */
  public Text mean(double value) {
    return Rounding.figures(Math.abs(value) < negligible ? 0 : value);
  }

  /** The value of a measure, or its mean if the runs are random. */
  public Text measure(String measure, double value, boolean isMean) {
    return isMean ? mean(value) : measure(measure, value);
  }

  /** The value of a measure, given as it was typed. */
  public Text measure(String measure, double value) {
    int open = measure.indexOf('(');
    if (open < 0 || measure.indexOf(')') != measure.length() - 1) {
      return measure.endsWith("R0") ? Rounding.reproduction(value) : Rounding.figures(value);
    }
    String function = measure.substring(0, open).strip();
    String inside = measure.substring(open + 1, measure.length() - 1).strip();
    if (function.equals("peak_time")) {
      return TimeWords.number(model.heading(), value);
    }
    String name =
        function.equals("at") ? inside.substring(0, Math.max(0, inside.lastIndexOf(','))) : inside;
    if (!Set.of("peak", "final", "total", "at").contains(function) || !isName(name)) {
      return Rounding.figures(value);
    }
    // The peak of a flow is a rate, and the total of a compartment is in days of people.
    String family = name.contains("[") ? name.substring(0, name.indexOf('[')) : name;
    boolean isStock =
        model.family(family).filter(f -> f.kind() == Expr.Kind.COMPARTMENT).isPresent();
    return isStock == function.equals("total") ? mean(value) : amount(name, value);
  }

  private static boolean isName(String text) {
    int end = text.indexOf('[') < 0 ? text.length() : text.indexOf('[');
    for (int i = 0; i < end; i++) {
      if (!Character.isLetterOrDigit(text.charAt(i)) && text.charAt(i) != '_') {
        return false;
      }
    }
    return end == text.length() || text.indexOf(']') == text.length() - 1;
  }
}
