package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Flow.End;
import org.epibrote.internal.model.Let;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A model read as flows alone. The derivatives are those of its text, for any values; the flows
 * that it had keep their places, and those that were read again only name their rates.
 */
public final class FlowStructure {
  /** Every model that is read is checked for slips, and so many terms take about a second. */
  private static final int MAX_CHECKED_TERMS = 50_000;

  private final Model written;
  private final Model model;
  private final Map<Ref, Set<Ref>> stages;
  private final List<Ambiguity> ambiguities;
  private final Map<Ref, FlowAssembly.Found> found = new LinkedHashMap<>();
  private @Nullable InfectionStructure infection;
  private @Nullable UnaryOperator<Expr> inliner;

  private FlowStructure(Model written, List<Flow> asked, Set<String> reversed) {
    this.written = written;
    boolean isPlain = written.equations().isEmpty() && asked.isEmpty();
    TermReading reading = isPlain ? null : TermReading.of(written, asked, reversed);
    stages = reading == null ? Map.of() : reading.stages;
    ambiguities = reading == null ? List.of() : reading.ambiguities();
    if (reading == null || reading.isAsWritten()) {
      model = written;
      return;
    }
    List<Flow> flows = new ArrayList<>(written.flows());
    reading.replaced.forEach(flow -> flows.set(flow.ref().index(), flow.withoutEnds()));
    for (FlowAssembly.Found flow : reading.flows()) {
      found.put(append(flows, flow.sources(), flow.targets(), flow.rate(), flow.place()), flow);
    }
    model = written.withFlowsAlone(flows);
  }

  private FlowStructure(FlowStructure reading, Model changed) {
    written = changed;
    model = changed;
    stages = reading.stages;
    ambiguities = reading.ambiguities;
    found.putAll(reading.found);
    infection = reading.infection();
  }

  /**
   * This reading for a copy of {@link #model} with other rates. Reading the copy afresh would lose
   * what only the equations showed, such as the stages of a delay.
   */
  public FlowStructure withRatesOf(Model changed) {
    return new FlowStructure(this, changed);
  }

  /** What the model means. A death and a birth that are written apart may be one transfer. */
  public static FlowStructure of(Model model) {
    return new FlowStructure(model, toReadAgain(model), Set.of());
  }

  /** The same, but flows stay as they are written: random runs and exports follow them. */
  public static FlowStructure ofEquations(Model model) {
    return new FlowStructure(model, List.of(), Set.of());
  }

  /** A warning, if the equations fail to conserve their total in a way that looks like a slip. */
  public static Optional<Problem> imbalance(Model model) {
    return model.equations().size() < 2 || loopTerms(model) > MAX_CHECKED_TERMS
        ? Optional.empty()
        : TermReading.of(model, List.of(), Set.of()).imbalance();
  }

