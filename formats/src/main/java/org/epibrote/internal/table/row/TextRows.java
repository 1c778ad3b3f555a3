package org.epibrote.internal.table.row;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.epibrote.internal.file.DecodedText;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.text.BadInput;
import org.jspecify.annotations.Nullable;

/** The rows of a text file. */
final class TextRows extends Rows {
  private static final int LONGEST_CELL = 1 << 22;

  private final UserFile file;
  private final Dialect dialect;
  private final DecodedText text;
  private final Iterator<CsvRecord> records;
  private @Nullable Row comment;
  private boolean started;
  private int line;

  TextRows(UserFile file) {
    this.file = file;
    this.dialect = Dialect.of(sample(file));
    this.text = file.reader();
    // The library knows no runs of blanks: it then gives whole lines, which are split here.
    boolean blanks = dialect.separator() == Separator.BLANKS;
    this.records =
        (blanks ? Separator.NONE : dialect.separator())
            .parser()
            .quoteCharacter(blanks ? '\u001e' : '"')
            .trimWhitespacesAroundQuotes(!blanks)
            .maxBufferSize(LONGEST_CELL)
            .build(
                CsvRecordHandler.of(
                    cells -> cells.maxFields(MAX_COLUMNS + 1).fieldModifier(new WidthLimit())),
                text)
            .iterator();
  }

  /**
   * Refuses a row of too many cells before the library does, whose exception gives the cause only
   * in words.
   */
  private final class WidthLimit implements FieldModifier {
    @Override
    public String modify(long startingLine, int column, boolean quoted, String cell) {
      if (column >= MAX_COLUMNS) {
        throw file.refusal(line + 1, "table.large.columns", MAX_COLUMNS);
      }
      return cell;
    }
  }

  private static String sample(UserFile file) {
    try (Reader in = file.reader()) {
      CharBuffer chars = CharBuffer.allocate(Dialect.SAMPLE);
      for (int got = 0; got >= 0 && chars.hasRemaining(); ) {
        got = in.read(chars);
      }
      return chars.flip().toString();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  @Override
  public @Nullable Row next() {
    for (Row row = read(); row != null; row = read()) {
      if (row.width() == 0 || (!started && dialect.declared() && isDeclaration(row))) {
        continue;
      }
      if (!isComment(row)) {
        started = true;
        return row;
      }
      comment = started ? comment : row;
    }
    return null;
  }

  private @Nullable Row read() {
    try {
      if (!records.hasNext()) {
        return null;
      }
      CsvRecord record = records.next();
      line = (int) record.getStartingLineNumber();
      return Row.of(
          line,
          dialect.separator() == Separator.BLANKS
              ? Separator.BLANKS.split(record.getField(0))
              : record.getFields().toArray(new String[0]));
    } catch (UncheckedIOException e) {
      throw file.unreadable(Objects.requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      // The library wraps whatever its reader throws.
      if (e.getCause() instanceof BadInput || e.getCause() instanceof CancellationException) {
        throw (RuntimeException) e.getCause();
      }
      throw file.refusal(line + 1, "table.quote");
    }
  }

  private static boolean isDeclaration(Row row) {
    return row.cell(0).toLowerCase(Locale.ROOT).startsWith("sep=");
  }

  /**
   * A full row that starts with {@code #12} or {@code #N/A}, or with a column "#", is no comment.
   */
  private boolean isComment(Row row) {
    String first = row.cell(0);
    if (!Dialect.isComment(first)) {
      return false;
    }
    boolean cell =
        first.length() == 1
            ? dialect.separator() != Separator.BLANKS
            : Character.isLetterOrDigit(first.charAt(1)) && first.charAt(0) != '`';
    return !(cell && row.written() > 1 && row.written() == dialect.width());
  }

  @Override
  public Separator separator() {
    return dialect.separator();
  }

  @Override
  public String origin() {
    return text.encoding();
  }

  @Override
  public Optional<Row> leadingComment() {
    if (comment == null) {
      return Optional.empty();
    }
    List<String> cells = new ArrayList<>(comment.cells());
    cells.set(0, cells.get(0).replaceFirst("^[#%]+\\s*", ""));
    if (cells.get(0).isEmpty()) {
      cells.remove(0);
    }
    return Optional.of(new Row(comment.line(), cells, cells.size()));
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
