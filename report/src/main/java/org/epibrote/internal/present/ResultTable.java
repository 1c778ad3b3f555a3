package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.text.Text;

/**
 * A table that a summary and a report both show.
 *
 * @param labels how many columns, from the left, hold words and not numbers
 */
public record ResultTable(Text caption, List<?> header, int labels, List<? extends List<?>> rows) {
  /** The catalogue's texts for these ends of one key. */
  public static List<Text> headings(String prefix, String... ends) {
    return Stream.of(ends).<Text>map(end -> Text.of(prefix + end)).toList();
  }

  /** A first cell, and one for each item. More may be added. */
  public static <T> List<Object> row(Object first, Collection<T> items, Function<T, ?> cell) {
    List<Object> row = new ArrayList<>(List.of(first));
    for (T item : items) {
      row.add(cell.apply(item));
    }
    return row;
  }

  public void addTo(Summary out) {
    if (!rows.isEmpty()) {
      out.heading(caption).table(header, rows);
    }
  }

  public Section.Builder addTo(Section.Builder section) {
    List<Block.Column> columns = new ArrayList<>();
    for (Object heading : header) {
      columns.add(
          columns.size() < labels ? Block.Column.words(heading) : Block.Column.numbers(heading));
    }
    return section.table(caption, columns, rows);
  }
}
