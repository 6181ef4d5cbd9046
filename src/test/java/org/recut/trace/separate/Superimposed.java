package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** Two real images in one, so that real neurites cross where it is known which is which. */
final class Superimposed {
  private Superimposed() {}

  /**
   * The second image is mirrored, dimmed, and moved so that its arbor lies over the first's. It is
   * taken to have the same voxel size. The first cell is seeded, and usually the second too.
   */
  static KnownImage of(KnownImage first, KnownImage second, long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Box box = first.voxels().box();
    Box from = second.voxels().box();
    int flipX = random.nextBoolean() ? 1 : -1;
    int flipY = random.nextBoolean() ? 1 : -1;
    Forest moved = second.trees().get(0).scaled(flipX, flipY, 1);
    Forest fixed = first.trees().get(0);
    Point shift = anyNode(fixed, random).minus(anyNode(moved, random));
    int dx = (int) shift.x() + random.nextInt(21) - 10;
    int dy = (int) shift.y() + random.nextInt(21) - 10;
    int dz = (int) shift.z();
    double gain = 0.4 + 0.8 * random.nextDouble();
    Block both = new Block(box, first.voxels().type(), first.voxels().data().clone());
    for (int z = Math.max(0, dz); z < Math.min(box.z1(), from.z1() + dz); z++) {
      for (int y = 0; y < box.y1(); y++) {
        for (int x = 0; x < box.x1(); x++) {
          int u = flipX * (x - dx);
          int v = flipY * (y - dy);
          if (from.contains(u, v, z - dz)) {
            double added = gain * second.voxels().get(second.voxels().index(u, v, z - dz));
            if (added > both.get(both.index(x, y, z))) {
              both.set(both.index(x, y, z), added);
            }
          }
        }
      }
    }
    moved = moved.shifted(new Point(dx, dy, dz));
    Point root = moved.position(0);
    boolean seeded =
        box.contains((int) Math.floor(root.x()), (int) Math.floor(root.y()), (int) root.z())
            && random.nextDouble() < 0.8;
    List<Forest> trees = new ArrayList<>(first.trees());
    trees.add(moved);
    List<Point> seeds = seeded ? List.of(fixed.position(0), root) : List.of(fixed.position(0));
    return new KnownImage(both, first.voxel(), trees, seeds);
  }

  private static Point anyNode(Forest tree, Random random) {
    return tree.position(random.nextInt(tree.size()));
  }
}
