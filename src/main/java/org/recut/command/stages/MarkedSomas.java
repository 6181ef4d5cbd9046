package org.recut.command.stages;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;
import org.recut.command.framework.ShownImage;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.tree.Soma;

/** The points that are marked on the open image, as more somas of a run that exists. */
final class MarkedSomas {
  static final String LABEL = "Marked points are somas";
  static final String DESCRIPTION =
      "In ImageJ: add a soma at each point that is marked on the open image or in the ROI Manager."
          + " The run keeps the somas that it has.";

  private MarkedSomas() {}

  /**
   * The settings with the points among their seeds.
   *
   * @param searchIsChosen whether the user has said if somas are to be searched for as well
   */
  static Settings addTo(Settings settings, boolean searchIsChosen, ImageIdentity input, Host host) {
    List<Soma> marked = of(input, host);
    if (marked.isEmpty()) {
      return settings;
    }
    List<Soma> before = settings.get(Settings.SEEDS);
    Settings seeded =
        settings.with(
            Settings.SEEDS, Stream.concat(before.stream(), marked.stream()).distinct().toList());
    // With no seeds so far, the run's somas were found, and they stay.
    return before.isEmpty() && !searchIsChosen ? seeded.with(Settings.ADD_SEEDS, true) : seeded;
  }

  private static List<Soma> of(ImageIdentity input, Host host) {
    Optional<ShownImage> open = host.openImage().filter(image -> !image.seeds().isEmpty());
    if (open.isEmpty()) {
      return List.of();
    }
    if (!open.get().size().equals(input.size())) {
      throw new BadInputException(
          "--points",
          "they are on an image of "
              + open.get().size()
              + " voxels, and the run's has "
              + input.size(),
          "Mark them on the run's image, or add the somas in the Review window");
    }
    List<Soma> somas =
        open.get().seeds().stream().map(voxel -> new Soma(input.toUm(voxel), 0)).toList();
    return SomaTable.inImage(somas, input, "--points");
  }
}
