package org.epibrote.internal.figure.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Drawings as pixels on white. Text is filled from its outlines, so no system font is needed. */
public final class RasterCanvas implements Canvas {
  private Graphics2D graphics;

  private RasterCanvas(Graphics2D graphics) {
    this.graphics = graphics;
  }

  /** Paints at {@code scale} pixels to a point. */
  public static BufferedImage of(Drawing drawing, double scale) {
    int width = (int) Math.max(1, Math.round(drawing.width() * scale));
    int height = (int) Math.max(1, Math.round(drawing.height() * scale));
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(scale, scale);
    drawing.paint(new RasterCanvas(graphics));
    graphics.dispose();
    return image;
  }

  static BufferedImage picture(int[] pixels, int columns) {
    int rows = pixels.length / columns;
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, columns, rows, pixels);
    return image;
  }

  @Override
  public void fill(VectorPath shape, Colour colour) {
    use(colour);
    graphics.fill(shape.shape());
  }

  @Override
  public void stroke(VectorPath shape, Pen pen) {
    float[] dashes = pen.gap() == 0 ? null : pen.dashes();
    use(pen.colour());
    graphics.setStroke(
        new BasicStroke(
            (float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    graphics.draw(shape.shape());
  }

  @Override
  public void text(String words, double x, double y, Font font) {
    Path2D outline = font.face().glyphs().outline(Typeface.clean(words));
    outline.transform(new AffineTransform(font.size(), 0, 0, font.size(), font.start(words, x), y));
    use(font.colour());
    graphics.fill(outline);
  }

  @Override
  public void image(int[] pixels, int columns, Box box) {
    BufferedImage image = picture(pixels, columns);
    double across = box.width() / columns;
    double down = box.height() / image.getHeight();
    graphics.drawImage(image, new AffineTransform(across, 0, 0, down, box.x(), box.y()), null);
  }

  @Override
  public void clipped(Box box, Runnable painting) {
    Rectangle2D area = new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height());
    within(() -> graphics.clip(area), painting);
  }

  @Override
  public void placed(double x, double y, double scale, Runnable painting) {
    within(() -> graphics.transform(new AffineTransform(scale, 0, 0, scale, x, y)), painting);
  }

  @Override
  public void turned(double x, double y, double degrees, Runnable painting) {
    AffineTransform turn = AffineTransform.getTranslateInstance(x, y);
    turn.rotate(Math.toRadians(degrees));
    within(() -> graphics.transform(turn), painting);
  }

  private void within(Runnable change, Runnable painting) {
    Graphics2D outer = graphics;
    graphics = (Graphics2D) outer.create();
    change.run();
    painting.run();
    graphics.dispose();
    graphics = outer;
  }

  private void use(Colour colour) {
    int alpha = (int) Math.round(255 * colour.opacity());
    graphics.setColor(new Color(alpha << 24 | colour.rgb(), true));
  }
}
