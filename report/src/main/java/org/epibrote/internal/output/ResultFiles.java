package org.epibrote.internal.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.figure.canvas.Png;
import org.epibrote.internal.figure.canvas.Svg;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.text.Language;

/** The files of a saved result. */
public final class ResultFiles {
  private static final String SUMMARY = "summary.json";

  private ResultFiles() {}

  /** The names that every result writes, known before it is computed. */
  public static List<String> certainNames(Set<ReportFormat> reports) {
    return Stream.concat(Stream.of(SUMMARY), reports.stream().map(ReportFormat::fileName)).toList();
  }

  /** In the order in which to write them: the tables first, as their rows may raise warnings. */
  public static List<OutputFile> of(
      Presentation result, Language language, Set<ReportFormat> reports) {
    List<OutputFile> files = new ArrayList<>();
    for (CsvTable table : result.tables()) {
      files.add(OutputFile.text(table.name() + ".csv", table::write));
    }
    files.add(OutputFile.text(SUMMARY, out -> Json.write(result, language, out)));
    Set<String> taken = new HashSet<>();
    for (CaptionedFigure one : result.figures()) {
      String name = OutputFolder.uniqueStem(one.name(), taken);
      Supplier<Drawing> drawing = () -> FigureRenderer.draw(one.figure(), language);
      files.add(OutputFile.text(name + ".svg", out -> out.write(Svg.of(drawing.get()))));
      files.add(new OutputFile(name + ".png", out -> out.write(Png.of(drawing.get()))));
    }
    files.addAll(result.files(language));
    reports.stream().sorted().forEach(format -> files.addAll(format.files(result, language)));
    return files;
  }
}
