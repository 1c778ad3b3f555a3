package org.epibrote.internal.present.diagram;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.figure.CustomFigure;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;

/** A model's compartments as boxes, and its flows as arrows with their rates. */
public final class CompartmentDiagram {
  /** In nodes of its expression; a longer rate is left to the equations. */
  private static final int LONGEST_RATE = 60;

  private static final double PAGE_WIDTH = 455;
  private static final double PAGE_HEIGHT = 560;

  /** How far a diagram may have to shrink to fit a page: by choice, and at worst. */
  private static final double COMFORTABLE = 0.8;

  private static final double LEGIBLE = 0.55;

  /** A direction, and the widest rate that stays on its arrow. */
  private record Style(Orientation orientation, double widestRate) {}

  /** From the best to read to the most compact. */
  private static final List<Style> STYLES =
      List.of(
          new Style(Orientation.RIGHTWARD, 170),
          new Style(Orientation.DOWNWARD, 190),
          new Style(Orientation.RIGHTWARD, 70),
          new Style(Orientation.DOWNWARD, 70),
          new Style(Orientation.RIGHTWARD, 0),
          new Style(Orientation.DOWNWARD, 0));

  private final FlowGraph graph;
  private final Style style;

  private CompartmentDiagram(FlowGraph graph, Style style) {
    this.graph = graph;
    this.style = style;
  }

  /** Empty if the model has no compartment, or too many to be read on a page. */
  public static Optional<CompartmentDiagram> of(Model model) {
    return FlowGraph.of(model).flatMap(CompartmentDiagram::fitted);
  }

  private static Optional<CompartmentDiagram> fitted(FlowGraph graph) {
    Optional<CompartmentDiagram> best = Optional.empty();
    double largest = LEGIBLE;
    for (Style style : STYLES) {
      Cancellation.check();
      CompartmentDiagram diagram = new CompartmentDiagram(graph, style);
      Drawing drawing = diagram.draw(Language.ENGLISH);
      double scale = Math.min(PAGE_WIDTH / drawing.width(), PAGE_HEIGHT / drawing.height());
      if (scale >= COMFORTABLE) {
        return Optional.of(diagram);
      }
      if (scale > largest) {
        largest = scale;
        best = Optional.of(diagram);
      }
    }
    return best;
  }

  public Drawing draw(Language language) {
    return arrange(language).drawing();
  }

  public Figure figure() {
    return new CustomFigure(this::draw);
  }

  /** What the diagram is, and what the marks that it uses mean. */
  public Text caption() {
    List<FlowGraph.Ends> ends = graph.arrows().stream().map(FlowGraph.Arrow::ends).toList();
    Map<String, Boolean> sentences = new LinkedHashMap<>();
    sentences.put(style.widestRate > 0 ? "rates" : "bare", true);
    sentences.put("open", ends.stream().anyMatch(e -> !e.isTransfer() && !e.isLoop()));
    sentences.put("infected", graph.nodes().stream().anyMatch(FlowGraph.Node::isInfected));
    sentences.put("family", graph.nodes().stream().anyMatch(FlowGraph.Node::isFamily));
    sentences.put("loop", ends.stream().anyMatch(FlowGraph.Ends::isLoop));
    sentences.put("influence", arrange(Language.ENGLISH).showsInfluences());
    sentences.values().removeIf(applies -> !applies);
    return Text.join(
        " ", sentences.keySet().stream().map(name -> Text.of("report-diagram." + name)).toList());
  }

  private GraphDrawing arrange(Language language) {
    return new GraphDrawing(graph, language, style.orientation, style.widestRate);
  }

  /** Whether a rate is short enough to print. Its subtrees may be shared many times over. */
  public static boolean isShort(List<Expr> terms) {
    Deque<Expr> waiting = new ArrayDeque<>(terms);
    for (int seen = 0; seen < LONGEST_RATE && !waiting.isEmpty(); seen++) {
      waiting.addAll(waiting.pop().operands());
    }
    return waiting.isEmpty();
  }
}
