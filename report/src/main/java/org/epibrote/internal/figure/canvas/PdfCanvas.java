package org.epibrote.internal.figure.canvas;

import java.awt.geom.PathIterator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Paints on one page of a {@link Pdf}. */
final class PdfCanvas implements Canvas {
  private static final int ROUND_JOIN = 1;

  private final Pdf pdf;
  private final PDPageContentStream content;
  private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();
  private double opacity = 1;

  private interface Operation {
    void run() throws IOException;
  }

  PdfCanvas(Pdf pdf, PDPageContentStream content, double height) throws IOException {
    this.pdf = pdf;
    this.content = content;
    content.transform(new Matrix(1, 0, 0, -1, 0, (float) height));
    content.setLineJoinStyle(ROUND_JOIN);
  }

  @Override
  public void fill(VectorPath shape, Colour colour) {
    if (shape.isEmpty()) {
      return;
    }
    write(
        () -> {
          fillWith(colour);
          trace(shape);
          content.fill();
        });
  }

  @Override
  public void stroke(VectorPath shape, Pen pen) {
    if (shape.isEmpty()) {
      return;
    }
    Colour colour = pen.colour();
    write(
        () -> {
          fade(colour.opacity());
          content.setStrokingColor(
              colour.red() / 255f, colour.green() / 255f, colour.blue() / 255f);
          content.setLineWidth((float) pen.width());
          content.setLineDashPattern(pen.dashes(), 0);
          trace(shape);
          content.stroke();
        });
  }

  @Override
  public void text(String words, double x, double y, Font font) {
    if (words.isBlank()) {
      return;
    }
    write(
        () -> {
          fillWith(font.colour());
          content.beginText();
          content.setFont(pdf.font(font.face()), (float) font.size());
          content.setTextMatrix(new Matrix(1, 0, 0, -1, (float) font.start(words, x), (float) y));
          content.showText(font.face().glyphs().drawable(Typeface.clean(words)));
          content.endText();
        });
  }

  @Override
  public void image(int[] pixels, int columns, Box box) {
    float width = (float) box.width();
    float height = (float) box.height();
    write(
        () -> {
          PDImageXObject image =
              new PDImageXObject(
                  pdf.document(),
                  new ByteArrayInputStream(deflate(pixels)),
                  COSName.FLATE_DECODE,
                  columns,
                  pixels.length / columns,
                  Byte.SIZE,
                  PDDeviceRGB.INSTANCE);
          fade(1);
          content.drawImage(
              image, new Matrix(width, 0, 0, -height, (float) box.x(), (float) box.bottom()));
        });
  }

  @Override
  public void tagged(Tag tag, Runnable painting) {
    COSName role = COSName.getPDFName(tag.role());
    if (tag.equals(Tag.DECORATION)) {
      write(() -> content.beginMarkedContent(role));
    } else {
      write(() -> content.beginMarkedContent(role, pdf.structure().mark(tag)));
    }
    painting.run();
    write(content::endMarkedContent);
  }

  @Override
  public void clipped(Box box, Runnable painting) {
    within(
        () -> {
          trace(VectorPath.of(box));
          content.clip();
        },
        painting);
  }

  @Override
  public void placed(double x, double y, double scale, Runnable painting) {
    Matrix place = new Matrix((float) scale, 0, 0, (float) scale, (float) x, (float) y);
    within(() -> content.transform(place), painting);
  }

  @Override
  public void turned(double x, double y, double degrees, Runnable painting) {
    Matrix turn = Matrix.getRotateInstance(Math.toRadians(degrees), (float) x, (float) y);
    within(() -> content.transform(turn), painting);
  }

  private void within(Operation change, Runnable painting) {
    double outer = opacity;
    write(content::saveGraphicsState);
    write(change);
    painting.run();
    write(content::restoreGraphicsState);
    opacity = outer;
  }

  private void fillWith(Colour colour) throws IOException {
    fade(colour.opacity());
    content.setNonStrokingColor(colour.red() / 255f, colour.green() / 255f, colour.blue() / 255f);
  }

  private void fade(double wanted) throws IOException {
    if (wanted != opacity) {
      content.setGraphicsStateParameters(opacities.computeIfAbsent(wanted, PdfCanvas::state));
      opacity = wanted;
    }
  }

  private static PDExtendedGraphicsState state(double opacity) {
    PDExtendedGraphicsState state = new PDExtendedGraphicsState();
    state.setStrokingAlphaConstant((float) opacity);
    state.setNonStrokingAlphaConstant((float) opacity);
    return state;
  }

  private void trace(VectorPath shape) throws IOException {
    double[] at = new double[6];
    for (PathIterator piece = shape.shape().getPathIterator(null); !piece.isDone(); piece.next()) {
      switch (piece.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> content.moveTo(near(at[0]), near(at[1]));
        case PathIterator.SEG_LINETO -> content.lineTo(near(at[0]), near(at[1]));
        case PathIterator.SEG_CUBICTO ->
            content.curveTo(
                near(at[0]), near(at[1]), near(at[2]), near(at[3]), near(at[4]), near(at[5]));
        default -> content.closePath();
      }
    }
  }

  /** Rounds to sixteenths, which a float holds exactly and so are written in few digits. */
  private static float near(double value) {
    return (float) (Math.rint(value * 16) / 16);
  }

  private static byte[] deflate(int[] pixels) throws IOException {
    byte[] samples = new byte[3 * pixels.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(samples);
    }
    return bytes.toByteArray();
  }

  private static void write(Operation operation) {
    try {
      operation.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
