package org.epibrote.internal.figure.canvas;

import java.text.Normalizer;
import java.util.EnumMap;
import java.util.Map;

/** A face of the bundled DejaVu family. Lengths are in ems. No system font is ever consulted. */
public enum Typeface {
  REGULAR("DejaVuSans"),
  BOLD("DejaVuSans-Bold"),

  MONO("DejaVuSansMono"),
  SERIF("DejaVuSerif"),

  SERIF_ITALIC("DejaVuSerif-Italic");

  private static final Map<Typeface, Glyphs> LOADED = new EnumMap<>(Typeface.class);

  private final String file;

  Typeface(String file) {
    this.file = file;
  }

  public double width(String words) {
    return glyphs().width(clean(words));
  }

  /** Whether this face has the character; {@link #REGULAR} has the most. */
  public boolean has(int codePoint) {
    return glyphs().has(codePoint);
  }

  /** The words with a space for each character that is invisible or not allowed in XML. */
  static String clean(String words) {
    if (words.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return words;
    }
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(words, Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> out.appendCodePoint(isVisible(c) ? c : ' '));
    return out.toString();
  }

  private static boolean isVisible(int c) {
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && c != 0xfffe
        && c != 0xffff;
  }

  Glyphs glyphs() {
    synchronized (LOADED) {
      return LOADED.computeIfAbsent(this, face -> new Glyphs(face.file));
    }
  }
}
