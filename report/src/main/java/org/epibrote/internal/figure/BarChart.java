package org.epibrote.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.text.Text;

/**
 * Horizontal bars, which leave room for long names: a row for each category, the first at the top,
 * and in each row a bar for each group.
 *
 * @param baseline the value from which bars grow
 * @param tornado whether the groups of a row share one line instead of lying side by side
 */
public record BarChart(
    Axis axis, List<Text> categories, List<Group> groups, double baseline, boolean tornado)
    implements Figure {

  /** A value for each category; {@code low} and {@code high} are its interval, or empty. */
  public record Group(Text name, double[] values, double[] low, double[] high) {}

  public BarChart {
    categories = List.copyOf(categories);
    groups = List.copyOf(groups);
    for (Group group : groups) {
      if (group.values().length != categories.size()) {
        throw new IllegalArgumentException("a group needs a value for each category");
      }
    }
  }

  /** Bars that grow from 0; {@code add} gives them their values. */
  public static BarChart of(Axis axis, List<Text> categories) {
    return new BarChart(axis, categories, List.of(), 0, false);
  }

  /** Bars that grow both ways from {@code baseline}; add the low and the high results as groups. */
  public static BarChart tornado(Axis axis, List<Text> categories, double baseline) {
    return new BarChart(axis, categories, List.of(), baseline, true);
  }

  public BarChart add(Text name, double[] values) {
    return add(name, values, new double[0], new double[0]);
  }

  public BarChart add(Text name, double[] values, double[] low, double[] high) {
    List<Group> more = new ArrayList<>(groups);
    more.add(new Group(name, values, low, high));
    return new BarChart(axis, categories, more, baseline, tornado);
  }
}
