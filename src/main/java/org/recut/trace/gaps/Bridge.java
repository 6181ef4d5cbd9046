package org.recut.trace.gaps;

import java.util.ArrayList;
import java.util.List;
import org.recut.grid.Voxel;

/**
 * A join across a gap in the foreground, between two voxels of the image.
 *
 * @param support the brightness in the gap as a share of that at its dimmer end, from 0 to 1
 * @param probability that a neurite runs there
 * @param via the places between the ends where it bends
 */
public record Bridge(Voxel from, Voxel to, float support, float probability, List<Voxel> via) {
  /** Its voxels, 26-connected, both ends included. */
  public List<Voxel> voxels() {
    List<Voxel> voxels = new ArrayList<>(List.of(from));
    for (int i = 0; i <= via.size(); i++) {
      List<Voxel> leg = line(voxels.get(voxels.size() - 1), i < via.size() ? via.get(i) : to);
      voxels.addAll(leg.subList(1, leg.size()));
    }
    return voxels;
  }

  /** The same bridge, so many voxels farther along each axis. */
  public Bridge shifted(int dx, int dy, int dz) {
    return new Bridge(
        from.plus(dx, dy, dz),
        to.plus(dx, dy, dz),
        support,
        probability,
        via.stream().map(bend -> bend.plus(dx, dy, dz)).toList());
  }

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
