/**
 * The one reading of what a model's text means: its transfers, births, deaths, new infections and
 * populations. {@link FlowStructure} is the way in.
 *
 * <p>The equations are multiplied out ({@code Expansion}) into {@code Term}s. {@code DelayStages}
 * and {@code Births} set theirs aside, {@code TermPairing} pairs the other gains with losses
 * (asking {@code SelfGains} about those of a compartment from itself), and {@code FlowAssembly}
 * writes the result as flows, whose derivatives are those of the text.
 */
@NullMarked
package org.epibrote.internal.structure;

import org.jspecify.annotations.NullMarked;
