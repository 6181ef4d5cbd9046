package org.recut.base;

/** The logging of libraries. Recut itself speaks only through a {@link Monitor}. */
public final class Logging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private Logging() {}

  /** Call before a library that uses SLF4J, or it warns on standard error that nobody listens. */
  public static void quiet() {
    if (System.getProperty(VERBOSITY) == null) {
      System.setProperty(VERBOSITY, "ERROR");
    }
  }
}
