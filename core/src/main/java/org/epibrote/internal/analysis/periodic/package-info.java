/**
 * Invasion under seasons and pulses: the period, the disease-free state that repeats with it, and
 * the Floquet growth rate and R0 there.
 *
 * <p>{@link PeriodicAnalysis} is the way in.
 *
 * <ul>
 *   <li>The period: {@code PeriodFinder}, {@code ClockTerms}, {@code RepeatedEvents}.
 *   <li>The disease-free state: {@code OnePeriod}, {@code PeriodMapSolver}, {@code RunCache}.
 *   <li>Growth: {@code Floquet}, {@code Discretisation}, {@code Monodromy}, {@code Propagator}.
 * </ul>
 */
@NullMarked
package org.epibrote.internal.analysis.periodic;

import org.jspecify.annotations.NullMarked;
