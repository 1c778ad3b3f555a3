package org.epibrote.internal.stochastic.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.epibrote.internal.model.Method.EXACT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.ensemble.Ensemble;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.stochastic.Runs;
import org.epibrote.internal.stochastic.StochasticEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectMethodTest {
  /** An outbreak in each of some places, with a steady flow, a pair and a ratio that is 0/0. */
  private static String places(int count) {
    return """
        time days until 30
        index place = 1..%d
        param b = 0.6
        compartment S[p in place] = 40
        compartment I[p in place] = 3
        compartment R[p in place] = 0
        infection[p in place]: S[p] -> I[p] @ b * S[p] * I[p] / (S[p] + I[p])
        recovery[p in place]: I[p] -> R[p] @ I[p] / 4
        dose[p in place]: S[p] -> R[p] @ 0.7
        pair[p in place]: 2 R[p] -> @ 0.002 * R[p]^2
        at 10: b = 0.4
        """
        .formatted(count);
  }

  @Test
  void waitsAreMinusTheLogarithmOfAUniformNumber() {
    double worst = 0;
    double sum = 0;
    for (long i = 1; i <= 1_000_000; i++) {
      double wait = SplitMix.exponential(i * SplitMix.STEP);
      worst = Math.max(worst, Math.abs(wait + Math.log(SplitMix.uniform(i * SplitMix.STEP))));
      sum += wait;
    }
    assertThat(worst).isLessThan(2e-13);
    assertThat(sum / 1e6).isCloseTo(1, within(0.004));
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 1", "EXACT, 0.1", "EXACT, 7", "EXACT, 0.003", "EXACT, 50", "TAU, 0.7"})
  void stepsWrittenAtJumpsAreTheRowsReadAtTheirTimes(Method method, double every) {
    String events = "every 0.7: move 1 from S[1] to I[1]\nwhen t > 0: R[1] = 5\nat 30: R[2] = 9";
    Model model = Runs.model(places(2) + events);
    List<Expr> columns = new ArrayList<>();
    model.compartments().forEach(compartment -> columns.add(compartment.ref()));
    Measures moment = Measures.read(model, List.of("at(S, 7.5)"));
    Sampling plain = Sampling.regular(model.heading(), every, List.copyOf(columns));
    // With a column of the clock, the run stops at every row.
    columns.add(new Expr.Time());
    Sampling timed = new Sampling(plain.times(), columns);
    Simulator writing =
        new StochasticEngine(model, method, new RunRequest(moment, plain)).newSimulator();
    Simulator stopping =
        new StochasticEngine(model, method, new RunRequest(moment, timed)).newSimulator();
    for (int run = 0; run < 10; run++) {
      double[][] read = stopping.run(Inputs.NONE, 1, run).series();
      assertThat(
              Arrays.deepEquals(
                  writing.run(Inputs.NONE, 1, run).series(), Arrays.copyOf(read, read.length - 1)))
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void watchingEveryJumpChangesNone(int count) {
    Model model = Runs.model(places(count));
    String[] few = {"final(R)", "peak(I)", "peak_time(I)", "total(dose)", "at(S, 7.5)"};
    String[] more = Arrays.copyOf(few, few.length + 1);
    more[few.length] = "total(I + S + R)";
    Simulator plain = new StochasticEngine(model, EXACT, Runs.request(model, few)).newSimulator();
    Simulator watched =
        new StochasticEngine(model, EXACT, Runs.request(model, more)).newSimulator();
    for (int run = 0; run < 50; run++) {
      assertThat(watched.run(Inputs.NONE, 1, run).measures())
          .startsWith(plain.run(Inputs.NONE, 1, run).measures());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void agreesWithTheRejectionForm(int count) {
    String[] measures = {"final(R)", "peak(I)", "total(dose)", "at(I, 12)"};
    Ensemble direct = Runs.many(places(count), EXACT, 4800 / count, measures);
    // A rate that names the clock is left to the rejection form.
    String timed = places(count).replace("@ 0.7", "@ if(t < 99, 0.7, 0)");
    Ensemble rejection = Runs.many(timed, EXACT, 4800 / count, measures);
    for (int k = 0; k < measures.length; k++) {
      double error =
          Math.hypot(direct.measure(k).standardError(), rejection.measure(k).standardError());
      assertThat(direct.measure(k).mean())
          .as(measures[k])
          .isCloseTo(rejection.measure(k).mean(), within(4 * error));
    }
  }

  @Test
  void theLawHoldsWhileCountsPassFromOneFormToTheOther() {
    String text =
        """
        time days until 5
        index place = 1..20
        compartment X[p in place] = 3000
        loss[p in place]: X[p] -> @ X[p]
        """;
    double stays = Math.exp(-5);
    Runs.assertLaw(
        Runs.many(text, EXACT, 60, "final(X)").measure(0), 6e4 * stays, 6e4 * stays * (1 - stays));
  }

  @Test
  void vastAndTinyRatesCompeteInProportion() {
    for (String size : List.of("1e40", "1e-40")) {
      String text =
          "time days until %s\ncompartment X = 9\ncompartment Y = 0\nX -> Y @ %s * X\nX -> @ 2 * %2$s * X"
              .formatted(size.contains("-") ? "1e42" : "1", size);
      Runs.assertLaw(Runs.many(text, EXACT, 2000, "final(Y)").measure(0), 3, 2);
    }
  }

  @Test
  void stopsForEventsDoNotLengthenTheWaits() {
    String text = "time days until 2\nparam k = 1\ncompartment X = 0\n-> X @ k\nevery 0.1: k = 1";
    double[] poisson = new double[8];
    poisson[0] = Math.exp(-2);
    for (int n = 1; n < poisson.length; n++) {
      poisson[n] = poisson[n - 1] * 2 / n;
    }
    Runs.assertDistribution(Runs.many(text, EXACT, 5000, "final(X)").measure(0), poisson);
  }
}
