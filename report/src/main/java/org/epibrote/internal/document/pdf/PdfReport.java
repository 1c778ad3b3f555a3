package org.epibrote.internal.document.pdf;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageFitWidthDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.viewerpreferences.PDViewerPreferences;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.DocumentWalker;
import org.epibrote.internal.document.DocumentWriter;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.layout.CodeListing;
import org.epibrote.internal.document.layout.EquationLines;
import org.epibrote.internal.document.layout.LineBreaker;
import org.epibrote.internal.document.layout.TablePart;
import org.epibrote.internal.document.layout.TypesetBox;
import org.epibrote.internal.document.layout.Typesetter;
import org.epibrote.internal.figure.CustomFigure;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.figure.canvas.Font;
import org.epibrote.internal.figure.canvas.Pdf;
import org.epibrote.internal.figure.canvas.Tag;
import org.epibrote.internal.figure.canvas.Typeface;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;

/** A document as a PDF file, with selectable text and a bookmark for each section. */
public final class PdfReport implements DocumentWriter {
  static final Colour TINT = Colour.of(0xf3f6f9);

  private static final Colour ACCENT = Colour.of(0x17507d);
  private static final Colour SOFT = Colour.of(0x5f6368);
  private static final Font BODY = Font.of(9.5);
  private static final Font CAPTION = Font.of(8.5).colour(SOFT);
  private static final Font CODE = Font.of(7).face(Typeface.MONO);
  private static final double WIDTH = Paginator.WIDTH;
  private static final double BETWEEN = 7;
  private static final double INSET = 8;
  private static final double TALLEST_FIGURE = 600;

  /** Equations of no more lines stay on one page. */
  private static final int SHORT_SYSTEM = 5;

  /** The share of its height that a figure may be drawn at, to stay on its page. */
  private static final double SQUEEZED = 0.75;

  /** The same for one that can only be scaled, text and all. */
  private static final double SCALED = 0.9;

  private final Language language;
  private final Paginator pages = new Paginator();

  private PdfReport(Language language) {
    this.language = language.forReport();
  }

  public static byte[] of(Document document, Language language) {
    PdfReport report = new PdfReport(language);
    DocumentWalker.compose(document, report.language, report);
    String title = document.title().in(report.language);
    try (Pdf pdf = new Pdf()) {
      for (Drawing page : report.pages.finish(title, language)) {
        Cancellation.check();
        pdf.add(page);
      }
      pdf.document().getDocumentInformation().setTitle(title);
      pdf.document().getDocumentInformation().setCreator("epibrote");
      pdf.document().getDocumentCatalog().setLanguage(language.tag());
      PDViewerPreferences viewer = new PDViewerPreferences();
      viewer.setDisplayDocTitle(true);
      pdf.document().getDocumentCatalog().setViewerPreferences(viewer);
      report.addBookmarks(pdf.document());
      return pdf.bytes();
    }
  }

  /** The share of each page's height that the document fills. Nothing is drawn. */
  public static double[] filled(Document document, Language language) {
    PdfReport report = new PdfReport(language);
    DocumentWalker.compose(document, report.language, report);
    report.pages.finish(document.title().in(language), language);
    return report.pages.filled();
  }

  @Override
  public void title(String title, String subtitle) {
    add(lines(Phrase.of(title), Font.of(19).face(Typeface.BOLD), WIDTH), true, Tag.heading(1));
    if (!subtitle.isEmpty()) {
      pages.space(2);
      add(lines(Phrase.of(subtitle), Font.of(11).colour(SOFT), WIDTH), true);
    }
    pages.space(14);
  }

  @Override
  public void heading(String title) {
    pages.space(20);
    pages.bookmark(title);
    add(
        lines(Phrase.of(title), Font.of(13).face(Typeface.BOLD).colour(ACCENT), WIDTH),
        true,
        Tag.heading(2));
    pages.add(LineDecorations.rule(WIDTH, 0.5, Colour.of(0xd5d9de)), true);
    pages.space(BETWEEN);
  }

