package org.recut.pipeline.verdict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.survey.Survey;

/**
 * Decides what speaks against a result. It goes by {@code run.json} alone, so that its limits can
 * be tried on runs that are done.
 *
 * @param counts those of all stages up to separate, the latest of each name; one that a run lacks
 *     is 0
 */
public record Assessment(ImageIdentity image, Survey survey, Map<String, Number> counts) {
  /** The share of the neurons' cable that may be expected to be no neurite... */
  private static final double MOST_IMPROBABLE = 0.17;

  /** ...or wrong in any way. A doubtful joint counts all the cable beyond it, so this is wider. */
  private static final double MOST_WRONG = 0.52;

  /** The share of the cells' probable cable that may be cut off from them. */
  private static final double MOST_CUT_OFF = 0.1;

  /** The share of a stack that may be foreground. A plane shows all depths, and so more. */
  private static final double MOST_FILLED = 0.15;

  private static final double MOST_FILLED_PLANE = 0.4;

  /** The share of the somas that may have no signal near them. */
  private static final double MOST_IN_THE_DARK = 0;

  /** The reasons for doubt, causes before their effects; none if the result is good. */
  public List<Doubt> reasons() {
    return Stream.of(
            Scale.doubt(image, survey), inTheDark(), noNeuron(), tooDense(), improbable(), cutOff())
        .flatMap(Optional::stream)
        .toList();
  }

  private double count(String key) {
    return counts.getOrDefault(key, 0).doubleValue();
  }

  private Optional<Doubt> inTheDark() {
    long lost = Math.round(count("seeds_in_the_dark"));
    return doubt(
        lost > MOST_IN_THE_DARK * count("somas"),
        "seeds_in_the_dark",
        lost == 1 ? "A seed has no signal near it." : lost + " seeds have no signal near them.",
        "Check the seeds' units and axes, and --channel.");
  }

  private Optional<Doubt> noNeuron() {
    return doubt(
        count("cable_um") == 0,
        "no_neuron",
        "No neuron was traced.",
        "Check --channel, --polarity and --voxel-size, or give --seeds.");
  }

  private Optional<Doubt> tooDense() {
    double filled = count("active_voxels") / image.region().voxels();
    boolean full = filled > (image.size().z() == 1 ? MOST_FILLED_PLANE : MOST_FILLED);
    return doubt(
        full || count("dropped_claims") + count("solver_failures") > 0,
        "dense_labelling",
        "The labelling is too dense to tell cells apart: "
            + (full ? percent(filled) + " of the image is foreground." : "too many of them touch."),
        "Trace a sparser --region, or only the brightest cells with --threshold.");
  }

  private Optional<Doubt> improbable() {
    double share = count("expected_wrong_um") / count("cable_um");
    return doubt(
        count("cable_um") > 0
            && (share > MOST_WRONG || count("improbable_um") > MOST_IMPROBABLE * count("cable_um")),
        "improbable_cable",
        "About "
            + percent(share)
            + " of the neurons' cable is likely to be no neurite, or another cell's.",
        "Compare the trees with the image in the report, and check the places to review.");
  }

  private Optional<Doubt> cutOff() {
    double cutOff = count("cut_off_um");
    double share = cutOff / (cutOff + count("cable_um") - count("expected_wrong_um"));
    return doubt(
        count("cable_um") > 0 && share > MOST_CUT_OFF,
        "cut_off_cable",
        "About "
            + percent(share)
            + " of the probable cable is cut off from its cell, and so is in no neuron.",
        "Look at the unassigned cable in the report, and add any missed somas with --seeds and --add-seeds.");
  }

  private static Optional<Doubt> doubt(
      boolean holds, String reason, String finding, String advice) {
    return holds ? Optional.of(new Doubt(reason, finding, advice)) : Optional.empty();
  }

  private static String percent(double share) {
    return Math.round(100 * Math.min(1, share)) + " %";
  }
}
