package org.recut.pipeline.work;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.recut.base.Job;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.PartShelf;
import org.recut.pipeline.tiles.TileStore;
import org.recut.segment.Maxima;

/** The work on the image, which this process may do or a cluster may have done. */
public interface ImageWork {
  ImageIdentity identity();

  /** The survey, and the settings' segmentation with all that depends on the whole image. */
  Approach approach(Settings settings, Job job);

  /** Every tile's foreground and findings. */
  TileStore segment(Approach approach, Archive archive, Job job);

  /** What a picture is drawn from, once the tiles are segmented. */
  Maxima projections(Job job);

  /** Puts every tile's part of the skeleton on a shelf, if they have been traced already. */
  default Optional<BiConsumer<PartShelf, Job>> traced() {
    return Optional.empty();
  }
}
