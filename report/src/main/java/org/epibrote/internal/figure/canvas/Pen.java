package org.epibrote.internal.figure.canvas;

/**
 * How lines are stroked. Joins are round, and ends are cut square.
 *
 * @param dash the length that is drawn before each gap
 * @param gap 0 for a solid line
 */
public record Pen(Colour colour, double width, double dash, double gap) {
  public Pen(Colour colour, double width) {
    this(colour, width, 0, 0);
  }

  float[] dashes() {
    return gap == 0 ? new float[0] : new float[] {(float) dash, (float) gap};
  }
}
