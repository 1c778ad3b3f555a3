package org.epibrote.internal.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;

/** The formats that models are read from and written to. */
public enum ModelFormat {
  EPI("epi"),
  VENSIM("mdl"),
  XMILE("xmile", "stmx", "itmx"),
  SBML("xml", "sbml");

  private final String extensions;

  ModelFormat(String... extensions) {
    this.extensions = String.join(" ", extensions);
  }

  /** The format of an extension, given in lower case and without its dot. */
  static Optional<ModelFormat> withExtension(String extension) {
    for (ModelFormat format : values()) {
      if (List.of(format.extensions.split(" ", -1)).contains(extension)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** The format that a file of this name is to be written in. */
  public static ModelFormat toWrite(String file) {
    String extension = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return withExtension(extension)
        .orElseThrow(() -> BadInput.at(Place.of(file), "exchange.export.extension"));
  }
}
