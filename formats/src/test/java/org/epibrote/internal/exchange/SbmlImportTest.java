package org.epibrote.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epibrote.internal.exchange.Foreign.assertMeasure;
import static org.epibrote.internal.exchange.Foreign.refusal;
import static org.epibrote.internal.exchange.Foreign.sbml;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Model;
import org.junit.jupiter.api.Test;

class SbmlImportTest {
  private static final String TIME =
      "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'/>";

  /** A concentration of 3 in a size of 2, and two parameters. */
  private static final String CELL =
      """
      <listOfCompartments><compartment id="c" size="2"/></listOfCompartments>
      <listOfSpecies><species id="A" compartment="c" initialConcentration="3"/>
        <species id="B" compartment="c" initialAmount="1" hasOnlySubstanceUnits="true"/></listOfSpecies>
      <listOfParameters><parameter id="p" value="1" constant="false"/>
        <parameter id="q" value="2" constant="false"/></listOfParameters>
      """;

  private static Model model(String lists) {
    return Foreign.read("m.xml", sbml(CELL + lists)).model();
  }

  /** MathML from an operator and its operands, which are numbers, ids or MathML. */
  private static String apply(String operator, String... operands) {
    return "<apply><"
        + operator
        + "/>"
        + Stream.of(operands).map(SbmlImportTest::node).collect(Collectors.joining())
        + "</apply>";
  }

  private static String node(String operand) {
    return operand.startsWith("<")
        ? operand
        : operand.matches("[a-zA-Z]+") ? "<ci>" + operand + "</ci>" : "<cn>" + operand + "</cn>";
  }

  private static String holding(String tag, String attributes, String formula) {
    return "<" + tag + " " + attributes + "><math>" + node(formula) + "</math></" + tag + ">";
  }

  private static String rules(String... rules) {
    return "<listOfRules>" + String.join("", rules) + "</listOfRules>";
  }

  private static String event(String trigger, String more, String target, String value) {
    String assignment = holding("eventAssignment", "variable='" + target + "'", value);
    return "<listOfEvents><event>"
        + holding("trigger", "", trigger)
        + more
        + "<listOfEventAssignments>"
        + assignment
        + "</listOfEventAssignments></event></listOfEvents>";
  }

  @Test
  void aReactionReadsConcentrationsAndChangesAmounts() {
    Model model =
        model(
            """
            <listOfReactions><reaction id="r">
              <listOfReactants><speciesReference species="A"/><speciesReference species="B"/></listOfReactants>
              <listOfProducts><speciesReference species="B" stoichiometry="2"/></listOfProducts>
              <kineticLaw><math><apply><times/><ci>p</ci><ci>A</ci></apply></math>
                <listOfLocalParameters><localParameter id="p" value="0.1"/></listOfLocalParameters>
              </kineticLaw></reaction></listOfReactions>
            """);
    assertThat(model.outline().text()).contains("r: A -> B @ r_p * (A / c)");
    assertMeasure(model, "at(A, 10)", 6 * Math.exp(-0.5));
    assertMeasure(model, "final(A + B)", 7);
  }

  @Test
  void aRateRuleForAConcentrationSeesItsCompartmentGrow() {
    String rule = holding("rateRule", "variable='A'", "1");
    assertMeasure(model(rules(rule, holding("rateRule", "variable='c'", "1"))), "at(A, 2)", 5 * 4);
    assertMeasure(
        model(rules(rule, holding("assignmentRule", "variable='c'", apply("plus", "2", TIME)))),
        "at(A, 2)",
        5 * 4);
  }

  @Test
  void anInitialAssignmentDoesNotFollowEvents() {
    String start =
        "<listOfInitialAssignments>"
            + holding("initialAssignment", "symbol='q'", apply("plus", "p", "A"))
            + "</listOfInitialAssignments>";
    assertMeasure(model(start + event(apply("geq", TIME, "1"), "", "p", "50")), "final(q + p)", 54);
  }

  @Test
  void anEventKeepsTheValuesOfItsTriggerAndSetsAConcentration() {
    Model model = model(event(apply("gt", TIME, "1"), holding("delay", "", "2"), "A", TIME));
    assertMeasure(model, "at(A, 2.9)", 6);
    assertMeasure(model, "at(A, 3.1)", 2);
  }

  @Test
  void eventsOfOneInstantDoNotSeeEachOther() {
    String trigger = apply("geq", TIME, "1");
    Model model = model(event(trigger, "", "p", "q") + event(trigger, "", "q", "p"));
    assertThat(Foreign.measures(model, "final(p)", "final(q)")).containsExactly(2, 1);
  }

  @Test
  void aTriggerThatHoldsAtTheStartFiresOnlyIfToldTo() {
    String lists = event(apply("gt", "q", "0"), "", "p", "7");
    assertMeasure(model(lists), "final(p)", 1);
    assertMeasure(
        model(lists.replace("<trigger ", "<trigger initialValue='false'")), "final(p)", 7);
  }

