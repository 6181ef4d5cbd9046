package org.recut.trace.gaps;

import java.util.ArrayList;
import java.util.List;
import org.recut.grid.Voxel;

/**
 * A straight join across a gap in the foreground, between two voxels of the image.
 *
 * @param support the brightness in the gap as a share of that at its dimmer end, from 0 to 1
 */
public record Bridge(Voxel from, Voxel to, float support) {
  /** The 26-connected line between two voxels, both included. */
  public static List<Voxel> line(Voxel from, Voxel to) {
    int dx = to.x() - from.x();
    int dy = to.y() - from.y();
    int dz = to.z() - from.z();
    int steps = Math.max(1, Math.max(Math.abs(dx), Math.max(Math.abs(dy), Math.abs(dz))));
    List<Voxel> line = new ArrayList<>();
    for (int step = 0; step <= steps; step++) {
      float share = step / (float) steps;
      line.add(from.plus(Math.round(share * dx), Math.round(share * dy), Math.round(share * dz)));
    }
    return line;
  }
}
