package org.epibrote.internal.figure.plot;

import java.util.List;

/**
 * A labelled value on an axis.
 *
 * @param below a second line: the year under a date, the rest of a long name, or nothing
 */
public record Tick(double value, String label, String below) {

  public Tick(double value, String label) {
    this(value, label, "");
  }

  double width() {
    return Math.max(Style.TICK.width(label), Style.TICK.width(below));
  }

  public static double widest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(Tick::width).max().orElse(0);
  }
}
