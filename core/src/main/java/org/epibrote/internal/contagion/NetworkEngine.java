package org.epibrote.internal.contagion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.event.CompiledEvents;
import org.epibrote.internal.event.Switches;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * A model made ready to run on a network.
 *
 * <p>It is Gillespie's method with tries that may come to nothing (Cota and Ferreira, 2017): a case
 * tries a random contact at the rate of all its contacts together, so no step visits a whole
 * neighbourhood, and a dense network costs no more than a sparse one.
 */
public final class NetworkEngine implements Engine {
  /** Sees one outbreak at each of some times. */
  public interface Viewer {
    /**
     * @param compartments for each node, the position of its compartment in the model; the array is
     *     live, so copy what is to be kept
     */
    void see(int frame, int[] compartments);
  }

  final ContactModel contactModel;
  final StrengthTiers tiers;
  final NetworkProbes probes;
  final CompiledEvents schedule;
  final Code coefficients;

  /** Where the conditions of events turn as the clock runs, with counts read as parameters. */
  final Switches switches;

  private final double[] start;
  private final int[] counts;

  /**
   * @throws BadInput if the model cannot be read on a network, or its cases do not fit this one
   */
  public NetworkEngine(Model model, Network network, RunRequest request) {
    contactModel = new ContactModel(model, network);
    tiers = new StrengthTiers(network);
    probes = new NetworkProbes(contactModel, request);
    schedule = new CompiledEvents(contactModel.model, probes::lower);
    coefficients =
        Code.interpreted(contactModel.transitions.stream().map(Transition::coefficient).toList());
    UnaryOperator<Expr> frozen = Switches.freezing(contactModel.firstCount());
    switches = new Switches(schedule.tests().stream().map(frozen).toList(), Integer.MAX_VALUE);
    ModelValues values = new ModelValues(contactModel.model, contactModel.compartments(), 0);
    values.start(Inputs.NONE);
    start = values.state().clone();
    counts = StartingCounts.counts(contactModel.model, start, network.nodes(), BadInput::new);
    System.arraycopy(start, 0, values.parameters(), contactModel.firstStart(), start.length);
    for (Transition transition : contactModel.transitions) {
      double coefficient = values.evaluate(transition.coefficient());
      if (coefficient < 0) {
        throw new BadInput(Hazards.problem(transition, coefficient, values.time()));
      }
    }
  }

  /** Shows {@code viewer} the outbreak with this seed and number, at each of the rising times. */
  public static Outcome follow(
      Model model, Network network, double[] times, long seed, long number, Viewer viewer) {
    RunRequest request = new RunRequest(Measures.NONE, new Sampling(times, List.of()));
    return new NetworkSimulator(new NetworkEngine(model, network, request), viewer)
        .run(Inputs.NONE, seed, number);
  }

  @Override
  public Simulator newSimulator() {
    return new NetworkSimulator(this, (frame, compartments) -> {});
  }

  @Override
  public boolean isRandom() {
    return true;
  }

  @Override
  public Text describe(Outcome outcome) {
    Network network = contactModel.network;
    return Text.of(
        "contagion.method", network.name(), network.nodes(), Text.number(network.meanDegree(), 4));
  }

  /** The model for the network's people with everyone in contact, to be solved beside the runs. */
  public Model wellMixed() {
    return contactModel.wellMixed(start, counts);
  }

  /** What the user should know about how the model was put on the network. Each run says it too. */
  public List<Problem> warnings() {
    return warnings(start, counts);
  }

  List<Problem> warnings(double[] written, int[] assigned) {
    List<Problem> warnings = new ArrayList<>();
    double total = Arrays.stream(written).sum();
    if (Math.abs(total - contactModel.network.nodes()) >= 0.5) {
      warnings.add(Problem.note("contagion.start.scaled", total, contactModel.network.nodes()));
    }
    for (Ref infected : contactModel.model.infected()) {
      int i = infected.index();
      if (Math.abs(written[i] - assigned[i]) > 1e-9) {
        warnings.add(Problem.warning("contagion.start.rounded", infected, written[i], assigned[i]));
      }
    }
    if (probes.readsRates) {
      warnings.add(Problem.warning("contagion.measure.rate"));
    }
    if (!probes.request.measures().reproductionNumbers().isEmpty()) {
      warnings.add(Problem.note("contagion.measure.r0"));
    }
    return warnings;
  }
}
