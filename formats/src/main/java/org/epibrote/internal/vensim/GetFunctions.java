package org.epibrote.internal.vensim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.DataSeries;
import org.epibrote.internal.stockflow.StockFlowModel.Definition;
import org.epibrote.internal.stockflow.SubscriptRange;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.vensim.Worksheet.Area;
import org.epibrote.internal.vensim.Worksheet.Cell;

/** GET XLS and GET DIRECT: data, lookups, constants and subscripts from cells of a file. */
final class GetFunctions {
  private static final Pattern NAME =
      Pattern.compile("get (?:xls|direct) (data|lookups|constants|subscript)");

  private final DataFolder folder;
  private final Map<String, String> strings;
  private final SizeBudget budget = new SizeBudget();

  /**
   * @param strings the model's string variables by key, which may stand for any argument
   */
  GetFunctions(DataFolder folder, Map<String, String> strings) {
    this.folder = folder;
    this.strings = strings;
  }

  /** The last word of the function, if the expression is a call of one of these; or else empty. */
  static String kind(Expr expr) {
    Matcher name = NAME.matcher(expr instanceof Expr.Call call ? call.function() : "");
    return name.matches() ? name.group(1) : "";
  }

  /**
   * A definition that is one call, with the file's numbers in its place.
   *
   * @param elements what each subscript on the left stands for
   */
  List<Definition> read(
      Definition definition, List<List<String>> elements, DataSeries.Filling filling) {
    Expr.Call call = (Expr.Call) definition.value();
    List<List<String>> cells = SubscriptRange.product(elements, budget, call.place());
    if (kind(call).equals("constants")) {
      return List.of(
          definition.withValue(listed(constants(call, definition, elements, cells.size()), call)));
    }
    List<Expr> tables = tables(call, cells.size());
    if (kind(call).equals("data")) {
      List<Expr> series =
          tables.stream().map(t -> DataSeries.of(filling, t, call.place())).toList();
      return List.of(definition.withValue(listed(series, call)));
    }
    return IntStream.range(0, cells.size())
        .mapToObj(i -> definition.ofElement(cells.get(i), tables.get(i)))
        .toList();
  }

  private static Expr listed(List<Expr> values, Expr.Call call) {
    return values.size() == 1 ? values.get(0) : new Expr.Items(values, call.place());
  }

  /** The last range runs across and the others down, or the other way round after a {@code *}. */
  private List<Expr> constants(
      Expr.Call call, Definition definition, List<List<String>> elements, int count) {
    List<String> given = arguments(call, 3);
    Worksheet sheet = folder.sheet(given.get(0), given.get(1), call.place());
    boolean turned = given.get(2).strip().endsWith("*");
    Cell first = start(sheet, given.get(2).replace("*", ""), call);
    int width = 1;
    for (int i = 0; i < elements.size(); i++) {
      boolean isRange = !elements.get(i).equals(definition.subscripts().subList(i, i + 1));
      width = isRange ? elements.get(i).size() : width;
    }
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Cell cell = first.moved(turned, i / width).moved(!turned, i % width);
      double value = sheet.number(cell, call.place());
      if (Double.isNaN(value)) {
        throw sheet.notANumber(cell, call.place());
      }
      values.add(Expressions.number(value));
    }
    return values;
  }

  /** Time runs along a row or a column, and the elements follow one another the other way. */
  private List<Expr> tables(Expr.Call call, int count) {
    List<String> given = arguments(call, 4);
    Worksheet sheet = folder.sheet(given.get(0), given.get(1), call.place());
    Cell first = start(sheet, given.get(3), call);
    String line = given.get(2).strip();
    Area times = sheet.named(line);
    boolean across =
        times == null ? line.matches("\\d+") : times.first().row() == times.last().row();
    if (times == null) {
      Cell on = onLine(line, call);
      Cell start = across ? new Cell(on.row(), first.column()) : new Cell(first.row(), on.column());
      times = sheet.from(start, across);
    }
    List<Expr> tables = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      tables.add(sheet.series(times, across, first.moved(!across, i), call.place()));
      budget.spend(tables.get(i), call.place());
    }
    return tables;
  }

  /** The elements of a range: the cells up to a last one, across and then down. */
  List<String> subscript(Expr.Call call) {
    List<String> given = arguments(call, 5);
    Worksheet sheet = folder.sheet(given.get(0), given.get(1), call.place());
    Cell first = start(sheet, given.get(2), call);
    Area named = sheet.named(given.get(2));
    Cell last = named != null ? named.last() : last(sheet, given.get(3).strip(), call);
    List<String> elements = new ArrayList<>();
    int lastColumn = Math.min(last.column(), sheet.end().column());
    for (int row = first.row(); row <= Math.min(last.row(), sheet.end().row()); row++) {
      for (int column = first.column(); column <= lastColumn; column++) {
        budget.spend(1, call.place());
        String text = sheet.text(new Cell(row, column));
        if (!text.isEmpty()) {
          elements.add(given.get(4) + text);
        }
      }
    }
    if (elements.isEmpty()) {
      throw sheet.notANumber(first, call.place());
    }
    return elements;
  }

  /** A row or a column alone reaches as far as the sheet does the other way. */
  private static Cell last(Worksheet sheet, String written, Expr.Call call) {
    Cell cell = written.isEmpty() ? sheet.end() : Worksheet.cell(written);
    if (cell != null) {
      return cell;
    }
    return sheet.from(onLine(written, call), written.matches("\\d+")).last();
  }

  /** The first cell of a row given by its number, or of a column given by its letters. */
  private static Cell onLine(String line, Expr.Call call) {
    Cell cell =
        line.matches("\\d+|[A-Za-z]+")
            ? Worksheet.cell(line.matches("\\d+") ? "A" + line : line + "1")
            : null;
    if (cell == null) {
      throw BadInput.at(call.place(), "exchange.data.line", line);
    }
    return cell;
  }

  private static Cell start(Worksheet sheet, String written, Expr.Call call) {
    Area named = sheet.named(written);
    Cell cell = named == null ? Worksheet.cell(written) : named.first();
    if (cell == null) {
      throw BadInput.at(call.place(), "exchange.data.address", written, sheet.file());
    }
    return cell;
  }

  private List<String> arguments(Expr.Call call, int count) {
    String function = call.function().toUpperCase(Locale.ROOT);
    if (call.operands().size() != count) {
      throw BadInput.at(
          call.place(), "exchange.syntax.arguments", function, count, call.operands().size());
    }
    List<String> texts = new ArrayList<>();
    for (Expr argument : call.operands()) {
      String text =
          argument instanceof Expr.Name name
              ? strings.get(Syntax.key(name.name()))
              : argument instanceof Expr.Quoted quoted ? unquoted(quoted.text()) : null;
      if (text == null) {
        throw BadInput.at(call.place(), "exchange.data.literal", function);
      }
      texts.add(text);
    }
    return texts;
  }

  static String unquoted(String literal) {
    return literal.substring(1, literal.length() - 1);
  }
}
