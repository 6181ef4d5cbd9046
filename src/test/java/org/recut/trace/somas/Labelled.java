package org.recut.trace.somas;

import java.util.List;
import java.util.function.Predicate;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/**
 * An image and the truth about its somas, all in its pixels.
 *
 * @param pixelUm 0 if unknown
 * @param exact whether the somas' sizes are known, and not just measured around a mark
 * @param unknown where nobody has said whether there is a soma
 */
record Labelled(
    Sketch image, double pixelUm, List<Soma> somas, Predicate<Point> unknown, boolean exact) {
  /** What {@link #truth} gives for a body that is neither right nor wrong. */
  static final int UNSURE = -1;

  boolean isCalibrated() {
    return pixelUm > 0;
  }

  VoxelSize voxelSize() {
    return isCalibrated()
        ? new VoxelSize(pixelUm, pixelUm, pixelUm * image.spacing)
        : VoxelSize.UNIT;
  }

  /** 1 for a body, in the micrometres of {@link #voxelSize}, that is a soma; 0 if it is none. */
  int truth(Point centreUm, double radiusUm, boolean anyPlane) {
    VoxelSize voxel = voxelSize();
    Point at =
        new Point(
            centreUm.x() / voxel.x(),
            centreUm.y() / voxel.y(),
            centreUm.z() / voxel.z() * image.spacing);
    int truth = unknown.test(at) ? UNSURE : 0;
    for (Soma soma : somas) {
      Point step = at.minus(soma.centre());
      double across = Math.hypot(step.x(), step.y()) / soma.radiusUm();
      double along = Math.abs(step.z()) / Math.max(soma.radiusUm(), 1.5 * image.spacing);
      double ratio = radiusUm / voxel.x() / soma.radiusUm();
      if (across < 0.5
          && along < (anyPlane ? 0.8 : 0.55)
          && ratio > (exact ? 0.7 : 0.55)
          && ratio < 1.45) {
        return 1;
      }
      truth =
          across < 0.75
                  && along < (anyPlane ? 1.5 : 0.75)
                  && ratio > (exact ? 0.55 : 0.4)
                  && ratio < 1.9
              ? UNSURE
              : truth;
    }
    return truth;
  }
}
