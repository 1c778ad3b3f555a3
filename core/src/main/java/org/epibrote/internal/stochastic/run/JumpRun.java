package org.epibrote.internal.stochastic.run;

/** The parts of a run that a method changes, or must tell of its jumps. */
public record JumpRun(
    JumpState state, JumpMeasures tracker, ConditionMonitor monitor, JumpRecorder recorder) {}
