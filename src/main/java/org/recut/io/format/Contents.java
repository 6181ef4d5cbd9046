package org.recut.io.format;

import java.util.List;

/**
 * What a file holds beside the volume that was chosen.
 *
 * @param format the format's name, for people
 * @param warnings what the reader had to assume, as whole sentences that the user must be shown
 */
public record Contents(
    String format, int channels, int timepoints, int levels, List<String> warnings) {
  public Contents {
    warnings = List.copyOf(warnings);
  }
}
