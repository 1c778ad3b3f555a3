package org.epibrote.internal.model;

import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * What a model says of itself and of its clock.
 *
 * @param file how messages name the model's file
 * @param title the file's name if it gives no title
 * @param source a citation, or {@link Text#EMPTY}
 * @param timeUnit as written: {@code days}, {@code semanas}
 */
public record Heading(
    String file,
    Text title,
    Text source,
    String timeUnit,
    double start,
    double end,
    Solver solver) {

  /** The same, for a run over other times. */
  public Heading between(double from, double to) {
    return new Heading(file, title, source, timeUnit, from, to, solver);
  }

  /**
   * The file's own defaults, each null where it is silent.
   *
   * @param discrete whether Euler's method reads the rates only where its steps start, as in a
   *     difference equation, and so steps over breaks
   */
  public record Solver(
      @Nullable Method method, @Nullable Double step, @Nullable Double every, boolean discrete) {
    public static final Solver SILENT = new Solver(null, null, null, false);
  }
}
