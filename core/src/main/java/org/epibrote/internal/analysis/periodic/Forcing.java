package org.epibrote.internal.analysis.periodic;

import java.util.List;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.event.Switches;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;

/**
 * What repeats in a model, at one set of parameters.
 *
 * @param repeating the model, its rates rewritten if need be so that they repeat for ever
 * @param diseaseFree that model with no infection, and only the events that repeat
 * @param from when all of it is under way
 * @param until how far the events are known to go on
 * @param shortestWave the period of the fastest sine or cosine; infinite if there is none
 * @param step the model's own Euler step if its pulses are written for that step; otherwise 0
 * @param isSeasonal whether rates change with the clock
 * @param lasts whether all that repeats does so for ever, and nothing else changes
 * @param remarks what the user should know of this reading
 */
record Forcing(
    ModelPoint repeating,
    Model diseaseFree,
    Switches switches,
    double period,
    double from,
    double until,
    double shortestWave,
    double step,
    boolean isSeasonal,
    boolean lasts,
    List<Problem> remarks) {

  FlowSystem system() {
    return repeating.system();
  }

  List<Event> events() {
    return diseaseFree.events();
  }
}
