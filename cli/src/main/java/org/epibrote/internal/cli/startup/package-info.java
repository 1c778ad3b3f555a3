/** Prepares the program to start quickly: once when it is built, and once on each computer. */
@NullMarked
package org.epibrote.internal.cli.startup;

import org.jspecify.annotations.NullMarked;
