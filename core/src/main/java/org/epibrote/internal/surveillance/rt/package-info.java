/** The reproduction number through time, from counts of cases and a serial interval. */
@NullMarked
package org.epibrote.internal.surveillance.rt;

import org.jspecify.annotations.NullMarked;
