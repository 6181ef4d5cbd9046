package org.recut.trace;

import static org.recut.trace.VoxelTrees.NONE;

import org.recut.base.IntList;
import org.recut.grid.Accessor;
import org.recut.grid.Voxel;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * The paths that are kept of one voxel tree: the longest first, then each that reaches out of what
 * the kept ones cover. Trees write only to their own voxels, so they are compacted in parallel.
 */
final class Paths {
  /** A node covers its own depth times this, plus a voxel or so. */
  private static final double COVER = 1.5;

  private static final double COVER_VOXELS = 1.0;

  /** The microscope smears a neurite into a ribbon up to this many times as wide as deep. */
  private static final double MOST_SMEAR = 2;

  /** A path must stick out by this many grains to be kept. */
  private static final double PROTRUSION_GRAINS = 3;

  /** A tip is where the brightness has fallen to this share of that just behind it. */
  private static final double TIP_SHARE = 0.7;

  private static final double COVER_PLANES = 0.5;

  /** Voxels with less than this share of a node's brightness are its flank, and covered farther. */
  private static final float FLANK = 0.5f;

  private static final double FLANK_REACH = 1.5;

  /** A tip is at least this share of the neurite's depth short of the farthest voxel. */
  private static final double TIP_DEPTH = 0.5;

  /** By node: its voxel, or NONE for a soma; its parent node; and x, y and z in turn. */
  final IntList voxels = new IntList();

  final IntList parents = new IntList();
  private final IntList positions = new IntList();

  private final Signal signal;
  private final float[] depths;
  private final VoxelTrees forest;
  private final int tree;
  private final int[] owners;
  private final Accessor accessor;

  /**
   * Starts a tree at a source voxel, or at a soma if that is NONE.
   *
   * @param owners by voxel, the node of its own tree that is nearest of those covering it, or NONE
   */
  Paths(Signal signal, float[] depths, VoxelTrees forest, int tree, int source, int[] owners) {
    this.signal = signal;
    this.depths = depths;
    this.forest = forest;
    this.tree = tree;
    this.owners = owners;
    accessor = signal.accessor();
    add(source, NONE);
  }

  Voxel position(int node) {
    return new Voxel(
        positions.get(3 * node), positions.get(3 * node + 1), positions.get(3 * node + 2));
  }

  /** Considers the path to each tip in turn. */
  Paths extendTo(IntList tips) {
    IntList path = new IntList();
    for (int i = 0; i < tips.size(); i++) {
      if (owners[tips.get(i)] != NONE) {
        continue;
      }
      path.clear();
      double protrusion = 0;
      int voxel = tips.get(i);
      for (; !isKept(voxel); voxel = forest.parents()[voxel]) {
        path.add(voxel);
        protrusion += owners[voxel] == NONE ? forest.step(voxel) : 0;
      }
      if (protrusion >= PROTRUSION_GRAINS * signal.frame().grainUm()) {
        keep(path, forest.parents()[voxel] == NONE ? 0 : owners[voxel]);
      }
    }
    return this;
  }

  private boolean isKept(int voxel) {
    return forest.parents()[voxel] == NONE
        || owners[voxel] != NONE && voxels.get(owners[voxel]) == voxel;
  }

  /** The path runs from its tip to just before the node that it joins. */
  private void keep(IntList path, int joins) {
    int tip = 0;
    for (double beyond = 0; tip + 1 < path.size() && isCap(path, tip, beyond); tip++) {
      beyond += forest.step(path.get(tip));
    }
    // The front may have run beside a kept path for a while; the fork is where it leaves that.
    int first = path.size() - 1;
    while (first > tip && owners[path.get(first - 1)] > 0 && isWithinBody(path.get(first - 1))) {
      first--;
    }
    int node = first < path.size() - 1 ? owners[path.get(first)] : joins;
    for (int i = first; i >= tip; i--) {
      node = add(path.get(i), node);
    }
    for (int i = 0; i < tip; i++) {
      owners[path.get(i)] = owners[path.get(i)] == NONE ? node : owners[path.get(i)];
    }
  }

