package org.epibrote.internal.analysis.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.VectorField.Transition;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.structure.Populations;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A model as the analyses see it: flows alone, with lets inlined, both with their delays and
 * without.
 */
public final class FlowSystem {
  /** The most rows of a matrix that an analysis solves. */
  public static final int MAX_MATRIX = 1_000;

  /** Above this many infected compartments, iteration is quicker than dense matrices. */
  private static final int MAX_DENSE = 300;

  private final FlowStructure structure;
  private final Model model;
  private final OneSidedDerivatives oneSided = new OneSidedDerivatives(this::isInfected);
  private final List<Transition> delayedFlows = new ArrayList<>();
  private final List<Transition> steadyFlows = new ArrayList<>();
  private final List<Expr> steadyRates = new ArrayList<>();
  private final boolean[] isInfected;
  private final boolean[] isAccumulator;
  private final UnaryOperator<Expr> withoutInfection;
  private final UnaryOperator<Expr> inliner;
  private int @Nullable [] populations;
  private boolean hasDelays;
  private boolean readsClock;

  public FlowSystem(FlowStructure structure) {
    this.structure = structure;
    model = structure.model();
    isInfected = new boolean[size()];
    for (int i = 0; i < isInfected.length; i++) {
      isInfected[i] = structure.infection().isInfected(ref(i));
    }
    inliner = structure.inliner();
    List<Expr> rates = new ArrayList<>();
    for (Flow flow : model.flows()) {
      rates.add(inliner.apply(flow.ref()));
    }
    isAccumulator = new boolean[size()];
    Arrays.fill(isAccumulator, true);
    for (Expr node : Trees.parts(rates)) {
      hasDelays |= Trees.is(node, Op.DELAY);
      readsClock |= node instanceof Expr.Time;
      if (node instanceof Ref ref && ref.kind() == Kind.COMPARTMENT) {
        isAccumulator[ref.index()] = false;
      }
    }
    UnaryOperator<Expr> atRest =
        Trees.rewriting(node -> Trees.is(node, Op.DELAY) ? node.operands().get(0) : node);
    for (int f = 0; f < rates.size(); f++) {
      List<Flow.End> changes = model.flows().get(f).changes();
      delayedFlows.add(new Transition(rates.get(f), changes));
      steadyRates.add(hasDelays ? atRest.apply(rates.get(f)) : rates.get(f));
      steadyFlows.add(new Transition(steadyRates.get(f), changes));
    }
    withoutInfection =
        Trees.rewriting(node -> isInfected(node) ? Algebra.ZERO : Algebra.simplified(node));
  }

  public Model model() {
    return model;
  }

  public FlowStructure structure() {
    return structure;
  }

  OneSidedDerivatives oneSided() {
    return oneSided;
  }

  public int size() {
    return model.compartments().size();
  }

  /** The model's flows in order, with their delays. */
  public List<Transition> delayedFlows() {
    return delayedFlows;
  }

  /** The model's flows in order, with {@code delay(x, τ)} read as x. */
  public List<Transition> steadyFlows() {
    return steadyFlows;
  }

  /** The rates of those flows. */
  public List<Expr> steadyRates() {
    return steadyRates;
  }

  public Ref ref(int compartment) {
    return model.compartments().get(compartment).ref();
  }

  public List<Ref> refs(int[] compartments) {
    return Arrays.stream(compartments).mapToObj(this::ref).toList();
  }

  /** Whether its next-generation matrix is left unwritten, and used by iteration. */
  public boolean isLarge() {
    return !hasStages() && (size() > MAX_MATRIX || infected().length > MAX_DENSE);
  }

  /** Whether it has delays, or the stages of one. */
  public boolean hasStages() {
    return hasDelays || !structure.delayStages().isEmpty();
  }

  public boolean hasDelays() {
    return hasDelays;
  }

  public boolean isInfected(int compartment) {
    return isInfected[compartment];
  }

  public boolean isInfected(Expr node) {
    return node instanceof Ref ref
        && ref.kind() == Kind.COMPARTMENT
        && ref.index() < isInfected.length
        && isInfected[ref.index()];
  }

  public int[] infected() {
    return Vectors.where(size(), i -> isInfected[i]);
  }

  /** Whether no rate depends on it, as with a count of deaths. It need not come to rest. */
  public boolean isAccumulator(int compartment) {
    return isAccumulator[compartment] && !isInfected[compartment];
  }

  /** The compartments that are not accumulators. */
  public int[] dynamic() {
    return Vectors.where(size(), i -> !isAccumulator(i));
  }

  /** For each compartment, the first one of its {@linkplain Populations population}. */
  public int[] populations() {
    if (populations == null) {
      populations = Populations.byFlowsAndMoves(model);
    }
    return populations;
  }

  /** Whether all the infected are of one population, so that there is no vector. */
  public boolean infectsOnePopulation() {
    return Arrays.stream(Vectors.select(populations(), infected())).distinct().count() == 1;
  }

  /** An expression with its lets and flows spelt out. */
  public Expr inlined(Expr expr) {
    return inliner.apply(expr);
  }

  /** A steady expression with every infected compartment at zero. */
  public Expr withoutInfection(Expr expr) {
    return withoutInfection.apply(expr);
  }

  /** Whether a flow brings anyone into the infected compartments and takes nobody out of them. */
  public boolean infects(int flow) {
    return structure.infection().isNewInfection(model.flows().get(flow));
  }

  /** The positions of those flows. */
  public int[] infections() {
    return Vectors.where(steadyFlows.size(), this::infects);
  }

  /** The first flow whose rate changes with the clock; a seasonal term of size zero does not. */
  public Optional<Flow> seasonal(double[] parameters) {
    if (!readsClock) {
      return Optional.empty();
    }
    UnaryOperator<Expr> valued =
        Trees.rewriting(
            node ->
                node instanceof Ref ref && ref.kind() == Kind.PARAMETER
                    ? new Expr.Num(parameters[ref.index()])
                    : Algebra.simplified(node));

    for (int f = 0; f < steadyFlows.size(); f++) {
      if (valued.apply(steadyRates.get(f)).holds(Contents.CLOCK)) {
        return Optional.of(model.flows().get(f));
      }
    }
    return Optional.empty();
  }

  /** The names of some compartments; of many, the first few. */
  public Text names(int... compartments) {
    List<Object> names = new ArrayList<>();
    int shown = compartments.length > 5 ? 3 : compartments.length;
    for (int k = 0; k < shown; k++) {
      names.add(model.compartments().get(compartments[k]).name());
    }
    if (shown < compartments.length) {
      names.add(Text.of("analysis.others", compartments.length - shown));
    }
    return Text.all(names);
  }
}
