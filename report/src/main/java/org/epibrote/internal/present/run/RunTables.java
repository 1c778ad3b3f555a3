package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.SingleRun;

/** The tables of one run: its series, its measures, its events and the observations beside it. */
final class RunTables {
  private RunTables() {}

  static List<CsvTable> of(SingleRun run, Optional<DataOverlay> overlay) {
    List<CsvTable> tables = new ArrayList<>();
    tables.add(series(run));
    tables.add(
        new CsvTable(
            "measures",
            List.of("measure", "value"),
            out -> run.measures().forEach((name, value) -> out.cells(name, value))));
    if (!run.occurrences().isEmpty()) {
      tables.add(
          new Records<>(run.occurrences())
              .with("t", Occurrence::time)
              .with("event", one -> one.event().text())
              .with("closing", Occurrence::closing)
              .csv("events"));
    }
    overlay.ifPresent(data -> tables.add(observed(data)));
    return tables;
  }

  private static CsvTable series(SingleRun run) {
    List<Ref> columns = run.plan().columns(run.model());
    Sampling sampling = run.regular(columns);
    return CsvTable.overTime(
        "series",
        sampling.times(),
        columns.stream().map(Ref::toString).toList(),
        List.of(run.read(sampling)));
  }

  private static CsvTable observed(DataOverlay data) {
    double[] times = data.observations().times();
    Optional<Dating> dating = data.observations().dating();
    return new CsvTable(
        "observed",
        List.of("t", "date", "series", "observed", "model"),
        out -> {
          for (DataOverlay.Pair pair : data.pairs()) {
            for (int row = 0; row < times.length; row++) {
              out.cells(
                  times[row],
                  dating.isPresent() ? dating.get().date(times[row]) : null,
                  pair.observed().name(),
                  pair.observed().values()[row],
                  pair.expected()[row]);
            }
          }
        });
  }
}
