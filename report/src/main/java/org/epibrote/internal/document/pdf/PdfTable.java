package org.epibrote.internal.document.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.layout.LineBreaker;
import org.epibrote.internal.document.layout.TablePart;
import org.epibrote.internal.document.layout.TypesetBox;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Font;
import org.epibrote.internal.figure.canvas.Tag;
import org.epibrote.internal.figure.canvas.Typeface;
import org.epibrote.internal.text.Language;

/** Sets a table. Its head is repeated on each page that it reaches. */
final class PdfTable {
  private static final double GAP = 12;

  /** A table of no more rows stays on one page, if that leaves little of a page empty. */
  private static final int SHORT = 11;

  private static final Font FONT = Font.of(8.5);

  private final Block.Table table;
  private final LineBreaker heading;
  private final LineBreaker body;

  PdfTable(Block.Table table, Language language) {
    this.table = table;
    this.heading = new LineBreaker(language, FONT.face(Typeface.BOLD));
    this.body = new LineBreaker(language, FONT);
  }

  List<TablePart> parts() {
    return TablePart.of(table, heading, body, Paginator.WIDTH, GAP);
  }

  void set(TablePart part, Paginator pages) {
    double width = part.width(GAP);
    List<TypesetBox> head = new ArrayList<>();
    head.add(LineDecorations.rule(width, 0.8, Colour.INK));
    head.addAll(row(table.columns().stream().map(Block.Column::heading).toList(), part, heading));
    head.add(LineDecorations.padded(LineDecorations.rule(width, 0.4, Colour.INK), 0, 0.3));
    pages.tag(Tag.paragraph());
    head.forEach(line -> pages.add(line, true));
    pages.repeat(head);
    int count = table.rows().size();
    for (int i = 0; i < count; i++) {
      Cancellation.check();
      List<TypesetBox> lines = row(table.rows().get(i), part, body);
      pages.tag(Tag.paragraph());
      // Neither the first two rows nor the last two are parted.
      boolean stays = count <= SHORT || i == 0 || i >= count - 2;
      for (int j = 0; j < lines.size(); j++) {
        TypesetBox line =
            i % 2 == 0 ? lines.get(j) : LineDecorations.tinted(lines.get(j), width, PdfReport.TINT);
        pages.add(line, stays || j < lines.size() - 1);
      }
    }
    pages.add(LineDecorations.rule(width, 0.8, Colour.INK), false);
    pages.repeat(List.of());
    pages.endBlock();
  }

  private List<TypesetBox> row(List<Phrase> cells, TablePart part, LineBreaker prose) {
    List<List<TypesetBox>> columns = new ArrayList<>();
    double left = GAP / 2;
    for (int i = 0; i < part.columns().size(); i++) {
      int column = part.columns().get(i);
      double width = part.widths()[i];
      boolean numeric = table.columns().get(column).numeric();
      List<TypesetBox> lines = new ArrayList<>();
      for (TypesetBox line : prose.lines(cells.get(column), width)) {
        lines.add(line.moved(left + (numeric ? width - line.width() : 0), 0));
      }
      columns.add(lines);
      left += width + GAP;
    }
    List<TypesetBox> lines = LineDecorations.sideBySide(columns);
    int last = lines.size() - 1;
    return IntStream.rangeClosed(0, last)
        .mapToObj(i -> LineDecorations.padded(lines.get(i), i == 0 ? 3.5 : 1.5, i == last ? 3 : 1))
        .toList();
  }
}
