package org.recut.pipeline.settings;

import java.util.List;

/**
 * How a {@link Setting} is asked for, on the command line, in a macro and in a dialog.
 *
 * @param key the macro key, and with hyphens the flag
 * @param choices the words that it may be; empty unless it is a {@link Kind#CHOICE}
 * @param usual the default as a user would give it; empty if the description says what it is
 * @param prominent whether it is among the few rows that the dialog of a whole run shows
 * @param when what other rows of that dialog must hold for it to apply; blank for always
 */
public record Prompt(
    String key,
    Kind kind,
    String label,
    String description,
    List<String> choices,
    String usual,
    boolean prominent,
    String when) {
  /** What the user gives. */
  public enum Kind {
    /** In micrometres. */
    LENGTH,
    /** In voxels, as X,Y,Z. */
    SIZE,
    CHOICE,
    SWITCH,
    FOLDER
  }

  /** The flag of a macro key. */
  static String flag(String key) {
    return "--" + key.replace('_', '-');
  }
}
