package org.epibrote.internal.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epibrote.internal.model.Method.TAU;
import static org.epibrote.internal.stochastic.Runs.assertLaw;
import static org.epibrote.internal.stochastic.Runs.assertMean;
import static org.epibrote.internal.stochastic.Runs.many;

import org.epibrote.internal.ensemble.Ensemble;
import org.epibrote.internal.stochastic.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Leaps over many small counts, beside a flow so large that single jumps would never end. */
class SmallStrataTest {
  private static final String PLACES =
      """
      time days until 100
      index place = 1..70
      param w[p in place, r in place] = if(p == r, 0.31, 0.01)
      """;

  /** With a weighted sum over all pairs of places, the model makes no exact jumps at all. */
  private static String beside(boolean largeSums) {
    return PLACES
        + "compartment Y[p in place] = 1e9\ncompartment Z = 0\nmaking[p in place]: -> Z @ "
        + (largeSums ? "sum(r in place, w[p, r] * Y[r])\n" : "Y[p]\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainWithCompetingExitsIsMultinomial(boolean largeSums) {
    String text =
        beside(largeSums)
            + """
            compartment E[p in place] = 2
            compartment I[p in place] = 0
            compartment D[p in place] = 0
            onset[p in place]: E[p] -> I[p] @ 0.6 * E[p]
            death[p in place]: E[p] -> D[p] @ 0.4 * E[p]
            recovery[p in place]: I[p] -> @ I[p]
            """;
    Ensemble runs = many(text, TAU, 100, "at(I, 2)", "at(D, 2)", "peak(-E[1])", "final(E + I)");
    assertThat(runs.measure(2).values()).containsExactly(0);
    assertThat(runs.measure(3).values()).containsExactly(0);
    double[] chances = {1.2 * Math.exp(-2), 0.4 * (1 - Math.exp(-2))};
    for (int k = 0; k < chances.length; k++) {
      assertLaw(runs.measure(k), 140 * chances[k], 140 * chances[k] * (1 - chances[k]));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThresholdInASmallStratumIsNotOvershot(boolean largeSums) {
    String text =
        beside(largeSums)
            + """
            compartment X[p in place] = 15
            compartment H[p in place] = 0
            loss[p in place]: X[p] -> @ X[p]
            admission[p in place]: -> H[p] @ 9 * (2 - H[p])
            """;
    assertThat(many(text, TAU, 3, "final(H)").measure(0).values()).containsExactly(140);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLoneCaseInfectsAtItsRateThroughBothItsStages(boolean largeSums) {
    String text =
        beside(largeSums)
            + """
            compartment A[p in place] = 1
            compartment B[p in place] = 0
            compartment C = 0
            infection[p in place]: -> C @ 1000 * (A[p] + B[p])
            onset[p in place]: A[p] -> B[p] @ 10 * A[p]
            recovery[p in place]: B[p] -> @ 10 * B[p]
            """;
    // Against the time that the cases spent infectious, the standard error is about 0.1 %.
    Ensemble runs = many(text, TAU, 60, "final(C) / total(1000 * (A + B))");
    assertThat(runs.measure(0).mean()).isCloseTo(1, withinPercentage(0.4));
  }

  @Test
  void coupledOutbreaksGrowAndDieOutAsABranchingProcess() {
    String text =
        PLACES.replace("100", "4")
            + """
            compartment I[p in place] = if(p <= 2, 1, 0)
            birth[p in place]: -> I[p] @ sum(r in place, w[p, r] * I[r])
            death[p in place]: I[p] -> @ 0.5 * I[p]
            """;
    double growth = Math.exp(2);
    double lost = 0.5 * (growth - 1) / (growth - 0.5);
    Ensemble runs = many(text, TAU, 150, "final(I)", "final(I) == 0");
    assertMean(runs.measure(0), 2 * growth);
    assertMean(runs.measure(1), lost * lost);
  }

  @Test
  void largeSumsFollowTheEquationsThroughAPulseAStepAndSteadyDoses() {
    String text =
        PLACES
            + """
            compartment S[p in place] = 1e5 * p^2
            compartment I[p in place] = 10 * p^2
            compartment V[p in place] = 0
            let pulse = 1 + 300 * exp(-((t - 3.3) / 0.002)^2)
            infection[p in place]: S[p] -> I[p] @ pulse * S[p] * sum(r in place, w[p, r] * if(t < 20.37, 0.6, 0.4) * I[r] / (1e5 * r^2))
            recovery[p in place]: I[p] -> @ I[p] / 4
            dose[p in place]: S[p] -> V[p] @ if(S[p] > 0, 300 * p^2, 0)
            """;
    String[] measures = {"at(I, 10)", "peak(I)", "total(recovery)", "final(V)"};
    Ensemble runs = many(text, TAU, 4, measures);
    double[] solved = Runs.solved(text, measures);
    for (int k = 0; k < solved.length; k++) {
      assertThat(runs.measure(k).mean()).as(measures[k]).isCloseTo(solved[k], withinPercentage(1));
    }
  }

  @Test
  void aWhenIsNotOvershotWithoutExactJumps() {
    String text =
        PLACES
            + """
            param b = 1
            compartment I[p in place] = 3
            birth[p in place]: -> I[p] @ b * sum(r in place, w[p, r] * I[r])
            when sum(p in place, I[p]) >= 50_000: b = 0
            """;
    assertThat(many(text, TAU, 5, "final(I)").measure(0).values()).containsExactly(50_000);
  }
}
