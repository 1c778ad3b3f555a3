package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Equation;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Flow.End;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.Place;
import org.jspecify.annotations.Nullable;

/**
 * Turns a model's equations and flows into terms, and answers questions about terms. Terms keep the
 * parameters that the author wrote, so that rates stay right whichever is given another value; only
 * the questions follow the parameters' definitions.
 */
final class TermAlgebra {
  /** About a second's work. Past it, the model is read again with its sums left whole. */
  private static final long MAX_TERMS = 400_000;

  /** Stands in for an empty compartment, as a share of the largest. */
  private static final double FEW = 0.01;

  private static final int DEEPEST_LET = 20;

  final Model model;
  final Factors factors;
  private final ModelValues sample;
  private final Set<Ref> infected;
  private final Map<Monomial, List<Monomial>> followed = new HashMap<>();
  private @Nullable Factors primitives;
  private @Nullable Expansion definitions;

  TermAlgebra(Model model) {
    this.model = model;
    infected = new HashSet<>(model.infected());
    sample = ModelValues.atStart(model);
    double[] state = sample.state().clone();
    double largest = Arrays.stream(state).map(Math::abs).max().orElse(0);
    for (int i = 0; i < state.length; i++) {
      double few = FEW * (largest > 0 ? largest : 1) * Fingerprints.arbitrary(i, 0) / state.length;
      state[i] = state[i] != 0 ? state[i] : few;
    }
    sample.moveTo(model.heading().start(), state);
    factors = new Factors(model, sample, model.inliner());
  }

  /** The terms of all the equations, and of the ends of some flows. */
  List<Term> terms(List<Flow> flows, Set<Integer> opened) {
    Expansion expansion = new Expansion(factors, false, opened, MAX_TERMS);
    List<Term> terms = terms(flows, expansion);
    return expansion.isExhausted()
        ? terms(flows, new Expansion(factors, false, opened, -1))
        : terms;
  }

  private List<Term> terms(List<Flow> flows, Expansion expansion) {
    List<Term> terms = new ArrayList<>();
    for (Equation equation : model.equations()) {
      split(
          equation.rate(),
          1,
          0,
          (size, sign) ->
              add(equation.compartment(), size, sign, false, equation.place(), expansion, terms));
    }
    for (Flow flow : flows) {
      for (End end : flow.changes()) {
        Expr size = flow.named() ? flow.ref() : flow.definition();
        add(end.compartment(), size, end.count(), true, flow.place(), expansion, terms);
      }
    }
    return terms;
  }

  /** Finds the addends, also inside a name that stands for gains less losses. */
  private void split(Expr expr, double sign, int lets, BiConsumer<Expr, Double> addends) {
    if (Expansion.isCorrection(expr, factors)) {
      addends.accept(expr, sign);
    } else if (Trees.is(expr, Op.ADD) || Trees.is(expr, Op.SUBTRACT) || Trees.is(expr, Op.NEGATE)) {
      for (int i = 0; i < expr.operands().size(); i++) {
        boolean isTaken = Trees.is(expr, Op.NEGATE) || (i > 0 && Trees.is(expr, Op.SUBTRACT));
        split(expr.operands().get(i), isTaken ? -sign : sign, lets, addends);
      }
    } else if (expr instanceof Ref ref
        && ref.kind() == Kind.LET
        && lets < DEEPEST_LET
        && isDifference(model.quantity(ref).definition())) {
      split(model.quantity(ref).definition(), sign, lets + 1, addends);
    } else if (unsigned(expr) != expr) {
      addends.accept(unsigned(expr), -sign);
    } else {
      addends.accept(expr, sign);
    }
  }

  static boolean isDifference(Expr expr) {
    return Trees.is(expr, Op.SUBTRACT)
        || unsigned(expr) != expr
        || (Trees.is(expr, Op.ADD) && expr.operands().stream().anyMatch(TermAlgebra::isDifference));
  }

