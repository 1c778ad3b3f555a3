/**
 * Streams the rows of a file. {@code Rows} gives them all, from text, a workbook or a zip archive;
 * {@code TableBody} finds the header, and leaves out titles, notes and totals.
 */
@NullMarked
package org.epibrote.internal.table.row;

import org.jspecify.annotations.NullMarked;
