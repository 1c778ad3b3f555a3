package org.epibrote.internal.table.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.workbook.Workbook;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a text table or a workbook, zipped or not, in constant memory for text. Empty
 * rows and comment lines ({@code #}, {@code %}) are skipped; headers and titles are rows like any
 * other. Every method throws {@link BadInput} for a file that cannot be read.
 */
public abstract class Rows implements AutoCloseable {
  public static final int MAX_COLUMNS = 20_000;

  // The names of files in a zip archive.
  private static final Pattern TABLE =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|dat|tab|xlsx|xlsm|xls|ods)(\\.gz)?");
  private static final Pattern HIDDEN = Pattern.compile("(.*/)?(__MACOSX/.*|[.~][^/]*)");
  private static final Pattern ABOUT =
      Pattern.compile(
          ".*(readme|leeme|leia.?me|licen[cs]|diccionario|dicionario|dictionary|metadat|descriptor|catalogo)[^/]*");

  final List<Problem> notes = new ArrayList<>();

  /**
   * @param sheet a workbook's sheet, by name or number; empty for the first that holds a table
   */
  public static Rows open(UserFile file, String sheet) {
    return unpacked(file, sheet).orElseGet(() -> zipped(file, sheet));
  }

  /** Empty if the file is a zip archive that is no workbook. */
  private static Optional<Rows> unpacked(UserFile file, String sheet) {
    Optional<Workbook> workbook = Workbook.open(file);
    if (workbook.isPresent() || ZipArchive.holds(file)) {
      return workbook.map(sheets -> SheetRows.open(file, sheets, sheet));
    }
    if (!sheet.isEmpty()) {
      throw file.refusal("table.sheet.text");
    }
    return Optional.of(new TextRows(file));
  }

  /**
   * The one table in a zip archive, which may also hold its notes and its dictionary.
   *
   * @param wanted one of several tables, or else a sheet of the only one
   */
  private static Rows zipped(UserFile file, String wanted) {
    ZipArchive zip = Workbook.guarded(file, () -> new ZipArchive(file));
    List<String> files =
        zip.names().stream().filter(name -> !HIDDEN.matcher(name).matches()).toList();
    List<String> tables = files.stream().filter(TABLE.asMatchPredicate()).toList();
    List<String> data =
        tables.stream().filter(name -> !ABOUT.matcher(Spelling.folded(name)).matches()).toList();
    List<String> likely =
        !data.isEmpty() ? data : !tables.isEmpty() ? tables : files.size() == 1 ? files : List.of();
    List<String> choices = likely.size() == 1 && !tables.contains(wanted) ? likely : tables;

    if (likely.isEmpty()) {
      throw file.refusal("table.zip.none");
    }
    int named =
        Math.max(
            Headers.find(choices, wanted),
            Headers.find(
                choices.stream().map(name -> name.replaceAll(".*/|\\.\\w+$", "")).toList(),
                wanted));
    boolean choosesFile = choices.size() > 1 || tables.contains(wanted);
    if (choosesFile && named < 0) {
      throw file.refusal("table.zip", Cells.listed(tables));
    }
    String name = choices.get(choosesFile ? named : 0);
    UserFile member = Workbook.guarded(file, () -> zip.member(name));
    Rows rows =
        unpacked(member, choosesFile ? "" : wanted)
            .orElseThrow(() -> file.refusal("table.zip.none"));
    rows.notes.add(0, Problem.note("table.note.zip", Cells.shown(name)).at(file.place()));
    return rows;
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
