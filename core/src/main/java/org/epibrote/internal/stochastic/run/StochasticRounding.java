package org.epibrote.internal.stochastic.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.event.EventEffects;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.stochastic.process.JumpChecks;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Keeps counted compartments whole at the start of a run and through its events. */
public final class StochasticRounding implements EventEffects {

  private final Model model;
  private final JumpState run;
  private final List<Problem> warnings = new ArrayList<>();
  private boolean roundedAnEvent;

  public StochasticRounding(Model model, JumpState run) {
    this.model = model;
    this.run = run;
  }

  /** Rounds the starting values. */
  public void start(double[] state) {
    Optional<Problem> refusal = JumpChecks.start(model, state);
    if (refusal.isPresent()) {
      throw new ComputationFailed(refusal.get());
    }
    warnings.clear();
    roundedAnEvent = false;
    int first = -1;
    int rounded = 0;
    double was = 0;
    for (int i = 0; i < model.compartments().size(); i++) {
      if (isContinuous(i)) {
        continue;
      }
      if (!JumpChecks.isWhole(state[i]) && rounded++ == 0) {
        first = i;
        was = state[i];
      }
      state[i] = (double) Math.round(state[i]);
    }
    if (rounded > 0) {
      Compartment named = model.compartments().get(first);
      String key = rounded == 1 ? "stochastic.rounded" : "stochastic.rounded.several";
      warnings.add(
          Problem.warning(
                  key, named.name(), Text.number(was, 12), Text.number(state[first], 16), rounded)
              .at(named.place()));
    }
  }

  public List<Problem> warnings() {
    return warnings.isEmpty() ? List.of() : List.copyOf(warnings);
  }

  @Override
  public void assign(double[] state, int compartment, double value) {
    if (isContinuous(compartment)) {
      state[compartment] = value;
      return;
    }
    if (!(value > -JumpChecks.ROUNDING && value <= JumpChecks.MAX_INDIVIDUALS)) {
      Compartment target = model.compartments().get(compartment);
      throw new ComputationFailed(
          Problem.error("stochastic.whole.event", target.name(), value, run.time)
              .at(target.place()));
    }
    state[compartment] = round(value);
  }

  @Override
  public void move(double[] state, int source, int target, double amount) {
    double moved = amount;
    if (!isContinuous(source) || !isContinuous(target)) {
      // Rounding up must not take more than a continuous source holds.
      moved = Math.min(round(amount), Math.floor(Math.max(0, state[source]) + JumpChecks.ROUNDING));
    }
    state[source] -= moved;
    state[target] += moved;
  }

  private boolean isContinuous(int compartment) {
    return model.compartments().get(compartment).continuous();
  }

  /** At random, or else 0.4 people a day would never add up to anyone. */
  private double round(double amount) {
    if (JumpChecks.isWhole(amount)) {
      return (double) Math.round(amount);
    }
    if (!roundedAnEvent) {
      roundedAnEvent = true;
      warnings.add(Problem.note("stochastic.rounded.event"));
    }
    double below = Math.floor(amount);
    return run.random.nextDouble() < amount - below ? below + 1 : below;
  }
}
