package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.grid.Voxel;
import org.recut.tree.Point;

/** Things by their place, so that those near a point are found without going through them all. */
public final class Nearby<T> {
  private final double cellUm;
  private final Map<Voxel, List<T>> cells = new HashMap<>();

  /** An empty collection, which is never asked about a greater distance than this. */
  public Nearby(double reachUm) {
    cellUm = 2 * Math.max(reachUm, 1e-3);
  }

  public void add(Point at, T thing) {
    cells.computeIfAbsent(cell(at, 0), cell -> new ArrayList<>()).add(thing);
  }

  /** Everything within the reach along each axis, and some more, in a fixed order. */
  public List<T> around(Point at) {
    Voxel first = cell(at, 0.5);
    List<T> found = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      found.addAll(cells.getOrDefault(first.plus(i & 1, i >> 1 & 1, i >> 2), List.of()));
    }
    return found;
  }

  private Voxel cell(Point at, double back) {
    return new Voxel(
        (int) Math.floor(at.x() / cellUm - back),
        (int) Math.floor(at.y() / cellUm - back),
        (int) Math.floor(at.z() / cellUm - back));
  }
}
