package org.epibrote.internal.document;

import java.util.List;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.text.Text;

/**
 * A figure with its caption.
 *
 * @param name the words from which its files are named
 */
public record CaptionedFigure(String name, Figure figure, Text caption) implements Block {
  /**
   * One figure of so many panels at most, whose caption says if some are left out. None if there is
   * no panel.
   */
  public static List<CaptionedFigure> ofPanels(
      String name, List<Figure> panels, int most, Text caption) {
    if (panels.size() > most) {
      return ofPanels(
          name,
          panels.subList(0, most),
          most,
          Text.of("document.some-panels", caption, most, panels.size()));
    }
    return panels.isEmpty()
        ? List.of()
        : List.of(new CaptionedFigure(name, Panels.orSingle(panels), caption));
  }
}
