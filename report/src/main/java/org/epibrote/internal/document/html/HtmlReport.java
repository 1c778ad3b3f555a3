package org.epibrote.internal.document.html;

import static org.epibrote.internal.document.html.Markup.escape;

import java.util.List;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.DocumentWalker;
import org.epibrote.internal.document.DocumentWriter;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.canvas.Svg;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Resources;

/** A document as one HTML page. */
public final class HtmlReport implements DocumentWriter {
  private final Language language;
  private final MathMl math;
  private final StringBuilder out = new StringBuilder();

  private HtmlReport(Language language) {
    this.language = language;
    this.math = new MathMl(language);
  }

  public static String of(Document document, Language language) {
    HtmlReport page = new HtmlReport(language.forReport());
    DocumentWalker.compose(document, page.language, page);
    return page.out.append("</main>\n</body>\n</html>\n").toString();
  }

  /** The findings and the sections alone, for the workbench, whose controls use names as typed. */
  public static String fragment(Document document, Language language) {
    HtmlReport page = new HtmlReport(language);
    DocumentWalker.body(document, page.language, page);
    return page.out.toString();
  }

  @Override
  public void title(String title, String subtitle) {
    out.append(
        """
        <!DOCTYPE html>
        <html lang="%s">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        <main>
        """
            .formatted(language.tag(), escape(title), style()));
    element("h1", "", escape(title));
    if (!subtitle.isEmpty()) {
      element("p", "subtitle", escape(subtitle));
    }
  }

  @Override
  public void heading(String title) {
    element("h2", "", escape(title));
  }

  @Override
  public void subheading(String title) {
    element("h3", "", escape(title));
  }

  @Override
  public void paragraph(Phrase phrase) {
    element("p", "", phrase(phrase));
  }

  @Override
  public void bullets(List<Phrase> items) {
    out.append("<ul>\n");
    items.forEach(item -> element("li", "", phrase(item)));
    out.append("</ul>\n");
  }

  @Override
  public void facts(List<Block.Fact> facts) {
    out.append("<dl>\n");
    for (Block.Fact fact : facts) {
      element("dt", "", escape(fact.label().in(language)));
      element("dd", "", phrase(fact.value()));
    }
    out.append("</dl>\n");
  }

  @Override
  public void table(Block.Table table, String caption) {
    out.append("<div class=\"table\">\n");
    if (!caption.isEmpty()) {
      element("p", "", escape(caption));
    }
    out.append("<table>\n<thead>\n");
    row("th", table.columns().stream().map(Block.Column::heading).toList(), table);
    out.append("</thead>\n<tbody>\n");
    table.rows().forEach(cells -> row("td", cells, table));
    out.append("</tbody>\n</table>\n</div>\n");
  }

  @Override
  public void equations(List<Block.Equality> lines) {
    out.append(math.equations(lines));
  }

  @Override
  public void figure(Figure figure, String caption) {
    out.append("<figure>\n").append(Svg.of(FigureRenderer.draw(figure, language)));
    element("figcaption", "", escape(caption));
    out.append("</figure>\n");
  }

  @Override
  public void references(String title, List<String> entries) {
    subheading(title);
    entries.forEach(entry -> element("p", "reference", escape(entry)));
  }

  @Override
  public void notice(String label, String words, boolean warns) {
    element(
        "p", warns ? "notice" : "notice note", "<strong>" + label + "</strong> " + escape(words));
  }

  @Override
  public void verbatim(String text) {
    // A browser drops a line break that follows the tag, so give it one to drop.
    element("pre", "", "\n" + escape(text.stripTrailing()));
  }

  private void row(String tag, List<Phrase> cells, Block.Table table) {
    out.append("<tr>\n");
    for (int i = 0; i < cells.size(); i++) {
      // A narrow column would part its heading's number from the percent sign.
      String cell = phrase(cells.get(i));
      element(
          tag,
          table.columns().get(i).numeric() ? "number" : "",
          tag.equals("th") ? cell.replace(" %", "\u00a0%") : cell);
    }
    out.append("</tr>\n");
  }

  private String phrase(Phrase phrase) {
    StringBuilder html = new StringBuilder();
    for (Phrase.Span span : phrase.spans()) {
      if (span instanceof Phrase.Plain plain) {
        html.append(wrappable(escape(plain.text().in(language))));
      } else if (span instanceof Phrase.Code code) {
        html.append("<code>").append(wrappable(escape(code.text()))).append("</code>");
      } else {
        html.append(math.inline(((Phrase.Inline) span).notation()));
      }
    }
    return html.toString();
  }

  /** Lets a long name break after an underscore, so that its table fits a printed page. */
  private static String wrappable(String html) {
    return html.replaceAll("(?<=\\w{12}_)(?=\\w{4})", "<wbr>");
  }

  private void element(String tag, String kind, String content) {
    out.append('<').append(tag).append(kind.isEmpty() ? "" : " class=\"" + kind + "\"").append('>');
    out.append(content).append("</").append(tag).append(">\n");
  }

  private static String style() {
    return Resources.text(HtmlReport.class, "org/epibrote/internal/document/html/report.css")
        .orElseThrow();
  }
}
