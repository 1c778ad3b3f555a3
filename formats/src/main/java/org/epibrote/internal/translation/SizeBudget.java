package org.epibrote.internal.translation;

import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;

/** Stops a small file from growing without bound as functions and subscripts are spelt out. */
public final class SizeBudget {
  private static final long TERMS = 1_500_000;

  private long spent;

  public void spend(long terms, Place place) {
    spent += terms;
    if (spent > TERMS || spent < 0) {
      throw BadInput.at(place, "exchange.limit", TERMS);
    }
  }

  /** Pays for an expression as it will be written: a shared part counts at each use. */
  public void spend(Expr expr, Place place) {
    spend(1, place);
    for (Expr operand : expr.operands()) {
      spend(operand, place);
    }
  }
}
