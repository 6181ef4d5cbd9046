package org.recut.fiji.image;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.recut.tree.Point;

/** The points that a user has marked, in voxels from 0. */
final class RoiSeeds {
  private RoiSeeds() {}

  /** The points of the image's own ROI and of the ROI Manager's, each once. */
  static List<Point> of(ImagePlus image) {
    List<Roi> rois = new ArrayList<>();
    RoiManager manager = RoiManager.getRawInstance();
    if (manager != null) {
      rois.addAll(List.of(manager.getRoisAsArray()));
    }
    // A ROI that was just added is still on the image, where it has no slice of its own.
    if (rois.stream().noneMatch(roi -> roi.equals(image.getRoi()))) {
      rois.add(image.getRoi());
    }
    Set<Point> seeds = new LinkedHashSet<>();
    for (Roi roi : rois) {
      if (roi instanceof PointRoi points) {
        FloatPolygon at = points.getFloatPolygon();
        for (int i = 0; i < at.npoints; i++) {
          seeds.add(new Point(at.xpoints[i], at.ypoints[i], slice(image, points, i) - 1));
        }
      }
    }
    return List.copyOf(seeds);
  }

  /** From 1: that of the point, or else of its ROI, or else the one on show. */
  private static int slice(ImagePlus image, PointRoi roi, int point) {
    int position = roi.getPointPosition(point);
    if (position <= 0 && roi.hasHyperStackPosition() && roi.getZPosition() > 0) {
      return roi.getZPosition();
    }
    position = position > 0 ? position : roi.getPosition();
    if (position > image.getStackSize()) {
      // It is another image's, and is refused later as lying outside this one.
      return position;
    }
    return position > 0 ? image.convertIndexToPosition(position)[1] : image.getZ();
  }
}
