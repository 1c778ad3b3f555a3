package org.epibrote.internal.model;

import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Text;

/** A named expression, current at every instant. */
public record Let(Expr.Ref ref, Expr definition, Text description, Place place)
    implements Quantity {
  public Let definedAs(Expr other) {
    return new Let(ref, other, description, place);
  }
}
