package org.recut.trace.compact;

import static org.recut.trace.compact.VoxelTrees.NONE;

import org.recut.grid.Accessor;
import org.recut.grid.JudgedValue;
import org.recut.grid.Patch;
import org.recut.grid.Voxel;
import org.recut.learn.Odds;
import org.recut.trace.signal.Signal;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * Gives each voxel to the nearest node that covers it. A node covers an ellipsoid of its neurite's
 * own cross-section. Those of consecutive nodes overlap almost wholly, so a stretch of nodes shares
 * one visit to the voxels. One thread uses one of these.
 */
final class Cover {
  /** A node covers its own depth times this, plus a voxel or so. */
  private static final double DEPTHS = 1.5;

  private static final double VOXELS = 1.0;
  private static final double PLANES = 0.5;

  /** The microscope smears a neurite into a ribbon up to this many times as wide as deep. */
  private static final double MOST_SMEAR = 2;

  /** Voxels with less than this share of a node's brightness are its flank, and covered farther. */
  private static final float FLANK = 0.5f;

  private static final double FLANK_REACH = 1.5;

  /** A voxel that is itself likely to be mid-neurite is covered only from this near. */
  private static final double LIKELY_VOXELS = 2.9;

  private static final int LIKELY = Odds.ofProbability(0.5);

  private static final int STRETCH = 10;

  private final float[] brightness;
  private final float[] depths;
  private final VoxelSize size;
  private final int[] trees;
  private final int[] owners;
  private final Accessor accessor;
  private final Patch patch;
  private final Ellipsoid[] stretch = new Ellipsoid[STRETCH];

  /** A node's position, the reciprocals of its radii, and the brightness of its flank. */
  private record Ellipsoid(
      int x, int y, int z, double perX, double perY, double perZ, float flank) {
    boolean covers(int atX, int atY, int atZ, float brightness) {
      if (JudgedValue.odds(brightness) >= LIKELY) {
        int dx = atX - x;
        int dy = atY - y;
        int dz = atZ - z;
        return dx * dx + dy * dy + dz * dz <= LIKELY_VOXELS * LIKELY_VOXELS;
      }
      double u = (atX - x) * perX;
      double v = (atY - y) * perY;
      double w = (atZ - z) * perZ;
      double squared = u * u + v * v + w * w;
      return squared <= 1 || brightness < flank && squared <= FLANK_REACH * FLANK_REACH;
    }
  }

  /**
   * Prepares to cover the voxels of trees.
   *
   * @param trees by voxel, its tree
   * @param owners by voxel, the node of its own tree that is nearest of those covering it, or NONE
   */
  Cover(Signal signal, float[] depths, int[] trees, int[] owners) {
    brightness = signal.brightness();
    this.depths = depths;
    size = signal.frame().voxelSize();
    this.trees = trees;
    this.owners = owners;
    accessor = signal.accessor();
    patch = new Patch(signal.grid());
  }

  /** Lets a tree's nodes, from one of them on, claim its voxels. The earlier node wins a tie. */
  void claim(Nodes nodes, int from) {
    int tree = trees[nodes.voxel(from)];
    for (int first = from; first < nodes.size(); first += STRETCH) {
      int count = Math.min(STRETCH, nodes.size() - first);
      Box all = shape(nodes, first, 0);
      for (int i = 1; i < count; i++) {
        all = all.union(shape(nodes, first + i, i));
      }
      for (patch.start(all); patch.next(); ) {
        claimPatch(patch, nodes, tree, first, count);
      }
    }
  }

  /** Puts a node's ellipsoid at a place in the stretch, and returns the box around it. */
  private Box shape(Nodes nodes, int node, int place) {
    Voxel at = nodes.position(node);
    float depth = depths[nodes.voxel(node)];
    double rx = DEPTHS * halfWidth(at, 1, 0, 0, depth / size.x()) + VOXELS;
    double ry = DEPTHS * halfWidth(at, 0, 1, 0, depth / size.y()) + VOXELS;
    double rz = DEPTHS * halfWidth(at, 0, 0, 1, depth / size.z()) + PLANES;
    float flank = FLANK * brightness[nodes.voxel(node)];
    stretch[place] = new Ellipsoid(at.x(), at.y(), at.z(), 1 / rx, 1 / ry, 1 / rz, flank);
    return at.around((int) (FLANK_REACH * rx), (int) (FLANK_REACH * ry), (int) (FLANK_REACH * rz));
  }

  private void claimPatch(Patch voxels, Nodes nodes, int tree, int first, int count) {
    for (int i = 0; i < voxels.size(); i++) {
      int voxel = voxels.voxel(i);
      int rival = owners[voxel];
      if (trees[voxel] == tree && (rival == NONE || !nodes.isSoma(rival))) {
        int x = voxels.x(i);
        int y = voxels.y(i);
        int z = voxels.z(i);
        double held =
            rival == NONE
                ? Double.POSITIVE_INFINITY
                : squared(x - nodes.x(rival), y - nodes.y(rival), z - nodes.z(rival));
        int place = nearest(count, x, y, z, brightness[voxel], held);
        owners[voxel] = place == NONE ? rival : first + place;
      }
    }
  }

  /** The place of the nearest node that covers a voxel and beats a squared distance, or NONE. */
  private int nearest(int count, int x, int y, int z, float value, double toBeat) {
    int nearest = NONE;
    double least = toBeat;
    for (int place = 0; place < count; place++) {
      Ellipsoid node = stretch[place];
      double distance = squared(x - node.x, y - node.y, z - node.z);
      if (distance < least && node.covers(x, y, z, value)) {
        least = distance;
        nearest = place;
      }
    }
    return nearest;
  }

  private double squared(int dx, int dy, int dz) {
    double x = dx * size.x();
    double y = dy * size.y();
    double z = dz * size.z();
    return x * x + y * y + z * z;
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
