package org.recut.pipeline.settings;

import java.util.Locale;

/** The steps of a run, in order. */
public enum Stage {
  /** Image to sparse grid, and the gaps in it: the only stage that reads the image. */
  SEGMENT,
  SOMAS,
  CONNECT,
  RADII,
  COMPACT,
  PRUNE,
  SEPARATE,
  REPORT;

  /** Whether this stage runs earlier than another. */
  public boolean before(Stage other) {
    return compareTo(other) < 0;
  }

  /** The name of its command. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
