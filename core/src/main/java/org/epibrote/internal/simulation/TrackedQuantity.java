package org.epibrote.internal.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Let;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;

/**
 * Something that a run's summary and figures follow: a compartment summed over its strata, one
 * stratum of it, or a let of a model that has no compartment.
 *
 * @param name as a measure would name it
 */
public record TrackedQuantity(String name, Text description, List<Ref> members, boolean infected) {
  /** A track for each declared name, in the file's order. */
  public static List<TrackedQuantity> totals(Model model) {
    Kind kind = model.compartments().isEmpty() ? Kind.LET : Kind.COMPARTMENT;
    Set<Ref> infected = new HashSet<>(model.infected());
    List<TrackedQuantity> tracks = new ArrayList<>();
    for (Family family : model.families().values()) {
      if (family.kind() == kind) {
        List<Ref> members = family.members();
        Quantity first = model.quantity(members.get(0));
        Text description =
            first instanceof Compartment c ? c.description() : ((Let) first).description();
        tracks.add(
            new TrackedQuantity(
                family.name(), description, members, !Collections.disjoint(infected, members)));
      }
    }
    return tracks;
  }

  /** The few that a figure of policies shows: the infected, or else the first compartments. */
  public static List<TrackedQuantity> leading(Model model) {
    return totals(model).stream()
        .filter(track -> track.infected() || model.infected().isEmpty())
        .limit(4)
        .toList();
  }

  public boolean isStratified() {
    return members.size() > 1;
  }

  /** A track for each stratum; none if this one has no strata. */
  public List<TrackedQuantity> strata() {
    List<TrackedQuantity> strata = new ArrayList<>();
    for (Ref member : isStratified() ? members : List.<Ref>of()) {
      strata.add(new TrackedQuantity(member.toString(), Text.EMPTY, List.of(member), infected));
    }
    return strata;
  }

  public Expr value() {
    return Algebra.sum(members);
  }

  /** The name, and the description where it says more: "I (infected)". */
  public Text label() {
    return new Text.Fixed(label(Language.ENGLISH), label(Language.SPANISH));
  }

  private String label(Language language) {
    String words = description.in(language);
    return words.isEmpty() || words.equalsIgnoreCase(name) ? name : name + " (" + words + ")";
  }
}
