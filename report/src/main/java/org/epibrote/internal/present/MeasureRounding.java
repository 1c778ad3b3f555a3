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

  /** What is shown as 0; NaN until the model has been read. */
  private double negligible = Double.NaN;

  public MeasureRounding(Model model) {
    this.model = model;
  }

  /** Put off until a number is shown, since it walks the whole model. */
  private synchronized void readModel() {
    if (!Double.isNaN(negligible)) {
      return;
    }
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
    return isCounted(name) ? Rounding.whole(value) : mean(value);
  }

  private boolean isCounted(String name) {
    readModel();
    return counts.contains(family(name));
  }

  /** A mean over runs, which need not be a whole number. */
  public Text mean(double value) {
    readModel();
    return Rounding.figures(Math.abs(value) < negligible ? 0 : value);
  }

  /** The value of a measure, or its mean if the runs are random. */
  public Text measure(String measure, double value, boolean isMean) {
    return isMean ? mean(value) : measure(measure, value);
  }

  /** The value of a measure, given as it was typed. */
  public Text measure(String measure, double value) {
    if (countsPeople(measure)) {
      return Rounding.whole(value);
    }
    if (function(measure).equals("peak_time")) {
      return TimeWords.number(model.heading(), value);
    }
    if (!probed(measure).isEmpty()) {
      return mean(value);
    }
    return measure.endsWith("R0") ? Rounding.reproduction(value) : Rounding.figures(value);
  }

  /**
   * Whether a measure is a number of people. The peak of a flow is a rate, and the total of a
   * compartment is in days of people.
   */
  public boolean countsPeople(String measure) {
    String name = probed(measure);
    boolean isStock =
        model.family(family(name)).filter(f -> f.kind() == Expr.Kind.COMPARTMENT).isPresent();
    return !name.isEmpty() && isStock != function(measure).equals("total") && isCounted(name);
  }

  /** The function of a measure that is one call, with no other inside it; else empty. */
  private static String function(String measure) {
    int open = measure.indexOf('(');
    return open < 0 || measure.indexOf(')') != measure.length() - 1
        ? ""
        : measure.substring(0, open).strip();
  }

  /** The one name whose peak, total or level a measure is; else empty. */
  private static String probed(String measure) {
    String function = function(measure);
    if (!Set.of("peak", "final", "total", "at").contains(function)) {
      return "";
    }
    String inside = measure.substring(measure.indexOf('(') + 1, measure.length() - 1).strip();
    String name =
        function.equals("at") ? inside.substring(0, Math.max(0, inside.lastIndexOf(','))) : inside;
    return isName(name) ? name : "";
  }

  private static String family(String name) {
    return name.contains("[") ? name.substring(0, name.indexOf('[')) : name;
  }

  private static boolean isName(String text) {
    int end = family(text).length();
    for (int i = 0; i < end; i++) {
      if (!Character.isLetterOrDigit(text.charAt(i)) && text.charAt(i) != '_') {
        return false;
      }
    }
    return end == text.length() || text.indexOf(']') == text.length() - 1;
  }
}
