package org.epibrote.internal.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.study.Variation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * Sets of values from a table, one set a row.
 *
 * @param labels a name for each row, or none
 * @param header where the names were read
 */
public record ParameterTable(
    List<String> names, List<String> labels, double[][] rows, Place header) {
  /** Without the column that numbers the chains of a fit, unless the model has that name. */
  public ParameterTable withoutChain(Model model) {
    int chain = model.family("chain").isPresent() ? -1 : names.indexOf("chain");
    int[] kept = Vectors.where(names.size(), column -> column != chain);
    double[][] narrower =
        Arrays.stream(rows).map(row -> Vectors.select(row, kept)).toArray(double[][]::new);
    return new ParameterTable(
        Arrays.stream(kept).mapToObj(names::get).toList(), labels, narrower, header);
  }

  /** Each column as a variation, whose values are in the order of the rows. */
  public List<Variation> columns(Model model) {
    if (rows.length == 0 || names.isEmpty()) {
      throw new BadInput(Problem.error("study.cases.empty").at(header));
    }
    List<Variation> columns = new ArrayList<>();
    for (String name : names) {
      int column = columns.size();
      double[] values = Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        throw new BadInput(Problem.error("study.cases.finite", name).at(header));
      }
      try {
        columns.add(Variation.listing(model, name, values));
      } catch (BadInput e) {
        Text reason = e.problems().get(0).message();
        throw new BadInput(Problem.error("study.cases.name", name, reason).at(header));
      }
    }
    return columns;
  }
}
