package org.epibrote.internal.document;

import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;

/**
 * Walks a document for a {@link DocumentWriter}, so that all formats have the same order, labels
 * and numbers.
 */
public final class DocumentWalker {
  private final Language language;
  private final DocumentWriter writer;
  private int figures;
  private int tables;
  private int appendices;

  private DocumentWalker(Language language, DocumentWriter writer) {
    this.language = language;
    this.writer = writer;
  }

  public static void compose(Document document, Language language, DocumentWriter writer) {
    writer.title(document.title().in(language), document.subtitle().in(language));
    new DocumentWalker(language, writer).walk(document, true);
  }

  /** All that follows the title, to stand in another page, which has no appendix. */
  public static void body(Document document, Language language, DocumentWriter writer) {
    new DocumentWalker(language, writer).walk(document, false);
  }

  private void walk(Document document, boolean lettered) {
    if (!document.findings().isEmpty()) {
      writer.heading(Text.of("document.findings").in(language));
      writer.bullets(document.findings());
    }
    document.warnings().forEach(this::notice);
    for (Section section : document.sections()) {
      boolean isAppendix = lettered && section.part() == Section.Part.APPENDIX;
      writer.heading((isAppendix ? appendix(section.title()) : section.title()).in(language));
      section.blocks().forEach(this::block);
    }
  }

  private Text appendix(Text title) {
    int number = appendices++;
    return Text.of(
        "document.appendix",
        number < 26 ? Character.toString('A' + number) : Integer.toString(number + 1),
        title);
  }

  private void block(Block block) {
    Cancellation.check();
    if (block instanceof Block.Paragraph paragraph) {
      writer.paragraph(paragraph.phrase());
    } else if (block instanceof Block.Subheading heading) {
      writer.subheading(heading.title().in(language));
    } else if (block instanceof Block.Bullets bullets) {
      writer.bullets(bullets.items());
    } else if (block instanceof Block.Facts facts) {
      writer.facts(facts.facts());
    } else if (block instanceof Block.Table table) {
      boolean bare = table.caption().in(language).isEmpty();
      writer.table(table, bare ? "" : caption("document.table", ++tables, table.caption()));
    } else if (block instanceof Block.Equations equations) {
      writer.equations(equations.lines());
    } else if (block instanceof CaptionedFigure picture) {
      writer.figure(picture.figure(), caption("document.figure", ++figures, picture.caption()));
    } else if (block instanceof Block.References list) {
      writer.references(
          Text.of("document.references").in(language),
          list.works().stream().map(Reference::entry).toList());

    } else {
      writer.verbatim(((Block.Verbatim) block).text());
    }
  }

  private void notice(Problem problem) {
    boolean warns = problem.severity() != Problem.Severity.NOTE;
    String place =
        problem.place().file().isEmpty() || problem.place().file().startsWith("-")
            ? ""
            : " (" + ShellLine.relative(problem.place().toString()) + ")";
    writer.notice(
        Text.of(warns ? "document.warning" : "document.note").in(language) + ":",
        problem.message().in(language) + place + ".",
        warns);
  }

  private String caption(String kind, int number, Text words) {
    String caption =
        (Text.of(kind).in(language) + " " + number + ". " + words.in(language)).strip();
    return caption.endsWith(".") ? caption : caption + ".";
  }
}
