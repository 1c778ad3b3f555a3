package org.epibrote.internal.measure;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.text.Problem;

/** Gathers measures and their probes. Those that no user typed may follow flows with no name. */
public final class MeasuresBuilder {
  private final List<String> names;
  private final List<Expr> formulas;
  private final List<Probe> starts;
  private final List<Probe> peaks;
  private final List<Probe> totals;
  private final List<Probe> finals;
  private final List<Probe.Moment> moments;
  private final List<ReproductionNumber.Placed> numbers;
  private final Set<Problem> warnings;
  private int slots;

  /** Begins with these measures. */
  public MeasuresBuilder(Measures first) {
    names = new ArrayList<>(first.names());
    formulas = new ArrayList<>(first.formulas());
    starts = new ArrayList<>(first.starts());
    peaks = new ArrayList<>(first.peaks());
    totals = new ArrayList<>(first.totals());
    finals = new ArrayList<>(first.finals());
    moments = new ArrayList<>(first.moments());
    numbers = new ArrayList<>(first.reproductionNumbers());
    warnings = new LinkedHashSet<>(first.warnings());
    slots = first.slots();
  }

  Expr atStart(Expr of) {
    starts.add(new Probe(of, slots));
    return newSlot();
  }

  /** What stands for a peak, and for its time. */
  List<Expr> peak(Expr of) {
    peaks.add(new Probe(of, slots));
    return List.of(newSlot(), newSlot());
  }

  Expr number(ReproductionNumber number) {
    numbers.add(new ReproductionNumber.Placed(number, slots));
    warnings.addAll(number.notes());
    return newSlot();
  }

  /** What stands for {@code total(of)} in a formula. */
  public Expr total(Expr of) {
    totals.add(new Probe(of, slots));
    return newSlot();
  }

  /** What stands for {@code final(of)} in a formula. */
  public Expr atEnd(Expr of) {
    finals.add(new Probe(of, slots));
    return newSlot();
  }

  /** What stands for {@code at(of, time)} in a formula. */
  public Expr at(Expr of, double time) {
    return at(of, new Num(time));
  }

  Expr at(Expr of, Expr time) {
    moments.add(new Probe.Moment(of, time, slots));
    return newSlot();
  }

  private Expr newSlot() {
    int slot = slots++;
    return new Expr.Ref(Expr.Kind.COMPARTMENT, slot, new Symbol("slot" + slot));
  }

  void warn(List<Problem> problems) {
    warnings.addAll(problems);
  }

  public MeasuresBuilder add(String name, Expr formula) {
    names.add(name);
    formulas.add(formula);
    return this;
  }

  public Measures build() {
    return new Measures(
        List.copyOf(names),
        List.copyOf(formulas),
        slots,
        List.copyOf(starts),
        List.copyOf(peaks),
        List.copyOf(totals),
        List.copyOf(finals),
        List.copyOf(moments),
        List.copyOf(numbers),
        List.copyOf(warnings));
  }
}
