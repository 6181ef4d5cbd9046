package org.recut.base;

import java.util.Objects;

/** Which Recut this is. */
public final class Release {
  /** The version in the jar's manifest; classes outside a jar have none. */
  public static final String VERSION =
      Objects.requireNonNullElse(
          Release.class.getPackage().getImplementationVersion(), "unpackaged");

  private Release() {}
}