  @Override
  public void subheading(String title) {
    pages.space(13);
    add(lines(Phrase.of(title), Font.of(10.5).face(Typeface.BOLD), WIDTH), true, Tag.heading(3));
    pages.space(4);
  }

  @Override
  public void paragraph(Phrase phrase) {
    List<TypesetBox> lines = lines(phrase, BODY, WIDTH);
    // A single line that is no whole sentence introduces what follows.
    boolean endsSentence =
        !phrase.spans().isEmpty()
            && phrase.spans().get(phrase.spans().size() - 1) instanceof Phrase.Plain last
            && last.text().in(language).endsWith(".");
    add(lines, lines.size() == 1 && !endsSentence);
    pages.space(BETWEEN);
  }

  @Override
  public void bullets(List<Phrase> items) {
    List<TypesetBox> bullet = List.of(TypesetBox.of("•", BODY).moved(4, 0));
    for (Phrase item : items) {
      add(
          LineDecorations.sideBySide(
              List.of(bullet, LineDecorations.moved(lines(item, BODY, WIDTH - 16), 16))),
          false);
      pages.space(3);
    }
    pages.space(BETWEEN);
  }

  @Override
  public void facts(List<Block.Fact> facts) {
    double widest =
        facts.stream().mapToDouble(fact -> BODY.width(fact.label().in(language))).max().orElse(0);
    double labels = Math.min(widest, 0.4 * WIDTH);
    double indent = labels + 16;
    for (int i = 0; i < facts.size(); i++) {
      Block.Fact fact = facts.get(i);
      List<TypesetBox> label = lines(Phrase.of(fact.label()), BODY.colour(SOFT), labels);
      List<TypesetBox> value =
          LineDecorations.moved(lines(fact.value(), BODY, WIDTH - indent), indent);
      add(LineDecorations.sideBySide(List.of(label, value)), i < facts.size() - 1);
      pages.space(2);
    }
    pages.space(BETWEEN);
  }

  @Override
  public void table(Block.Table table, String caption) {
    PdfTable setter = new PdfTable(table, language);
    String words = caption;
    for (TablePart part : setter.parts()) {
      pages.space(BETWEEN);
      if (!words.isEmpty()) {
        add(lines(Phrase.of(words), CAPTION, WIDTH), true);
        pages.space(3);
      }
      setter.set(part, pages);
      pages.space(12);
      words = (caption + " " + Text.of("document.continued").in(language)).strip();
    }
  }

  @Override
  public void equations(List<Block.Equality> equations) {
    pages.tag(Tag.paragraph());
    Typesetter type = new Typesetter(language, 10, true);
    EquationLines broken = EquationLines.of(equations, type, WIDTH);
    List<TypesetBox> lines =
        broken.lines().stream().map(line -> broken.set(line, type, WIDTH)).toList();
    double left = (WIDTH - lines.stream().mapToDouble(TypesetBox::width).max().orElse(0)) / 2;
    for (int i = 0; i < lines.size(); i++) {
      pages.space(broken.lines().get(i).continues() ? 4 : 8);
      boolean goesOn = i + 1 < lines.size() && broken.lines().get(i + 1).continues();
      boolean isShort = lines.size() <= SHORT_SYSTEM && i + 1 < lines.size();
      pages.add(lines.get(i).moved(left, 0), goesOn || isShort);
    }
    pages.endBlock();
    pages.space(10);
  }

  @Override
  public void figure(Figure figure, String caption) {
    Drawing drawing = FigureRenderer.printed(figure, language);
    double height =
        Math.min(TALLEST_FIGURE, drawing.height() * Math.min(1, WIDTH / drawing.width()));
    // A chart is laid out again, so that its text keeps its size. A diagram can only be scaled.
    DoubleFunction<TypesetBox> picture =
        room ->
            scaled(
                figure instanceof CustomFigure
                    ? drawing
                    : FigureRenderer.draw(figure, language, drawing.width(), room),
                room);
    pages.add(
        new Paginator.Floating(
            height,
            (figure instanceof CustomFigure ? SCALED : SQUEEZED) * height,
            picture,
            Tag.figure(caption),
            lines(Phrase.of(caption), CAPTION, WIDTH)));
  }

