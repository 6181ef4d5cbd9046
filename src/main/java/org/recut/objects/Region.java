package org.recut.objects;

import java.util.Optional;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/** The space that a box of voxels fills, half a voxel beyond their centres. Points are in um. */
public record Region(Box box, VoxelSize voxel) {
  /** The centre of the lowest voxel. */
  public Point corner() {
    return new Point(box.x0() * voxel.x(), box.y0() * voxel.y(), box.z0() * voxel.z());
  }

  public double volumeUm3() {
    return box.voxels() * voxel.x() * voxel.y() * voxel.z();
  }

  public boolean contains(Point point) {
    return clip(new Segment(point, point)).isPresent();
  }

  /** The part of a segment that lies inside. The lower faces count as inside, the upper do not. */
  Optional<Segment> clip(Segment segment) {
    int[] low = {box.x0(), box.y0(), box.z0()};
    double[] from = {segment.from().x(), segment.from().y(), segment.from().z()};
    double[] to = {segment.to().x(), segment.to().y(), segment.to().z()};
    double enters = 0;
    double leaves = 1;
    for (int axis = 0; axis < 3; axis++) {
      double lower = (low[axis] - 0.5) * voxel.along(axis) - from[axis];
      double upper = (low[axis] + box.size().along(axis) - 0.5) * voxel.along(axis) - from[axis];
      double step = to[axis] - from[axis];
      if (step != 0) {
        enters = Math.max(enters, Math.min(lower / step, upper / step));
        leaves = Math.min(leaves, Math.max(lower / step, upper / step));
      } else if (lower > 0 || upper <= 0) {
        return Optional.empty();
      }
    }
    return enters < leaves
        ? Optional.of(new Segment(segment.at(enters), segment.at(leaves)))
        : Optional.empty();
  }
}
