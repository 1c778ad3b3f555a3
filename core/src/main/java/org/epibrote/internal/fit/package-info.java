/**
 * Estimates a model's parameters from observations, and projects the fitted model. Points are on
 * each unknown's working scale; only the result records hold natural values.
 *
 * <p>Here and in the packages below, a constant that names no source is our own choice: a round
 * limit on time or memory, or a threshold whose comment gives the reason.
 */
@NullMarked
package org.epibrote.internal.fit;

import org.jspecify.annotations.NullMarked;
