package org.epibrote.internal.document.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Phrase;

/**
 * Columns of a table that fit a page side by side. A table too wide for that has several parts,
 * each with the first column.
 *
 * @param columns positions in the table
 * @param widths of their contents, without the gaps between them
 */
public record TablePart(List<Integer> columns, double[] widths) {
  /** The share of the page that a column can insist on. */
  private static final double LARGEST_SHARE = 0.27;

  private static final double FOR_NAMES = 0.42;

  /** In ems: a column of sentences is never made narrower. */
  private static final double READABLE = 9;

  /**
   * @param heading how headings are set
   * @param body how cells are set
   * @param gap the room that each column takes besides its contents
   */
  public static List<TablePart> of(
      Block.Table table, LineBreaker heading, LineBreaker body, double width, double gap) {
    int count = table.columns().size();
    double most = LARGEST_SHARE * width;
    double[] least = new double[count];
    double[] wanted = new double[count];
    for (int i = 0; i < count; i++) {
      Cancellation.check();
      Block.Column column = table.columns().get(i);
      double whole = 0;
      for (List<Phrase> row : table.rows()) {
        whole = Math.max(whole, body.width(row.get(i)));
        least[i] = Math.max(least[i], body.narrowest(row.get(i), most));
      }
      double unbroken = column.numeric() ? whole : Math.min(whole, READABLE * body.font().size());
      least[i] = Math.max(least[i], Math.max(unbroken, heading.narrowest(column.heading(), most)));
      least[i] = Math.min(most, least[i]);
      wanted[i] = Math.max(least[i], Math.max(whole, heading.width(column.heading())));
    }
    List<TablePart> parts = new ArrayList<>();
    int next = 1;
    do {
      List<Integer> columns = new ArrayList<>(List.of(0));
      double used = least[0] + gap;
      while (next < count && (columns.size() == 1 || used + least[next] + gap <= width)) {
        used += least[next] + gap;
        columns.add(next++);
      }
      // Names in the first column are served before the headings of numbers, which wrap well.
      double[] floor = least.clone();
      if (!table.columns().get(0).numeric()) {
        floor[0] =
            Math.max(
                least[0],
                Math.min(Math.min(wanted[0], FOR_NAMES * width), least[0] + width - used));
      }
      parts.add(shared(columns, floor, wanted, width - gap * columns.size()));
    } while (next < count);
    return parts;
  }

  public double width(double gap) {
    return Arrays.stream(widths).sum() + gap * widths.length;
  }

  /** Raises all columns to one level, each within its bounds, so that only the longest wrap. */
  private static TablePart shared(
      List<Integer> columns, double[] least, double[] wanted, double room) {
    DoubleFunction<double[]> at =
        level ->
            columns.stream()
                .mapToDouble(i -> Math.max(least[i], Math.min(wanted[i], level)))
                .toArray();
    double level = Math.floor(room);
    while (level > 0 && Arrays.stream(at.apply(level)).sum() > room) {
      level--;
    }
    return new TablePart(columns, at.apply(level));
  }
}
