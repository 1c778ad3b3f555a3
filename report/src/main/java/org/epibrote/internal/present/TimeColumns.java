package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.data.Dating;

/**
 * The first columns of a table over time: the model's time, and the date if the data have dates.
 */
public record TimeColumns(Optional<Dating> dating) {
  public List<String> header(String... rest) {
    List<String> header = new ArrayList<>(dating.isPresent() ? List.of("t", "date") : List.of("t"));
    header.addAll(List.of(rest));
    return header;
  }

  public List<Object> cells(double time, Object... rest) {
    List<Object> cells = new ArrayList<>(List.of(time));
    dating.ifPresent(found -> cells.add(TimeWords.date(found, time)));
    cells.addAll(List.of(rest));
    return cells;
  }
}
