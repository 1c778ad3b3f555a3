package org.epibrote.internal.figure.canvas;

import java.awt.geom.PathIterator;
import java.util.Base64;

/**
 * Drawings as SVG. The markup has no ids and no style sheet, so any number of drawings can stand in
 * one HTML page; it is also a complete file when saved as UTF-8.
 */
public final class Svg implements Canvas {
  private static final String SANS = "'DejaVu Sans',Verdana,Arial,sans-serif";

  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  public static String of(Drawing drawing) {
    Svg svg = new Svg();
    svg.out.append("<svg xmlns=\"http://www.w3.org/2000/svg\"");
    svg.out.append(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    svg.attribute("width", decimal(drawing.width()) + "pt");
    svg.attribute("height", decimal(drawing.height()) + "pt");
    svg.attribute("viewBox", "0 0 " + decimal(drawing.width()) + " " + decimal(drawing.height()));
    svg.attribute("font-family", SANS);
    svg.out.append(" stroke-linejoin=\"round\" text-rendering=\"geometricPrecision\">\n");
    drawing.paint(svg);
    return svg.out.append("</svg>\n").toString();
  }

  @Override
  public void fill(VectorPath shape, Colour colour) {
    if (!shape.isEmpty()) {
      path(shape);
      paint("fill", colour);
      out.append("/>\n");
    }
  }

  @Override
  public void stroke(VectorPath shape, Pen pen) {
    if (shape.isEmpty()) {
      return;
    }
    path(shape);
    attribute("fill", "none");
    paint("stroke", pen.colour());
    attribute("stroke-width", decimal(pen.width()));
    if (pen.gap() > 0) {
      attribute("stroke-dasharray", decimal(pen.dash()) + " " + decimal(pen.gap()));
    }
    out.append("/>\n");
  }

  @Override
  public void text(String words, double x, double y, Font font) {
    if (words.isBlank()) {
      return;
    }
    out.append("<text");
    attribute("x", decimal(x));
    attribute("y", decimal(y));
    attribute("font-size", decimal(font.size()));
    out.append(style(font.face()));
    if (font.anchor() != Font.Anchor.START) {
      attribute("text-anchor", font.anchor() == Font.Anchor.MIDDLE ? "middle" : "end");
    }
    paint("fill", font.colour());
    String clean = Typeface.clean(words);
    if (clean.startsWith(" ") || clean.endsWith(" ") || clean.contains("  ")) {
      attribute("xml:space", "preserve");
    }
    String escaped = clean.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    out.append('>').append(escaped).append("</text>\n");
  }

  @Override
  public void image(int[] pixels, int columns, Box box) {
    byte[] png = Png.encode(RasterCanvas.picture(pixels, columns));
    out.append("<image");
    bounds(box);
    attribute("preserveAspectRatio", "none");
    attribute("xlink:href", "data:image/png;base64," + Base64.getEncoder().encodeToString(png));
    out.append("/>\n");
  }

  @Override
  public void clipped(Box box, Runnable painting) {
    // An inner viewport clips without the id that a clipPath needs. Its own style shields it from
    // rules that a page has for "svg".
    String width = decimal(box.width());
    String height = decimal(box.height());
    out.append("<svg");
    bounds(box);
    attribute("viewBox", String.join(" ", decimal(box.x()), decimal(box.y()), width, height));
    attribute("style", "overflow:hidden;width:" + width + "px;height:" + height + "px");
    out.append(">\n");
    painting.run();
    out.append("</svg>\n");
  }

  @Override
  public void placed(double x, double y, double scale, Runnable painting) {
    group(x, y, scale == 1 ? "" : " scale(" + (float) scale + ")", painting);
  }

  @Override
  public void turned(double x, double y, double degrees, Runnable painting) {
    group(x, y, " rotate(" + decimal(degrees) + ")", painting);
  }

  private void group(double x, double y, String change, Runnable painting) {
    out.append("<g");
    attribute("transform", "translate(" + decimal(x) + " " + decimal(y) + ")" + change);
    out.append(">\n");
    painting.run();
    out.append("</g>\n");
  }

  private static String style(Typeface face) {
    String serif = " font-family=\"'DejaVu Serif',Georgia,serif\"";

    return switch (face) {
      case REGULAR -> "";
      case BOLD -> " font-weight=\"bold\"";
      case MONO -> " font-family=\"'DejaVu Sans Mono',Menlo,Consolas,monospace\"";
      case SERIF -> serif;

      case SERIF_ITALIC -> serif + " font-style=\"italic\"";
    };
  }

  private void path(VectorPath shape) {
    out.append("<path d=\"");
    double[] at = new double[6];
    for (PathIterator piece = shape.shape().getPathIterator(null); !piece.isDone(); piece.next()) {
      switch (piece.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> point('M', at[0], at[1]);
        case PathIterator.SEG_LINETO -> point('L', at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> {
          point('C', at[0], at[1]);
          point(' ', at[2], at[3]);
          point(' ', at[4], at[5]);
        }
        default -> out.append('Z');
      }
    }
    out.append('"');
  }

  private void point(char command, double x, double y) {
    out.append(command).append(decimal(x)).append(' ').append(decimal(y));
  }

  private void bounds(Box box) {
    attribute("x", decimal(box.x()));
    attribute("y", decimal(box.y()));
    attribute("width", decimal(box.width()));
    attribute("height", decimal(box.height()));
  }

  private void paint(String what, Colour colour) {
    attribute(what, "#" + Integer.toHexString(0x1000000 | colour.rgb()).substring(1));
    if (colour.opacity() < 1) {
      attribute(what + "-opacity", decimal(colour.opacity()));
    }
  }

  private void attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(value).append('"');
  }

  /** To a hundredth, which is finer than any printer. */
  private static String decimal(double value) {
    long hundredths = Math.round(Math.abs(value) * 100);
    String whole = (value < 0 && hundredths > 0 ? "-" : "") + hundredths / 100;
    long rest = hundredths % 100;
    if (rest == 0) {
      return whole;
    }
    return whole + "." + (rest % 10 == 0 ? "" + rest / 10 : rest < 10 ? "0" + rest : "" + rest);
  }
}
