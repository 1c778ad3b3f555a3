package org.epibrote.internal.table;

import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.table.cell.Headers;
import org.jspecify.annotations.Nullable;

/** The cells of a column, packed into one text so that millions of them fit in memory. */
public final class Column {
  private final String name;
  private final String header;
  private final int line;
  private final StringBuilder text = new StringBuilder();
  private int[] ends = new int[16];
  private int size;
  private @Nullable ColumnProfile profile;

  /**
   * @param header as in the file, where it may be repeated or empty
   * @param line that of all its cells, if it was a row of the file; else 0
   */
  public Column(String name, String header, int line) {
    this.name = name;
    this.header = header;
    this.line = line;
  }

  /** Its header, or else {@code column_3}: a bare number would be read back as data. */
  public String name() {
    return name;
  }

  public String header() {
    return header;
  }

  int line() {
    return line;
  }

  boolean isNamed() {
    return !header.isEmpty();
  }

  public String cell(int row) {
    return text.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  public Stream<String> cells() {
    return IntStream.range(0, size).mapToObj(this::cell);
  }

  /** A column of the same name, with each cell changed. */
  public Column map(UnaryOperator<String> change) {
    Column changed = new Column(name, header, 0);
    cells().map(change).forEach(changed::add);
    return changed;
  }

  public int size() {
    return size;
  }

  boolean isBlank() {
    return text.isEmpty();
  }

  /** Only while its table is being built. */
  public void add(String cell) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
    }
    ends[size++] = text.append(cell).length();
  }

  public ColumnProfile profile() {
    if (profile == null) {
      profile = new ColumnProfile(this);
    }
    return profile;
  }

  /** Whether any word of its name is one of these. */
  public boolean isCalled(Set<String> words) {
    return Headers.words(header).stream().anyMatch(words::contains);
  }
}