  private static TypesetBox scaled(Drawing drawing, double height) {
    double scale = Math.min(height / drawing.height(), WIDTH / drawing.width());
    double left = (WIDTH - scale * drawing.width()) / 2;
    return new TypesetBox(
        WIDTH,
        0,
        height,
        (canvas, x, y) -> canvas.placed(x + left, y, scale, () -> drawing.paint(canvas)));
  }

  @Override
  public void references(String title, List<String> entries) {
    subheading(title);
    for (String entry : entries) {
      add(lines(Phrase.of(entry), Font.of(8), WIDTH), false);
      pages.space(2);
    }
  }

  @Override
  public void notice(String label, String words, boolean warns) {
    Colour tint = warns ? Colour.of(0xfdf6e7) : TINT;
    Colour bar = warns ? Colour.of(0xd98e04) : ACCENT;
    List<TypesetBox> lines = lines(Phrase.of(label + " " + words), BODY, WIDTH - 3 * INSET);
    pages.space(BETWEEN);
    add(
        boxed(LineDecorations.moved(lines, 1.5 * INSET)).stream()
            .map(line -> LineDecorations.tinted(LineDecorations.tinted(line, 3, bar), WIDTH, tint))
            .toList(),
        false);
    pages.space(BETWEEN);
  }

  @Override
  public void verbatim(String text) {
    int columns = (int) ((WIDTH - 2 * INSET) / CODE.width(" "));
    List<TypesetBox> lines =
        CodeListing.lines(text, columns).stream()
            .map(
                line ->
                    LineDecorations.padded(
                        TypesetBox.of(line, CODE).within(WIDTH - 2 * INSET), 1.3, 1.3))
            .toList();
    add(
        boxed(LineDecorations.moved(lines, INSET)).stream()
            .map(line -> LineDecorations.tinted(line, WIDTH, TINT))
            .toList(),
        false);
    pages.space(BETWEEN + 2);
  }

  private static List<TypesetBox> boxed(List<TypesetBox> lines) {
    int last = lines.size() - 1;
    return IntStream.rangeClosed(0, last)
        .mapToObj(i -> LineDecorations.padded(lines.get(i), i == 0 ? 5 : 0, i == last ? 5 : 0))
        .toList();
  }

  private List<TypesetBox> lines(Phrase phrase, Font font, double width) {
    double lead = 0.21 * font.size();
    return new LineBreaker(language, font)
        .lines(phrase, width).stream()
            .map(line -> LineDecorations.padded(line, lead, lead))
            .toList();
  }

  /** Leaves no line alone at the foot or the top of a page. */
  private void add(List<TypesetBox> lines, boolean stayWithNext) {
    add(lines, stayWithNext, Tag.paragraph());
  }

  private void add(List<TypesetBox> lines, boolean stayWithNext, Tag tag) {
    pages.tag(tag);
    int last = lines.size() - 1;
    for (int i = 0; i <= last; i++) {
      pages.add(lines.get(i), stayWithNext || (i < last && (i == 0 || i == last - 1)));
    }
    pages.endBlock();
  }

  private void addBookmarks(PDDocument file) {
    PDDocumentOutline outline = new PDDocumentOutline();
    for (Paginator.Bookmark bookmark : pages.bookmarks()) {
      PDPageFitWidthDestination place = new PDPageFitWidthDestination();
      place.setPage(file.getPage(bookmark.page()));
      place.setTop((int) (Paginator.PAPER_HEIGHT - bookmark.y()));
      PDOutlineItem item = new PDOutlineItem();
      item.setTitle(bookmark.title());
      item.setDestination(place);
      outline.addLast(item);
    }
    file.getDocumentCatalog().setDocumentOutline(outline);
  }
}
