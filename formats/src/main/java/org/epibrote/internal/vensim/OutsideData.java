package org.epibrote.internal.vensim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.DataSeries;
import org.epibrote.internal.stockflow.DataSeries.Filling;
import org.epibrote.internal.stockflow.StockFlowModel;
import org.epibrote.internal.stockflow.StockFlowModel.Definition;
import org.epibrote.internal.stockflow.StockFlowModel.Variable;
import org.epibrote.internal.stockflow.SubscriptRange;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;

/**
 * Puts the numbers of other files into a model's variables, once its subscript ranges are known.
 */
final class OutsideData {
  /** The equation of a data variable that has none. */
  static final Expr FROM_DATASET = Expressions.call("#dataset");

  private final GetFunctions functions;
  private final Datasets datasets;
  private final Consumer<Problem> notes;
  private final Map<String, List<String>> ranges = new HashMap<>();
  private final SizeBudget budget = new SizeBudget();

  /** The definitions of data variables, by their places. */
  private final Map<Place, Filling> fillings = new HashMap<>();

  OutsideData(GetFunctions functions, Datasets datasets, Consumer<Problem> notes) {
    this.functions = functions;
    this.datasets = datasets;
    this.notes = notes;
  }

  void declare(Definition data, Filling filling) {
    fillings.put(data.place(), filling);
  }

  /**
   * The variables with their data. Data that no equation reads is there to be compared with runs,
   * and is left out if its dataset is not at hand.
   *
   * @param used the keys of the names that equations read
   */
  List<Variable> fill(
      Collection<Variable> variables, List<StockFlowModel.Dimension> dimensions, Set<String> used) {
    dimensions.forEach(range -> ranges.put(Syntax.key(range.name()), range.elements()));
    List<Variable> filled = new ArrayList<>();
    Refusals refusals = new Refusals();
    refusals.each(variables, v -> filled.add(filled(v, used.contains(v.key()))));
    refusals.conclude();
    filled.removeIf(variable -> variable.definitions().isEmpty());
    return filled;
  }

  private Variable filled(Variable variable, boolean isUsed) {
    return variable.withDefinitions(
        variable.definitions().stream()
            .flatMap(d -> filled(variable, d, isUsed).stream())
            .toList());
  }

  private List<Definition> filled(Variable variable, Definition definition, boolean isUsed) {
    Filling filling = fillings.getOrDefault(definition.place(), Filling.INTERPOLATE);
    List<List<String>> elements =
        definition.subscripts().stream()
            .map(s -> ranges.getOrDefault(Syntax.key(s), List.of(s)))
            .toList();
    Expr value = definition.value();
    if (List.of("data", "lookups", "constants").contains(GetFunctions.kind(value))) {
      return functions.read(definition, elements, filling);
    }
    if (!value.equals(FROM_DATASET)) {
      boolean isData = fillings.containsKey(definition.place()) && !(value instanceof Expr.Items);
      return List.of(
          isData
              ? definition.withValue(DataSeries.of(filling, value, definition.place()))
              : definition);
    }
    Place place = definition.place();
    List<Definition> definitions = new ArrayList<>();
    for (List<String> cell : SubscriptRange.product(elements, budget, place)) {
      Datasets.Found found = datasets.find(variable.name(), cell, place);
      String name = variable.name() + (cell.isEmpty() ? "" : cell.toString());
      if (found == null && isUsed) {
        throw Refusals.unsupported(place, name, "dataset", datasets.expected());
      } else if (found == null) {
        notes.accept(Problem.note("exchange.data.unused", variable.name()).at(place));
        return List.of();
      }
      notes.accept(Problem.note("exchange.data.found", variable.name(), found.file()).at(place));
      definitions.add(
          definition.ofElement(cell, DataSeries.of(filling, found.table().get(), place)));
    }
    return definitions;
  }
}
