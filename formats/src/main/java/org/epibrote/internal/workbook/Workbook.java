package org.epibrote.internal.workbook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javax.xml.stream.XMLStreamException;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;
import org.epibrote.internal.text.BadInput;

/** A spreadsheet file. Read its rows through {@link #guarded}. */
public interface Workbook {
  /** A sheet, by its name. */
  record Tab(String name, boolean visible) {}

  /**
   * A row that holds something.
   *
   * @param line its number in the sheet, from 1
   * @param cells numbers and dates as text of one meaning; a formula with no stored value as itself
   */
  record SheetRow(int line, String[] cells) {}

  /** Reads the rows of one sheet in turn. */
  interface Cursor {
    /** Empty after the last. */
    Optional<SheetRow> next() throws IOException, XMLStreamException;
  }

  /** Present if the file is a workbook, whatever its name says. */
  static Optional<Workbook> open(UserFile file) {
    String magic = new String(file.head(4), StandardCharsets.ISO_8859_1);
    if (magic.equals("\u00d0\u00cf\u0011\u00e0")) {
      return Optional.of(guarded(file, () -> new XlsWorkbook(file)));
    } else if (!ZipArchive.holds(file)) {
      return Optional.empty();
    }
    ZipArchive zip = guarded(file, () -> new ZipArchive(file));
    if (zip.names().contains("content.xml")) {
      return Optional.of(guarded(file, () -> new OdsWorkbook(zip)));
    }
    return zip.names().contains("[Content_Types].xml")
        ? Optional.of(guarded(file, () -> new XlsxWorkbook(zip)))
        : Optional.empty();
  }

  List<Tab> sheets();

  /**
   * @param formulas takes each cell that holds a formula
   */
  Cursor rows(int sheet, FormulaCells formulas) throws IOException, XMLStreamException;

  /** A step of reading that may fail. */
  interface Step<T> {
    T run() throws IOException, XMLStreamException;
  }

  /** The libraries fail in many ways on a damaged file, and none of them is our bug. */
  static <T> T guarded(UserFile file, Step<T> step) {
    try {
      return step.run();
    } catch (BadInput | CancellationException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw file.refusal("table.workbook");
    }
  }
}
