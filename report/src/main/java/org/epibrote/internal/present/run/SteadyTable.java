package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.longrun.SteadyStates;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.Text;

/** The steady state that each stretch of a run leads to, in numbers. */
record SteadyTable(SingleRun run, SteadyStates steady) {
  private static final int MAX_COLUMNS = 7;

  static Optional<SteadyTable> of(SingleRun run) {
    return run.steadyStates().map(steady -> new SteadyTable(run, steady));
  }

  void json(Json out) {
    out.objects(
        "steadyStates",
        IntStream.range(0, steady.states().size()).boxed().toList(),
        k -> {
          double[] state = steady.states().get(k);
          out.field("from", steady.times()[k]).field("to", steady.times()[k + 1]);
          out.object(
              "state",
              () ->
                  run.model()
                      .compartments()
                      .forEach(c -> out.field(c.name(), state[c.ref().index()])));
        });
  }

  ResultTable listing() {
    List<TrackedQuantity> tracks =
        TrackedQuantity.totals(run.model()).stream().limit(MAX_COLUMNS).toList();

    ModelWords words = new ModelWords(run.model());
    MeasureRounding rounding = new MeasureRounding(run.model());
    List<Object> header =
        ResultTable.row(
            Text.of("report-analysis.column.from"), tracks, track -> words.symbol(track.name()));
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < steady.states().size(); k++) {
      List<Object> row =
          new ArrayList<>(List.of(TimeWords.number(run.model().heading(), steady.times()[k])));
      for (TrackedQuantity track : tracks) {
        row.add(rounding.amount(track.name(), steady.of(track.members())[k]));
      }
      rows.add(row);
    }
    return new ResultTable(Text.of("report-analysis.steady"), header, 0, rows);
  }
}
