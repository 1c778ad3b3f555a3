package org.epibrote.internal.figure.canvas;

/**
 * How lines are stroked. Joins are round, and ends are cut square.
 *
 * @param dashes lengths drawn and skipped in turn; none for a solid line
 */
public record Pen(Colour colour, double width, double... dashes) {

  float[] dashesAsFloats() {
    float[] lengths = new float[dashes.length];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = (float) dashes[i];
    }
    return lengths;
  }
}
