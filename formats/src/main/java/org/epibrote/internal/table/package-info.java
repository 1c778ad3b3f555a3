/**
 * The one reader of users' tables. {@code Table} keeps what the subpackage {@code row} streams, and
 * reads its columns as numbers and dates; {@code time} and {@code series} put them in order of
 * time. What can be read in two ways is refused, with the option that settles it.
 */
@NullMarked
package org.epibrote.internal.table;

import org.jspecify.annotations.NullMarked;
