package org.epibrote.internal.figure;

import java.util.function.Function;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.text.Language;

/** A figure that draws itself, such as a compartment diagram or an equation. */
public record CustomFigure(Function<Language, Drawing> layout) implements Figure {}
