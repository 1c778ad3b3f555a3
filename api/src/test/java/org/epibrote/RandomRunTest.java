package org.epibrote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Locale;
import java.util.function.Consumer;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.simulation.EnsembleRun;
import org.epibrote.internal.simulation.RunPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomRunTest {
  @Test
  void whatWasNotAskedForComesFromTheSameRuns() {
    Model model = Model.parse("time days until 2\ncompartment X = 0\n-> X @ 50").runs(2000);
    Run runs = model.simulation().measure("final(X)").every(1).run(Execution.local().seed(1));
    assertThat(runs.measure("final(2 * X)")).isCloseTo(2 * runs.measure("final(X)"), within(1e-9));
    assertThat(runs.series("X")).hasSize(3).endsWith(runs.measure("final(X)"));
    assertThat(runs.standardDeviation("final(X)")).isCloseTo(10, within(0.7));
    assertThat(runs.quantile("final(X)", 0.975)).isCloseTo(120, within(3.0));
  }

  @Test
  void aSummaryGivesTheQuantilesOfPeopleWhole() {
    Run runs =
        Model.load("sir")
            .set("N=200")
            .set("I0=30")
            .runs(10)
            .simulation()
            .measure("final(S)")
            .run(Execution.local().seed(1));
    assertThat(runs.summary(Locale.ENGLISH))
        .containsPattern("final\\(S\\) +[\\d.]+ +[\\d.]+( +\\d+){4}\\n");
    assertThat(runs.quantile("final(S)", 0.05) % 1).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"exact, 20, 3200, 3000", "tau, 5000, 30, 100"})
  void leavingTheCurvesForLaterChangesNothing(String method, int people, int runs, double until) {
    // In the first case the curves decide the size of the blocks, and so the rounding.
    Simulation simulation =
        Model.load("sir")
            .set("N", people)
            .method(method)
            .until(until)
            .runs(runs)
            .simulation()
            .every(until / 6000);
    Run now = simulation.run(Execution.local().seed(3));
    Run later = simulation.curvesLater().run(Execution.local().seed(3));
    assertThat(later.json()).isEqualTo(now.json());
    assertThat(later.summary(Locale.ENGLISH)).isEqualTo(now.summary(Locale.ENGLISH));
  }

  @Test
  void theBatchCanBeSentElsewhere() {
    EnsembleRun.Recipe recipe =
        new EnsembleRun.Recipe(
            Model.load("sir").set("N=100").runs(30).setup(), new RunPlan(Settings.NONE), 30, 1);
    BatchRunner sending =
        new BatchRunner() {
          @Override
          public <R> void run(Batch<R> batch, Consumer<? super R> sink) {
            new ThreadRunner(1).run(copy(batch), block -> sink.accept(copy(block)));
          }
        };
    assertThat(new EnsembleRun(recipe, sending).measures())
        .isEqualTo(new EnsembleRun(recipe, new ThreadRunner(2)).measures());
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
