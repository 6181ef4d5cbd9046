package org.recut.cluster.slurm;

import java.util.List;
import java.util.stream.Collectors;

/** Text that a shell reads back as the same words. */
public final class Shell {
  private Shell() {}

  /** A command line. */
  public static String line(List<String> words) {
    return words.stream().map(Shell::quoted).collect(Collectors.joining(" "));
  }

  /** One word. Between single quotes, only a single quote means anything. */
  static String quoted(String text) {
    return text.matches("[\\w/.,:=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
