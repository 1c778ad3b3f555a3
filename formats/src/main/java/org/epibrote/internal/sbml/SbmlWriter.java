package org.epibrote.internal.sbml;

import static org.epibrote.internal.xml.XmlTag.tag;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.translation.CompartmentMarks;
import org.epibrote.internal.translation.Export;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.FlatModel;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.translation.ParameterSchedules;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.xml.XmlTag;

/** Writes a model as SBML level 3 version 2: species as amounts, in one compartment of size 1. */
public final class SbmlWriter {

  private final FlatModel flat;
  private final Model model;
  private final ParameterSchedules schedules;
  private final MathWriter math;
  private final String compartment;

  // The model's lists. An event or a parameter adds to several.
  private final List<XmlTag> parameters = new ArrayList<>();
  private final List<XmlTag> starts = new ArrayList<>();
  private final List<XmlTag> rules = new ArrayList<>();

  private SbmlWriter(Model original) {
    UnaryOperator<String> ascii = name -> Spelling.plain(name).replaceAll("\\W", "_");
    flat = new FlatModel(original, "SBML", new Namer(UnaryOperator.identity(), List.of()), ascii);
    model = flat.model();
    schedules = new ParameterSchedules(flat);
    math = new MathWriter(flat);
    compartment = flat.fresh("population");
  }

  /** Throws {@code BadInput} with all that SBML cannot say. */
  public static Export write(Model model) {
    return new SbmlWriter(model).export();
  }

  private Export export() {
    List<XmlTag> species = new ArrayList<>();
    List<XmlTag> reactions = new ArrayList<>();
    List<XmlTag> events = new ArrayList<>();
    Refusals refusals = new Refusals();
    refusals.each(model.compartments(), one -> species.add(species(one)));
    refusals.each(model.parameters(), this::parameter);
    refusals.each(model.lets(), let -> ruled(let, let.definition()));
    refusals.each(model.flows(), flow -> reactions.add(reaction(flow)));
    EventWriter writer = new EventWriter(flat, schedules, math);
    for (int i = 0; i < model.events().size(); i++) {
      Event event = model.events().get(i);
      int priority = model.events().size() - i;
      refusals.attempt(() -> writer.write(event, priority).ifPresent(events::add));
    }
    writer.counters.forEach(
        (id, count) -> started(id, "", Expressions.number(count), false, Place.NOWHERE));
    refusals.conclude();
    XmlTag size = tag("compartment").with("id", compartment).with("size", 1).with("constant", true);
    XmlTag content =
        heading()
            .add(tag("listOfCompartments", size))
            .addList("listOfSpecies", species)
            .addList("listOfParameters", parameters)
            .addList("listOfInitialAssignments", starts)
            .addList("listOfRules", rules)
            .addList("listOfReactions", reactions)
            .addList("listOfEvents", events);
    XmlTag root =
        tag("sbml", content).with("xmlns", "http://www.sbml.org/sbml/level3/version2/core");
    return flat.export(root.with("level", 3).with("version", 2).document());
  }

  /** The model's element, with its title and units. */
  private XmlTag heading() {
    Heading heading = model.heading();
    flat.remark(Problem.note("exchange.export.clock", heading.end() - heading.start()));
    if (heading.start() != 0) {
      flat.remark(Problem.warning("exchange.differs.start", Numbers.exact(heading.start())));
    }
    XmlTag element =
        tag("model")
            .with("id", flat.fresh("model"))
            .with("name", heading.title().in(Language.ENGLISH))
            .with("substanceUnits", "item")
            .with("extentUnits", "item");
    Integer seconds = SbmlReader.SECONDS.get(heading.timeUnit());
    if (seconds == null) {
      return element;
    }
    XmlTag unit = tag("unit").with("kind", "second").with("exponent", 1).with("scale", 0);
    XmlTag definition = tag("unitDefinition", tag("listOfUnits", unit.with("multiplier", seconds)));
    return element
        .with("timeUnits", heading.timeUnit())
        .add(tag("listOfUnitDefinitions", definition.with("id", heading.timeUnit())));
  }

  /** The value for an attribute if it is a number; otherwise an initial assignment gives it. */
  private String start(String id, Expr value, Place place) {
    if (value instanceof Expr.Num number) {
      return Numbers.exact(number.value());
    }
    starts.add(math.value("initialAssignment", value, place).with("symbol", id));
    return "";
  }

  private XmlTag species(Compartment species) {
    String id = flat.name(species.ref());
    XmlTag element =
        tag("species")
            .with("id", id)
            .with("name", FlatModel.description(species))
            .with("compartment", compartment)
            .with("initialAmount", start(id, species.definition(), species.place()))
            .with("hasOnlySubstanceUnits", true)
            .with("boundaryCondition", false)
            .with("constant", false);
    CompartmentMarks marks = flat.marks(species);
    XmlTag own =
        tag(SbmlReader.MARKS)
            .with("xmlns", "urn:epibrote:marks")
            .with("infected", marks.infected() ? "true" : "")
            .with("continuous", marks.continuous() ? "true" : "");
    return marks.equals(CompartmentMarks.NONE) ? element : element.add(tag("annotation", own));
  }

  private void parameter(Parameter parameter) {
    String id = flat.name(parameter.ref());
    Expr value = parameter.definition();
    boolean follows = !parameter.initial() && schedules.moves(value);
    boolean assigned = schedules.isAssigned(parameter.ref());
    if (schedules.hasWindow(parameter.ref())) {
      String base = flat.fresh(id + "_base");
      ruled(parameter, schedules.schedule(parameter, follows ? value : Expressions.name(base)));
      if (!follows) {
        started(base, "", value, true, parameter.place());
      }
    } else if (!follows) {
      started(id, FlatModel.description(parameter), value, !assigned, parameter.place());
    } else if (assigned) {
      throw flat.refusal(parameter.place(), "follows");
    } else {
      ruled(parameter, value);
    }
  }

  private void started(String id, String name, Expr value, boolean constant, Place place) {
    XmlTag element = tag("parameter").with("id", id).with("name", name);
    parameters.add(element.with("value", start(id, value, place)).with("constant", constant));
  }

  private void ruled(Quantity quantity, Expr value) {
    String id = flat.name(quantity.ref());
    XmlTag element = tag("parameter").with("id", id).with("name", FlatModel.description(quantity));
    parameters.add(element.with("constant", false));
    rules.add(math.value("assignmentRule", value, quantity.place()).with("variable", id));
  }

  private XmlTag reaction(Flow flow) {
    Set<Expr.Ref> modifiers = new LinkedHashSet<>(Trees.refs(flow.definition()));
    modifiers.removeIf(ref -> ref.kind() != Expr.Kind.COMPARTMENT);
    Stream.concat(flow.sources().stream(), flow.targets().stream())
        .forEach(end -> modifiers.remove(end.compartment()));
    return tag("reaction")
        .with("id", flat.name(flow.ref()))
        .with("reversible", false)
        .addList("listOfReactants", flow.sources().stream().map(this::reference).toList())
        .addList("listOfProducts", flow.targets().stream().map(this::reference).toList())
        .addList("listOfModifiers", modifiers.stream().map(this::modifier).toList())
        .add(math.value("kineticLaw", flow.definition(), flow.place()));
  }

  private XmlTag reference(Flow.End end) {
    return tag("speciesReference")
        .with("species", flat.name(end.compartment()))
        .with("stoichiometry", end.count())
        .with("constant", true);
  }

  private XmlTag modifier(Expr.Ref species) {
    return tag("modifierSpeciesReference").with("species", flat.name(species));
  }
}
