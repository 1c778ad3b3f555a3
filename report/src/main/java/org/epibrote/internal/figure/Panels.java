package org.epibrote.internal.figure;

import java.util.List;

/** Figures in a grid, filled row by row. Charts whose legends are the same share one. */
public record Panels(int columns, List<Figure> panels) implements Figure {

  public Panels {
    panels = List.copyOf(panels);
    if (columns < 1) {
      throw new IllegalArgumentException("panels need a column");
    }
  }

  public static Panels of(int columns, List<? extends Figure> panels) {
    return new Panels(columns, List.copyOf(panels));
  }

  /** One column for a single figure, two for up to eight, and three for more. */
  public static Panels of(List<? extends Figure> panels) {
    return of(panels.size() < 2 ? 1 : panels.size() <= 8 ? 2 : 3, panels);
  }

  /** The same, but a single figure stands by itself. */
  public static Figure orSingle(List<? extends Figure> panels) {
    return panels.size() == 1 ? panels.get(0) : of(panels);
  }
}
