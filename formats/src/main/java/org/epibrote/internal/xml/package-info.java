/**
 * XML as small trees: one that is read with StAX and knows its lines, and one to be written.
 * Nothing outside the file is ever fetched.
 */
@NullMarked
package org.epibrote.internal.xml;

import org.jspecify.annotations.NullMarked;
