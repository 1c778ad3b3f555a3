package org.epibrote.internal.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epibrote.internal.control.ControlSchedule;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.lang.SourceEditor;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.OutputFolder;
import org.epibrote.internal.text.Numbers;

/** The model that a fit or a search for controls leaves in its folder, with its tables. */
public record SavedModel(ModelSetup setup) {
  private static final int WRITTEN_DIGITS = 8;

  /**
   * The model's own text with the estimates and the user's settings in, and {@link #tables}.
   *
   * @param observations what would follow {@code observe}; if any, they replace the model's own
   */
  public String fitted(Inputs estimates, List<String> observations) {
    ModelSource source = setup.source();
    List<Action.Assignment> values = new ArrayList<>();
    for (int j = 0; j < estimates.values().length; j++) {
      double rounded = Numbers.rounded(estimates.values()[j], WRITTEN_DIGITS);
      values.add(new Action.Assignment(estimates.targets().get(j), new Num(rounded)));
    }
    Model fitted = setup.with(setup.changes().without(ModelChanges.SCENARIO)).model().with(values);
    return new SourceEditor(source.text())
        .values(source.model(), fitted)
        .observations(observations)
        .tables(this::copyOf)
        .revised();
  }

  /**
   * The model under a schedule of controls, and its {@link #tables}. The user's values, end and
   * scenario are written in too, so that it runs with no options.
   */
  public List<OutputFile> controlled(ControlSchedule schedule) {
    Model original = setup.source().model();
    Model model = setup.model();
    List<Event> ofScenario = model.scenario().map(Scenario::events).orElse(List.of());
    SourceEditor editor =
        new SourceEditor(setup.source().text())
            .values(original, model)
            .events(schedule.statements(), texts(ofScenario))
            .tables(this::copyOf);
    if (model.heading().end() != original.heading().end()) {
      editor.until(model.heading().end());
    }
    List<OutputFile> files = new ArrayList<>(tables());
    files.add(0, OutputFile.text("controlled.epi", out -> out.write(editor.revised())));
    return files;
  }

  /** A statement over an index gives several events, which share its place. */
  private static List<String> texts(List<Event> events) {
    return events.stream()
        .map(e -> Map.entry(e.place(), e.text()))
        .distinct()
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Copies of the model's tables, so that the folder of a fit can be moved or sent. */
  public List<OutputFile> tables() {
    return setup.source().tableContents().entrySet().stream()
        .map(table -> new OutputFile(copyOf(table.getKey()), out -> out.write(table.getValue())))
        .toList();
  }

  /** Numbered, since tables from different folders may share a name. They are kept unpacked. */
  private String copyOf(String table) {
    int number = List.copyOf(setup.source().tableContents().keySet()).indexOf(table) + 1;
    String name = table.replaceFirst("(?s).*[/\\\\](?:\\d+-)?", "").replaceFirst("(?i)\\.gz$", "");
    return Stream.of(name.split("\\.(?=[^.]*$)", -1))
        .map(OutputFolder::stem)
        .collect(Collectors.joining(".", "tables/" + number + "-", ""));
  }
}