  /** A product without the minus sign that it starts with; itself if it has none. */
  private static Expr unsigned(Expr expr) {
    if (Trees.is(expr, Op.MULTIPLY) || Trees.is(expr, Op.DIVIDE)) {
      Expr first = unsigned(expr.operands().get(0));
      return first == expr.operands().get(0)
          ? expr
          : Trees.withOperands(expr, List.of(first, expr.operands().get(1)));
    } else if (expr instanceof Num number && number.value() < 0) {
      return new Num(-number.value());
    }
    return Trees.is(expr, Op.NEGATE) ? expr.operands().get(0) : expr;
  }

  private void add(
      Ref compartment,
      Expr size,
      double weight,
      boolean isFlow,
      Place place,
      Expansion expansion,
      List<Term> terms) {
    List<Monomial> parts = expansion.of(size);
    boolean isGain = weight * parts.stream().mapToDouble(factors::typical).sum() > 0;
    Term.Addend addend = new Term.Addend(size, weight, isFlow, place, parts.size(), isGain);
    for (Monomial part : parts) {
      Monomial state = factors.stateOf(part);
      terms.add(
          new Term(compartment, state, part.over(state).times(Monomial.of(weight)), addend, 1));
    }
  }

  boolean isInfected(Ref compartment) {
    return infected.contains(compartment);
  }

  boolean isContinuous(Ref compartment) {
    return model.compartments().get(compartment.index()).continuous();
  }

  boolean isGain(Term term) {
    return factors.typical(term.product()) > 0;
  }

  /** Whether a term is the difference between a guard and the branch that it was read as. */
  boolean isCorrection(Term term) {
    return factors.hasCorrection(term.product());
  }

  /** A value with the sign that a sum has in ordinary use of the model. */
  double typical(List<Term> terms) {
    return terms.stream().mapToDouble(term -> factors.typical(term.product())).sum();
  }

  double value(List<Term> terms) {
    return terms.stream().mapToDouble(term -> factors.value(term.product())).sum();
  }

  /** Whether a term grows with its own compartment, as a loss should. */
  boolean holdsItsCompartment(Term term) {
    return factors.compartments(term.state()).contains(term.compartment());
  }

  /** Whether a term is a constant times its own compartment. */
  boolean isPerCapita(Term term) {
    return term.compartment().equals(factors.soleCompartment(term.state()));
  }

  /** Whether a term's function of the state is that of {@code other} times some more. */
  static boolean isOfHigherOrder(Term term, Term other) {
    return !term.state().equals(other.state()) && other.state().divides(term.state());
  }

  Expr write(List<Term> terms) {
    return factors.write(Monomial.gathered(terms.stream().map(Term::product).toList()));
  }

  /** The sum of some terms' coefficients, in the parameters that are defined from no others. */
  List<Monomial> coefficient(List<Term> terms) {
    List<Monomial> sum = new ArrayList<>();
    for (Term term : terms) {
      Monomial number = Monomial.of(term.coefficient().number());
      followed
          .computeIfAbsent(term.coefficient().withNumber(1), this::follow)
          .forEach(part -> sum.add(part.times(number)));
    }
    return Monomial.gathered(sum);
  }

  private List<Monomial> follow(Monomial coefficient) {
    if (definitions == null) {
      definitions = new Expansion(primitives(), true, Set.of(), MAX_TERMS);
    }
    return definitions.of(factors.write(coefficient));
  }

  /** The factors of what {@link #coefficient} gives. */
  Factors primitives() {
    if (primitives == null) {
      Map<Ref, Expr> inlined = new HashMap<>();
      UnaryOperator<Expr> inliner =
          Trees.rewriting(node -> node instanceof Ref ref ? inlined.getOrDefault(ref, ref) : node);
      for (Ref ref : Dependencies.order(model)) {
        if (Expansion.isFollowed(model.quantity(ref), true)) {
          inlined.put(ref, inliner.apply(model.quantity(ref).definition()));
        }
      }
      primitives = new Factors(model, sample, inliner);
    }
    return primitives;
  }

  /** Whether two sums are the same function of the state and of the parameters. */
  boolean areEqual(List<Term> some, List<Term> others) {
    List<Term> difference = new ArrayList<>(some);
    difference.addAll(Term.negated(others));
    return Term.grouped(difference, Term::state).values().stream()
        .allMatch(like -> coefficient(like).isEmpty());
  }
}
