package org.epibrote.internal.exchange;

import java.util.function.Function;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.lang.ModelReader;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.sbml.SbmlReader;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Translation;
import org.epibrote.internal.vensim.VensimReader;
import org.epibrote.internal.xmile.XmileReader;
import org.epibrote.internal.xml.XmlElement;
import org.epibrote.internal.xml.XmlReader;

/** Reads a model's file in whichever format it has. */
public final class ModelImport {
  private static final long LARGEST = 64L << 20;

  /** Other tools' files pass through a tree and a second text, and so need more memory. */
  private static final long MAX_FOREIGN = 16L << 20;

  private ModelImport() {}

  /**
   * The format is known by the content where that shows it, and otherwise by the extension.
   *
   * @param files opens a file by its path from the model's folder, for Vensim's data
   */
  public static ModelReader.Parsed read(
      UserFile file, TableSource tables, Function<String, UserFile> files) {
    String extension = file.extension();
    refuseBinary(extension, file.name());
    ModelFormat named = ModelFormat.withExtension(extension).orElse(ModelFormat.EPI);
    String text = file.atMost(named == ModelFormat.EPI ? LARGEST : MAX_FOREIGN).text();
    String start = text.stripLeading();
    boolean isXml = start.startsWith("<");
    boolean isVensim = !isXml && (named == ModelFormat.VENSIM || start.startsWith("{UTF-8}"));
    if (named == ModelFormat.EPI && !isXml && !isVensim) {
      return ModelReader.read(text, file.name(), tables);
    }
    try {
      return (isVensim ? VensimReader.read(text, file.name(), files) : xml(text, file.name()))
          .read();
    } catch (StackOverflowError e) {
      throw file.refusal("exchange.limit.depth");
    }
  }

  private static void refuseBinary(String extension, String file) {
    switch (extension) {
      case "vmf", "vmfx", "vpm", "vpmx" ->
          throw BadInput.at(Place.of(file), "exchange.file.binary", "Vensim", ".mdl");
      case "stm", "itm" ->
          throw BadInput.at(Place.of(file), "exchange.file.binary", "Stella", ".stmx");
      default -> {}
    }
  }

  private static Translation xml(String text, String file) {
    XmlElement root = XmlReader.read(text, file);
    return switch (root.name()) {
      case "sbml" -> SbmlReader.read(root);
      case "xmile" -> XmileReader.read(root);
      default -> throw BadInput.at(root.place(), "exchange.file", root.name());
    };
  }
}
