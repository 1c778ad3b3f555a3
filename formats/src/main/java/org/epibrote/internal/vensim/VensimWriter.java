package org.epibrote.internal.vensim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.export.FixedSteps;
import org.epibrote.internal.stockflow.export.StockFlowDiagram;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.translation.Export;
import org.epibrote.internal.translation.FlatModel;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Namer;

/** Writes a model as a Vensim {@code .mdl} file, with a sketch. It needs no subscripts. */
public final class VensimWriter {
  private static final int WIDTH = 80;

  private final StringBuilder out = new StringBuilder("{UTF-8}\n");

  private VensimWriter() {}

  /** Throws {@code BadInput} with all that Vensim cannot say. */
  public static Export write(Model model, FixedSteps stepping) {
    Namer names = new Namer(Syntax::key, VensimFunctions.table().keySet());
    FlatModel flat = new FlatModel(model, "Vensim", names, UnaryOperator.identity());
    StockFlowDiagram diagram = StockFlowDiagram.of(flat, EquationDialect.VENSIM);
    VensimWriter writer = new VensimWriter();
    writer.variables(diagram);
    writer.control(model.heading(), stepping);
    writer.out.append(new MdlSketch(diagram).text());
    writer.out.append(":L\u007f<%^E!@\n1:Current.vdf\n9:Current\n");
    writer.out.append("15:0,0,0,").append(MdlSettings.code(stepping.method())).append(",0,0\n");
    return flat.export(writer.out.toString().replace("\n", "\r\n"));
  }

  private void variables(StockFlowDiagram diagram) {
    for (StockFlowDiagram.Stock stock : diagram.stocks()) {
      String net = String.join(" + ", stock.inflows());
      for (String flow : stock.outflows()) {
        net += (net.isEmpty() ? "-" : " - ") + flow;
      }
      node(
          stock.node(),
          "INTEG (" + (net.isEmpty() ? "0" : net) + ", " + stock.node().formula() + ")");
    }
    diagram.pipes().forEach(pipe -> node(pipe.node(), pipe.node().formula()));
    diagram.auxiliaries().forEach(node -> node(node, node.formula()));
    diagram.tables().forEach(this::table);
  }

  private void node(StockFlowDiagram.Node node, String formula) {
    Range range = node.range();
    String units =
        range == null
            ? ""
            : "[" + Numbers.exact(range.low()) + "," + Numbers.exact(range.high()) + "]";
    String equation = EquationDialect.VENSIM.written(node.name()) + "=\n\t" + wrapped(formula);
    entry(equation, units, node.description());
  }

  private void table(String name, Curve curve) {
    List<String> points = new ArrayList<>();
    for (int i = 0; i < curve.size(); i++) {
      points.add("(" + Numbers.exact(curve.x(i)) + "," + Numbers.exact(curve.y(i)) + ")");
    }
    String list = wrapped(String.join(", ", points));
    entry(EquationDialect.VENSIM.written(name) + "(\n\t" + list + ")", "", "");
  }

  private void control(Heading heading, FixedSteps stepping) {
    String stars = "*".repeat(56);
    out.append(stars).append("\n\t.Control\n").append(stars).append("~\n\t\t");
    out.append(plain(heading.title().in(Language.ENGLISH))).append("\n\t|\n\n");
    String unit = Namer.identifier(heading.timeUnit());
    entry("FINAL TIME = " + Numbers.exact(heading.end()), unit, "");
    entry("INITIAL TIME = " + Numbers.exact(heading.start()), unit, "");
    entry("SAVEPER = " + Numbers.exact(stepping.every()), unit, "");
    entry("TIME STEP = " + Numbers.exact(stepping.step()), unit, "");
  }

  private void entry(String equation, String units, String comment) {
    out.append(equation).append("\n\t~\t").append(units).append("\n\t~\t").append(plain(comment));
    out.append("\n\t|\n\n");
  }

  /** The format has no way to escape the signs that end a comment. */
  private static String plain(String words) {
    return ModelDraft.oneLine(words).replace('~', '-').replace('|', '/').replace('\\', '/');
  }

  /** Breaks a long formula after commas and operators, never inside a name. */
  private static String wrapped(String formula) {
    StringBuilder lines = new StringBuilder();
    int start = 0;
    for (String piece : formula.split("(?<=[,+*/-] )", -1)) {
      if (lines.length() > start && lines.length() - start + piece.length() > WIDTH) {
        start = lines.append("\n\t\t").length();
      }
      lines.append(piece);
    }
    return lines.toString();
  }
}
