/** A model as a Markov jump process, compiled once for all runs and threads. */
@NullMarked
package org.epibrote.internal.stochastic.process;

import org.jspecify.annotations.NullMarked;
