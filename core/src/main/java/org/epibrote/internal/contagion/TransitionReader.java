package org.epibrote.internal.contagion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * Reads each flow's rate as its source times (a constant, plus constants times compartments).
 *
 * <p>A constant may depend on parameters and the clock. In it, a conserved total stands at its
 * starting value: compartment i is then the extra parameter {@link #starting}.
 */
final class TransitionReader {
  /** Coefficients, by the compartments that they multiply: none, one, or two in ascending order. */
  private record Coefficients(Map<List<Integer>, Expr> byFactors) {
    Coefficients() {
      this(new LinkedHashMap<>());
    }

    Coefficients add(List<Integer> factors, Expr coefficient) {
      if (!Algebra.is(coefficient, 0)) {
        byFactors.merge(factors, coefficient, Algebra::add);
      }
      byFactors.remove(factors, Algebra.ZERO);
      return this;
    }

    Coefficients map(UnaryOperator<Expr> change) {
      Coefficients changed = new Coefficients();
      byFactors.forEach((factors, coefficient) -> changed.add(factors, change.apply(coefficient)));
      return changed;
    }

    Expr of(List<Integer> factors) {
      return byFactors.getOrDefault(factors, Algebra.ZERO);
    }
  }

  private final Model model;
  private final IdentityHashMap<Expr, Coefficients> known = new IdentityHashMap<>();

  /** The pairs of compartments between which people can move. */
  private final List<int[]> links = new ArrayList<>();

  private Flow current;

  private TransitionReader(Model model) {
    this.model = model;
    current = model.flows().get(0);
    moving(model).forEach(flow -> links.add(ends(flow)));
    model.events().forEach(this::link);
  }

  /** The model must have flows alone. Refuses one that cannot be read on a network. */
  static List<Transition> read(Model model) {
    if (model.flows().isEmpty()) {
      return List.of();
    }
    TransitionReader reader = new TransitionReader(model);
    UnaryOperator<Expr> inliner = model.inliner();
    List<Transition> transitions = new ArrayList<>();
    for (Flow flow : moving(model)) {
      reader.current = flow;
      reader.read(inliner.apply(flow.ref()), transitions);
    }
    return transitions;
  }

  /**
   * The parameter, past the model's own, that holds a compartment's starting value in the model.
   */
  static Ref starting(Model model, int compartment) {
    Ref original = model.compartments().get(compartment).ref();
    return new Ref(Expr.Kind.PARAMETER, model.parameters().size() + compartment, original.symbol());
  }

  /** A flow with no ends only names a rate. */
  private static List<Flow> moving(Model model) {
    return model.flows().stream().filter(flow -> !flow.changes().isEmpty()).toList();
  }

  private void read(Expr rate, List<Transition> into) {
    if (rate.holds(Contents.DELAY)) {
      throw refusal("delay", current);
    }
    int[] ends = ends(current);
    for (Map.Entry<List<Integer>, Expr> term : terms(rate).byFactors.entrySet()) {
      List<Integer> others = new ArrayList<>(term.getKey());
      if (!others.remove(Integer.valueOf(ends[0]))) {
        throw refusal("rate", current);
      }
      int contact = others.isEmpty() ? Transition.SPONTANEOUS : others.get(0);
      into.add(new Transition(current, ends[0], ends[1], contact, term.getValue()));
    }
  }

  /** The source and the target. Whoever stands on both sides, as in S + I -> 2 I, is neither. */
  private static int[] ends(Flow flow) {
    List<Flow.End> changes = new ArrayList<>(flow.changes());
    changes.sort(Comparator.comparingDouble(Flow.End::count));
    double balance = changes.stream().mapToDouble(Flow.End::count).sum();
    if (changes.size() != 2 || balance != 0 || changes.get(1).count() != 1) {
      throw refusal(
          flow.sources().isEmpty() ? "birth" : flow.targets().isEmpty() ? "death" : "count", flow);
    }
    return changes.stream().mapToInt(end -> end.compartment().index()).toArray();
  }

  private void link(Event event) {
    List<Integer> assigned = new ArrayList<>();
    for (Action action : event.actions()) {
      if (action instanceof Action.Move move) {
        links.add(new int[] {move.source().index(), move.target().index()});
      } else if (action instanceof Action.Assignment set
          && set.target().kind() == Expr.Kind.COMPARTMENT) {
        assigned.add(set.target().index());
        links.add(new int[] {assigned.get(0), set.target().index()});
      }
    }
    if (assigned.size() == 1) {
      throw new BadInput(Problem.error("contagion.event").at(event.place()));
    }
  }

  private Coefficients terms(Expr expr) {
    Coefficients terms = known.get(expr);
    if (terms == null) {
      if (!expr.holds(Contents.COMPARTMENT)) {
        terms = new Coefficients().add(List.of(), expr);
      } else if (expr instanceof Ref ref) {
        terms = new Coefficients().add(List.of(ref.index()), Algebra.ONE);
      } else {
        terms = expr instanceof Expr.Apply node ? expand(node) : function(expr);
      }
      known.put(expr, terms);
    }
    return terms;
  }

  private Coefficients expand(Expr.Apply node) {
    Expr first = node.operand(0);
    Expr last = node.operand(node.operands().size() - 1);
    return switch (node.op()) {
      case ADD, SUBTRACT -> sum(node);
      case NEGATE -> terms(first).map(Algebra::negate);
      case MULTIPLY -> product(terms(first), terms(last));
      case DIVIDE -> {
        Expr divisor = constant(last);
        yield terms(first).map(coefficient -> Algebra.divide(coefficient, divisor));
      }
      case POWER -> Algebra.is(last, 2) ? product(terms(first), terms(first)) : function(node);
      case IF -> choice(constant(first), terms(node.operand(1)), terms(last));
      default -> function(node);
    };
  }

  private Coefficients sum(Expr.Apply node) {
    Coefficients sum = new Coefficients();
    for (int i = 0; i < node.operands().size(); i++) {
      Coefficients addend = terms(node.operand(i));
      (i > 0 && node.op() == Op.SUBTRACT ? addend.map(Algebra::negate) : addend)
          .byFactors.forEach(sum::add);
    }
    return isConserved(sum) ? new Coefficients().add(List.of(), atStart(sum)) : sum;
  }

  private Coefficients product(Coefficients left, Coefficients right) {
    Coefficients product = new Coefficients();
    for (List<Integer> some : left.byFactors.keySet()) {
      for (List<Integer> others : right.byFactors.keySet()) {
        List<Integer> factors = Stream.concat(some.stream(), others.stream()).sorted().toList();
        if (factors.size() > 2) {
          throw refusal("rate", current);
        }
        product.add(factors, Algebra.multiply(left.of(some), right.of(others)));
      }
    }
    return product;
  }

  private static Coefficients choice(Expr condition, Coefficients then, Coefficients otherwise) {
    Set<List<Integer>> all = new LinkedHashSet<>(then.byFactors.keySet());
    all.addAll(otherwise.byFactors.keySet());
    Coefficients chosen = new Coefficients();
    all.forEach(
        factors ->
            chosen.add(
                factors, Algebra.choose(condition, then.of(factors), otherwise.of(factors))));
    return chosen;
  }

  private Coefficients function(Expr node) {
    List<Expr> operands = node.operands().stream().map(this::constant).toList();
    return new Coefficients().add(List.of(), Trees.withOperands(node, operands));
  }

  private Expr constant(Expr expr) {
    Coefficients terms = terms(expr);
    if (!isConserved(terms)) {
      throw refusal("rate", current);
    }
    return atStart(terms);
  }

  private boolean isConserved(Coefficients terms) {
    return terms.byFactors.keySet().stream().allMatch(factors -> factors.size() < 2)
        && links.stream()
            .allMatch(link -> terms.of(List.of(link[0])).equals(terms.of(List.of(link[1]))));
  }

  private Expr atStart(Coefficients linear) {
    List<Expr> addends = new ArrayList<>();
    linear.byFactors.forEach(
        (factors, coefficient) ->
            addends.add(
                factors.isEmpty()
                    ? coefficient
                    : Algebra.multiply(coefficient, starting(model, factors.get(0)))));
    return Algebra.sum(addends);
  }

  private static BadInput refusal(String reason, Flow flow) {
    return new BadInput(Problem.error("contagion.flow." + reason, flow.name()).at(flow.place()));
  }
}
