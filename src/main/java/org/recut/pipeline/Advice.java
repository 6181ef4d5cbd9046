package org.recut.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.PolarityChoice;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;

/** Says why a run has less to show than its user hoped for, and what to try. */
final class Advice {
  private Advice() {}

  static String noForeground(ImageIdentity image, Settings settings) {
    boolean byLevel = settings.get(Settings.SEGMENTATION).figures().containsKey("threshold");
    return image.name()
        + " has no foreground, so there will be no neurons: "
        + (byLevel
            ? settings.get(Settings.POLARITY) == PolarityChoice.DARK
                ? "no voxel is below the threshold. Raise --threshold, or leave it out."
                : "no voxel is above the threshold. Lower --threshold, or leave it out."
            : "nothing stands out from its background. If it is not blank, check --channel, or"
                + " give a --threshold.");
  }

  static List<String> about(NamedTrees results, Manifest manifest) {
    List<String> advice = new ArrayList<>();
    boolean blank =
        manifest
            .of(Stage.SEGMENT)
            .map(done -> done.counts().get("active_voxels"))
            .filter(count -> count.longValue() == 0)
            .isPresent();
    if (results.neurons().isEmpty() && !blank) {
      advice.add(
          "There are no neurons: no soma was found, and no structure is large enough to be a"
              + " neurite. Check --voxel-size, or give --seeds.");
    } else if (results.withoutSoma() > 0) {
      advice.add(
          "No soma was found, so each tree is rooted at one of its ends. To choose the roots, give"
              + " --seeds or add rows to "
              + RunFiles.SOMAS
              + ".");
    }
    return advice;
  }
}
