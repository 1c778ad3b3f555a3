package org.epibrote.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.junit.jupiter.api.Test;

/** Parts of the analysis that share no method must agree, on models drawn at random. */
class RandomModelsTest {
  private static final int MODELS = 30;

  private static final List<String> ALWAYS =
      List.of("S -> E @ # * S * I / N", "E -> I @ # * E", "I -> R @ # / 5 * I");

  private static final List<String> SOMETIMES =
      List.of(
          "S -> E @ # / 5 * S * E / N",
          "S -> V @ # / 20 * S\nV -> S @ # / 50 * V",
          "V -> E @ # / 5 * V * I / N",
          "R -> S @ # / 30 * R",
          "R -> E @ # * R * I / N",
          "E -> I @ # * 3 * E * I / N",
          "E -> R @ # / 5 * E",
          "I -> S @ # * I / (1 + I / 20)");

  private static Model drawn(Random random) {
    StringBuilder flows = new StringBuilder(String.join("\n", ALWAYS));
    SOMETIMES.stream()
        .filter(flow -> random.nextBoolean())
        .forEach(flow -> flows.append("\n" + flow));
    StringBuilder text = new StringBuilder("infected E, I\nlet N = S + V + E + I + R\n");
    int demography = random.nextInt(3);
    text.append(demography == 0 ? "" : "param mu = 0.003\n");
    for (String name : List.of("S", "V", "E", "I", "R")) {
      text.append(
          "compartment "
              + name
              + " = "
              + (name.equals("S") ? 1000 : name.equals("I") ? 5 : 0)
              + "\n");
      flows.append(demography == 0 ? "" : "\n" + name + " -> @ mu * " + name);
    }
    flows.append(List.of("", "\n-> S @ mu * N", "\n-> S @ #\nI -> @ # / 50 * I").get(demography));
    for (int p = 0; flows.indexOf("#") >= 0; p++) {
      flows.replace(flows.indexOf("#"), flows.indexOf("#") + 1, "p" + p);
      text.append("param p" + p + " = " + Math.pow(10, 0.5 - 1.5 * random.nextDouble()) + "\n");
    }
    return Models.read(text.append(flows).toString());
  }

  @Test
  void theRunEndsAtAStableStateThatTheSearchFoundAndR0AgreesWithTheRest() throws AnalysisFailure {
    Random random = new Random(3);
    int endemic = 0;
    for (int n = 0; n < MODELS; n++) {
      Model model = drawn(random);
      Analysis analysis = new Analyser(model, OptionalDouble.empty()).analyze(List.of(), null);
      assertThat(analysis.growthRate() * (analysis.r0() - 1)).as("model %s", n).isPositive();
      assertThat(analysis.equilibria().get(0).isStable())
          .as("model %s", n)
          .contains(analysis.r0() < 1);
      checkElasticities(analysis);
      assertThat(analysis.limit()).as("model %s", n).isNotInstanceOf(LimitSet.Unknown.class);
      if (analysis.limit() instanceof LimitSet.Steady rest && analysis.cases(rest.state()) > 0) {
        endemic++;
        assertThat(new Analyser(model, OptionalDouble.empty()).equilibria())
            .as("model %s", n)
            .anySatisfy(
                found -> {
                  assertThat(found.isStable()).contains(true);
                  assertThat(found.state()).containsExactly(rest.state(), within(1e-4));
                });
      }
    }
    assertThat(endemic).isGreaterThan(MODELS / 5);
  }

  private static void checkElasticities(Analysis analysis) {
    ReproductionNumbers reproduction = new ReproductionNumbers(analysis.model());
    double[] values = ModelValues.atStart(analysis.model()).parameters();
    for (Parameter parameter : analysis.model().parameters()) {
      DoubleUnaryOperator logR0 =
          step -> {
            double[] moved = {values[parameter.ref().index()] * Math.exp(step)};
            return Math.log(reproduction.basic(new Inputs(List.of(parameter.ref()), moved)));
          };
      assertThat(analysis.elasticities().get(parameter.name()))
          .isCloseTo((logR0.applyAsDouble(1e-4) - logR0.applyAsDouble(-1e-4)) / 2e-4, within(1e-6));
    }
  }
}
