package org.epibrote.internal.document;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.text.Text;

/** A titled part of a document. */
public record Section(Text title, List<Block> blocks, Part part) {
  /** The parts of a document, in the order in which they are written. */
  public enum Part {
    RESULTS,
    METHODS,
    APPENDIX
  }

  public Section in(Part other) {
    return new Section(title, blocks, other);
  }

  /** A section of details, which goes after the methods wherever it is added. */
  public static Builder appendix(Text title) {
    return new Builder(title, Part.APPENDIX);
  }

  /** The appendix of further results. */
  public static Builder details() {
    return appendix(Text.of("document.details"));
  }

  public static Builder results() {
    return titled(Text.of("document.results"));
  }

  public static Builder methods() {
    return new Builder(Text.of("document.methods"), Part.METHODS);
  }

  public static Builder titled(Text title) {
    return new Builder(title, Part.RESULTS);
  }

  /**
   * Adds blocks in order. Wherever it takes an {@code Object}, that is anything that {@link
   * Phrase#of} takes. A list, a table or a set of equations that is empty is left out.
   */
  public static final class Builder {
    private final Text title;
    private final List<Block> blocks = new ArrayList<>();

    private final Part part;
    private final Set<Reference> cited = EnumSet.noneOf(Reference.class);

    private Builder(Text title, Part part) {
      this.part = part;
      this.title = title;
    }

    public Builder add(Block block) {
      blocks.add(block);
      return this;
    }

    /** A paragraph of the parts, with nothing between them. */
    public Builder paragraph(Object... parts) {
      return add(new Block.Paragraph(Phrase.of(parts)));
    }

    public Builder subheading(Text heading) {
      return add(new Block.Subheading(heading));
    }

    public Builder bullets(List<?> items) {
      return items.isEmpty() ? this : add(new Block.Bullets(phrases(items)));
    }

    /** A label and its value. Facts that follow one another form one list. */
    public Builder fact(Text label, Object value) {
      List<Block.Fact> facts = new ArrayList<>();
      int last = blocks.size() - 1;
      if (last >= 0 && blocks.get(last) instanceof Block.Facts earlier) {
        facts.addAll(earlier.facts());
        blocks.remove(last);
      }
      facts.add(new Block.Fact(label, Phrase.of(value)));
      return add(new Block.Facts(List.copyOf(facts)));
    }

    public Builder table(Text caption, List<Block.Column> columns, List<? extends List<?>> rows) {
      List<List<Phrase>> cells = rows.stream().map(Builder::phrases).toList();
      return rows.isEmpty() ? this : add(new Block.Table(caption, List.copyOf(columns), cells));
    }

    public Builder equation(Notation left, Notation right) {
      return equations(List.of(new Block.Equality(left, right)));
    }

    public Builder equations(List<Block.Equality> lines) {
      return lines.isEmpty() ? this : add(new Block.Equations(List.copyOf(lines)));
    }

    public Builder figure(Figure figure, Text caption) {
      return add(new CaptionedFigure("", figure, caption));
    }

    public Builder figures(List<CaptionedFigure> figures) {
      blocks.addAll(figures);
      return this;
    }

    /** Those of the figures that have these names, in the names' order. */
    public Builder figures(List<CaptionedFigure> figures, String... names) {
      for (String name : names) {
        figures.stream().filter(one -> one.name().equals(name)).forEach(blocks::add);
      }
      return this;
    }

    public Builder verbatim(String text) {
      return add(new Block.Verbatim(text));
    }

    /** Lists these works at the end of the section. */
    public Builder references(List<Reference> works) {
      cited.addAll(works);
      return this;
    }

    public Section build() {
      List<Block> all = new ArrayList<>(blocks);
      if (!cited.isEmpty()) {
        all.add(new Block.References(List.copyOf(cited)));
      }
      return new Section(title, List.copyOf(all), part);
    }

    private static List<Phrase> phrases(List<?> items) {
      return items.stream().map(item -> Phrase.of(item)).toList();
    }
  }
}
