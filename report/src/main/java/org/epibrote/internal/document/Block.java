package org.epibrote.internal.document;

import java.util.List;
import org.epibrote.internal.text.Text;

/** One of the things that a section holds, from top to bottom. */
public sealed interface Block
    permits Block.Paragraph,
        Block.Subheading,
        Block.Bullets,
        Block.Facts,
        Block.Table,
        Block.Equations,
        Block.Verbatim,
        Block.References,
        CaptionedFigure {
  /** A paragraph. */
  record Paragraph(Phrase phrase) implements Block {}

  /** A heading within a section. */
  record Subheading(Text title) implements Block {}

  /** A list with bullets. */
  record Bullets(List<Phrase> items) implements Block {}

  /** Labels with their values, such as the method and its step. */
  record Facts(List<Fact> facts) implements Block {}

  /** A line of {@link Facts}. */
  record Fact(Text label, Phrase value) {}

  /** A table. Its caption may be {@link Text#EMPTY}; each row has a cell for each column. */
  record Table(Text caption, List<Column> columns, List<List<Phrase>> rows) implements Block {
    public Table {
      for (List<Phrase> row : rows) {
        if (row.size() != columns.size()) {
          throw new IllegalArgumentException(
              "a row of " + row.size() + " cells in a table of " + columns.size() + " columns");
        }
      }
    }
  }

  /** A column of a {@link Table}. Numbers are aligned on the right, and words on the left. */
  record Column(Phrase heading, boolean numeric) {
    /** The heading is anything that {@link Phrase#of} takes. */
    public static Column words(Object heading) {
      return new Column(Phrase.of(heading), false);
    }

    public static Column numbers(Object heading) {
      return new Column(Phrase.of(heading), true);
    }
  }

  /** Equations, aligned on their equals signs. */
  record Equations(List<Equality> lines) implements Block {}

  /** A line of {@link Equations}. */
  record Equality(Notation left, Notation right) {}

  /** Text in fixed width, with its lines and spaces kept. */
  record Verbatim(String text) implements Block {}

  /** The works that a section cites. */
  record References(List<Reference> works) implements Block {}
}
