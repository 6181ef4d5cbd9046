package org.recut.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import org.recut.analysis.Cell;
import org.recut.base.IntList;
import org.recut.grid.Accessor;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.trace.gaps.Bridge;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * Gives each foreground voxel to the tree that is the fewest steps away through the foreground.
 * Going through the foreground keeps a speck beside a neurite from taking its label.
 */
final class VoxelOwners {
  private static final int UNREACHED = -1;

  private final Foreground signal;
  private final Accessor voxels;
  private final int[] owners;

  /** The voxels that have an owner, in the order in which they got it. */
  private final IntList reached = new IntList();

  private VoxelOwners(Foreground signal) {
    this.signal = signal;
    voxels = new Accessor(signal.grid());
    owners = new int[signal.grid().voxelCount()];
    Arrays.fill(owners, UNREACHED);
  }

  /** The label image of some neurons. */
  static RandomAccessibleInterval<UnsignedIntType> labels(
      Foreground signal, List<Cell> neurons, Forest unassigned) {
    Foreground filled = withSomas(signal, neurons);
    VoxelOwners flood = new VoxelOwners(filled);
    for (int i = 0; i < neurons.size(); i++) {
      flood.claim(neurons.get(i).forest(), i + 1);
    }
    flood.claim(unassigned, 0);
    flood.spread();
    Arrays.setAll(flood.owners, voxel -> Math.max(0, flood.owners[voxel]));
    return GridViews.labels(filled, flood.owners);
  }

  /** A soma is its own local background, so the foreground may hold only its rim. */
  private static Foreground withSomas(Foreground signal, List<Cell> neurons) {
    Set<Voxel> inside = new LinkedHashSet<>();
    neurons.forEach(neuron -> inside.addAll(soma(neuron.forest(), signal)));
    Accessor voxels = new Accessor(signal.grid());
    Leaves added = new Leaves();
    for (Voxel at : inside) {
      if (voxels.voxelAt(at) == SparseGrid.ABSENT) {
        added.add(at.x(), at.y(), at.z(), 0);
      }
    }
    return new Foreground(
        signal.voxels().with(List.of(added)),
        signal.kind(),
        signal.imageSize(),
        signal.voxelSize());
  }

  /** The image's voxels within the radius of a tree's root, if that is a soma. */
  private static List<Voxel> soma(Forest tree, Foreground signal) {
    List<Voxel> inside = new ArrayList<>();
    if (tree.size() == 0 || tree.type(0) != Forest.SOMA) {
      return inside;
    }
    VoxelSize um = signal.voxelSize();
    Point centre = tree.position(0);
    Point reach = new Point(1, 1, 1).times(tree.radius(0));
    Voxel low = nearest(centre.minus(reach), um);
    Voxel high = nearest(centre.plus(reach), um);
    Box box =
        new Box(low.x(), low.y(), low.z(), high.x() + 1, high.y() + 1, high.z() + 1)
            .intersect(signal.imageSize().box());
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        for (int x = box.x0(); x < box.x1(); x++) {
          if (centre.distance(new Point(x * um.x(), y * um.y(), z * um.z())) <= tree.radius(0)) {
            inside.add(new Voxel(x, y, z));
          }
        }
      }
    }
    return inside;
  }

  private void claim(Forest trees, int owner) {
    soma(trees, signal).forEach(at -> claim(voxels.voxelAt(at), owner));
    VoxelSize um = signal.voxelSize();
    for (int node = 0; node < trees.size(); node++) {
      int parent = trees.parent(node) == Forest.NONE ? node : trees.parent(node);
      for (Voxel at :
          Bridge.line(nearest(trees.position(parent), um), nearest(trees.position(node), um))) {
        claim(voxels.voxelAt(at), owner);
      }
    }
  }

  private void claim(int voxel, int owner) {
    if (voxel != SparseGrid.ABSENT && owners[voxel] == UNREACHED) {
      owners[voxel] = owner;
      reached.add(voxel);
    }
  }

  private void spread() {
    for (int next = 0; next < reached.size(); next++) {
      int voxel = reached.get(next);
      Voxel at = signal.grid().locate(voxel);
      for (int i = 0; i < 27; i++) {
        claim(voxels.voxelAt(at.plus(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1)), owners[voxel]);
      }
    }
  }

  private static Voxel nearest(Point at, VoxelSize um) {
    return new Voxel(
        (int) Math.round(at.x() / um.x()),
        (int) Math.round(at.y() / um.y()),
        (int) Math.round(at.z() / um.z()));
  }
}
