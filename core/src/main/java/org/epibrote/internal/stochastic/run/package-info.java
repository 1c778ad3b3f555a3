/** The state of one run of a jump process, and what is read from it on the way. */
@NullMarked
package org.epibrote.internal.stochastic.run;

import org.jspecify.annotations.NullMarked;
