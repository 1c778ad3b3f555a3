package org.epibrote.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.stochastic.Runs;
import org.epibrote.internal.stochastic.StochasticEngine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepCountsTest {
  @ParameterizedTest
  @ValueSource(ints = {60, 420})
  void countedBandsAreThoseOfTheWholeCurves(int people) {
    // Of 60, all is counted, and the last rows are alike. Of 420, S is too large for the tables
    // until an outbreak shrinks it, and a rate is seldom whole.
    Model model =
        Runs.model(Runs.sir(people, 1) + "at 30: move 5 from S to I\ntime days until 300");
    List<Expr> columns = new ArrayList<>();
    model.compartments().forEach(compartment -> columns.add(compartment.ref()));
    if (people > 60) {
      columns.add(model.flows().get(1).ref());
    }
    Sampling sampling = Sampling.regular(model.heading(), 1.5, columns);
    RunRequest request = new RunRequest(Measures.NONE, sampling);
    Engine engine = new StochasticEngine(model, Method.EXACT, request);
    EnsemblePlan plan = EnsemblePlan.of(request, 400, 1);
    Ensemble counted = new EnsembleBatch(engine, Inputs.NONE, plan).run(new ThreadRunner(2));

    // With a column of the clock, no row is skipped.
    List<Expr> timed = new ArrayList<>(columns);
    timed.add(new Expr.Time());
    RunRequest everyRow = new RunRequest(Measures.NONE, new Sampling(sampling.times(), timed));
    Ensemble listed = new Ensemble(plan);
    Simulator simulator = new StochasticEngine(model, Method.EXACT, everyRow).newSimulator();
    // Seen as a plain simulator, it gives whole curves.
    listed.add(simulator::run, Inputs.NONE, 0, 400);

    for (int column = 0; column < columns.size(); column++) {
      for (int time = 0; time < plan.times(); time++) {
        SampleStatistics ours = counted.cell(column, time);
        SampleStatistics theirs = listed.cell(column, time);
        assertThat(ours.values()).isEqualTo(theirs.values());
        for (double value : theirs.values()) {
          assertThat(ours.count(value)).isEqualTo(theirs.count(value));
        }
        assertThat(ours.mean()).isCloseTo(theirs.mean(), within(1e-9));
        assertThat(ours.sd()).isCloseTo(theirs.sd(), within(1e-9));
      }
    }
  }
}
