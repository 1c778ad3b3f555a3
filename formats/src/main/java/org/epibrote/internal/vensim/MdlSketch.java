package org.epibrote.internal.vensim;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.epibrote.internal.stockflow.export.DiagramLayout;
import org.epibrote.internal.stockflow.export.DiagramLayout.Point;
import org.epibrote.internal.stockflow.export.StockFlowDiagram;
import org.epibrote.internal.stockflow.syntax.EquationDialect;

/** The sketch section of a {@code .mdl} file: a numbered object on each line. */
final class MdlSketch {
  private static final String PIPE = "1,%d,%d,%d,%d,0,0,22,0,0,0,-1--1--1,,1|(%d,%d)|";
  private static final int WITH_HEAD = 4;
  private static final int WITHOUT_HEAD = 100;

  private final StockFlowDiagram diagram;
  private final DiagramLayout layout;
  private final StringBuilder out = new StringBuilder();
  private final Map<String, Integer> ids = new HashMap<>();
  private int count;

  MdlSketch(StockFlowDiagram diagram) {
    this.diagram = diagram;
    this.layout = new DiagramLayout(diagram);
  }

  String text() {
    out.append(MdlText.SKETCH)
        .append(" Sketch information - do not modify anything except names\n");
    out.append("V300  Do not put anything below this section - it will be ignored\n*View 1\n");
    out.append(
        "$192-192-192,0,Times New Roman|12||0-0-0|0-0-0|0-0-255|-1--1--1|-1--1--1|96,96,100,0\n");
    diagram.stocks().forEach(stock -> word(stock.node().name(), 0, "40,20,3,3,0,0,0,0,0,0"));
    diagram.pipes().forEach(this::pipe);
    diagram.auxiliaries().forEach(node -> word(node.name(), 0, "60,11,8,3,0,0,0,0,0,0"));
    diagram.tables().keySet().forEach(name -> word(name, 0, "60,11,8,3,0,0,0,0,0,0"));
    for (StockFlowDiagram.Node node : diagram.pointedAt()) {
      for (String input : node.inputs()) {
        Point from = layout.centre(input);
        Point to = layout.centre(node.name());
        line(
            "1,%d,%d,%d,0,0,0,0,0,64,0,-1--1--1,,1|(%d,%d)|",
            id(input), id(node.name()), (from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
      }
    }
    return out.append("///---\\\\\\\n").toString();
  }

  /** Two halves that start at the valve, then the valve, then the name that is attached to it. */
  private void pipe(StockFlowDiagram.Pipe pipe) {
    List<Point> route = layout.route(pipe);
    Point first = route.get(0);
    Point last = route.get(route.size() - 1);
    Point centre = layout.centre(pipe.node().name());
    int source = end(pipe.source(), first);
    int target = end(pipe.target(), last);
    int valve = count + 3;
    line(PIPE, valve, target, WITH_HEAD, corner(last, centre), centre.y());
    line(PIPE, valve, source, WITHOUT_HEAD, corner(first, centre), centre.y());
    line("11,%d,48,%d,%d,6,8,34,3,0,0,1,0,0,0", centre.x(), centre.y());
    word(pipe.node().name(), 19, "50,11,40,3,0,0,-1,0,0,0");
  }

  /** Where half a pipe turns, or its middle if it is straight. */
  private static int corner(Point end, Point valve) {
    return end.y() == valve.y() ? (end.x() + valve.x()) / 2 : end.x();
  }

  private int end(int stock, Point point) {
    return stock == StockFlowDiagram.CLOUD
        ? line("12,%d,48,%d,%d,10,8,0,3,0,0,-1,0,0,0", point.x(), point.y())
        : id(diagram.stocks().get(stock).node().name());
  }

  private void word(String name, int below, String style) {
    Point at = layout.centre(name);
    String shown = EquationDialect.VENSIM.written(name);
    ids.put(name, line("10,%d,%s,%d,%d," + style, shown, at.x(), at.y() + below));
  }

  private int id(String name) {
    return Objects.requireNonNull(ids.get(name));
  }

  /** Writes the next object, whose number is the pattern's first field, and gives that number. */
  private int line(String pattern, Object... fields) {
    Object[] all = Stream.concat(Stream.of(++count), Stream.of(fields)).toArray();
    out.append(String.format(Locale.ROOT, pattern, all)).append('\n');
    return count;
  }
}
