package org.epibrote;

import java.nio.file.Path;
import java.util.List;
import org.epibrote.internal.exchange.ModelExport;
import org.epibrote.internal.exchange.ModelFormat;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.translation.Export;

/** A model as the text of a file in some format. Get one from {@link Model#convert}. */
public final class Conversion {
  private final Export export;
  private final List<Path> inputs;

  Conversion(ModelSetup setup, String fileName) {
    ModelFormat format = ModelFormat.toWrite(fileName);
    this.export =
        ModelExport.write(setup.source().model(), setup.model(), format, Epibrote.version());
    this.inputs = setup.source().paths();
  }

  /** The file's content, to be stored in UTF-8. */
  public String text() {
    return export.text();
  }

  /** What was renamed or left out, and what the other tool may compute differently. */
  public List<Notice> warnings() {
    return Notice.of(export.remarks());
  }

  /**
   * Creates or replaces a file, which appears whole or not at all.
   *
   * @throws InputException if it cannot be written, or is a file that the model was read from
   */
  public void write(Path file) {
    EpibroteException.guardAction(
        () -> {
          AtomicFile.protect(inputs, file);
          AtomicFile.writeText(file, out -> out.write(export.text()));
        });
  }
}
