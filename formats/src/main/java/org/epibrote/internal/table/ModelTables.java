package org.epibrote.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.table.cell.PeriodCell;
import org.epibrote.internal.text.BadInput;

/** The files that a model names in {@code table(...)}. Each is read once. */
public final class ModelTables implements TableSource {
  private static final Set<String> REMARKS =
      PeriodCell.words(
          "note notes remark remarks comment comments source nota notas observacion observaciones obs comentario comentarios fuente observacao observacoes fonte");

  private final Function<String, UserFile> files;
  private final Map<String, Table> tables = new HashMap<>();

  /**
   * @param files opens the file of a name, or throws {@link BadInput}
   */
  public ModelTables(Function<String, UserFile> files) {
    this.files = files;
  }

  @Override
  public Grid read(String file) {
    Table table = table(file);
    Optional<Column> labels = labels(table);
    List<Column> values =
        table.columns().stream()
            .filter(c -> !labels.equals(Optional.of(c)) && !isRemarks(c))
            .toList();
    List<Column> all = table.columns().stream().skip(hasLabels(table) ? 1 : 0).toList();
    // With no column of numbers, the first cell that is not one is the fault to report.
    return grid(table, values.isEmpty() ? all : values);
  }

  @Override
  public Grid read(String file, int column) {
    Table table = table(file);
    if (column > table.columns().size()) {
      throw table.refusal("table.column.number", column, table.columns().size());
    }
    return grid(table, List.of(table.columns().get(column - 1)));
  }

  @Override
  public Grid read(String file, String header) {
    Table table = table(file);
    return grid(table, List.of(table.column(header)));
  }

  private Table table(String file) {
    return tables.computeIfAbsent(file, name -> Table.read(files.apply(name), TableOptions.NONE));
  }

  /** The first column if it holds labels, or else the first of words that names every row. */
  private static Optional<Column> labels(Table table) {
    Column first = table.columns().get(0);
    if (hasLabels(table) && !first.isCalled(REMARKS)) {
      return Optional.of(first);
    }
    return table.columns().stream()
        .filter(c -> table.columns().size() > 1 && !c.isCalled(REMARKS))
        .filter(c -> isRemarks(c) || c.cell(table.size() - 1).endsWith("+"))
        .filter(c -> c.cells().filter(cell -> !cell.isEmpty()).distinct().count() == table.size())
        .findFirst();
  }

  /** A column of words, or one whose header says so and which is not all numbers. */
  private static boolean isRemarks(Column column) {
    ColumnProfile profile = column.profile();
    return profile.isOnlyWords() || (column.isCalled(REMARKS) && profile.numbers < column.size());
  }

  /** A first column with no header above it, or of words, dates or ages such as 0, 1, … 85+. */
  static boolean hasLabels(Table table) {
    Column first = table.columns().get(0);
    return table.columns().size() > 1
        && (!first.profile().isNumbers()
            || (table.hasHeader() && !first.isNamed())
            || first.cell(table.size() - 1).endsWith("+"));
  }

  static Grid grid(Table table, List<Column> columns) {
    int[] all = table.allRows();
    double[][] rows = new double[all.length][columns.size()];
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
      if (column.profile().isDates()) {
        throw BadInput.at(table.place(0), "table.cell.dated", column.name());
      }
      double[] values = table.numbers(column, all).checked();
      for (int row : all) {
        if (Double.isNaN(values[row])) {
          throw BadInput.at(table.place(row), "table.cell.empty", column.name());
        }
        rows[row][c] = values[row];
      }
    }
    return new Grid(
        labels(table).stream().flatMap(Column::cells).toList(),
        table.hasHeader() ? columns.stream().map(Column::name).toList() : List.of(),
        rows);
  }
}
