package org.epibrote.internal.table.row;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.workbook.FormulaCells;
import org.epibrote.internal.workbook.Workbook;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook: the one that was named, or the first that holds a table. */
final class SheetRows extends Rows {
  /** A sheet is judged by this many rows, and a third of them can show that it is a table. */
  private static final int SAMPLE = 30;

  private final UserFile file;
  private final String name;
  private final Workbook.Cursor rows;
  private final FormulaCells formulas = new FormulaCells();

  private SheetRows(UserFile file, Workbook workbook, int sheet) {
    this.file = file;
    name = workbook.sheets().get(sheet).name();
    rows = Workbook.guarded(file, () -> workbook.rows(sheet, formulas));
  }

  static Rows open(UserFile file, Workbook workbook, String wanted) {
    List<Workbook.Tab> sheets = workbook.sheets();
    List<String> names = sheets.stream().map(Workbook.Tab::name).toList();
    if (sheets.isEmpty()) {
      throw file.refusal("table.empty");
    }
    if (!wanted.isEmpty() || sheets.size() == 1) {
      int index = wanted.isEmpty() ? 0 : Headers.find(names, wanted);
      if (index < 0) {
        throw file.refusal("table.sheet", wanted, Cells.listed(names));
      }
      return new SheetRows(file, workbook, index);
    }
    int best = 0;
    int most = 0;
    for (int sheet = 0; sheet < sheets.size() && 3 * most < SAMPLE / 3; sheet++) {
      int score =
          sheets.get(sheet).visible() ? new SheetRows(file, workbook, sheet).likenessToATable() : 0;
      // A later sheet must be far more like a table than a cover or a page of notes is.
      if (score > 3 * most) {
        most = score;
        best = sheet;
      }
    }
    SheetRows chosen = new SheetRows(file, workbook, best);
    chosen.notes.add(
        Problem.note("table.note.sheet", chosen.name, Cells.listed(names)).at(file.place()));
    return chosen;
  }

  private int likenessToATable() {
    long full =
        next(SAMPLE).stream().filter(row -> row.width() > 1 || Cells.isValue(row.cell(0))).count();
    return (int) Math.min(full, SAMPLE / 3);
  }

  @Override
  public @Nullable Row next() {
    Optional<Row> row;
    do {
      Cancellation.check();
      row = Workbook.guarded(file, rows::next).map(stored -> Row.of(stored.line(), stored.cells()));
    } while (row.isPresent() && row.get().width() == 0);
    return row.orElse(null);
  }

  @Override
  public Separator separator() {
    return Separator.CELLS;
  }

  @Override
  public String origin() {
    return name;
  }

  @Override
  public List<Problem> notes() {
    return Stream.concat(notes.stream(), formulas.warning(file.name()).stream()).toList();
  }
}
