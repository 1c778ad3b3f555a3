/**
 * Figures as plain data: what to draw, with labels not yet in a language. Building one loads no
 * graphics class; {@code figure.render} lays figures out and paints them on a canvas. The sizes and
 * spacings in these packages have no source, and affect only the picture.
 */
@NullMarked
package org.epibrote.internal.figure;

import org.jspecify.annotations.NullMarked;
