package org.epibrote.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A table for programs and spreadsheets. Its rows are produced each time that it is written, so
 * they need not fit in memory.
 *
 * @param name the file's name without {@code .csv}
 * @param rows hands each row to its argument
 */
public record CsvTable(String name, List<String> header, Consumer<Rows> rows) {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  /** A column {@code t}, and then columns of numbers that have at least as many rows. */
  public static CsvTable overTime(
      String name, double[] times, List<String> names, List<double[]> columns) {
    List<String> header = new ArrayList<>(names);
    header.add(0, "t");
    return new CsvTable(
        name,
        header,
        out -> {
          double[] row = new double[header.size()];
          for (int i = 0; i < times.length; i++) {
            row[0] = times[i];
            for (int column = 1; column < row.length; column++) {
              row[column] = columns.get(column - 1)[i];
            }
            out.numbers(row);
          }
        });
  }

  /** Writes the header and the rows, and leaves {@code out} open. */
  public void write(Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    try {
      Rows sink = new Rows(csv, out, List.of());
      sink.add(header);
      rows.accept(sink);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    csv.flush();
  }

  /** Takes a table's rows. A null, or a number that is not finite, is an empty cell. */
  public static final class Rows {
    private final CsvWriter csv;
    private final Writer out;
    private final List<String> leading;

    private Rows(CsvWriter csv, Writer out, List<String> leading) {
      this.csv = csv;
      this.out = out;
      this.leading = leading;
    }

    /** Takes rows for the same table, and puts this cell first in each. Not for {@link #lines}. */
    public Rows led(String first) {
      return new Rows(csv, out, List.of(cell(first)));
    }

    /** Whole rows of numbers that are CSV already. They are passed on at once. */
    public void lines(String text) {
      Cancellation.check();
      try {
        csv.flush();
        out.write(text);
        out.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** A row of numbers. The array may be used again. */
    public void numbers(double... values) {
      String[] cells = new String[values.length];
      for (int i = 0; i < values.length; i++) {
        cells[i] = number(values[i]);
      }
      write(cells);
    }

    /** A row of numbers, strings, booleans and dates. */
    public void cells(@Nullable Object... values) {
      add(Arrays.asList(values));
    }

    public void add(List<? extends @Nullable Object> values) {
      String[] cells = new String[values.size()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(values.get(i));
      }
      write(cells);
    }

    private void write(String[] cells) {
      Cancellation.check();
      if (leading.isEmpty()) {
        csv.writeRecord(cells);
      } else {
        csv.writeRecord(Stream.concat(leading.stream(), Stream.of(cells)).toList());
      }
    }

    private static String cell(@Nullable Object value) {
      if (value instanceof Long) {
        return value.toString();
      }
      if (value instanceof Number number) {
        return number(number.doubleValue());
      }
      String text = value == null ? "" : value.toString();
      // A spreadsheet would run such a text as a formula; the apostrophe keeps it text.
      return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    private static String number(double value) {
      return Double.isFinite(value) ? Numbers.exact(value) : "";
    }
  }
}
