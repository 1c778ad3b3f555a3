package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/**
 * A presentation with what it takes to repeat the result: the models, version, command and seed.
 *
 * @param modelWarnings the warnings about the models, which come before the result's own
 * @param command empty if the result did not come from the command line
 * @param seconds the run time, unless the result shows its own
 * @param texts the text of each model, by its name
 */
public record ReproduciblePresentation(
    Presentation result,
    List<Problem> modelWarnings,
    String version,
    String command,
    OptionalLong seed,
    Optional<DoubleSupplier> seconds,
    Map<String, String> texts)
    implements Presentation {
  @Override
  public void json(Json out) {
    out.field("version", version);
    seed.ifPresent(value -> out.field("seed", value));
    result.json(out);
  }

  @Override
  public List<CsvTable> tables() {
    return result.tables();
  }

  @Override
  public void summary(Summary out) {
    result.summary(out);
  }

  @Override
  public List<CaptionedFigure> figures() {
    return result.figures();
  }

  @Override
  public Document document() {

    List<Problem> onTop = new ArrayList<>(warnings());
    onTop.removeIf(one -> result.placesItsNotes() && one.severity() == Problem.Severity.NOTE);
    // The closing section gives the seed.
    onTop.removeIf(one -> one.message().key().equals("output.seed"));
    return result
        .document()
        .withWarnings(ReportWarnings.of(onTop))
        .followedBy(
            List.of(
                ModelSections.reproduction(
                    version, command, seed, seconds.map(DoubleSupplier::getAsDouble), texts)));
  }

  @Override
  public List<Problem> warnings() {
    Set<Problem> all = new LinkedHashSet<>(modelWarnings);
    all.addAll(result.warnings());
    // A note, so that it also reaches someone who asked for CSV.
    seed.ifPresent(value -> all.add(Problem.note("output.seed", Long.toString(value))));
    return List.copyOf(all);
  }

  @Override
  public List<OutputFile> files(Language language) {
    return result.files(language);
  }
}
