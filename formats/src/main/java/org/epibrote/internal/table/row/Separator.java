package org.epibrote.internal.table.row;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;

/** What divides a row into cells. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  BLANKS(' '),
  /** A text file of one column. */
  NONE('\u001f'),
  /** A workbook. */
  CELLS('\u001f');

  public final char sign;

  Separator(char sign) {
    this.sign = sign;
  }

  /** A parser for rows of any width. */
  public CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(sign)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(true);
  }

  /** Splits one line, honouring quotes at the start of a cell. */
  String[] split(String line) {
    List<String> cells = new ArrayList<>(4);
    int at = 0;
    while (at < line.length()) {
      char first = line.charAt(at);
      if (first == ' ' || (this == BLANKS && first == '\t')) {
        at++;
        continue;
      }
      int closing = first == '"' ? closingQuote(line, at) : -1;
      int end = Math.max(at, closing);
      while (end < line.length() && !divides(line.charAt(end))) {
        end++;
      }
      cells.add(
          closing < 0
              ? line.substring(at, end)
              : line.substring(at + 1, closing).replace("\"\"", "\"")
                  + line.substring(closing + 1, end));
      at = end + 1;
    }
    if (this != BLANKS && !line.isEmpty() && at == line.length()) {
      cells.add("");
    }
    return cells.toArray(new String[0]);
  }

  private boolean divides(char c) {
    return c == sign || (this == BLANKS && c == '\t');
  }

  private static int closingQuote(String line, int opening) {
    int at = line.indexOf('"', opening + 1);
    while (at >= 0 && line.startsWith("\"", at + 1)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }
}
