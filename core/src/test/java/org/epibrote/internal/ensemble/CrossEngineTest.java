package org.epibrote.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.lang.ModelReader;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.stochastic.StochasticEngine;

/** Random closed models, on which every engine must tell the same story. */
class CrossEngineTest {
  private static final String[] RATES = {
    "%s * %s",
    "%s * %s * %s / N",
    "%s * %s * %s / (N + %2$s)",
    "%s * %s * (1 + 0.5 * sin(t))",
    "if(t < 3.3, 1, 0.2) * %s * %s",
    "%s * %s * sqrt(1 + %s / N)"
  };

  private static String text(long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(4);
    StringBuilder text = new StringBuilder("time days until 8\nparam u = 1\nparam N = 40_000\n");
    for (int i = 0; i < size; i++) {
      text.append("compartment X%d = %d\n".formatted(i, 4000 + random.nextInt(8000)));
    }
    for (int f = 0; f < size + 2; f++) {
      int source = f % size;
      int target = (source + 1 + random.nextInt(size - 1)) % size;
      String constant = "u * " + (1 + random.nextInt(40)) / 100.0;
      String rate =
          RATES[random.nextInt(RATES.length)].formatted(
              constant, "X" + source, "X" + random.nextInt(size));
      text.append("X%d -> X%d @ %s\n".formatted(source, target, rate));
    }
    return text + "at 2.5: move 0.25 * X0 from X0 to X1\nfrom 4 to 5.1: u = 2 * u\n";
  }

  private static Model model(String text) {
    return ModelReader.read(text, "random.epi", TableSource.NONE).model();
  }

  private static RunRequest request(Model model, long runs) {
    String all =
        model.compartments().stream().map(Compartment::name).collect(Collectors.joining(" + "));
    List<String> measures = List.of("final(X0)", "at(X1, 4.5)", "final(" + all + ")");
    return new RunRequest(Measures.read(model, measures), Sampling.NONE, runs);
  }

  private static Simulator solver(Model model, Method method, long runs) {
    OdeSettings settings = OdeSettings.of(model.heading(), method, 0.02, null, null);
    return new OdeEngine(model, settings, request(model, runs)).newSimulator();
  }

  private static double[] solve(Model model, Method method) {
    return solver(model, method, 1).run(Inputs.NONE).measures();
  }

  @Property(tries = 25, seed = "21")
  void solversAgreeAndConserveTheTotal(@ForAll long seed) {
    Model model = model(text(seed));
    double total = Arrays.stream(ModelValues.atStart(model).state()).sum();
    double[] expected = solve(model, Method.DOPRI);
    for (Method method : List.of(Method.DOPRI, Method.RK4, Method.STIFF)) {
      double[] found = solve(model, method);
      assertThat(found[0]).isCloseTo(expected[0], withinPercentage(1e-4));
      assertThat(found[1]).isCloseTo(expected[1], withinPercentage(1e-4));
      assertThat(found[2]).isCloseTo(total, withinPercentage(1e-10));
    }
  }

  @Property(tries = 25, seed = "22")
  void printedRatesReadBackAsTheSameModel(@ForAll long seed) {
    String text = text(seed);
    Model model = model(text);
    StringBuilder printed = new StringBuilder(text.replaceAll("(?m)^.* @ .*\n", ""));
    for (Flow flow : model.flows()) {
      printed.append(Flow.arrow(flow.sources(), flow.targets()));
      printed.append(" @ ").append(Printer.print(flow.definition())).append('\n');
    }
    assertThat(solve(model(printed.toString()), Method.AUTO)).isEqualTo(solve(model, Method.AUTO));
  }

  @Property(tries = 4, seed = "23")
  void lanesGiveTheBitsOfSingleRuns(@ForAll long seed) {
    Model model = model(text(seed));
    List<Ref> u = List.of(model.parameters().get(0).ref());
    List<Inputs> inputs =
        IntStream.range(0, 16).mapToObj(i -> new Inputs(u, new double[] {0.2 * i})).toList();
    for (Method method : List.of(Method.RK4, Method.AUTO)) {
      List<RunAttempt> together = solver(model, method, 100_000).runAll(inputs, 0, 0);
      Simulator alone = solver(model, method, 1);
      for (int i = 0; i < inputs.size(); i++) {
        assertThat(((Outcome) together.get(i)).measures())
            .isEqualTo(alone.run(inputs.get(i)).measures());
      }
    }
  }

  @Property(tries = 6, seed = "24")
  void randomMeansApproachTheCurveInALargePopulation(@ForAll long seed) {
    Model model = model(text(seed));
    double[] expected = solve(model, Method.AUTO);
    for (Method method : List.of(Method.EXACT, Method.TAU)) {
      Simulator simulator = new StochasticEngine(model, method, request(model, 16)).newSimulator();
      double mean = 0;
      for (int run = 0; run < 16; run++) {
        double[] found = simulator.run(Inputs.NONE, seed, run).measures();
        mean += found[0] / 16;
        assertThat(found[2]).isEqualTo(Math.rint(expected[2]));
      }
      // A count's standard deviation is at most about its root, and that of a mean of 16 a quarter.
      assertThat(mean).as(method.word()).isCloseTo(expected[0], within(Math.sqrt(expected[0])));
    }
  }
}
