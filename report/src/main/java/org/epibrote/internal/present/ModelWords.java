package org.epibrote.internal.present;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.document.Symbols;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.MeasureKind;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A model's names and measures as a report words them, from the model's own descriptions: {@code
 * peak(I)} is "pico de infecciosos". The terminal shows the same texts as they are typed.
 */
public final class ModelWords {

  private final Model model;
  private @Nullable Symbols symbols;

  public ModelWords(Model model) {
    this.model = model;
  }

  /** A measure to head a row, a column or an axis: "Pico de infecciosos". */
  public Text heading(String measure) {
    return term(measure, phrases -> phrases.measure(measure, false, true));
  }

  /** A measure within a sentence: "el pico de infecciosos". */
  public Text measure(String measure) {
    return term(measure, phrases -> phrases.measure(measure, true, false));
  }

  /** A measure that opens a sentence: "El pico de infecciosos". */
  public Text subject(String measure) {
    return term(measure, phrases -> phrases.measure(measure, true, true));
  }

  /** A name, or a formula, with its subscripts and the language's decimal mark. */
  public Text symbol(String formula) {
    return term(formula, phrases -> phrases.formula(formula));
  }

  /** A name with its description: "γ₂ (vaccination rate)". */
  public Text label(String name) {
    return term(name, phrases -> phrases.labelled(name));
  }

  /** The same for a curve, which the terminal describes too. */
  public Text label(TrackedQuantity track) {
    return new Text.Term(
        track.label(), worded(phrases -> phrases.labelled(track.name(), track.description())));
  }

  /** A column of data, as what the model says that it observes, or else by its header. */
  public Text series(String header, Optional<Expr> mean) {
    return term(header, phrases -> phrases.series(header, mean));
  }

  /** The same for a series of a fit. */
  public Text series(Observations.Series series, Observation observed) {
    return series(series.header(), Optional.of(observed.mean()));
  }

  /** An amount of a measure. In a report, the total of a flow says what it counts: "17 cases". */
  public Text counted(Text amount, String measure) {
    return new Text.Term(
        amount, Text.join("", List.of(amount, worded(phrases -> phrases.unit(measure)))));
  }

  /** The model's title, followed by the scenario if there is one. */
  public Text title(Optional<String> scenario) {
    Text title = model.heading().title();
    return scenario.isEmpty()
        ? title
        : Text.of("report-run.scenario", title, scenario(scenario.get()));
  }

  /** "b = 0.5 and k = 0.333". */
  public Text point(List<String> names, double[] values) {
    return StudyRuns.where(names.stream().map(this::symbol).toList(), values, Rounding::figures);
  }

  /** A kind of report, followed by the scenario if there is one. */
  public Text subtitle(Text kind, Optional<String> scenario) {
    return scenario
        .map(
            name ->
                Text.join(". ", List.of(kind, Text.of("report-measure.scenario", scenario(name)))))
        .orElse(kind);
  }

  /** A scenario by its description. */
  public Text scenario(String name) {
    return model.scenarios().stream()
        .filter(one -> one.name().equals(name))
        .map(Scenario::label)
        .findFirst()
        .orElse(Text.literal(name));
  }

  /**
   * Measures from the most telling to the least. Those that a user chose keep their order; of the
   * usual ones the first total leads, and then the peak of the last stage of infection.
   */
  public List<String> byImportance(List<String> measures) {
    List<String> others = measures.stream().filter(one -> !one.equals("R0")).toList();
    if (model.infected().isEmpty() || !others.equals(Measures.defaults(model))) {
      return measures;
    }
    String last = model.infected().get(model.infected().size() - 1).symbol().name();
    Set<String> ordered = new LinkedHashSet<>();
    measures.stream()
        .filter(one -> MeasureKind.of(model, one) == MeasureKind.TOTAL)
        .limit(1)
        .forEach(ordered::add);
    ordered.addAll(List.of("peak(" + last + ")", "peak_time(" + last + ")"));
    ordered.addAll(measures);
    return List.copyOf(ordered);
  }

  /** A formula from outside any model, such as an event's actions. */
  public static Text formula(String text) {
    return new Text.Computed(language -> MeasurePhrases.formula(text, Symbols.ANY, language));
  }

  private Text term(String typed, Function<MeasurePhrases, String> words) {
    return Text.term(typed, worded(words));
  }

  /** Put off, so that a command which writes no report does none of this work. */
  private Text worded(Function<MeasurePhrases, String> words) {
    return new Text.Computed(
        language -> words.apply(new MeasurePhrases(model, symbols(), language)));
  }

  private synchronized Symbols symbols() {
    if (symbols == null) {
      symbols = ModelSections.symbols(model);
    }
    return symbols;
  }
}
