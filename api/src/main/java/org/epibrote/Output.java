package org.epibrote;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.OutputFolder;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.ReportFormat;
import org.epibrote.internal.output.ResultFiles;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Where and how {@link Result#save(Output)} writes a result. Immutable. */
public final class Output {
  /** A form of the report. */
  public enum Report {
    /** {@code report.html}, one self-contained page. */
    HTML,
    /** {@code report.pdf}, made without TeX. */
    PDF,
    /** {@code report.tex} with its figures, for {@code pdflatex}. */
    TEX
  }

  private final Path folder;
  private final Language language;
  private final Set<ReportFormat> reports;
  private final String command;

  private Output(Path folder, Language language, Set<ReportFormat> reports, String command) {
    this.folder = folder;
    this.language = language;
    this.reports = reports;
    this.command = command;
  }

  /** To a folder, which is created if need be; in the system's language, with an HTML report. */
  public static Output to(Path folder) {
    return new Output(folder, Language.of(Locale.getDefault()), Set.of(ReportFormat.HTML), "");
  }

  /** In Spanish for a Spanish locale, and else in English. */
  public Output language(Locale locale) {
    return new Output(folder, Language.of(locale), reports, command);
  }

  /** With these forms of the report, which may be none. */
  public Output reports(Report... forms) {
    Set<ReportFormat> chosen = EnumSet.noneOf(ReportFormat.class);
    for (Report form : forms) {
      chosen.add(ReportFormat.valueOf(form.name()));
    }
    return new Output(folder, language, chosen, command);
  }

  /** Quoting, in the report, the command that reproduces the result. */
  public Output command(String line) {
    return new Output(folder, language, reports, line);
  }

  /**
   * Finds out, before a long computation, whether the folder can take a result.
   *
   * @throws InputException if it cannot be written, or holds a report that is someone else's
   */
  public void check() {
    EpibroteException.guardAction(
        () -> new OutputFolder(folder, List.of()).check(ResultFiles.certainNames(reports)));
  }

  List<Problem> write(Presentation result, Origin origin) {
    List<OutputFile> files = ResultFiles.of(origin.frame(result, command), language, reports);
    List<String> earlier = new OutputFolder(folder, origin.inputs()).write(files);
    return earlier.isEmpty()
        ? List.of()
        : List.of(Problem.note("output.earlier", folder, Text.all(earlier)));
  }
}
