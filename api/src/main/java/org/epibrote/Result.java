package org.epibrote;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.document.html.HtmlReport;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.ReportFormat;
import org.epibrote.internal.output.ResultFiles;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/** What every computation gives: the forms in which the command line shows it. */
public class Result {
  /** A file whose content is made when it is written. */
  @FunctionalInterface
  public interface Content {
    /** Leaves {@code out} open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Presentation presentation;
  private final Origin origin;

  Result(Presentation presentation, Origin origin) {
    this.presentation = presentation;
    this.origin = origin;
  }

  /** The findings and the main numbers as plain text, in Spanish or else in English. */
  public final String summary(Locale locale) {
    return EpibroteException.guard(() -> Summary.of(framed(), Language.of(locale)));
  }

  /** The warnings and notes about the model and about this result. */
  public final List<Notice> warnings() {
    return EpibroteException.guard(() -> Notice.of(framed().warnings()));
  }

  /** One JSON document, with its messages in English. */
  public final String json() {
    return text(out -> writeJson(out, Locale.ENGLISH));
  }

  /** Streams the JSON document, and leaves {@code out} open. Numbers ignore the locale. */
  public final void writeJson(Writer out, Locale locale) throws IOException {
    EpibroteException.guardAction(() -> Json.write(framed(), Language.of(locale), out));
  }

  /** The main table as CSV. */
  public final String csv() {
    return text(this::writeCsv);
  }

  /** Streams the main table as CSV, and leaves {@code out} open. */
  public final void writeCsv(Writer out) throws IOException {
    EpibroteException.guardAction(
        () -> {
          List<CsvTable> tables = presentation.tables();
          if (tables.isEmpty()) {
            throw new BadInput(Problem.error("api.no-table"));
          }
          tables.get(0).write(out);
        });
  }

  /** The report as a fragment of HTML, without the sections that describe the model itself. */
  public final String html(Locale locale) {
    return EpibroteException.guard(
        () ->
            HtmlReport.fragment(
                ModelSections.omittedFrom(framed().document()), Language.of(locale)));
  }

  /**
   * What {@link #save} would write with every form of the report, by file name. No disk is touched.
   *
   * @param command for the report to quote, or an empty string
   */
  public final Map<String, Content> files(Locale locale, String command) {
    Set<ReportFormat> forms = EnumSet.allOf(ReportFormat.class);
    Map<String, Content> files = new LinkedHashMap<>();
    for (OutputFile file :
        EpibroteException.guard(
            () ->
                ResultFiles.of(origin.frame(presentation, command), Language.of(locale), forms))) {
      files.put(
          file.name(), out -> EpibroteException.guardAction(() -> file.content().writeTo(out)));
    }
    return files;
  }

  /** Saves to a folder with the defaults of {@link Output#to}. */
  public final List<Notice> save(Path folder) {
    return save(Output.to(folder));
  }

  /**
   * Writes {@code summary.json}, the tables, the figures and the reports. They appear together or
   * not at all, and replace only unedited files that epibrote wrote.
   *
   * @return notes on the folder, such as which files are left from an earlier result
   * @throws InputException if the folder cannot be written, or a file in it is someone else's
   * @throws ComputationException if the disk fills up
   */
  public final List<Notice> save(Output output) {
    return EpibroteException.guard(() -> Notice.of(output.write(presentation, origin)));
  }

  /** The summary, in English. */
  @Override
  public final String toString() {
    return summary(Locale.ENGLISH);
  }

  private Presentation framed() {
    return origin.frame(presentation, "");
  }

  private static String text(AtomicFile.Characters content) {
    StringWriter out = new StringWriter();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
