/** Writes contact networks for other tools. */
@NullMarked
package org.epibrote.internal.graph.export;

import org.jspecify.annotations.NullMarked;
