package org.epibrote.internal.xmile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.StockFlowModel.Definition;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.EquationParser;
import org.epibrote.internal.stockflow.syntax.EquationTokens;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.xml.XmlElement;

/** Reads the equations and graphical functions of one XMILE variable. */
final class XmileEquations {
  private XmileEquations() {}

  /** A name as an attribute or an {@code inflow} gives it, quoted or not. */
  static String name(String written) {
    boolean quoted = written.length() > 1 && written.startsWith("\"") && written.endsWith("\"");
    return EquationDialect.XMILE.unescaped(
        quoted ? written.substring(1, written.length() - 1) : written);
  }

  static String name(XmlElement element) {
    return name(element.attribute("name"));
  }

  static String key(XmlElement element) {
    return Syntax.key(name(element));
  }

  /** One definition for all elements, one for each, or one for all that have none of their own. */
  static List<Definition> definitions(XmlElement variable, List<String> dimensions) {
    List<Definition> definitions = new ArrayList<>();
    List<List<String>> singled = new ArrayList<>();
    for (XmlElement element : variable.all("element")) {
      List<String> cell =
          Stream.of(element.attribute("subscript").split(",")).map(s -> name(s.strip())).toList();
      if (cell.size() != dimensions.size()) {
        throw element.refusal(
            "exchange.name.subscripts", variable.attribute("name"), dimensions.size());
      }
      singled.add(cell);
      definitions.add(new Definition(cell, value(element, variable), element.place()));
    }
    if (singled.isEmpty() || !variable.textOf("eqn").isEmpty()) {
      definitions.add(
          new Definition(dimensions, singled, value(variable, variable), variable.place()));
    }
    return definitions;
  }

  private static Expr value(XmlElement holder, XmlElement variable) {
    List<Expr> values = new ArrayList<>();
    for (XmlElement eqn : (holder.textOf("eqn").isEmpty() ? variable : holder).all("eqn")) {
      formula(eqn).ifPresent(value -> values.add(withSelf(value, name(variable), false)));
    }
    Optional<Expr> table =
        (holder.name().equals("gf")
                ? Optional.of(holder)
                : holder.first("gf").or(() -> variable.first("gf")))
            .map(XmileEquations::table);
    if (values.isEmpty()) {
      return table.orElseThrow(
          () -> holder.refusal("exchange.file.equation", variable.attribute("name")));
    }
    Expr value = values.size() == 1 ? values.get(0) : new Expr.Items(values, holder.place());
    return table.isEmpty()
        ? value
        : new Expr.Call(Syntax.LOOKUP, List.of(value, table.get()), holder.place());
  }

  /** The formula that is an element's text; empty if it has none. */
  static Optional<Expr> formula(XmlElement holder) {
    EquationTokens in =
        EquationDialect.XMILE.scan(
            holder.text(), 0, holder.text().length(), (at, length) -> holder.place());
    return in.at(EquationTokens.Category.END) || in.at("?")
        ? Optional.empty()
        : Optional.of(new EquationParser(in, EquationDialect.XMILE).value());
  }

  /** Inside PREVIOUS, SELF is the variable whose equation it is. */
  private static Expr withSelf(Expr expr, String self, boolean inPrevious) {
    if (inPrevious && expr instanceof Expr.Name name && Syntax.key(name.name()).equals("self")) {
      return new Expr.Name(self, name.subscripts(), name.place());
    }
    boolean inside = inPrevious || Expressions.isCall(expr, "previous");
    return Expressions.map(expr, operand -> withSelf(operand, self, inside));
  }

  private static Expr table(XmlElement gf) {
    double[] ys = numbers(gf, "ypts");
    double[] xs = numbers(gf, "xpts");
    XmlElement scale = gf.first("xscale").orElse(null);
    if (xs.length == 0 && scale != null) {
      double low = scale.number(scale.attribute("min"));
      double span = scale.number(scale.attribute("max")) - low;
      xs = new double[ys.length];
      Arrays.setAll(xs, i -> low + span * i / Math.max(1, ys.length - 1));
    }
    if (ys.length == 0 || xs.length != ys.length) {
      throw gf.refusal("exchange.syntax.points", xs.length, ys.length);
    }
    String type = gf.attribute("type").toLowerCase(Locale.ROOT);
    if (type.equals("discrete") || gf.flag("discrete", false)) {
      return steps(xs, ys, gf.place());
    }
    return Syntax.table(
        type.equals("extrapolate") ? Syntax.EXTENDED_TABLE : Syntax.TABLE, xs, ys, gf.place());
  }

  /** Each value holds until the next point, where the same x twice makes a jump. */
  private static Expr steps(double[] xs, double[] ys, Place place) {
    double[] corners = new double[2 * xs.length - 1];
    double[] levels = new double[corners.length];
    Arrays.setAll(corners, i -> xs[(i + 1) / 2]);
    Arrays.setAll(levels, i -> ys[i / 2]);
    return Syntax.table(Syntax.TABLE, corners, levels, place);
  }

  private static double[] numbers(XmlElement gf, String tag) {
    XmlElement list = gf.first(tag).orElse(null);
    if (list == null || list.text().isEmpty()) {
      return new double[0];
    }
    String separator = list.attributes().getOrDefault("sep", ",");
    return Stream.of(list.text().split(Pattern.quote(separator)))
        .mapToDouble(list::number)
        .toArray();
  }
}
