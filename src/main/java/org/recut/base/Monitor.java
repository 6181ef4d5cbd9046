package org.recut.base;

/** Whoever watches a job: a terminal, Fiji's status bar or nobody. Called from any thread. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** A step starts. Its {@code total} is in the units of {@link #advance}, or 0 if unknown. */
  default void begin(String step, long total) {}

  /** So much more of the current step is done. */
  default void advance(long amount) {}

  /** Something that the user should know, as whole sentences. */
  default void warn(String message) {}

  /** Polled often. Cancelling is by flag because an interrupt closes shared file channels. */
  default boolean cancelled() {
    return false;
  }
}
