package org.epibrote.internal.network.immunisation;

/**
 * The sizes of outbreaks under one strategy and coverage. Shares are of all the people.
 *
 * @param epidemicMean the share ever infected
 * @param sd the standard deviation between runs of that share
 * @param susceptibleMean the share neither infected nor made immune
 * @param majorFraction the share of runs that infected more than a tenth of the people
 * @param majorMean the share infected in those runs; NaN if there were none
 */
public record CoverageOutcome(
    Strategy strategy,
    double coverage,
    double epidemicMean,
    double sd,
    double susceptibleMean,
    double susceptibleSd,
    double majorFraction,
    double majorMean) {}
