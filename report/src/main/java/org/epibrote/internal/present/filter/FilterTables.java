package org.epibrote.internal.present.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.fit.filter.Band;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.fit.filter.Filtering.FilteredRow;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.TimeColumns;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Text;

/** A filter's numbers, for JSON, CSV and the reader. */
record FilterTables(Filtering filtering) {
  private static final int DIGITS = 4;
  private static final int MAX_LISTED = 20;

  void states(Json out) {
    out.objects(
        "states",
        filtering.rows(),
        row -> {
          when(out, row);
          for (int k = 0; k < row.states().size(); k++) {
            Band band = row.states().get(k);
            out.object(
                key(k),
                () ->
                    out.field("mean", band.mean())
                        .field("low", band.low())
                        .field("high", band.high()));
          }
        });
  }

  /** A state that is called as one of the row's own keys is told from it. */
  private String key(int state) {
    String name = filtering.states().get(state).toString();
    return name.equals("time") || (name.equals("date") && dating().isPresent())
        ? name + " (state)"
        : name;
  }

  void rows(Json out) {
    out.objects(
        "rows",
        filtering.rows(),
        row -> {
          when(out, row);
          out.field("effectiveParticles", row.effectiveParticles())
              .field("logLikelihood", row.logLikelihood());
        });
  }

  private void when(Json out, FilteredRow row) {
    out.field("time", row.time());
    dating().ifPresent(dating -> out.field("date", TimeWords.date(dating, row.time())));
  }

  private Optional<Dating> dating() {
    return filtering.plan().data().dating();
  }

  List<CsvTable> all() {
    TimeColumns times = new TimeColumns(dating());
    List<String> ofRows =
        times.header(
            "effectiveParticles",
            "logLikelihood",
            "reproduction",
            "reproductionLow",
            "reproductionHigh");
    return List.of(
        bands("states", r -> filtering.rows().get(r).states()),
        bands("smoothed", r -> filtering.paths().get().smoothed().get(r)),
        new CsvTable("rows", ofRows, out -> writeRows(times, out)));
  }

  private void writeRows(TimeColumns times, CsvTable.Rows out) {
    List<Band> numbers = filtering.paths().get().smoothedReproduction();
    for (int r = 0; r < filtering.rows().size(); r++) {
      FilteredRow row = filtering.rows().get(r);
      Band band = numbers.isEmpty() ? Band.UNKNOWN : numbers.get(r);
      out.add(
          times.cells(
              row.time(),
              row.effectiveParticles(),
              row.logLikelihood(),
              band.mean(),
              band.low(),
              band.high()));
    }
  }

  private CsvTable bands(String name, IntFunction<List<Band>> statesOfRow) {
    TimeColumns times = new TimeColumns(dating());
    return new CsvTable(
        name,
        times.header("name", "mean", "low", "high"),
        out -> {
          for (int r = 0; r < filtering.rows().size(); r++) {
            double time = filtering.rows().get(r).time();
            for (int k = 0; k < filtering.states().size(); k++) {
              Band band = statesOfRow.apply(r).get(k);
              String state = filtering.states().get(k).toString();
              out.add(times.cells(time, state, band.mean(), band.low(), band.high()));
            }
          }
        });
  }

  Text when(double time) {
    return TimeWords.when(filtering.plan().model().heading(), dating(), time);
  }

  /** The state at the last row, with the drifting parameters first. */
  ResultTable lastState() {
    FilteredRow last = filtering.rows().get(filtering.rows().size() - 1);
    int size = last.states().size();
    int compartments = filtering.plan().model().compartments().size();
    ModelWords words = new ModelWords(filtering.plan().model());
    MeasureRounding rounding = new MeasureRounding(filtering.plan().model());
    List<List<?>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(MAX_LISTED, size); i++) {
      int k = (compartments + i) % size;
      Band band = last.states().get(k);
      String name = filtering.states().get(k).toString();
      List<Text> row = new ArrayList<>(List.of(words.label(name)));
      for (double value : new double[] {band.mean(), band.low(), band.high()}) {
        row.add(new Text.Term(Text.number(value, DIGITS), rounding.amount(name, value)));
      }
      rows.add(row);
    }
    Text caption =
        Text.of(
            size > MAX_LISTED ? "report-filter.last.some" : "report-filter.last",
            when(last.time()),
            MAX_LISTED,
            size);
    return new ResultTable(
        caption,
        ResultTable.headings("report-filter.head.", "name", "mean", "low", "high"),
        1,
        rows);
  }
}
