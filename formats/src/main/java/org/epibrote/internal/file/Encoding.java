package org.epibrote.internal.file;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The encoding that the first bytes of a file show.
 *
 * @param mark how many bytes its byte-order mark takes
 */
record Encoding(Charset charset, int mark) {
  static final int SAMPLE = 4096;

  private static final int ESCAPE = 0x1b;

  /** Nothing, if the bytes are not text. */
  static Optional<Encoding> of(byte[] head) {
    // No mark starts with ASCII, and the mark of UTF-16LE starts that of UTF-32LE.
    if (head.length > 0 && head[0] <= 0) {
      for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
        byte[] mark = "\ufeff".getBytes(Charset.forName(name));
        if (Arrays.equals(mark, 0, mark.length, head, 0, Math.min(mark.length, head.length))) {
          return Optional.of(new Encoding(Charset.forName(name), mark.length));
        }
      }
    }
    return unmarked(head);
  }

  /** In UTF-16, digits, separators and Latin letters have a zero byte, always on the same side. */
  private static Optional<Encoding> unmarked(byte[] head) {
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < head.length; i++) {
      int b = head[i];
      zeros[i % 2] += b == 0 ? 1 : 0;
      controls += b >= 0 && b < ' ' && b != ESCAPE && (b < '\t' || b > '\r') ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most > head.length / 6 && Math.min(zeros[0], zeros[1]) <= most / 20) {
      Charset order = zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
      return Optional.of(new Encoding(order, 0));
    }
    return controls > 2 + head.length / 100
        ? Optional.empty()
        : Optional.of(new Encoding(declared(head), 0));
  }

  /** What XML declares. A Western name is often stale, and UTF-8 falls back on it anyway. */
  private static Charset declared(byte[] head) {
    if (head.length > 0 && head[0] == '<') {
      Matcher found =
          Pattern.compile(
                  "(?i)<\\?[^>]*encoding=[\"'](?!utf|ucs|us-|iso-8859-1\\b|\\w*-?1252|latin1)([a-z][\\w-]*)")
              .matcher(new String(head, StandardCharsets.ISO_8859_1));
      if (found.lookingAt() && Charset.isSupported(found.group(1))) {
        return Charset.forName(found.group(1));
      }
    }
    return StandardCharsets.UTF_8;
  }
}
