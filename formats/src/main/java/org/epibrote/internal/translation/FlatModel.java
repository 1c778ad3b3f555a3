package org.epibrote.internal.translation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Let;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** A model on its way out: with flows alone, and a plain name for each stratum of each quantity. */
public final class FlatModel {
  private final Model model;
  private final String format;
  private final Namer namer;
  private final UnaryOperator<String> spelling;
  private final Map<Expr.Ref, String> names = new HashMap<>();
  private final Set<Problem> remarks = new LinkedHashSet<>();
  private final Set<Expr.Ref> infected;

  /**
   * @param format how messages name the format
   * @param spelling makes a name one that the format allows
   */
  public FlatModel(Model original, String format, Namer namer, UnaryOperator<String> spelling) {
    this.model = FlowStructure.ofEquations(original).model();
    this.infected = Set.copyOf(model.infected());
    this.format = format;
    this.namer = namer;
    this.spelling = spelling;
    List<String> renamed = new ArrayList<>();
    for (Expr.Kind kind :
        List.of(Expr.Kind.COMPARTMENT, Expr.Kind.PARAMETER, Expr.Kind.LET, Expr.Kind.FLOW)) {
      for (Quantity quantity : model.quantities(kind)) {
        boolean isNamed = !(quantity instanceof Flow flow) || flow.named();
        String wanted =
            Namer.identifier(
                quantity instanceof Flow flow && !isNamed ? arrow(flow) : quantity.name());
        wanted = isNamed && quantity.ref().symbol().strata().isEmpty() ? quantity.name() : wanted;
        String name = fresh(wanted);
        names.put(quantity.ref(), name);
        if (isNamed && !name.equals(wanted)) {
          renamed.add(quantity.name() + " → " + name);
        }
      }
    }
    if (!renamed.isEmpty()) {
      remarks.add(Problem.note("exchange.export.renamed", format, String.join(", ", renamed)));
    }
    noteOmissions();
  }

  private static String arrow(Flow flow) {
    String source = flow.sources().isEmpty() ? "" : flow.sources().get(0).compartment().toString();
    String target = flow.targets().isEmpty() ? "" : flow.targets().get(0).compartment().toString();
    return source.isEmpty()
        ? target + " in"
        : target.isEmpty() ? source + " out" : source + " to " + target;
  }

  private void noteOmissions() {
    Map<String, Collection<?>> statements = new TreeMap<>();
    statements.put("scenario", model.scenarios());
    statements.put("observe", model.observations());
    statements.put("prior", model.priors());
    statements.put("drift", model.drifts());
    statements.values().removeIf(Collection::isEmpty);
    if (!statements.isEmpty()) {
      remarks.add(Problem.note("exchange.export.omitted", format, Text.all(statements.keySet())));
    }
  }

  public Model model() {
    return model;
  }

  public String name(Expr.Ref ref) {
    return Objects.requireNonNull(names.get(ref));
  }

  /** A name for something that the export adds. */
  public String fresh(String wanted) {
    return namer.fresh(spelling.apply(wanted));
  }

  /** A quantity's description, in the language that its author wrote first. */
  public static String description(Quantity quantity) {
    Text words =
        quantity instanceof Parameter p
            ? p.description()
            : quantity instanceof Compartment c
                ? c.description()
                : quantity instanceof Let let ? let.description() : Text.EMPTY;
    return words.in(Language.ENGLISH);
  }

  public CompartmentMarks marks(Compartment compartment) {
    return new CompartmentMarks(infected.contains(compartment.ref()), compartment.continuous());
  }

  public void remark(Problem remark) {
    remarks.add(remark);
  }

  /**
   * @param feature the end of a key under {@code exchange.export}
   */
  public BadInput refusal(Place place, String feature) {
    return BadInput.at(place, "exchange.export", format, Text.of("exchange.export." + feature));
  }

  public Export export(String text) {
    return new Export(text, List.copyOf(remarks));
  }
}
