package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.text.Numbers;

/**
 * The minimum principle written out, as a thesis would derive it. The weight of each measure is its
 * value at the answer, and includes the multipliers of the limits.
 *
 * @param adjointRates each adjoint's derivative in time
 * @param adjointEnds each adjoint's value at the end
 * @param hasJumps whether events, peaks or values at a time make the adjoints jump
 */
public record PontryaginFormulas(
    Expr hamiltonian,
    Map<Ref, Expr> adjointRates,
    Map<Ref, Expr> adjointEnds,
    List<Stationarity> controls,
    boolean hasJumps) {
  private static final int MAX_COMPARTMENTS = 12;

  /** In symbols, as it would be printed. */
  private static final int MAX_LENGTH = 600;

  /**
   * The condition on one control.
   *
   * @param slope the Hamiltonian's derivative by it
   * @param isLinear whether the slope is free of the control, so that its sign picks a bound
   * @param solution the control that makes the Hamiltonian least, if that is a parabola in it
   */
  public record Stationarity(
      Control control, Expr slope, boolean isLinear, Optional<Expr> solution) {}

  static Optional<PontryaginFormulas> of(ControlProblem problem, double[] weights) {
    UnaryOperator<Expr> weighing =
        Trees.rewriting(
            node ->
                node instanceof Ref ref
                        && ref.kind() == Kind.COMPARTMENT
                        && ref.index() >= problem.weightsAt
                    ? new Num(
                        Numbers.rounded(weights[ref.index() - problem.weightsAt], Numbers.DIGITS))
                    : Algebra.simplified(node));
    if (problem.states > MAX_COMPARTMENTS
        || !problem.delays.isEmpty()
        || !Arrays.stream(weights).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    Expr hamiltonian = weighing.apply(problem.hamiltonian());
    if (room(hamiltonian, MAX_LENGTH) < 0) {
      return Optional.empty();
    }
    Expr terminal = weighing.apply(problem.weighted(problem.measures.finals()));
    Gradients gradients = new Gradients(ref -> ref.kind() == Kind.COMPARTMENT);
    Map<Ref, Expr> rates = new LinkedHashMap<>();
    Map<Ref, Expr> ends = new LinkedHashMap<>();
    for (Compartment compartment : problem.model.compartments()) {
      Ref ref = compartment.ref();
      rates.put(problem.adjoint(ref), negated(gradients.of(hamiltonian, ref)));
      ends.put(problem.adjoint(ref), FormulaTidier.tidied(gradients.of(terminal, ref)));
    }
    List<Stationarity> conditions = new ArrayList<>();
    for (Control control : problem.controls) {
      conditions.add(
          condition(control, (Ref) problem.lowered(control.ref()), hamiltonian, gradients));
    }
    boolean jumps =
        !problem.measures.peaks().isEmpty()
            || !problem.measures.moments().isEmpty()
            || problem.model.events().stream().anyMatch(event -> !(event instanceof Event.Window));
    return Optional.of(
        new PontryaginFormulas(FormulaTidier.tidied(hamiltonian), rates, ends, conditions, jumps));
  }

  private static Stationarity condition(
      Control control, Ref variable, Expr hamiltonian, Gradients gradients) {
    Expr slope = gradients.of(hamiltonian, variable);
    Expr curvature = FormulaTidier.tidied(gradients.of(slope, variable));
    Optional<Expr> solution = Optional.empty();
    boolean smooth =
        ControlChecks.jumpsIn(List.of(slope)).stream()
            .noneMatch(node -> Trees.refs(node).contains(variable));
    // With an adjoint in it, the parabola could open downwards at some times.
    boolean isParabola =
        Trees.refs(curvature).stream().allMatch(ref -> ref.kind() == Kind.PARAMETER)
            && !(curvature instanceof Num number && number.value() <= 0);
    if (smooth && isParabola) {
      Expr rest =
          Trees.rewriting(node -> variable.equals(node) ? Algebra.ZERO : Algebra.simplified(node))
              .apply(slope);
      Expr vertex = negated(Algebra.divide(rest, curvature));
      Expr raised = new Apply(Op.MAX, new Num(control.range().low()), vertex);
      solution = Optional.of(new Apply(Op.MIN, new Num(control.range().high()), raised));
    }
    return new Stationarity(
        control, FormulaTidier.tidied(slope), !Trees.refs(slope).contains(variable), solution);
  }

  private static Expr negated(Expr expr) {
    return FormulaTidier.tidied(Algebra.negate(expr));
  }

  /** What is left of {@code room} after counting each node as often as it would be printed. */
  private static int room(Expr expr, int room) {
    int left = room - 1;
    for (int i = 0; left >= 0 && i < expr.operands().size(); i++) {
      left = room(expr.operands().get(i), left);
    }
    return left;
  }
}
