package org.epibrote.internal.table.row;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;

/**
 * How a text table is written, judged from its first lines.
 *
 * @param width the commonest number of cells in a line
 * @param declared whether the first line is Excel's {@code sep=;}
 */
record Dialect(Separator separator, int width, boolean declared) {
  static final int SAMPLE = 1 << 17;

  private static final int LINES = 120;
  private static final List<Separator> SIGNS =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.BAR, Separator.COMMA);

  /** Of the lines that a separator divides: how many there are, and how many share a width. */
  private record Score(Separator separator, int divided, int agreeing, int width) {}

  static Dialect of(String sample) {
    List<String> all = sample.lines().filter(line -> !line.isBlank()).toList();
    List<String> lines =
        all.stream().filter(line -> !isComment(line.strip())).limit(LINES).toList();
    if (lines.isEmpty()) {
      return new Dialect(Separator.NONE, 1, false);
    }
    String first = all.get(0).replace("\"", "").toLowerCase(Locale.ROOT);
    for (Separator sign : SIGNS) {
      if (first.startsWith("sep=" + sign.sign)) {
        return new Dialect(sign, score(sign, lines).width, true);
      }
    }
    Score best = score(SIGNS.get(0), lines);
    for (Separator sign : SIGNS.subList(1, SIGNS.size())) {
      Score score = score(sign, lines);
      // Decimal commas are as regular as separators, so a comma must be clearly better.
      boolean better =
          sign == Separator.COMMA
              ? score.agreeing > 1.5 * best.divided
              : score.agreeing > best.agreeing;
      best = better ? score : best;
    }
    if (isOneColumn(lines, best)) {
      return new Dialect(Separator.NONE, 1, false);
    }
    Score blanks = score(Separator.BLANKS, lines);
    Score chosen = blanksWin(lines, best, blanks) ? blanks : best;
    return new Dialect(chosen.separator, chosen.width, false);
  }

  static boolean isComment(String start) {
    return start.startsWith("#") || start.startsWith("%") || start.startsWith("```");
  }

  private static Score score(Separator separator, List<String> lines) {
    Map<Integer, Integer> widths = new HashMap<>();
    int divided = 0;
    int agreeing = 0;
    int usual = 1;
    for (String line : lines) {
      String[] cells = separator.split(line);
      // A tab that only pads the end of a line divides nothing.
      boolean padding = separator == Separator.TAB && line.strip().indexOf('\t') < 0;
      if (cells.length > 1 && !padding) {
        divided++;
        int count = widths.merge(cells.length, 1, Integer::sum);
        if (count >= agreeing) {
          agreeing = count;
          usual = cells.length;
        }
      }
    }
    return new Score(separator, divided, agreeing, usual);
  }

  /** Dates hold blanks and commas, and numbers hold commas, without being several cells. */
  private static boolean isOneColumn(List<String> lines, Score best) {
    String header = lines.get(0).strip();
    if (2 * lines.stream().filter(line -> DateCell.of(line.strip()) != null).count()
        > lines.size()) {
      return best.separator.split(header).length == 1 || Cells.isValue(header);
    }
    return lines.size() > 1
        && best.separator.split(header).length == 1
        && !Cells.isValue(Separator.BLANKS.split(header)[0])
        && lines.stream()
            .skip(1)
            .map(line -> line.strip().replace("\"", ""))
            .allMatch(
                line -> line.indexOf(' ') < 0 && (Cells.isValue(line) || Cells.isMissing(line)));
  }

  private static boolean blanksWin(List<String> lines, Score best, Score blanks) {
    if (best.divided == 0) {
      return true;
    }
    if (2 * best.divided < lines.size()) {
      return blanks.agreeing > best.agreeing;
    }
    return best.separator == Separator.COMMA
        && linesOfValues(Separator.BLANKS, lines) > linesOfValues(Separator.COMMA, lines);
  }

  private static long linesOfValues(Separator separator, List<String> lines) {
    return lines.stream()
        .map(separator::split)
        .filter(cells -> cells.length > 1)
        .filter(cells -> Arrays.stream(cells).allMatch(cell -> Cells.isValue(cell.strip())))
        .count();
  }
}
