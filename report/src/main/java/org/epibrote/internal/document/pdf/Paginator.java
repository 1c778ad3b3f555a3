package org.epibrote.internal.document.pdf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleFunction;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.layout.LineBreaker;
import org.epibrote.internal.document.layout.TypesetBox;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.figure.canvas.Font;
import org.epibrote.internal.figure.canvas.Tag;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;

/**
 * Distributes typeset lines over A4 pages, leaving none but the last more than a third empty. A
 * figure that does not fit is drawn lower, or else moves to the next page. If that would leave too
 * much empty, it floats: the text goes on, and the figure follows between two blocks.
 */
final class Paginator {
  static final double WIDTH = 467;
  static final double HEIGHT = 712;
  static final double PAPER_HEIGHT = 841.89;

  private static final double PAPER_WIDTH = 595.28;
  private static final double LEFT = (PAPER_WIDTH - WIDTH) / 2;
  private static final double TOP = 60;
  private static final double AROUND_FIGURE = 8;

  /** A third of a page, less the space that follows a figure and counts as used. */
  private static final double MAX_EMPTY = HEIGHT / 3 - AROUND_FIGURE;

  private static final Font FOOT = Font.of(8).colour(Colour.GREY);

  /** Where a heading came to lie; {@code y} is from the top of the paper. */
  record Bookmark(String title, int page, double y) {}

  /**
   * A figure with its caption.
   *
   * @param height the picture's, if there is room
   * @param least the lowest at which it is still easy to read
   * @param picture draws it at a height
   */
  record Floating(
      double height,
      double least,
      DoubleFunction<TypesetBox> picture,
      Tag tag,
      List<TypesetBox> caption) {
    /** The room that it takes besides the picture. */
    double margins() {
      return 2 * AROUND_FIGURE + caption.stream().mapToDouble(TypesetBox::height).sum();
    }
  }

  private record Line(
      TypesetBox box,
      double before,
      List<TypesetBox> repeated,
      String bookmark,
      Tag tag,
      boolean staysWithNext) {}

  private record Placed(TypesetBox box, double baseline, Tag tag) {}

  private final List<List<Placed>> pages = new ArrayList<>(List.of(new ArrayList<>()));
  private final List<Bookmark> bookmarks = new ArrayList<>();
  private final List<Line> waiting = new ArrayList<>();
  private final Deque<Floating> floating = new ArrayDeque<>();
  private Tag tag = Tag.paragraph();
  private List<TypesetBox> repeated = List.of();
  private String bookmark = "";
  private double space;
  private double used;

  /** Leaves at least this much room before the next line, unless that one opens a page. */
  void space(double points) {
    space = Math.max(space, points);
  }

  /** From now on, a new page opens with these: the head of a table. */
  void repeat(List<TypesetBox> head) {
    repeated = head;
  }

  /** Marks the next line. */
  void bookmark(String title) {
    bookmark = title;
  }

  /** Says what the next lines are. */
  void tag(Tag next) {
    tag = next;
  }

  /** Lines that stay with the next share its page, unless that would leave too much empty. */
  void add(TypesetBox box, boolean staysWithNext) {
    waiting.add(new Line(box, space, repeated, bookmark, tag, staysWithNext));
    space = 0;
    bookmark = "";
  }

  /** Ends a paragraph, a table or the like, inside which no figure may come. */
  void endBlock() {
    if (waiting.isEmpty() || waiting.get(waiting.size() - 1).staysWithNext) {
      return;
    }
    boolean opensSection = !waiting.get(0).bookmark.isEmpty();
    while (!floating.isEmpty()
        && room() <= MAX_EMPTY
        && (opensSection || height(waiting) > room())) {
      turnPage();
      placeFloating();
    }
    paginate();
    placeFloating();
  }

  void add(Floating figure) {
    // A heading goes to the next page with the figure that opens its section.
    while (!fits(figure) && room() <= MAX_EMPTY) {
      turnPage();
      placeFloating();
    }
    if (fits(figure)) {
      paginate();
      place(figure);
    } else {
      floating.add(figure);
    }
  }

