package org.epibrote.internal.expr;

import java.util.List;

/** A factor or a divisor of a product. */
public record ProductFactor(Expr expr, boolean divides) {
  /** Their product from left to right, with nothing folded, so that it rounds as written. */
  public static Expr product(List<ProductFactor> factors) {
    Expr product = Algebra.ONE;
    for (ProductFactor factor : factors) {
      product =
          product == Algebra.ONE && !factor.divides
              ? factor.expr
              : new Expr.Apply(factor.divides ? Op.DIVIDE : Op.MULTIPLY, product, factor.expr);
    }
    return product;
  }
}
