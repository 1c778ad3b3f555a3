package org.epibrote.internal.fit.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.fit.likelihood.ObservationNoise;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.stochastic.JumpPropagator;
import org.epibrote.internal.stochastic.StochasticEngine;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * A model and its data, compiled for particles. Threads share it. A particle is a row of numbers:
 * the compartments, the drifting parameters, each series' mean and dispersion, and running counts.
 */
public final class ParticleModel {
  public static final int MAX_PARTICLES = 10_000_000;

  /** The numbers that one generation of particles may hold: 320 MB. */
  private static final int MAX_VALUES = 40_000_000;

  /** The solver's error is then far below that of any sample of particles. */
  private static final double DRIFTING_TOLERANCE = 1e-5;

  final FitPlan plan;
  final Model model;
  final Clock clock;
  final List<Reading> readings;
  final List<Problem> warnings;
  final int compartments;

  /** The compartments and the drifting parameters. */
  final List<Ref> states = new ArrayList<>();

  /** The expressions that the propagator counts, all different. */
  final List<Expr> counted = new ArrayList<>();

  final List<Tally> tallies = new ArrayList<>();
  final Code columns;
  final int firstTally;
  final int width;

  private final double[] mostToCome;
  private final OdeSettings solver;
  private final Supplier<JumpPropagator> propagators;
  private final Queue<ParticleMover> idle = new ConcurrentLinkedQueue<>();

  /**
   * A running count in a particle.
   *
   * @param series whose readings restart it; -1 if none do
   * @param counted its place among the propagator's counts
   */
  record Tally(int series, int counted) {}

  /**
   * @throws BadInput if the data do not suit the model, or the model does not suit its method
   */
  public ParticleModel(FitPlan plan) {
    this(plan, plan.model(), plan.data().times(), List.of());
  }

  /**
   * @param variant the plan's model, perhaps with more events
   * @param times those of the data, and perhaps of a forecast after them
   * @param totals more to count, as the first tallies
   */
  ParticleModel(FitPlan plan, Model variant, double[] times, List<Expr> totals) {
    this.plan = plan;
    LikelihoodTerms terms = new LikelihoodTerms(plan);
    warnings = terms.warnings();
    model = FitPlan.endingAt(variant, times[times.length - 1]);
    clock = Clock.of(model);
    readings = Reading.schedule(plan.data(), terms.all(), times, clock);
    mostToCome = mostToCome(readings);
    compartments = model.compartments().size();
    model.compartments().forEach(compartment -> states.add(compartment.ref()));
    model.drifts().forEach(drift -> states.add(drift.parameter()));
    firstTally = states.size() + 2 * plan.observed().size();
    totals.forEach(total -> tally(-1, total));
    columns = Code.of(loweredColumns());
    width = firstTally + tallies.size();
    boolean loosens = plan.hasChance() && plan.settings().rtol() == OdeSettings.DEFAULT_RTOL;
    solver = (loosens ? plan.loosened(DRIFTING_TOLERANCE) : plan).settings();
    Method method = plan.method();
    propagators =
        method.isStochastic()
            ? StochasticEngine.propagators(model, method, counted)
            : EquationPropagator.compile(model, solver, counted);
  }

  /**
   * Upper bounds on the log-likelihood from each reading on. A count is likeliest under a Poisson
   * mean equal to it; a normal density has no bound.
   */
  private static double[] mostToCome(List<Reading> readings) {
    double[] most = new double[readings.size() + 1];
    for (int k = readings.size() - 1; k >= 0; k--) {
      most[k] = most[k + 1];
      for (Term term : readings.get(k).terms()) {
        double seen = term.observed();
        most[k] +=
            term.noise() == ObservationNoise.COUNTS
                ? term.noise().kernel(seen, seen, 0) + term.noise().constant(seen)
                : Double.POSITIVE_INFINITY;
      }
    }
    return most;
  }

  /** A bound on what the readings after the first few can add to the log-likelihood. */
  double mostStillToCome(int taken) {
    return mostToCome[taken];
  }

  private List<Expr> loweredColumns() {
    List<Expr> written = plan.columns();
    if (written.stream().anyMatch(Dependencies.reaching(model, Contents.DELAY))) {
      throw refusingDelays(model);
    }
    UnaryOperator<Expr> inliner = model.inliner();
    List<Expr> lowered = new ArrayList<>();
    for (Expr column : written) {
      int series = lowered.size() / 2;
      UnaryOperator<Expr> counting =
          Trees.rewriting(
              node -> Trees.is(node, Op.COUNT) ? tally(series, node.operands().get(0)) : node);
      lowered.add(inliner.apply(counting.apply(column)));
    }
    return lowered;
  }

  private Expr tally(int series, Expr rate) {
    if (!counted.contains(rate)) {
      counted.add(rate);
    }
    tallies.add(new Tally(series, counted.indexOf(rate)));
    return new Ref(Kind.COMPARTMENT, firstTally + tallies.size() - 1, new Symbol("count"));
  }

  static BadInput refusingDelays(Model model) {
    return new BadInput(Problem.error("fit.particles.delay").at(Place.of(model.heading().file())));
  }

  /** Where a particle holds a series' mean. Its dispersion comes next. */
  int meanOf(int series) {
    return states.size() + 2 * series;
  }

  /** The most particles that fit in memory, with what their events remember. */
  public int maxParticles() {
    int remembered =
        model.events().isEmpty() && model.drifts().isEmpty()
            ? 0
            : 4 + 2 * model.drifts().size() + 6 * model.events().size();
    return Math.min(MAX_PARTICLES, MAX_VALUES / (width + remembered + 2));
  }

  /** How the particles move, in words. */
  public Text describe() {
    Method method = plan.method();
    if (method.isStochastic()) {
      return Text.of("stochastic.method-" + method.word());
    }
    method = solver.method() == Method.AUTO ? Method.DOPRI : solver.method();
    return Text.of(
        "ode.method-" + method.word(), method.hasFixedStep() ? solver.step() : solver.rtol());
  }

  /** Lends a mover to this thread. They are kept, since each row of a filter is a new batch. */
  <R> R withMover(Inputs inputs, Function<ParticleMover, R> work) {
    ParticleMover mover = idle.poll();
    mover = mover != null ? mover : new ParticleMover(this, propagators.get());
    try {
      mover.use(inputs);
      return work.apply(mover);
    } finally {
      idle.add(mover);
    }
  }
}