  @Test
  void anEventThatIsNotPersistentActsOnlyIfItsTriggerLasts() {
    String window = apply("and", apply("lt", "2", TIME), apply("lt", TIME, "5"));
    Map.of("0", 2.0, "2.5", 2.0, "3.5", 1.0)
        .forEach(
            (delay, p) -> {
              String lists = event(window, holding("delay", "", delay), "p", TIME);
              assertMeasure(
                  model(lists.replace("<trigger ", "<trigger persistent='false' ")), "final(p)", p);
            });
    String lasting = event(apply("lt", "2", TIME), holding("delay", "", "1"), "p", "7");
    assertThat(model(lasting.replace("<trigger ", "<trigger persistent='false' ")).events())
        .hasSize(1);
  }

  @Test
  void anEventThatAnotherCanCallOffIsRefused() {
    String trigger = apply("gt", apply("times", "q", TIME), "2");
    String lists = event(trigger, "", "q", "0") + event(trigger, "", "p", "5");
    assertThat(
            refusal(
                "m.xml", sbml(CELL + lists.replace("<trigger ", "<trigger persistent='false' "))))
        .contains("call it off");
  }

  @Test
  void lateValuesAreComputedWhenTheEventActs() {
    String lists = event(apply("gt", TIME, "1"), holding("delay", "", "2"), "p", TIME);
    assertMeasure(
        model(lists.replace("<event>", "<event useValuesFromTriggerTime='false'>")), "final(p)", 3);
  }

  @Test
  void theTextHasNoUnitCompartmentAndNoNeedlessWait() {
    String lists =
        rules(holding("rateRule", "variable='A'", apply("times", "c", "p", "A")))
            + event(
                apply("geq", TIME, "1"), holding("delay", "", "0"), "p", apply("divide", "p", "2"))
            + event(apply("leq", "2", TIME), "", "p", apply("minus", "p"));
    Model model =
        Foreign.read("m.xml", sbml(CELL.replace("size=\"2\"", "size=\"1\"") + lists)).model();
    assertThat(model.outline().text())
        .contains("A' = p * A", "at 1: p = p / 2", "at 2: p = -p")
        .doesNotContainPattern("\\bc\\b|after");
    assertMeasure(model, "at(A / c, 3)", 3 * Math.E);
    assertThat(model.family("c").orElseThrow().kind()).isEqualTo(Expr.Kind.PARAMETER);
  }

  @Test
  void aLinearAlgebraicRuleIsSolved() {
    String fixes = holding("assignmentRule", "variable='q'", TIME);
    assertMeasure(
        model(
            rules(
                fixes,
                holding("algebraicRule", "", apply("minus", apply("times", "4", "p"), "q")))),
        "at(p, 2)",
        0.5);
    assertThat(
            refusal(
                "m.xml",
                sbml(
                    CELL
                        + rules(
                            fixes,
                            holding(
                                "algebraicRule",
                                "",
                                apply("minus", apply("times", "p", "p"), "q"))))))
        .contains("m.xml:7", "not linear");
  }

  @Test
  void functionsHaveTheirMathMlMeaning() {
    Map.of(
            apply("root", "<degree><cn>3</cn></degree>", "8"), 2.0,
            apply("log", "100"), 2.0,
            apply("factorial", "5"), 120.0,
            apply("rem", "-7", "3"), -1.0,
            apply("lt", "1", "3", "2"), 0.0,
            apply("xor", "1", "2", "3"), 1.0,
            apply("arcsinh", apply("sinh", "-3")), -3.0,
            apply(
                    "plus",
                    "<cn type='rational'>1<sep/>4</cn>",
                    "<cn type='e-notation'>2<sep/>-1</cn>"),
                0.45)
        .forEach(
            (formula, value) ->
                assertMeasure(
                    model(rules(holding("assignmentRule", "variable='p'", formula))),
                    "final(p)",
                    value));
  }

  @Test
  void aParameterCalledPiDoesNotHideTheNumber() {
    String own = "<listOfParameters><parameter id='pi' value='2'/></listOfParameters>";
    assertMeasure(
        model(
            own + rules(holding("assignmentRule", "variable='p'", apply("times", "pi", "<pi/>")))),
        "final(p)",
        2 * Math.PI);
  }

  @Test
  void requiredPackagesAndFastReactionsAreRefused() {
    assertThat(refusal("m.xml", sbml(CELL + "<comp:listOfSubmodels/>"))).contains("'comp'");
    assertThat(refusal("m.xml", "<sbml level='3' comp:required='true'><model/></sbml>"))
        .contains("'comp'");
    assertThat(
            refusal(
                "m.xml", sbml("<listOfReactions><reaction id='r' fast='true'/></listOfReactions>")))
        .contains("m.xml:2", "'r'", "fast");
  }

  @Test
  void otherwiseMayComeBeforeThePieces() {
    String piece = "<piece>" + node("7") + apply("gt", TIME, "5") + "</piece>";
    String formula = "<piecewise><otherwise>" + node("3") + "</otherwise>" + piece + "</piecewise>";
    Model model = model(rules(holding("assignmentRule", "variable='p'", formula)));
    assertThat(Foreign.measures(model, "at(p, 1)", "at(p, 9)")).containsExactly(3, 7);
  }
}
