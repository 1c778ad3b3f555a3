package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.ode.Integrator;
import org.jspecify.annotations.Nullable;

/**
 * Splits a model into jumps and differential equations, which together make a piecewise
 * deterministic Markov process (Davis, 1984). A flow jumps at its counted ends, and runs smoothly
 * at its rate at its {@code continuous} ones.
 */
public final class ContinuousPart {
  /** The positions of the continuous compartments. */
  public final int[] compartments;

  /** The model with only the counted ends of its flows. */
  public final Model counted;

  /** The equations of the continuous compartments; null if there are none. */
  public final Integrator.@Nullable Compiled equations;

  private final boolean[] isContinuous;

  /** The compartments that the equations read, or the conditions whose crossings they locate. */
  private final boolean[] isRead;

  /**
   * @param model one with flows alone
   */
  public ContinuousPart(Model model) {
    isContinuous = new boolean[model.compartments().size()];
    isRead = new boolean[isContinuous.length];
    model.compartments().forEach(each -> isContinuous[each.ref().index()] = each.continuous());
    compartments = IntStream.range(0, isContinuous.length).filter(i -> isContinuous[i]).toArray();
    if (compartments.length == 0) {
      counted = model;
      equations = null;
      return;
    }
    counted = model.withFlows(this::jump);
    Model smooth = smooth(model);
    equations = new Integrator.Compiled(smooth);
    List<Expr> read = new ArrayList<>(smooth.derivatives());
    smooth.events().forEach(event -> read.add(((Event.When) event).condition()));
    UnaryOperator<Expr> inliner = smooth.inliner();
    for (Expr node : Trees.nodes(read.stream().map(inliner).toList())) {
      if (Trees.is(node, Kind.COMPARTMENT)) {
        isRead[((Ref) node).index()] = true;
      }
    }
  }

  public boolean isPresent() {
    return equations != null;
  }

  /** Whether a node is a continuous compartment. */
  public boolean holds(Expr node) {
    return node instanceof Ref ref
        && ref.kind() == Kind.COMPARTMENT
        && ref.index() < isContinuous.length
        && isContinuous[ref.index()];
  }

  /** Whether a jump of a flow changes the course of the continuous compartments. */
  public boolean isDisturbedBy(int flow) {
    return counted.flows().get(flow).changes().stream()
        .anyMatch(change -> isRead[change.compartment().index()]);
  }

  /** A flow that changes no count, such as shedding, does not jump at all. */
  private Flow jump(Flow flow) {
    Flow cut = with(flow, flow.ref(), end -> !holds(end.compartment()), flow.definition());
    boolean isCut = !cut.sources().equals(flow.sources()) || !cut.targets().equals(flow.targets());
    return isCut && cut.changes().isEmpty() ? rateOnly(flow) : cut;
  }

  /** The model in which the counts stand still, with the conditions that can then still change. */
  private Model smooth(Model model) {
    List<Flow> flows = new ArrayList<>(model.flows().stream().map(this::rateOnly).toList());
    for (Flow flow : model.flows()) {
      if (flow.changes().stream().anyMatch(end -> holds(end.compartment()))) {
        Ref ref = new Ref(Kind.FLOW, flows.size(), flow.ref().symbol());
        flows.add(with(flow, ref, end -> holds(end.compartment()), whilePossible(flow)));
      }
    }
    Predicate<Expr> drifts = Dependencies.reaching(model, this::holds);
    return model
        .withFlows(flows)
        .withEvents(
            model.events().stream()
                .filter(event -> event instanceof Event.When when && drifts.test(when.condition()))
                .toList());
  }

  /** While a source is too empty for a jump, the other ends of the flow stop too. */
  private Expr whilePossible(Flow flow) {
    Expr rate = flow.ref();
    for (Flow.End source : counted.flows().get(flow.ref().index()).sources()) {
      Expr enough = Algebra.apply(Op.AT_LEAST, source.compartment(), new Expr.Num(source.count()));
      rate = Algebra.choose(enough, rate, Algebra.ZERO);
    }
    return rate;
  }

  private Flow rateOnly(Flow flow) {
    return with(flow, flow.ref(), end -> false, flow.definition());
  }

  private static Flow with(Flow flow, Ref ref, Predicate<Flow.End> kept, Expr rate) {
    return new Flow(
        ref,
        flow.named(),
        flow.sources().stream().filter(kept).toList(),
        flow.targets().stream().filter(kept).toList(),
        rate,
        flow.place());
  }
}
