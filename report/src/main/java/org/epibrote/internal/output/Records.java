package org.epibrote.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list with named columns, which is written alike as a CSV table and as JSON objects. */
public final class Records<T> {
  private final List<T> items;
  private final Map<String, Column<T>> columns = new LinkedHashMap<>();

  /** Gives an item's cell: a value that both {@link Json} and {@link CsvTable} take. */
  public interface Column<T> {
    @Nullable Object of(T item);
  }

  public Records(List<T> items) {
    this.items = items;
  }

  public Records<T> with(String key, Column<T> column) {
    columns.put(key, column);
    return this;
  }

  public void json(String field, Json out) {
    out.objects(
        field, items, item -> columns.forEach((key, column) -> out.field(key, column.of(item))));
  }

  public CsvTable csv(String name) {
    return new CsvTable(name, List.copyOf(columns.keySet()), this::write);
  }

  /** With {@code doubling_time} for the key {@code doublingTime}. */
  public CsvTable snakeCaseCsv(String name) {
    List<String> header =
        columns.keySet().stream()
            .map(key -> key.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
            .toList();
    return new CsvTable(name, header, this::write);
  }

  private void write(CsvTable.Rows out) {
    items.forEach(
        item -> out.cells(columns.values().stream().map(column -> column.of(item)).toArray()));
  }
}
