package org.epibrote.internal.table.row;

import java.util.List;
import java.util.regex.Pattern;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.workbook.Workbook;

/** Finds the one table in a zip archive, which may also hold its notes and its dictionary. */
final class ZippedTable {
  private static final Pattern TABLE =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|dat|tab|xlsx|xlsm|xls|ods)(\\.gz)?");
  private static final Pattern HIDDEN = Pattern.compile("(.*/)?(__MACOSX/.*|[.~][^/]*)");
  private static final Pattern ABOUT =
      Pattern.compile(
          ".*(readme|leeme|leia.?me|licen[cs]|diccionario|dicionario|dictionary|metadat|descriptor|catalogo)[^/]*");

  private ZippedTable() {}

  /**
   * @param wanted one of several tables, or else a sheet of the only one
   */
  static Rows open(UserFile file, String wanted) {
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
    Rows rows =
        Rows.unpacked(zip.member(name), choosesFile ? "" : wanted)
            .orElseThrow(() -> file.refusal("table.zip.none"));
    rows.notes.add(0, Problem.note("table.note.zip", Cells.shown(name)).at(file.place()));
    return rows;
  }
}
