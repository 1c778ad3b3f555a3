package org.epibrote.internal.figure;

import org.epibrote.internal.text.Text;

/** Something to draw. Figures are immutable, but share the arrays that they were given. */
public sealed interface Figure
    permits LineChart, HeatMap, BarChart, Histogram, Surface, NodeLink, Panels, CustomFigure {

  /** The heading drawn above the figure; {@link Text#EMPTY} where a caption does that job. */
  default Text title() {
    return Text.EMPTY;
  }
}
