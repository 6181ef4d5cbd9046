package org.recut.survey;

/** How structures differ from their surroundings. */
public enum Polarity {
  DARK,
  BRIGHT;

  /** What a difference from the surroundings is multiplied by to be positive in a structure. */
  public int sign() {
    return this == BRIGHT ? 1 : -1;
  }
}
