package org.recut.trace.connect;

import static org.recut.grid.SparseGrid.ABSENT;
import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Ranks;
import org.recut.grid.Accessor;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.grid.VoxelList;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaShape;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * The positions that one cell body takes up: its shape, whether foreground or not; the rim that
 * blur lays around that; and any thick foreground that clings to it, which is a lobe or its glare.
 */
final class Territory {
  /** How far from its centre a body may reach in all, as a multiple of its shape. */
  static final double FARTHEST = 2.5;

  /** The rim is so many voxels wide, and this share of the radius. */
  private static final double RIM_VOXELS = 2;

  private static final double RIM_SHARE = 0.1;

  /** A shape ends at half its light, and blur reaches farther along z. */
  private static final double AXIAL_BLUR = 1.1;

  /** Foreground is thick if a ball of this share of the radius fits in, and of so many grains. */
  private static final double THICK_SHARE = 0.45;

  private static final double THICK_GRAINS = 3;

  private static final Size LEAF = new Size(EDGE, EDGE, EDGE);

  private final Footing own;
  private final SomaShape shape;
  private final List<Footing> rivals;
  private final Signal signal;
  private final Frame frame;
  private final Accessor voxels;
  private final VoxelList positions = new VoxelList();
  private final VoxelList bridged;
  private final Box box;

  /** Takes the positions that are nearer to this soma, for its size, than to any rival. */
  Territory(Footing own, SomaShape shape, List<Footing> rivals, Signal signal, VoxelList bridged) {
    this.own = own;
    this.shape = shape;
    this.rivals = rivals;
    this.signal = signal;
    this.bridged = bridged;
    frame = signal.frame();
    voxels = signal.accessor();
    double rim = RIM_VOXELS * frame.voxelSize().finest() + RIM_SHARE * shape.radiusUm();
    double axialRim = (AXIAL_BLUR - 1) * shape.halfDepthUm() + Math.max(rim, frame.voxelSize().z());
    Box around =
        frame.around(
            frame.nearest(shape.centre()),
            Math.max(shape.longestUm() + rim, shape.halfDepthUm() + axialRim)
                + frame.voxelSize().coarsest());
    box = around.union(own.start().around(0, 0, 0));
    for (int y = around.y0(); y < around.y1(); y++) {
      for (int x = around.x0(); x < around.x1(); x++) {
        addColumn(x, y, around, rim, axialRim);
      }
    }
    if (positions.size() == 0 || voxels.voxelAt(own.start()) != ABSENT) {
      positions.add(own.start());
    }
    addThickParts();
  }

  VoxelList positions() {
    return positions;
  }

  private void addColumn(int x, int y, Box around, double rim, double axialRim) {
    Point step = frame.um(x, y, 0).minus(shape.centre());
    double across = Math.sqrt(step.x() * step.x() + step.y() * step.y());
    double reach = shape.reachUm(step.x(), step.y());
    double inner = height(across / reach) * shape.halfDepthUm();
    double outer = height(across / (reach + rim)) * (shape.halfDepthUm() + axialRim);
    for (int z = around.z0(); z < around.z1() && outer > 0; z++) {
      double along = Math.abs(step.z() + z * frame.voxelSize().z());
      if ((along < inner
              || along < outer && (voxels.isActive(x, y, z) || bridged.contains(x, y, z)))
          && isOwn(x, y, z)) {
        positions.add(x, y, z);
      }
    }
  }

  /** A body's height over a place, both from 0 to 1. Blur makes it squarer than a ball. */
  private static double height(double across) {
    return across < 1 ? Math.sqrt(Math.sqrt(1 - across * across)) : 0;
  }

  private boolean isOwn(int x, int y, int z) {
    Point at = frame.um(x, y, z);
    for (Footing rival : rivals) {
      if (at.distance(rival.centre()) * own.radiusUm()
          < at.distance(own.centre()) * rival.radiusUm()) {
        return false;
      }
    }
    return true;
  }

  /** A morphological opening from the body: the deep voxels, and the skin within reach of them. */
  private void addThickParts() {
    double ball = Math.max(THICK_SHARE * shape.radiusUm(), THICK_GRAINS * frame.grainUm());
    double farthest = FARTHEST * shape.radiusUm();
    VoxelList.Admission near =
        (from, x, y, z) -> frame.um(x, y, z).distance(shape.centre()) <= farthest && isOwn(x, y, z);
    VoxelList thick = new VoxelList();
    for (int i = 0; i < positions.size(); i++) {
      if (isDeep(positions.x(i), positions.y(i), positions.z(i), ball)) {
        thick.add(positions.get(i));
      }
    }
    thick.flood((from, x, y, z) -> isDeep(x, y, z, ball) && near.admits(from, x, y, z));
    IntList cores = new IntList();
    for (int i = 0; i < thick.size(); i++) {
      cores.add(i);
    }
    double skin = ball + frame.grainUm();
    thick.flood(
        (from, x, y, z) -> {
          int core = cores.get(from);
          boolean admitted =
              voxels.isActive(x, y, z)
                  && frame.distanceUm(thick.get(core), x, y, z) <= skin
                  && isOwn(x, y, z);
          if (admitted) {
            cores.add(core);
          }
          return admitted;
        });
    for (int i = 0; i < thick.size(); i++) {
      positions.add(thick.get(i));
    }
  }

  private boolean isDeep(int x, int y, int z, double ballUm) {
    int voxel = voxels.voxelAt(x, y, z);
    return voxel != ABSENT && signal.depths()[voxel] >= ballUm;
  }

  /** The positions that are not yet foreground, as bright as the middling one of those that are. */
  Leaves missing() {
    float[] lights = new float[positions.size()];
    int count = 0;
    for (int i = 0; i < lights.length; i++) {
      int voxel = voxels.voxelAt(positions.get(i));
      if (voxel != ABSENT) {
        lights[count++] = signal.brightness()[voxel];
      }
    }
    float[] dense = new float[SparseGrid.LEAF_VOXELS];
    Arrays.fill(dense, count == 0 ? 1 : Ranks.select(lights, 0, count, count / 2));
    Leaves leaves = new Leaves();
    for (Box leaf : box.tiles(LEAF)) {
      long[] mask = new long[EDGE];
      for (int z = leaf.z0(); z < leaf.z1(); z++) {
        mask[z & 7] = missingIn(leaf, z);
      }
      leaves.add(leaf.x0() & -EDGE, leaf.y0() & -EDGE, leaf.z0() & -EDGE, mask, dense);
    }
    return leaves;
  }

  private long missingIn(Box leaf, int z) {
    long mask = 0;
    for (int y = leaf.y0(); y < leaf.y1(); y++) {
      for (int x = leaf.x0(); x < leaf.x1(); x++) {
        if (positions.contains(x, y, z) && !voxels.isActive(x, y, z)) {
          mask |= 1L << ((y & 7) << 3 | x & 7);
        }
      }
    }
    return mask;
  }
}
