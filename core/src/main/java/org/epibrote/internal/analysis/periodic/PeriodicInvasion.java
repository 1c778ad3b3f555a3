package org.epibrote.internal.analysis.periodic;

import java.util.List;
import org.epibrote.internal.model.Event;

/**
 * Invasion under seasons or repeated events.
 *
 * @param r0 NaN if there is a growth rate alone
 * @param isSeasonal whether rates change with the clock
 * @param lasts whether all that repeats does so for ever, and nothing else changes
 * @param events those that repeat, and are counted
 * @param heldNumbers at each time of the orbit, the reproduction number if things stayed so; or NaN
 * @param elasticities of this R0, by parameter; empty where the model has a plain R0, or is large
 */
public record PeriodicInvasion(
    double period,
    double r0,
    double growthRate,
    boolean isSeasonal,
    boolean lasts,
    List<Event> events,
    Orbit diseaseFree,
    double[] heldNumbers,
    double[] elasticities) {}
