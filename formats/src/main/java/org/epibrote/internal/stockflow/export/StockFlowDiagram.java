package org.epibrote.internal.stockflow.export;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.translation.FlatModel;
import org.jspecify.annotations.Nullable;

/**
 * One of our models as stocks, pipes and auxiliaries, with its formulas written in a dialect.
 *
 * @param tables the lookup tables, by name
 */
public record StockFlowDiagram(
    List<Stock> stocks, List<Pipe> pipes, List<Node> auxiliaries, Map<String, Curve> tables) {

  /**
   * A named formula; for a stock, its starting value.
   *
   * @param inputs the names that the formula uses
   */
  public record Node(
      String name, String formula, Set<String> inputs, @Nullable Range range, String description) {
    Node described(@Nullable Range limits, String words) {
      return new Node(name, formula, inputs, limits, words);
    }
  }

  /** A stock, with the names of its pipes as equations write them. */
  public record Stock(Node node, List<String> inflows, List<String> outflows) {}

  /** A flow between two stocks, by their positions; {@link #CLOUD} where it has no such end. */
  public record Pipe(Node node, int source, int target) {
    boolean hasCloud() {
      return source == CLOUD || target == CLOUD;
    }

    /** One of its ends that is no cloud. */
    int stock() {
      return Math.max(source, target);
    }
  }

  public static final int CLOUD = -1;

  /** The nodes whose inputs are drawn as arrows; those of starting values are not. */
  public List<Node> pointedAt() {
    return Stream.concat(pipes.stream().map(Pipe::node), auxiliaries.stream()).toList();
  }

  /** Throws {@code BadInput} with all that the dialect cannot say. */
  public static StockFlowDiagram of(FlatModel flat, EquationDialect dialect) {
    return new DiagramBuilder(flat, dialect).diagram();
  }
}
