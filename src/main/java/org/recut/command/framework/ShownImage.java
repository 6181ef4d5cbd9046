package org.recut.command.framework;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;

/** An image that the user has open in ImageJ. Everything counts from 0. */
public interface ShownImage {
  /** In voxels. */
  Size size();

  /** The channel on show. */
  int channel();

  /** The time point on show. */
  int timepoint();

  /** The whole image, with its calibration. Closing the source leaves the image open. */
  VolumeSource source(int channel, int timepoint);

  /** The bounds of its area ROI through all planes, if it has one. */
  Optional<Box> region();

  /** Its point ROI and the ROI Manager's points, in voxels of the whole image. */
  List<Point> seeds();

  /** The file that it was opened from, unless it has been changed since. */
  Optional<Path> file();
}
