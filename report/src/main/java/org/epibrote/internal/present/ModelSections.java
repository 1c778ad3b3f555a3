package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.NotationBuilder;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.document.Symbols;
import org.epibrote.internal.document.html.MathMl;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.figure.canvas.Svg;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Index;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Outline;
import org.epibrote.internal.present.diagram.CompartmentDiagram;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;

/** What every report says about its model, and how to repeat its result. */
public final class ModelSections {
  private static final int MAX_STRATA_NAMED = 20;

  private ModelSections() {}

  /**
   * The model with its diagram and equations; then its parameters, starting values and events. Pass
   * the model as it was run, with its scenario and changed values.
   */
  public static List<Section> of(Model model) {
    return of(model, Text.of("report-model.model"), Text.of("report-model.values"));
  }

  /** A report on one model, which closes with those sections. */
  public static Document report(
      Model model, Text subtitle, List<?> findings, Section.Builder... sections) {
    return Document.of(model.heading().title(), subtitle, findings, sections).followedBy(of(model));
  }

  /** The same sections, for a report on several models: the titles say which one is meant. */
  public static List<Section> named(Model model, Text name) {
    return of(
        model,
        Text.of("report-model.model.named", name),
        Text.of("report-model.values.named", name));
  }

  private static List<Section> of(Model model, Text structureTitle, Text valuesTitle) {
    Section.Builder structure = Section.appendix(structureTitle);
    describe(model, structure);
    CompartmentDiagram.of(model)
        .ifPresentOrElse(
            diagram -> structure.figure(diagram.figure(), diagram.caption()),
            () -> explainNoDiagram(model, structure));
    addEquations(model, structure);
    Section.Builder values = Section.appendix(valuesTitle);
    ValueTables tables = new ValueTables(model);
    tables.add(values, Expr.Kind.PARAMETER);
    tables.add(values, Expr.Kind.COMPARTMENT);
    new EventTable(model).add(values);
    return List.of(structure.build(), values.build());
  }

  /** The derivatives, then the named expressions, as written: strata stay in indexed form. */
  public static List<Block.Equality> equations(Model model) {
    return Stream.concat(derivatives(model).stream(), definitions(model).stream()).toList();
  }

  /** When an event happens and what it changes, in the reader's language. */
  public static Phrase event(Model model, Event event) {
    return new EventTable(model).inOneLine(event);
  }

  /** The equations alone, as MathML in a fragment of HTML that needs no style sheet. */
  public static String equationsHtml(Model model, Language language) {
    return new MathMl(language).equations(equations(model));
  }

  /** The diagram alone; empty if the model has no compartment, or too many to draw. */
  public static Optional<String> diagramSvg(Model model, Language language) {
    return CompartmentDiagram.of(model).map(diagram -> Svg.of(diagram.draw(language)));
  }

  /**
   * The closing section.
   *
   * @param command empty if the result did not come from the command line
   * @param texts the text of each model, by its name
   */
  public static Section reproduction(
      String version,
      String command,
      OptionalLong seed,
      Optional<Double> seconds,
      Map<String, String> texts) {
    Section.Builder section = Section.appendix(Text.of("report-model.reproduce"));
    section.fact(Text.of("report-model.version"), "epibrote " + version);
    seed.ifPresent(value -> section.fact(Text.of("report-model.seed"), Long.toString(value)));
    seconds.ifPresent(value -> runTime(section, value));
    if (!command.isEmpty()) {
      section.subheading(Text.of("report-model.command")).verbatim(command);
    }
    texts.forEach(
        (name, text) ->
            section
                .subheading(Text.of("report-model.text", ShellLine.relative(name)))
                .verbatim(text));
    return section.build();
  }

  public static Section.Builder runTime(Section.Builder section, double seconds) {
    return section.fact(
        Text.of("report-run.time"), Text.of("report-run.seconds", Text.number(seconds, 2)));
  }

  private static void describe(Model model, Section.Builder section) {
    Heading heading = model.heading();
    section.fact(Text.of("report-model.name"), heading.title());
    if (!heading.source().equals(Text.EMPTY)) {
      section.fact(Text.of("report-model.source"), heading.source());
    }
    section.fact(Text.of("report-model.unit"), TimeWords.unit(heading));
    section.fact(Text.of("report-model.compartments"), model.compartments().size());
    for (Index index : model.indices()) {
      List<String> strata = index.strata();
      section.fact(
          Text.of("report-model.index", index.name()),
          strata.size() <= MAX_STRATA_NAMED
              ? Text.all(strata)
              : Text.of(
                  "report-model.strata",
                  strata.size(),
                  strata.get(0),
                  strata.get(strata.size() - 1)));
    }
  }

  private static void explainNoDiagram(Model model, Section.Builder section) {
    if (!model.compartments().isEmpty()) {
      section.paragraph(Text.of("report-diagram.omitted"));
    }
  }

  private static void addEquations(Model model, Section.Builder section) {
    Outline outline = model.outline();
    section.subheading(Text.of("report-model.equations")).equations(derivatives(model));
    List<Block.Equality> definitions = definitions(model);
    if (!definitions.isEmpty() && !outline.derivatives().isEmpty()) {
      section.paragraph(Text.of("report-model.where"));
    }
    section.equations(definitions);
    if (Stream.concat(outline.derivatives().stream(), outline.lets().stream())
        .anyMatch(formula -> NotationBuilder.hasBracketedCondition(formula.value()))) {
      section.paragraph(Text.of("report-model.brackets"));
    }
  }

  private static List<Block.Equality> derivatives(Model model) {
    NotationBuilder formulas = formulas(model);
    return model.outline().derivatives().stream()
        .map(
            f ->
                new Block.Equality(
                    NotationBuilder.derivative(formulas.of(f.name())), formulas.of(f.value())))
        .toList();
  }

  /** The lets, and the flows whose names other formulas use. */
  private static List<Block.Equality> definitions(Model model) {
    NotationBuilder formulas = formulas(model);
    Outline outline = model.outline();
    List<Block.Equality> lines = new ArrayList<>();
    for (Outline.Formula let : outline.lets()) {
      lines.add(new Block.Equality(formulas.of(let.name()), formulas.of(let.value())));
    }
    Set<String> used = new HashSet<>();
    for (Expr node :
        Trees.nodes(
            Stream.concat(outline.derivatives().stream(), outline.lets().stream())
                .map(Outline.Formula::value)
                .toList())) {
      if (node instanceof Expr.Name name) {
        used.add(name.name());
      }
    }
    for (Outline.Arrow arrow : outline.arrows()) {
      if (used.contains(arrow.name())) {
        Notation name = symbols(model).of(arrow.name());
        lines.add(new Block.Equality(name, formulas.of(arrow.rate())));
      }
    }
    return lines;
  }

  /** How the model's names are set, for formulas elsewhere in a report. */
  public static Symbols symbols(Model model) {
    return new Symbols(model.families().keySet());
  }

  public static NotationBuilder formulas(Model model) {
    return new NotationBuilder(symbols(model));
  }

  /** The document without the sections that this class makes. */
  public static Document omittedFrom(Document document) {
    List<Section> others =
        document.sections().stream()
            .filter(
                section ->
                    !(section.title() instanceof Text.Message title
                        && title.key().startsWith("report-model.")))
            .toList();
    return new Document(
        document.title(), document.subtitle(), document.findings(), document.warnings(), others);
  }
}
