package org.recut.io.format;

import java.util.List;
import org.recut.base.BadInputException;

/**
 * Which volume of a file to read. All numbers count from 0.
 *
 * @param channel or {@link #UNSTATED}: the first, but in a colour image the only one with signal
 * @param level the resolution level, finest first
 * @param dataset the array or series in a container of several; empty if there is just one
 */
public record Selection(int channel, int timepoint, int level, String dataset) {
  /** The user has named no channel. */
  public static final int UNSTATED = -1;

  /** What a user who names nothing gets. */
  public static final Selection DEFAULT = new Selection(UNSTATED, 0, 0, "");

  private static final int MOST_LISTED = 20;

  public Selection withChannel(int other) {
    return new Selection(other, timepoint, level, dataset);
  }

  public Selection withTimepoint(int other) {
    return new Selection(channel, other, level, dataset);
  }

  public Selection withLevel(int other) {
    return new Selection(channel, timepoint, other, dataset);
  }

  public Selection withDataset(String other) {
    return new Selection(channel, timepoint, level, other);
  }

  /** The chosen one of a file's channels, or a refusal that says how many there are. */
  public int channelOf(int channels, Object file) {
    return channel == UNSTATED ? 0 : among(channel, channels, "channel", "--channel", file);
  }

  /** As {@link #channelOf}, for time points. */
  public int timepointOf(int timepoints, Object file) {
    return among(timepoint, timepoints, "time point", "--timepoint", file);
  }

  /** As {@link #channelOf}, for resolution levels. */
  public int levelOf(int levels, Object file) {
    return among(level, levels, "resolution level", "--level", file);
  }

  /** Refuses a dataset's name for a file that is not a container. */
  public void requireNoDataset(Object file) {
    if (!dataset.isEmpty()) {
      throw new BadInputException(
          file, "it holds one image and no datasets", "Leave out --dataset");
    }
  }

  /** The dataset's name without the slashes that people put around it. */
  public String datasetPath() {
    return dataset.isEmpty() ? "" : dataset.replaceAll("^/+|/+$", "");
  }

  /** The chosen one of a container's datasets, or a refusal that lists them. */
  public String datasetOf(List<String> names, Object file) {
    if (names.isEmpty()) {
      throw new BadInputException(
          file, "it holds no image array", "Check that it is the right one");
    }
    if (dataset.isEmpty() && names.size() == 1) {
      return names.get(0);
    }
    if (!dataset.isEmpty() && names.contains(datasetPath())) {
      return datasetPath();
    }
    String listed =
        String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
            + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    throw new BadInputException(
        file,
        dataset.isEmpty()
            ? "it holds " + names.size() + " datasets: " + listed
            : "it has no dataset \"" + dataset + "\", only: " + listed,
        "Choose one with --dataset");
  }

  /** The flag is only an example, since several options choose a channel. */
  private static int among(int chosen, int count, String what, String flag, Object file) {
    if (chosen < 0 || chosen >= count) {
      throw new BadInputException(
          file,
          "it has "
              + count
              + " "
              + what
              + (count == 1 ? "" : "s")
              + ", so no "
              + what
              + " "
              + chosen,
          "They count from 0: choose "
              + (count == 1 ? "0" : "one up to " + (count - 1))
              + ", as in "
              + flag
              + " 0");
    }
    return chosen;
  }
}
