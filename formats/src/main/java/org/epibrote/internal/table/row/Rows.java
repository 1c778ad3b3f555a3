package org.epibrote.internal.table.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.workbook.Workbook;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a text table or a workbook, zipped or not, in constant memory for text. Empty
 * rows and comment lines ({@code #}, {@code %}) are skipped; headers and titles are rows like any
 * other. Every method throws {@link BadInput} for a file that cannot be read.
 */
public abstract class Rows implements AutoCloseable {
  public static final int MAX_COLUMNS = 20_000;

  final List<Problem> notes = new ArrayList<>();

  /**
   * @param sheet a workbook's sheet, by name or number; empty for the first that holds a table
   */
  public static Rows open(UserFile file, String sheet) {
    return unpacked(file, sheet).orElseGet(() -> ZippedTable.open(file, sheet));
  }

  /** Empty if the file is a zip archive that is no workbook. */
  static Optional<Rows> unpacked(UserFile file, String sheet) {
    Optional<Workbook> workbook = Workbook.open(file);
    if (workbook.isPresent() || ZipArchive.holds(file)) {
      return workbook.map(sheets -> SheetRows.open(file, sheets, sheet));
    }
    if (!sheet.isEmpty()) {
      throw file.refusal("table.sheet.text");
    }
    return Optional.of(new TextRows(file));
  }

  /** The next row, or null after the last. */
  public abstract @Nullable Row next();

  /** The next rows, up to this many. */
  public List<Row> next(int most) {
    List<Row> rows = new ArrayList<>();
    for (Row row; rows.size() < most && (row = next()) != null; ) {
      rows.add(row);
    }
    return rows;
  }

  public void forEachRemaining(Consumer<Row> action) {
    for (Row row = next(); row != null; row = next()) {
      action.accept(row);
    }
  }

  public abstract Separator separator();

  /** The encoding of a text file as far as it has been read, or the name of a workbook's sheet. */
  public abstract String origin();

  /** The last comment above the first row, split into cells: some programs put the header there. */
  public Optional<Row> leadingComment() {
    return Optional.empty();
  }

  /** What the user should know about the choice of rows. */
  public List<Problem> notes() {
    return notes;
  }

  @Override
  public void close() {}
}
