package org.epibrote.internal.figure.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.canvas.Pdf;
import org.epibrote.internal.figure.canvas.Png;
import org.epibrote.internal.text.Language;
import org.junit.jupiter.api.Test;

/** Watches which classes a fresh JVM loads. */
class HeadlessTest {
  private static final String BUILT = "-- figures built --";

  public static void main(String[] args) {
    Map<String, Figure> figures = Gallery.all();
    System.out.println(BUILT);
    Png.of(FigureRenderer.draw(figures.get("rows"), Language.ENGLISH));
    Pdf.of(FigureRenderer.draw(figures.get("rows"), Language.ENGLISH));
  }

  @Test
  void buildingLoadsNoGraphicsAndPaintingNoSystemFont() throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                HeadlessTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String log = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).isZero();
    assertThat(log.substring(0, log.indexOf(BUILT)).lines())
        .noneMatch(l -> l.contains("java.awt."));
    assertThat(log.lines())
        .anyMatch(line -> line.contains("java.awt.Graphics2D"))
        .noneMatch(line -> line.contains("FontManager") || line.contains("FontConfiguration"));
  }
}
