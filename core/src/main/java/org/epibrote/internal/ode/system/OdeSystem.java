package org.epibrote.internal.ode.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.CompiledEvents;
import org.epibrote.internal.event.Switches;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Probe;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;

/**
 * A model and a request as a system of differential equations, compiled. The state holds the
 * compartments, then a running total for each {@code total} and {@code count}. The parameters are
 * followed by the slots of the {@link Delays}.
 */
public final class OdeSystem {
  public final Model model;
  public final RunRequest request;
  public final Clock clock;
  public final Delays delays;
  public final CompiledEvents schedule;
  public final Switches switches;

  /** The derivative of each entry of the state. */
  public final List<Expr> derivatives = new ArrayList<>();

  public final List<Expr> peaks;
  public final List<Expr> columns = new ArrayList<>();
  public final Code rateCode;
  public final Code peakCode;
  public final Code finalCode;
  public final Code momentCode;
  public final Code columnCode;

  /** Where the totals of the measures end in the state, and those of the counts begin. */
  public final int firstCount;

  private final UnaryOperator<Expr> inliner;
  private Optional<Jacobian> jacobian = Optional.empty();
  private boolean jacobianWasTried;

  public OdeSystem(Model model, RunRequest request, Method method) {
    this.model = model;
    this.request = request;
    clock = Clock.of(model);
    inliner = model.inliner();
    delays = new Delays(model.parameters().size());
    Measures measures = request.measures();
    for (Expr derivative : model.derivatives()) {
      derivatives.add(lower(derivative));
    }
    derivatives.addAll(lower(measures.totals()));
    firstCount = derivatives.size();
    UnaryOperator<Expr> counting = Trees.rewriting(Contents.COUNT, this::countAsState);
    for (Expr column : request.sampling().columns()) {
      columns.add(counting.apply(lower(column)));
    }
    peaks = lower(measures.peaks());
    schedule = new CompiledEvents(model, this::lower);
    // Euler is for matching other tools, so it keeps their rounding too.
    if (method != Method.EULER) {
      Predicate<Expr> isDelayed = Trees.containing(delays::isSlot);
      Predicate<Expr> moves =
          node ->
              node.holds(Contents.CLOCK | Contents.COMPARTMENT)
                  || (!delays.isEmpty() && isDelayed.test(node));
      derivatives.replaceAll(new ProductRegrouping(moves)::regroup);
    }
    rateCode = Code.of(derivatives);
    peakCode = Code.of(peaks);
    finalCode = Code.interpreted(lower(measures.finals()));
    momentCode = Code.interpreted(measures.moments().stream().map(m -> lower(m.of())).toList());
    columnCode = Code.of(columns);
    delays.compile();
    List<Expr> followed = new ArrayList<>(derivatives);
    followed.addAll(schedule.tests());
    followed.addAll(delays.expressions());
    // Asking for a peak must not move a fixed method off its steps.
    followed.addAll(method.hasFixedStep() ? List.of() : peaks);
    switches = new Switches(followed, model.parameters().size());
  }

  public int size() {
    return derivatives.size();
  }

  public int compartments() {
    return model.compartments().size();
  }

  /** Whether the derivatives can change while the state stands still. */
  public boolean isNonAutonomous() {
    return switches.readsClock() || !delays.isEmpty();
  }

  /** The rate of each flow. Those of a model that runs hold no delay that is not yet known. */
  public synchronized Code flowCode() {
    return Code.interpreted(
        model.flows().stream()
            .map(flow -> flow.changes().isEmpty() ? Algebra.ZERO : lower(flow.ref()))
            .toList());
  }

  /** Built when first needed. Empty if the system is too large and too dense to factorise. */
  public synchronized Optional<Jacobian> jacobian() {
    if (!jacobianWasTried) {
      jacobian = Jacobian.of(derivatives);
      jacobianWasTried = true;
    }
    return jacobian;
  }

  private List<Expr> lower(List<Probe> probes) {
    return probes.stream().map(probe -> lower(probe.of())).toList();
  }

  private Expr lower(Expr expr) {
    return delays.lower(inliner.apply(expr));
  }

  private Expr countAsState(Expr node) {
    if (!Trees.is(node, Op.COUNT)) {
      return node;
    }
    derivatives.add(node.operands().get(0));
    return new Ref(Kind.COMPARTMENT, derivatives.size() - 1, new Symbol("count"));
  }
}
