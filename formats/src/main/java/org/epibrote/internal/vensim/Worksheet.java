package org.epibrote.internal.vensim;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.row.Rows;
import org.epibrote.internal.table.row.Separator;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.workbook.FormulaCells;
import org.epibrote.internal.workbook.Workbook;
import org.epibrote.internal.xml.XmlElement;
import org.epibrote.internal.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/** A sheet of a workbook, or a delimited text, as cells that are found by their address. */
final class Worksheet {
  /** A cell's position; both count from 1. */
  record Cell(int row, int column) {
    Cell moved(boolean across, int steps) {
      return across ? new Cell(row, column + steps) : new Cell(row + steps, column);
    }

    String address() {
      return FormulaCells.letters(column - 1) + row;
    }
  }

  /** The cells between two corners. */
  record Area(Cell first, Cell last) {}

  /** Some hundred megabytes of strings. */
  private static final int MAX_CELLS = 2_000_000;

  private static final String INDEX = "xl/workbook.xml";
  private static final int MAX_INDEX = 8 << 20;
  private static final Pattern ADDRESS = Pattern.compile("\\$?([A-Za-z]{1,3})\\$?([1-9]\\d{0,6})");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  private final UserFile file;
  private final Map<Integer, List<String>> rows = new HashMap<>();
  private final Map<String, Area> names = new HashMap<>();
  private int height;
  private int width;
  private long size;

  /** In such a text the point in 1.200 may stand for thousands. */
  private boolean hasSemicolons;

  private Worksheet(UserFile file) {
    this.file = file;
  }

  /**
   * @param tab a workbook's sheet, or the delimiter of a text file
   */
  static Worksheet read(UserFile file, String tab, Consumer<Problem> notes) {
    Worksheet sheet = new Worksheet(file);
    boolean isWorkbook = List.of("xlsx", "xlsm", "xls", "ods").contains(file.extension());
    if (!isWorkbook) {
      sheet.readText(tab);
      return sheet;
    }
    try (Rows rows = Rows.open(file, tab)) {
      rows.forEachRemaining(row -> sheet.put(row.line(), row.cells()));
      rows.notes().forEach(notes);
      sheet.readNames(rows.origin());
    }
    return sheet;
  }

