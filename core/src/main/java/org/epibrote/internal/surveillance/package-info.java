/**
 * Counts of cases by day, week or month, and what can be told from them with no model: the endemic
 * channel and the cases not yet reported. Reading them from files belongs to the formats module.
 *
 * <p>A threshold that names no source is our own choice, and its comment gives the reason.
 */
@NullMarked
package org.epibrote.internal.surveillance;

import org.jspecify.annotations.NullMarked;
