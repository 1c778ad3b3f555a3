package org.epibrote.internal.figure.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.epibrote.internal.figure.render.Gallery.t;

import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Grid;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.Histogram;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.NodeLink;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.figure.Surface;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.figure.canvas.Pdf;
import org.epibrote.internal.figure.canvas.Png;
import org.epibrote.internal.figure.canvas.Svg;
import org.epibrote.internal.figure.plot.Palette;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FigureRendererTest {
  private static final Axis PLAIN = Axis.linear(t("x"));
  private static final double[] AWKWARD = {
    0,
    -0.0,
    1,
    1 + 1e-15,
    -3,
    7e6,
    1e-310,
    -1e-200,
    1e299,
    1.7e308,
    -1.7e308,
    Double.NaN,
    1 / 0.0,
    -1 / 0.0
  };

  static Stream<String> gallery() {
    return Gallery.all().keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("gallery")
  void noTextIsClippedOrOverlaps(String name) {
    for (Language language : Language.values()) {
      Drawing drawing = FigureRenderer.draw(Gallery.all().get(name), language);
      List<Recorder.Written> texts = Recorder.of(drawing).texts;
      assertThat(texts).isNotEmpty();
      Box page = new Box(0, 0, drawing.width(), drawing.height());
      for (Recorder.Written text : texts) {
        assertThat(page.contains(text.box())).as("%s is on the page", text).isTrue();
        assertThat(texts)
            .filteredOn(other -> other.box().overlaps(text.box()))
            .containsExactly(text);
      }
    }
  }

  @Test
  void usersWordsStayTextInSvg() throws Exception {
    String name = "</text><script>R&D ]]> año β";
    Figure chart = LineChart.of(PLAIN, PLAIN).title(t(name + "\u0001\ud800")).build();
    String svg = Svg.of(FigureRenderer.draw(chart, Language.ENGLISH));
    var parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    assertThat(parsed.getElementsByTagName("text").item(0).getTextContent().strip())
        .isEqualTo(name);
    assertThat(Svg.of(FigureRenderer.draw(Gallery.heat(), Language.ENGLISH)))
        .doesNotContain(" id=", "<style");
  }

  @Test
  void aPdfHasSelectableTextAndIsTheSameEachTime() throws IOException {
    byte[] pdf = Pdf.of(FigureRenderer.draw(Gallery.curves(), Language.SPANISH));
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat(new PDFTextStripper().getText(document)).contains("SIR, β = 0.5", "8.000.000");
    }
    assertThat(Pdf.of(FigureRenderer.draw(Gallery.curves(), Language.SPANISH))).isEqualTo(pdf);
  }

  @Test
  void aHeatMapPutsEachValueInItsOwnCorner() throws IOException {
    // The rows are given downwards; the highest value is at the largest x and y.
    Grid grid = new Grid(new double[] {0, 1}, new double[] {1, 0}, new double[][] {{2, 4}, {0, 1}});
    byte[] png =
        Png.of(FigureRenderer.draw(HeatMap.of(PLAIN, PLAIN, PLAIN, grid), Language.ENGLISH));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    int width = image.getWidth() / 4;
    int height = image.getHeight() / 4;
    assertThat(image.getRGB(3 * width, height) & 0xffffff).isEqualTo(Palette.ramp(1).rgb());
    assertThat(image.getRGB(width, height) & 0xffffff).isEqualTo(Palette.ramp(0.5).rgb());
    assertThat(image.getRGB(width, 3 * height) & 0xffffff).isEqualTo(Palette.ramp(0).rgb());
  }

  @Test
  void aMillionPointsMakeASmallFile() {
    double[] x = Gallery.range(0, 1, 1_000_000);
    Figure chart =
        LineChart.of(PLAIN, PLAIN)
            .line(t("I"), x, new Random(1).doubles(x.length).toArray())
            .build();
    assertThat(Svg.of(FigureRenderer.draw(chart, Language.ENGLISH)).length()).isLessThan(120_000);
  }

  @Test
  void thinningKeepsASpikeOnePointWide() {
    Polyline line = new Polyline();
    for (int i = 0; i <= 100_000; i++) {
      line.add(i / 250.0, i == 54_321 ? 90 : 0);
    }
    Polyline thin = line.thinned();
    assertThat(thin.size()).isLessThan(30);
    assertThat(IntStream.range(0, thin.size()).mapToDouble(thin::y).max()).hasValue(90);
    assertThat(thin.x(thin.size() - 1)).isEqualTo(400);
  }

  @Test
  void aContourOfAParaboloidIsItsCircle() {
    double[] x = Gallery.range(-2, 2, 81);
    double[][] z = new double[x.length][];
    Arrays.setAll(z, row -> Gallery.map(x, v -> v * v + x[row] * x[row]));
    double length = 0;
    for (Line2D.Double piece : Contours.at(new Grid(x, x, z), 2.25)) {
      assertThat(Math.hypot(piece.x1, piece.y1)).isCloseTo(1.5, within(1e-3));
      length += Math.hypot(piece.x2 - piece.x1, piece.y2 - piece.y1);
    }
    assertThat(length).isCloseTo(3 * Math.PI, within(5e-3));
  }

  @Test
  void aHistogramCountsEveryFiniteSampleInBinsOfWholeWidth() {
    double[] samples =
        DoubleStream.concat(IntStream.range(0, 100).asDoubleStream(), DoubleStream.of(Double.NaN))
            .toArray();
    Histogram histogram = Histogram.of(PLAIN, PLAIN, samples);
    assertThat(Arrays.stream(histogram.counts()).sum()).isEqualTo(100);
    assertThat(histogram.counts()[0]).isEqualTo(histogram.edges()[1] - histogram.edges()[0]);
  }

  @Test
  void awkwardValuesGiveAFigureWithSaneCoordinates() {
    Random random = new Random(7);
    for (int trial = 0; trial < 120; trial++) {
      int count = random.nextInt(4);
      Supplier<double[]> values =
          () -> random.ints(count, 0, AWKWARD.length).mapToDouble(i -> AWKWARD[i]).toArray();
      Axis x = axis(random);
      Axis y = axis(random);
      Grid grid =
          new Grid(
              values.get(),
              values.get(),
              Stream.generate(values).limit(count).toArray(double[][]::new));
      List<Text> names = Collections.nCopies(count, t("row"));
      List<Figure> figures =
          List.of(
              LineChart.of(x, y)
                  .add(
                      Series.steps(t("a"), values.get(), values.get())
                          .errors(values.get(), values.get()))
                  .add(Series.band(t("b"), values.get(), values.get(), values.get()))
                  .add(Series.points(t("c"), values.get(), values.get()))
                  .add(new Guide.Window(t("w"), AWKWARD[trial % 14], AWKWARD[trial % 13]))
                  .build(),
              Surface.of(x, y, axis(random), grid),
              BarChart.of(x, names).add(t("g"), values.get(), values.get(), values.get()),
              Histogram.of(x, y, values.get()),
              NodeLink.of(values.get(), values.get(), new int[0], 0));
      for (Figure figure : figures) {
        assertThat(Svg.of(FigureRenderer.draw(figure, Language.ENGLISH)))
            .as("trial %d", trial)
            .doesNotContainPattern("[ML ]-?\\d{7,}\\.?\\d* -?\\d|\\d{12}\\.\\d\\d[\"LMZ]");
      }
      Figure map = HeatMap.of(x, y, axis(random), grid).withContours();
      assertThat(Recorder.of(FigureRenderer.draw(map, Language.SPANISH, 200, 120)).words())
          .contains("x");
    }
  }

  private static Axis axis(Random random) {
    Axis.Kind kind = Axis.Kind.values()[random.nextInt(Axis.Kind.values().length)];
    double min = random.nextInt(4) == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : Double.NaN;
    return new Axis(t("x"), kind, min, Double.NaN, LocalDate.of(2020, 3, 1), 7);
  }
}
