package org.epibrote.internal.table.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.epibrote.internal.text.Text;
import org.epibrote.internal.workbook.CellText;

/** What a single cell holds, as far as it can be told without its column. */
public final class Cells {
  private static final int LONGEST_MARK = 14;
  private static final int LONGEST_SHOWN = 60;
  private static final int MAX_LISTED = 40;
  private static final Set<String> MISSING =
      Set.of(
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "#n/a",
          "<na>",
          "nan",
          "nd",
          "n/d",
          "n.d.",
          "n.d",
          "#n/d",
          "sd",
          "s/d",
          "s.d.",
          "s/i",
          "null",
          "none",
          "missing",
          "unknown",
          "no data",
          "sin dato",
          "sin datos",
          "desconocido",
          "sem dados",
          "sem dado",
          "ignorado",
          "em branco",
          "ign/branco",
          "ign/em branco",
          "em branco/ign",
          "-",
          "--",
          "---",
          "–",
          "—",
          ".",
          "..",
          "...",
          "…",
          "?");

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|gran|sub) ?-?)?(total(es|s)?|totais|suma?|soma|promedio|mean|average)\\b.{0,30}");

  /** Raised, lowered and circled digits, and fractions such as ½. */
  private static final Pattern RAISED = Pattern.compile("\\p{No}");

  private Cells() {}

  /** Whether the cell is empty or says, as {@code NA} does, that there is no value. */
  public static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (cell.length() <= LONGEST_MARK
            && !isDigit(cell.charAt(0))
            && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Whether the cell is a number or a date, in any way of writing them. */
  public static boolean isValue(String cell) {
    return NumberCell.of(cell) != null || DateCell.of(cell) != null;
  }

  /** Whether the cell is a label such as "Total", "Subtotal" or "Total general". */
  public static boolean isTotal(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && TOTAL.matcher(cell).matches();
  }

  /** Without outer blanks or invisible marks, and with accents joined to their letters. */
  public static String clean(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        return Normalizer.normalize(cell, Normalizer.Form.NFC)
            .replace('\u00a0', ' ')
            .replace('\u202f', ' ')
            .replace("\ufeff", "")
            .replace("\u200b", "")
            .trim();
      }
    }
    return cell.trim();
  }

  /**
   * With full-width digits and the like made ordinary. A raised digit is a footnote's mark: 12¹ is
   * 12*, not 121.
   */
  static String ordinary(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        String marked = RAISED.matcher(cell).replaceAll("*");
        return Normalizer.normalize(marked, Normalizer.Form.NFKC)
            .replace('−', '-')
            .replace('–', '-');
      }
    }
    return cell;
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  public static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Fit for a message: on one line, and cut if long. */
  public static String shown(String cell) {
    String cut = cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "…" : cell;
    return cut.replaceAll("\\p{Cc}", " ");
  }

  /** Names in quotes, for a message. */
  public static Text listed(Collection<String> names) {
    List<String> quoted = names.stream().limit(MAX_LISTED).map(n -> "'" + shown(n) + "'").toList();
    return CellText.firstOf(quoted, names.size());
  }
}
