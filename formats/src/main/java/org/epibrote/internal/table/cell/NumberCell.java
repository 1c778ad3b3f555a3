package org.epibrote.internal.table.cell;

import org.jspecify.annotations.Nullable;

/**
 * A cell that is a number under at least one decimal mark.
 *
 * @param withPoint its value if the decimal mark is a point, or NaN if it then is no number
 * @param withComma the same for a comma
 */
public record NumberCell(double withPoint, double withComma) {
  private static final int LONGEST = 60;
  private static final int EXACT_DIGITS = 15;
  private static final int GROUP = 3;

  public static @Nullable NumberCell of(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    long whole = 0;
    int at = 0;
    while (at < cell.length() && at < EXACT_DIGITS && Cells.isDigit(cell.charAt(at))) {
      whole = 10 * whole + (cell.charAt(at++) - '0');
    }
    if (at == cell.length()) {
      return new NumberCell((double) whole, (double) whole);
    }
    String text = Cells.ordinary(cell);
    double scale = 1;
    if (text.endsWith("%")) {
      text = text.substring(0, text.length() - 1).strip();
      scale = 100;
    }
    double point = read(text, DecimalMark.POINT) / scale;
    double comma = read(text, DecimalMark.COMMA) / scale;
    return Double.isNaN(point) && Double.isNaN(comma) ? null : new NumberCell(point, comma);
  }

  /** The cell's value under {@link #either} mark, or NaN if it is no number. */
  public static double value(String cell) {
    NumberCell number = of(cell);
    return number == null ? Double.NaN : number.either();
  }

  public double with(DecimalMark mark) {
    return mark == DecimalMark.POINT ? withPoint : withComma;
  }

  /** Its value under whichever mark makes it a number, the point first. */
  public double either() {
    return Double.isNaN(withPoint) ? withComma : withPoint;
  }

  /** Whether it is a number either way, but not the same one, as 1.234 is. */
  public boolean isAmbiguous() {
    return withPoint < withComma || withPoint > withComma;
  }

  private static double read(String text, DecimalMark mark) {
    StringBuilder plain = new StringBuilder();
    int at = 0;
    if (text.startsWith("-") || text.startsWith("+")) {
      plain.append(text.charAt(at++));
    }
    int first = at;
    at = digits(text, at, plain);
    int lead = at - first;
    boolean mayGroup = lead >= 1 && lead <= GROUP && text.charAt(first) != '0';
    char grouping = at < text.length() ? text.charAt(at) : '0';
    boolean grouped = mayGroup && (grouping == mark.thousands || " '’".indexOf(grouping) >= 0);
    while (grouped && at < text.length() && text.charAt(at) == grouping) {
      int end = digits(text, at + 1, plain);
      if (end - at - 1 != GROUP) {
        return Double.NaN;
      }
      at = end;
    }
    int decimals = 0;
    if (at < text.length() && text.charAt(at) == mark.sign) {
      decimals = digits(text, at + 1, plain.append('.')) - at - 1;
      at += decimals + 1;
      if (decimals == 0 && mark == DecimalMark.COMMA) {
        return Double.NaN;
      }
    }
    String rest = text.substring(at);
    if (lead + decimals == 0 || (!rest.isEmpty() && (grouped || !isExponent(rest)))) {
      return Double.NaN;
    }
    double value = Double.parseDouble(plain.append(rest).toString());
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static boolean isExponent(String rest) {
    int from = rest.startsWith("-", 1) || rest.startsWith("+", 1) ? 2 : 1;
    return Character.toLowerCase(rest.charAt(0)) == 'e'
        && rest.length() > from
        && digits(rest, from, new StringBuilder()) == rest.length();
  }

  private static int digits(String text, int from, StringBuilder into) {
    int at = from;
    while (at < text.length() && Cells.isDigit(text.charAt(at))) {
      into.append(text.charAt(at++));
    }
    return at;
  }
}
