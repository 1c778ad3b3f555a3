package org.epibrote.internal.present.network;

import static org.epibrote.internal.document.Notation.row;

import java.util.List;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.Notation.Fraction;
import org.epibrote.internal.document.Notation.Scripts;
import org.epibrote.internal.document.Notation.Variable;
import org.epibrote.internal.network.structure.InfectiousPeriod;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Text;

/** The equations that tie β to R0 on a network. */
final class ThresholdEquations {
  private static final Notation ONE = whole(1);
  private static final Notation BETA = new Variable("β");
  private static final Notation T = new Variable("T");
  private static final Notation K = new Variable("k");

  private ThresholdEquations() {}

  static List<Block.Equality> of(InfectiousPeriod period) {
    Notation days = whole(period.days());
    Notation escape = Notation.round(minus(ONE, BETA));
    Notation transmissibility =
        period.geometric()
            ? new Fraction(
                BETA, minus(ONE, row(escape, Notation.round(minus(ONE, new Fraction(ONE, days))))))
            : minus(ONE, new Scripts(escape, null, days));
    Notation critical = new Scripts(T, new Variable("c"), null);
    Notation spread = minus(mean(new Scripts(K, null, whole(2))), mean(K));
    return List.of(
        new Block.Equality(T, transmissibility),
        new Block.Equality(critical, new Fraction(mean(K), spread)),
        new Block.Equality(
            new Scripts(new Variable("R"), whole(0), null), new Fraction(T, critical)));
  }

  private static Notation whole(int value) {
    return new Notation.Digits(value, Numbers.DIGITS);
  }

  private static Notation minus(Notation left, Notation right) {
    return row(left, Notation.binary("−"), right);
  }

  private static Notation mean(Notation body) {
    return row(new Notation.Words(Text.of("report-vulnerability.mean")), Notation.round(body));
  }
}
