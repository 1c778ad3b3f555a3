package org.epibrote.internal.table;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * A table with a column for each parameter and a row for each run.
 *
 * @param names the headers, as written
 * @param labels one for each row from the first column of words, or none
 * @param header where to report a name that the model does not have
 */
public record ParameterSets(
    List<String> names, List<String> labels, double[][] rows, Place header, List<Problem> notes) {

  /**
   * Throws {@link BadInput} unless there is a header, and a number in every cell of a column that
   * has any.
   */
  public static ParameterSets read(UserFile file, TableOptions options) {
    Table table = Table.read(file, options);
    if (!table.hasHeader()) {
      throw BadInput.at(table.place(0), "table.column.unnamed");
    }
    List<Column> words = new ArrayList<>();
    List<Column> values = new ArrayList<>();
    for (Column column : table.columns()) {
      boolean labels = words.isEmpty() && values.isEmpty() && ModelTables.hasLabels(table);
      boolean remarks = column.profile().isOnlyWords();
      (labels || remarks ? words : values).add(column);
    }
    List<Problem> notes = new ArrayList<>(table.notes());
    if (words.size() > 1) {
      Text names = Cells.listed(words.stream().skip(1).map(Column::name).toList());
      notes.add(Problem.warning("table.column.words", names).at(table.headerPlace()));
    }
    TableSource.Grid grid = ModelTables.grid(table, values);
    notes.add(
        Problem.note("table.note.sets", table.size(), Cells.listed(grid.columnLabels()))
            .at(table.place()));
    List<String> labels = words.isEmpty() ? List.of() : words.get(0).cells().toList();
    return new ParameterSets(grid.columnLabels(), labels, grid.rows(), table.headerPlace(), notes);
  }
}