  private boolean isWithinBody(int voxel) {
    Voxel at = signal.grid().locate(voxel);
    int node = owners[voxel];
    return signal.frame().distanceUm(position(node), at.x(), at.y(), at.z())
        <= depths[voxels.get(node)];
  }

  /** The farthest voxel is on the rim of the blur around an end, beyond the end itself. */
  private boolean isCap(IntList path, int at, double beyond) {
    int voxel = path.get(at);
    for (int i = at + 1; i < Math.min(path.size(), at + 4); i++) {
      int behind = path.get(i);

      if (signal.brightness()[voxel] < TIP_SHARE * signal.brightness()[behind]
              && beyond < 1.5 * depths[behind]
          || beyond < TIP_DEPTH * depths[behind]) {
        return true;
      }
    }
    return false;
  }

  private int add(int voxel, int parent) {
    int node = voxels.size();
    Voxel at = voxel == NONE ? new Voxel(0, 0, 0) : signal.grid().locate(voxel);
    voxels.add(voxel);
    parents.add(parent);
    positions.add(at.x());
    positions.add(at.y());
    positions.add(at.z());
    if (voxel != NONE) {
      cover(node, at, depths[voxel]);
    }
    return node;
  }

  /** Claims an ellipsoid of the neurite's own cross-section. */
  private void cover(int node, Voxel at, float depth) {
    VoxelSize size = signal.frame().voxelSize();
    double rx = COVER * halfWidth(at, 1, 0, 0, depth / size.x()) + COVER_VOXELS;
    double ry = COVER * halfWidth(at, 0, 1, 0, depth / size.y()) + COVER_VOXELS;
    double rz = COVER * halfWidth(at, 0, 0, 1, depth / size.z()) + COVER_PLANES;
    float flank = FLANK * signal.brightness()[voxels.get(node)];
    float[] brightness = signal.brightness();
    int wx = (int) (FLANK_REACH * rx);
    int wy = (int) (FLANK_REACH * ry);
    int wz = (int) (FLANK_REACH * rz);
    Box box = new Box(-wx, -wy, -wz, wx + 1, wy + 1, wz + 1).shift(at.x(), at.y(), at.z());
    int[] trees = forest.trees();
    double perX = 1 / rx;
    double perY = 1 / ry;
    double perZ = 1 / rz;
    signal
        .grid()
        .forEachVoxel(
            box,
            (voxel, x, y, z) -> {
              double u = (x - at.x()) * perX;
              double v = (y - at.y()) * perY;
              double w = (z - at.z()) * perZ;
              if (trees[voxel] == tree
                  && u * u + v * v + w * w
                      <= (brightness[voxel] < flank ? FLANK_REACH * FLANK_REACH : 1)
                  && isNearer(node, owners[voxel], x, y, z)) {
                owners[voxel] = node;
              }
            });
  }

  private boolean isNearer(int node, int rival, int x, int y, int z) {
    return rival == NONE
        || voxels.get(rival) != NONE
            && squaredDistance(node, x, y, z) < squaredDistance(rival, x, y, z);
  }

  private double squaredDistance(int node, int x, int y, int z) {
    VoxelSize size = signal.frame().voxelSize();
    double dx = (x - positions.get(3 * node)) * size.x();
    double dy = (y - positions.get(3 * node + 1)) * size.y();
    double dz = (z - positions.get(3 * node + 2)) * size.z();
    return dx * dx + dy * dy + dz * dz;
  }

  /**
   * How many voxels the foreground reaches both ways along an axis, from its depth up to a limit.
   */
  private double halfWidth(Voxel at, int dx, int dy, int dz, double depth) {
    int reach = (int) depth + 1;
    while (reach < MOST_SMEAR * depth + dz
        && accessor.isActive(at.x() + reach * dx, at.y() + reach * dy, at.z() + reach * dz)
        && accessor.isActive(at.x() - reach * dx, at.y() - reach * dy, at.z() - reach * dz)) {
      reach++;
    }
    return Math.max(depth, reach - 0.5);
  }
}
