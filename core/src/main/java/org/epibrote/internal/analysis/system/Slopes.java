package org.epibrote.internal.analysis.system;

import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.model.Model;

/** The derivatives of a number by each parameter and by each compartment, with all others held. */
public record Slopes(double[] byParameter, double[] byCompartment) {
  /**
   * Passes slopes at the start back along the definitions of parameters and starting values.
   *
   * @return the derivative by each parameter, with all that is defined from it following
   */
  public double[] throughDefinitions(Model model) {
    ComputationalGraph definitions = new ComputationalGraph(model, true);
    definitions.evaluate(model.heading().start(), new double[0], new double[0]);
    double[] adjoints = new double[definitions.size()];
    definitions.put(Kind.PARAMETER, byParameter, adjoints);
    definitions.put(Kind.COMPARTMENT, byCompartment, adjoints);
    definitions.backPropagate(adjoints);
    return definitions.get(Kind.PARAMETER, adjoints);
  }
}