  /** Every line counts, also those that a reader of tables would take for comments. */
  private void readText(String tab) {
    Separator usual = file.extension().equals("csv") ? Separator.COMMA : Separator.TAB;
    Separator separator =
        Stream.of(Separator.values())
            .filter(s -> tab.equals("" + s.sign))
            .findFirst()
            .orElse(usual);
    if (separator == Separator.COMMA) {
      // A spreadsheet saves its "CSV" with semicolons where the comma is the decimal mark.
      try (Rows sample = Rows.open(file, "")) {
        Separator found = sample.separator();
        separator = found == Separator.SEMICOLON || found == Separator.TAB ? found : separator;
      }
    }
    hasSemicolons = separator == Separator.SEMICOLON;
    try (CsvReader<CsvRecord> records =
        separator.parser().skipEmptyLines(false).ofCsvRecord(file.text())) {
      for (CsvRecord record : records) {
        put(height + 1, record.getFields());
      }
    } catch (CsvParseException e) {
      throw file.refusal(height + 1, "table.quote");
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private void put(int row, List<String> cells) {
    size += cells.size();
    if (size > MAX_CELLS) {
      throw file.refusal("exchange.data.large", MAX_CELLS);
    }
    rows.put(row, cells);
    height = row;
    width = Math.max(width, cells.size());
  }

  /** The names that an xlsx workbook gives to areas of this sheet. */
  private void readNames(String sheet) {
    ZipArchive zip =
        ZipArchive.holds(file) ? Workbook.guarded(file, () -> new ZipArchive(file)) : null;
    if (zip == null || !zip.names().contains(INDEX)) {
      return;
    }
    UserFile part = Workbook.guarded(file, () -> zip.member(INDEX));
    XmlElement index = XmlReader.read(part.atMost(MAX_INDEX).text(), file.name());
    for (XmlElement name : index.all("definedNames", "definedName")) {
      int mark = name.text().lastIndexOf('!');
      String owner = name.text().substring(0, Math.max(0, mark));
      String[] corners = name.text().substring(mark + 1).split(":", -1);
      Cell first = cell(corners[0]);
      Cell last = cell(corners[corners.length - 1]);
      boolean isHere = owner.equals(sheet) || owner.equals("'" + sheet.replace("'", "''") + "'");
      if (isHere && first != null && last != null) {
        names.put(name.attribute("name").toLowerCase(Locale.ROOT), new Area(first, last));
      }
    }
  }

  /** Null unless the text is an address such as {@code B2}. */
  static @Nullable Cell cell(String address) {
    Matcher parts = ADDRESS.matcher(address.strip());
    if (!parts.matches()) {
      return null;
    }
    int column = 0;
    for (char letter : parts.group(1).toUpperCase(Locale.ROOT).toCharArray()) {
      column = 26 * column + letter - 'A' + 1;
    }
    return new Cell(Integer.parseInt(parts.group(2)), column);
  }

  @Nullable Area named(String name) {
    return names.get(name.strip().toLowerCase(Locale.ROOT));
  }

  /** The corner opposite to A1. */
  Cell end() {
    return new Cell(height, width);
  }

  /** The cells from one to the end of its row or column. */
  Area from(Cell first, boolean across) {
    return new Area(first, across ? new Cell(first.row, width) : new Cell(height, first.column));
  }

  String file() {
    return file.name();
  }

  String text(Cell cell) {
    List<String> row = rows.getOrDefault(cell.row, List.of());
    return cell.column <= row.size() ? row.get(cell.column - 1).strip() : "";
  }

  /**
   * NaN for an empty cell or a word, which Vensim takes as missing.
   *
   * @param place where the model asks for it, should the cell be neither that nor a number
   */
  double number(Cell cell, Place place) {
    String text = text(cell);
    if (isPlainNumber(text) && !hasSemicolons) {
      return Double.parseDouble(text);
    }
    NumberCell number = NumberCell.of(text);
    if (number != null && !number.isAmbiguous()) {
      return number.either();
    }
    if (text.chars().anyMatch(Character::isDigit)) {
      throw notANumber(cell, place);
    }
    return Double.NaN;
  }

  static boolean isPlainNumber(String text) {
    return PLAIN.matcher(text).matches();
  }

  BadInput notANumber(Cell cell, Place place) {
    return text(cell).isEmpty()
        ? BadInput.at(place, "exchange.data.empty", cell.address(), file())
        : BadInput.at(place, "exchange.data.number", cell.address(), file(), text(cell));
  }

  /**
   * The values beside a run of times, as a table. The times end at a word, such as Total.
   *
   * @param times a part of one row or of one column
   * @param first the value of the first time
   */
  Expr series(Area times, boolean across, Cell first, Place place) {
    int length = across ? times.last.column - times.first.column : times.last.row - times.first.row;
    List<Expr> points = new ArrayList<>();
    double latest = Double.NEGATIVE_INFINITY;
    boolean afterGap = false;
    for (int i = 0; i <= Math.max(0, length); i++) {
      Cell cell = times.first.moved(across, i);
      Cell beside = first.moved(across, i);
      if (text(cell).isEmpty() && i > 0 && !isPlainNumber(text(beside))) {
        afterGap = true;
        continue;
      }
      // After a gap, anything but a later time is the start of something else.
      if (afterGap && !text(cell).isEmpty() && !isLater(cell, latest)) {
        break;
      }
      double time = number(cell, place);
      if (Double.isNaN(time)) {
        if (i == 0 || text(cell).isEmpty() || isLater(cell.moved(across, 1), latest)) {
          throw notANumber(cell, place);
        }
        break;
      }
      if (time <= latest) {
        throw BadInput.at(place, "exchange.data.order", cell.address(), file());
      }
      afterGap = false;
      latest = time;
      double value = number(beside, place);
      if (!Double.isNaN(value)) {
        points.add(Expressions.point(time, value));
      }
    }
    if (points.isEmpty()) {
      throw notANumber(first, place);
    }
    return new Expr.Call(Syntax.TABLE, points, place);
  }

  private boolean isLater(Cell cell, double time) {
    return NumberCell.value(text(cell)) > time;
  }
}
