/**
 * Reads contact networks from tables and graph files. Every reader streams its file into a {@code
 * NetworkBuilder}, so memory grows with the network and not with the text.
 */
@NullMarked
package org.epibrote.internal.graph;

import org.jspecify.annotations.NullMarked;
