package org.epibrote.internal.batch;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The generator xoroshiro128++, with the numbers of Commons RNG's. That is made by reflection,
 * which is too slow to do for each of a million small outbreaks.
 */
final class Xoroshiro implements UniformRandomProvider {
  private long first;
  private long second;

  /** The half of a long that {@link #nextInt()} has yet to give; negative if there is none. */
  private long spare = -1;

  Xoroshiro(long first, long second) {
    this.first = first;
    this.second = second;
  }

  @Override
  public long nextLong() {
    long result = Long.rotateLeft(first + second, 17) + first;
    long mixed = first ^ second;
    first = Long.rotateLeft(first, 49) ^ mixed ^ (mixed << 21);
    second = Long.rotateLeft(mixed, 28);
    return result;
  }

  @Override
  public int nextInt() {
    long bits = spare < 0 ? nextLong() : spare;
    spare = spare < 0 ? bits >>> Integer.SIZE : -1;
    return (int) bits;
  }
}
