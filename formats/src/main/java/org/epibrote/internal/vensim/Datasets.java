package org.epibrote.internal.vensim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.vensim.Worksheet.Area;
import org.epibrote.internal.vensim.Worksheet.Cell;
import org.jspecify.annotations.Nullable;

/**
 * The values of data variables that have no equation. Vensim takes them from binary datasets, whose
 * format is not published; they are read here from the text files that it imports and exports.
 */
final class Datasets {
  private static final List<String> EXTENSIONS = List.of(".dat", ".csv", ".tab");

  /** A series, and the file that it is from. */
  record Found(String file, Supplier<Expr> table) {}

  private final DataFolder folder;
  private final List<String> stems;
  private final Map<String, Found> series = new HashMap<>();
  private boolean isRead;

  /**
   * @param names the datasets of the model's settings and the model's own file, first choice first
   */
  Datasets(DataFolder folder, List<String> names) {
    this.folder = folder;
    this.stems = names.stream().map(name -> name.replaceFirst("\\.\\w+$", "")).distinct().toList();
  }

  /** The file that a user should supply, without its extension. */
  String expected() {
    return stems.get(0).replaceFirst(".*[/\\\\]", "");
  }

  @Nullable Found find(String variable, List<String> elements, Place place) {
    if (!isRead) {
      isRead = true;
      for (String stem : stems) {
        EXTENSIONS.forEach(extension -> read(stem + extension, place));
      }
    }
    return series.get(key(variable + (elements.isEmpty() ? "" : elements.toString())));
  }

  private static String key(String name) {
    return Syntax.key(name.replace("\"", "")).replaceAll(" ?([\\[\\],]) ?", "$1");
  }

  private void read(String name, Place place) {
    UserFile file = folder.find(name, place).orElse(null);
    if (file != null && name.endsWith(".dat")) {
      readPairs(file);
    } else if (file != null) {
      readTable(folder.sheet(name, "", place), place);
    }
  }

  /** A variable's name on one line, then a time and a value on each of the next. */
  private void readPairs(UserFile file) {
    NavigableMap<Double, Double> points = new TreeMap<>();
    SizeBudget budget = new SizeBudget();
    int number = 0;
    for (String line : file.text().lines().map(String::strip).toList()) {
      Place place = Place.of(file.name(), ++number);
      budget.spend(1, place);
      String[] words = line.split("\\s+", -1);
      if (words.length == 2 && Stream.of(words).allMatch(Worksheet::isPlainNumber)) {
        points.put(Double.valueOf(words[0]), Double.valueOf(words[1]));
      } else if (line.matches("[-+.\\d].*")) {
        throw BadInput.at(place, "exchange.data.pair", line);
      } else if (!line.isEmpty()) {
        NavigableMap<Double, Double> own = new TreeMap<>();
        points = own;
        series.putIfAbsent(key(line), new Found(file.name(), () -> table(own, line, place)));
      }
    }
  }

  private static Expr table(Map<Double, Double> points, String name, Place place) {
    if (points.isEmpty()) {
      throw BadInput.at(place, "exchange.data.pair", name);
    }
    List<Expr> list =
        points.entrySet().stream().map(p -> Expressions.point(p.getKey(), p.getValue())).toList();
    return new Expr.Call(Syntax.TABLE, list, place);
  }

  /** Times in the first row and names in the first column, or the other way round. */
  private void readTable(Worksheet sheet, Place place) {
    Cell end = sheet.end();
    boolean across = Worksheet.isPlainNumber(sheet.text(new Cell(1, 2)));
    Cell corner = new Cell(1, 1);
    Area times = sheet.from(corner.moved(across, 1), across);
    for (int i = 1; i < (across ? end.row() : end.column()); i++) {
      Cell name = corner.moved(!across, i);
      Supplier<Expr> table = () -> sheet.series(times, across, name.moved(across, 1), place);
      series.putIfAbsent(key(sheet.text(name)), new Found(sheet.file(), table));
    }
  }
}
