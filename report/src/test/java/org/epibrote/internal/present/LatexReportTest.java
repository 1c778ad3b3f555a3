package org.epibrote.internal.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.document.latex.LatexReport;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.canvas.Pdf;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexReportTest {
  @TempDir Path folder;

  @Test
  void usersTextHoldsNoCommand() {
    assertThat(LatexReport.of(SampleReports.awkward(), Language.ENGLISH))
        .contains("50\\% of R\\&D\\_1", "\\frac", "\\beta", "U+4E2D")
        .doesNotContain("\\input", "\\end{verbatim}", "spanish");
  }

  @Test
  void compilesInOnePassWithNothingOverTheMargin() throws Exception {
    Document document = SampleReports.awkward();
    String text = compile(document, LatexReport.of(document, Language.SPANISH));
    assertThat(text).contains("50% of R&D", "497.865", "[row129]", "col29;", "[U+4E2D]");
    assertThat(text.replaceAll("\\s", "")).contains(SampleReports.COMMENT.replace(" ", ""));
    assertThat(log()).doesNotContain("Overfull");
  }

  @Test
  void compilesWithAnyCharacterAndWithoutTheOptionalPackages() throws Exception {
    StringBuilder all = new StringBuilder();
    for (int[] block : new int[][] {{0, 0x450}, {0x1e00, 0x2330}, {0x27e8, 0x27ea}}) {
      IntStream.range(block[0], block[1]).forEach(c -> all.appendCodePoint(c).append(' '));
    }
    all.append("😀 \uD800");
    List<Notation> letters =
        "aβΩςάñªΑ_%\\中"
            .chars()
            .<Notation>mapToObj(c -> new Notation.Variable(Character.toString(c)))
            .toList();
    Document document =
        Document.of(
            Text.literal("\"Año\" «ή»"),
            Text.EMPTY,
            List.of(),
            Section.titled(Text.literal("β"))
                .paragraph(all)
                .verbatim(all.toString())
                .equation(new Notation.Variable("pérdida"), new Notation.Row(letters)));
    String bare =
        LatexReport.of(document, Language.SPANISH).replace("IfFileExists{", "IfFileExists{no-");
    assertThat(compile(document, bare)).contains("[U+0416]", "[U+1F600]");
  }

  private String compile(Document document, String source) throws Exception {
    boolean installed =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(
                bin ->
                    new File(bin, "pdflatex").canExecute()
                        || new File(bin, "pdflatex.exe").exists());
    if ("true".equals(System.getenv("CI"))) {
      assertThat(installed).as("CI must install pdflatex").isTrue();
    }
    assumeTrue(installed, "pdflatex is not installed, so LaTeX reports are not compiled");
    Files.writeString(folder.resolve("report.tex"), source);
    for (Map.Entry<String, Figure> figure : LatexReport.figures(document).entrySet()) {
      Files.write(
          folder.resolve(figure.getKey()),
          Pdf.of(FigureRenderer.draw(figure.getValue(), Language.SPANISH)));
    }
    Process tex =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", "report.tex")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    int status = tex.waitFor();
    assertThat(status).as(log()).isZero();
    assertThat(log()).doesNotContain("Missing character");
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("report.pdf").toFile())) {
      return new PDFTextStripper().getText(pdf);
    }
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("report.log"), StandardCharsets.ISO_8859_1);
  }
}