  private static long loopTerms(Model model) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    model.lets().forEach(let -> Trees.postOrder(let.definition(), Expr::parts, seen, seen::add));
    model.equations().forEach(each -> Trees.postOrder(each.rate(), Expr::parts, seen, seen::add));
    return seen.stream().map(SumLoop::of).filter(Objects::nonNull).mapToLong(List::size).sum();
  }

  /** Whether an expression is written as gains less losses, and not as one rate. */
  public static boolean isNetRate(Expr expr) {
    return TermAlgebra.isDifference(expr);
  }

  /** The births and deaths, unless plainly no birth can be anyone's death. */
  private static List<Flow> toReadAgain(Model model) {
    List<Flow> lone = model.flows().stream().filter(flow -> flow.changes().size() == 1).toList();
    Set<Ref> infected = new HashSet<>(model.infected());
    Set<Ref> joined = new HashSet<>();
    boolean hasTallies = false;
    for (Flow flow : model.flows()) {
      List<End> changes = flow.changes();
      hasTallies |= changes.size() > 2;
      if (changes.size() > 1) {
        changes.stream()
            .filter(end -> end.count() < 0)
            .forEach(end -> joined.add(end.compartment()));
      }
    }
    // Births into the healthy who then move on are the usual case, and need no algebra.
    boolean mayPair = false;
    for (Flow flow : lone) {
      End end = flow.changes().get(0);
      mayPair |=
          end.count() > 0
              && (infected.contains(end.compartment()) || !joined.contains(end.compartment()));
    }
    return mayPair || hasTallies || !model.equations().isEmpty() ? lone : List.of();
  }

  private static Ref append(
      List<Flow> flows, List<End> sources, List<End> targets, Expr rate, Place place) {
    Ref ref = new Ref(Kind.FLOW, flows.size(), new Symbol(Flow.arrow(sources, targets)));
    flows.add(new Flow(ref, false, sources, targets, rate, place));
    return ref;
  }

  /** The model with flows alone. */
  public Model model() {
    return model;
  }

  /** Whether any flow was read from terms, and not taken as written. */
  public boolean isInferred() {
    return !found.isEmpty();
  }

  /** The flows that move anything at the model's own values. */
  public List<Flow> activeFlows() {
    return model.flows().stream()
        .filter(flow -> !flow.changes().isEmpty() && !isIdle(flow))
        .toList();
  }

  private boolean isIdle(Flow flow) {
    FlowAssembly.Found origin = found.get(flow.ref());
    return origin != null && origin.isIdle();
  }

  /** The name that the author gave to a flow or to its rate. */
  public Optional<Ref> nameOf(Flow flow) {
    return flow.named()
        ? Optional.of(flow.ref())
        : found.containsKey(flow.ref()) && FlowAssembly.isNamed(flow.definition())
            ? Optional.of((Ref) flow.definition())
            : Optional.empty();
  }

  /** The model as a jump process: a rate that can turn negative then jumps the other way. */
  public Model jumpProcess() {
    Model counted = counted(false);
    List<Flow> flows = new ArrayList<>(counted.flows());
    found.forEach(
        (ref, origin) -> {
          Flow flow = flows.get(ref.index());
          if (origin.mayReverse()) {
            Expr rate = flow.definition();
            flows.set(ref.index(), flow.withRate(Algebra.apply(Op.MAX, Algebra.ZERO, rate)));
            append(
                flows,
                /* sources= */ flow.targets(),
                /* targets= */ flow.sources(),
                Algebra.apply(Op.MAX, Algebra.ZERO, Algebra.negate(rate)),
                flow.place());
          }
        });
    return found.isEmpty() ? model : counted.withFlows(flows);
  }

  /** The model with its {@link #activeFlows} alone, for an engine that takes no idle deaths. */
  public Model activeModel() {
    return counted(true).withFlows(flow -> isIdle(flow) ? flow.withoutEnds() : flow);
  }

  /** A name that is the rate of one flow comes to stand for that flow, so its jumps are counted. */
  private Model counted(boolean evenIfReversible) {
    Map<Ref, List<Ref>> users = new LinkedHashMap<>();
    found.forEach(
        (ref, flow) -> {
          if (FlowAssembly.isNamed(flow.rate()) && (evenIfReversible || !flow.mayReverse())) {
            users.computeIfAbsent((Ref) flow.rate(), k -> new ArrayList<>()).add(ref);
          }
        });
    List<Let> lets = new ArrayList<>(model.lets());
    List<Flow> flows = new ArrayList<>(model.flows());
    users.forEach(
        (name, refs) -> {
          Quantity named = model.quantity(name);
          if (refs.size() == 1 && !(named instanceof Flow flow && !flow.changes().isEmpty())) {
            Ref ref = refs.get(0);
            flows.set(ref.index(), flows.get(ref.index()).withRate(named.definition()));
            if (named instanceof Let let) {
              lets.set(name.index(), let.definedAs(ref));
            } else {
              flows.set(name.index(), ((Flow) named).withRate(ref));
            }
          }
        });
    return model.withLets(lets).withFlows(flows);
  }

  /** For each compartment whose people are also held in the stages of a delay, those stages. */
  public Map<Ref, Set<Ref>> delayStages() {
    return stages;
  }

  /** What the text does not settle, with the reading that was chosen. */
  public List<Ambiguity> ambiguities() {
    return ambiguities;
  }

  /** The reading in which one ambiguity is decided the other way. */
  public FlowStructure otherwise(Ambiguity ambiguity) {
    return new FlowStructure(written, toReadAgain(written), Set.of(ambiguity.key()));
  }

  /**
   * The {@linkplain Model#inliner inliner} of the model, which is slow to build for a large one.
   */
  public UnaryOperator<Expr> inliner() {
    if (inliner == null) {
      inliner = model.inliner();
    }
    return inliner;
  }

  public InfectionStructure infection() {
    if (infection == null) {
      infection = new InfectionStructure(this);
    }
    return infection;
  }
}
