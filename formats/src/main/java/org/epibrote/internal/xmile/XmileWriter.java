package org.epibrote.internal.xmile;

import static org.epibrote.internal.xml.XmlTag.tag;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.export.DiagramLayout;
import org.epibrote.internal.stockflow.export.FixedSteps;
import org.epibrote.internal.stockflow.export.StockFlowDiagram;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.translation.Export;
import org.epibrote.internal.translation.FlatModel;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.xml.XmlTag;

/** Writes a model as XMILE 1.0, with a stock-and-flow view. */
public final class XmileWriter {
  /** Words of the standard that are not among the functions that we read. */
  private static final List<String> RESERVED =
      List.of(
          "and",
          "or",
          "not",
          "if",
          "then",
          "else",
          "std",
          "isee",
          "self",
          "exprnd",
          "lognormal",
          "normal",
          "poisson",
          "random");

  private final StockFlowDiagram diagram;
  private final DiagramLayout layout;

  private XmileWriter(StockFlowDiagram diagram) {
    this.diagram = diagram;
    this.layout = new DiagramLayout(diagram);
  }

  /** Throws {@code BadInput} with all that XMILE cannot say. */
  public static Export write(Model model, FixedSteps stepping, String version) {
    Namer names = new Namer(Syntax::key, XmileFunctions.table(false).keySet());
    RESERVED.forEach(names::reserve);
    FlatModel flat = new FlatModel(model, "XMILE", names, UnaryOperator.identity());
    XmileWriter writer = new XmileWriter(StockFlowDiagram.of(flat, EquationDialect.XMILE));
    XmlTag file =
        tag("xmile", header(model.heading(), version), clock(model.heading(), stepping))
            .with("version", "1.0")
            .with("xmlns", "http://docs.oasis-open.org/xmile/ns/XMILE/v1.0")
            .with("xmlns:isee", "http://iseesystems.com/XMILE")
            .add(tag("model", writer.variables(), tag("views", writer.view())));
    return flat.export(file.document());
  }

  private static XmlTag header(Heading heading, String version) {
    return tag("header")
        .addText("vendor", "epibrote")
        .add(tag("product").with("version", version).text("epibrote"))
        .addText("name", heading.title().in(Language.ENGLISH))
        .addText("caption", heading.source().in(Language.ENGLISH))
        .add(tag("options", tag("has_model_view")).with("namespace", "std"));
  }

  private static XmlTag clock(Heading heading, FixedSteps stepping) {
    return tag("sim_specs")
        .with("method", stepping.method() == Method.EULER ? "euler" : "rk4")
        .with("time_units", heading.timeUnit())
        .with("isee:save_interval", stepping.every() == stepping.step() ? "" : stepping.every())
        .addText("start", Numbers.exact(heading.start()))
        .addText("stop", Numbers.exact(heading.end()))
        .addText("dt", Numbers.exact(stepping.step()));
  }

  private XmlTag variables() {
    XmlTag all = tag("variables");
    for (StockFlowDiagram.Stock stock : diagram.stocks()) {
      XmlTag element = variable("stock", stock.node());
      stock.inflows().forEach(flow -> element.addText("inflow", flow));
      stock.outflows().forEach(flow -> element.addText("outflow", flow));
      all.add(element);
    }
    diagram.pipes().forEach(pipe -> all.add(variable("flow", pipe.node())));
    diagram.auxiliaries().forEach(node -> all.add(variable("aux", node)));
    diagram.tables().forEach((name, curve) -> all.add(table(curve).with("name", name)));
    return all;
  }

  private static XmlTag variable(String kind, StockFlowDiagram.Node node) {
    XmlTag element = tag(kind).with("name", node.name());
    element.addText("doc", node.description()).addText("eqn", node.formula());
    Range range = node.range();
    return range == null
        ? element
        : element.add(tag("range").with("min", range.low()).with("max", range.high()));
  }

  private static XmlTag table(Curve curve) {
    StringJoiner xs = new StringJoiner(",");
    StringJoiner ys = new StringJoiner(",");
    for (int i = 0; i < curve.size(); i++) {
      xs.add(Numbers.exact(curve.x(i)));
      ys.add(Numbers.exact(curve.y(i)));
    }
    return tag("gf").addText("xpts", xs.toString()).addText("ypts", ys.toString());
  }

  private XmlTag view() {
    XmlTag view = tag("view").with("type", "stock_flow");
    diagram.stocks().forEach(stock -> view.add(placed("stock", stock.node())));
    for (StockFlowDiagram.Pipe pipe : diagram.pipes()) {
      List<XmlTag> corners = layout.route(pipe).stream().map(p -> at(p, tag("pt"))).toList();
      view.add(placed("flow", pipe.node()).addList("pts", corners));
    }
    diagram.auxiliaries().forEach(node -> view.add(placed("aux", node)));
    int uid = 0;
    for (StockFlowDiagram.Node node : diagram.pointedAt()) {
      for (String input : node.inputs()) {
        if (!diagram.tables().containsKey(input)) {
          view.add(connector(++uid, input, node.name()));
        }
      }
    }
    return view;
  }

  private XmlTag placed(String kind, StockFlowDiagram.Node node) {
    return at(layout.centre(node.name()), tag(kind).with("name", node.name()));
  }

  private static XmlTag at(DiagramLayout.Point point, XmlTag element) {
    return element.with("x", point.x()).with("y", point.y());
  }

  /** A straight arrow. Its angle runs anticlockwise from three o'clock. */
  private XmlTag connector(int uid, String from, String to) {
    DiagramLayout.Point a = layout.centre(from);
    DiagramLayout.Point b = layout.centre(to);
    long angle = Math.round(Math.toDegrees(Math.atan2(a.y() - b.y(), b.x() - a.x())));
    return at(a, tag("connector").with("uid", uid))
        .with("angle", Math.floorMod(angle, 360))
        .addText("from", EquationDialect.XMILE.written(from))
        .addText("to", EquationDialect.XMILE.written(to));
  }
}