  private boolean fits(Floating figure) {
    return floating.isEmpty() && height(waiting) + figure.least + figure.margins() <= room();
  }

  /** The share of each page that is filled, once it is finished. */
  double[] filled() {
    return pages.stream()
        .mapToDouble(
            page ->
                page.stream().mapToDouble(one -> one.baseline + one.box.descent()).max().orElse(0)
                    / HEIGHT)
        .toArray();
  }

  List<Bookmark> bookmarks() {
    return bookmarks;
  }

  /** The pages, each with the title and its number at the foot. */
  List<Drawing> finish(String title, Language language) {
    paginate();
    while (!floating.isEmpty()) {
      if (room() > MAX_EMPTY) {
        place(floating.remove());
      } else {
        turnPage();
        placeFloating();
      }
    }
    List<TypesetBox> titleLines =
        new LineBreaker(language, FOOT).lines(Phrase.of(title), 0.75 * WIDTH);
    TypesetBox running =
        TypesetBox.row(
            List.of(titleLines.get(0), TypesetBox.of(titleLines.size() > 1 ? "…" : "", FOOT)));
    List<Drawing> drawings = new ArrayList<>();
    for (List<Placed> page : pages) {
      String number = Text.of("document.page", drawings.size() + 1, pages.size()).in(language);
      double foot = TOP + HEIGHT + 30;
      drawings.add(
          new Drawing(
              PAPER_WIDTH,
              PAPER_HEIGHT,
              canvas -> {
                for (Placed placed : page) {
                  canvas.tagged(
                      placed.tag, () -> placed.box.paint(canvas, LEFT, TOP + placed.baseline));
                }
                canvas.tagged(
                    Tag.DECORATION,
                    () -> {
                      running.paint(canvas, LEFT, foot);
                      canvas.text(number, LEFT + WIDTH, foot, FOOT.ending());
                    });
              }));
    }
    return drawings;
  }

  private double room() {
    return HEIGHT - used;
  }

  private static double height(List<Line> lines) {
    return lines.stream().mapToDouble(s -> s.before + s.box.height()).sum();
  }

  private void paginate() {
    int from = 0;
    for (int i = 0; i < waiting.size(); i++) {
      if (!waiting.get(i).staysWithNext || i == waiting.size() - 1) {
        placeTogether(waiting.subList(from, i + 1));
        from = i + 1;
      }
    }
    waiting.clear();
  }

  private void placeTogether(List<Line> lines) {
    double needed = height(lines) <= MAX_EMPTY ? height(lines) : HEIGHT / 8;
    for (Line line : lines) {
      if (used > 0 && Math.max(needed, line.before + line.box.height()) > room()) {
        turnPage();
        line.repeated.forEach(head -> place(head, Tag.DECORATION));
      } else if (used > 0) {
        used += line.before;
      }
      needed = 0;
      if (!line.bookmark.isEmpty()) {
        bookmarks.add(new Bookmark(line.bookmark, pages.size() - 1, TOP + used));
      }
      place(line.box, line.tag);
    }
  }

  private void turnPage() {
    pages.add(new ArrayList<>());
    used = 0;
  }

  private void placeFloating() {
    while (!floating.isEmpty()
        && (used == 0 || floating.element().least + floating.element().margins() <= room())) {
      place(floating.remove());
    }
  }

  private void place(Floating figure) {
    double height = Math.max(figure.least / 4, Math.min(figure.height, room() - figure.margins()));
    used += used > 0 ? AROUND_FIGURE : 0;
    place(figure.picture.apply(height), figure.tag);
    Tag caption = Tag.paragraph();
    figure.caption.forEach(line -> place(line, caption));
    space(AROUND_FIGURE);
  }

  private void place(TypesetBox box, Tag kind) {
    pages.get(pages.size() - 1).add(new Placed(box, used + box.ascent(), kind));
    used += box.height();
  }
}
