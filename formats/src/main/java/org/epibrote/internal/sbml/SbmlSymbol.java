package org.epibrote.internal.sbml;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Something in an SBML model that has a value, and what the model says about it. */
final class SbmlSymbol {
  final String id;

  /** Its name in the model language. */
  final String name;

  final XmlElement element;

  // Formulas are in SBML's terms: over ids, with species as concentrations where SBML has them so.
  @Nullable Expr initialAssignment;
  @Nullable Expr assignmentRule;
  @Nullable Expr rateRule;

  /** For a species, what each reaction adds to its amount in a unit of time. */
  final List<Expr> reactionTerms = new ArrayList<>();

  boolean isSetByEvent;

  SbmlSymbol(String id, String name, XmlElement element) {
    this.id = id;
    this.name = name;
    this.element = element;
  }

  boolean is(String tag) {
    return element.name().equals(tag);
  }

  /** The formula that gives its value at the start, if one does. */
  @Nullable Expr definition() {
    return assignmentRule != null ? assignmentRule : initialAssignment;
  }

  /** The defaults are level 2's; level 3 has none. */
  boolean isDeclaredConstant() {
    return element.flag("constant", !is("species"));
  }

  /** Whether reactions change it when it takes part in them. */
  boolean reacts() {
    return is("species") && !isDeclaredConstant() && !element.flag("boundaryCondition", false);
  }

  Expr.Kind kind() {
    if (assignmentRule != null) {
      return Expr.Kind.LET;
    }
    return rateRule != null || reacts() ? Expr.Kind.COMPARTMENT : Expr.Kind.PARAMETER;
  }

  /** Whether it keeps one value throughout a run. */
  boolean isFixed() {
    return kind() == Expr.Kind.PARAMETER && !isSetByEvent;
  }

  /** Whether it is a compartment whose size is always 1, which no formula needs to name. */
  boolean isUnitCompartment() {
    return is("compartment")
        && isFixed()
        && initialAssignment == null
        && element.number("size", 1) == 1;
  }

  /** How SBML's formulas name it. */
  Expr.Name symbol() {
    return new Expr.Name(id, element.place());
  }

  /** How our text names it. */
  Expr.Name ours() {
    return new Expr.Name(name, element.place());
  }

  String description() {
    String words = element.attribute("name");
    return words.equals(id) ? "" : words;
  }
}
