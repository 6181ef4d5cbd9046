package org.recut.pipeline.export;

import org.recut.analysis.Bounds;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * The part of an image in which one neuron is proofread.
 *
 * @param box in voxels of the whole image
 * @param offsetUm the position in the whole image of the window's first voxel
 */
public record Window(Box box, Point offsetUm) {
  /**
   * The window that holds a tree's nodes with their radii and a margin, as far as the image goes.
   */
  public static Window around(Forest tree, double marginUm, ImageIdentity image) {
    Bounds bounds = Bounds.of(tree);
    for (int node = 0; node < tree.size(); node++) {
      bounds =
          bounds.union(
              new Bounds(tree.position(node), tree.position(node)).grown(tree.radius(node)));
    }
    Point low = image.toVoxels(bounds.grown(marginUm).low());
    Point high = image.toVoxels(bounds.grown(marginUm).high());
    Box all = image.size().box();
    Box box =
        new Box(
            within(Math.floor(low.x()), all.x1()),
            within(Math.floor(low.y()), all.y1()),
            within(Math.floor(low.z()), all.z1()),
            within(Math.ceil(high.x()), all.x1()) + 1,
            within(Math.ceil(high.y()), all.y1()) + 1,
            within(Math.ceil(high.z()), all.z1()) + 1);
    return new Window(box, image.toUm(new Point(box.x0(), box.y0(), box.z0())));
  }

  /** This window, or a part of it around a position that has at most so many voxels. */
  public Window limitedTo(long voxels, Point um, ImageIdentity image) {
    Point at = image.toVoxels(um);
    int x = box.x0() + within(at.x() - box.x0(), box.width());
    int y = box.y0() + within(at.y() - box.y0(), box.height());
    int z = box.z0() + within(at.z() - box.z0(), box.depth());
    Box part = box;
    for (int reach = Math.max(box.width(), Math.max(box.height(), box.depth()));
        part.voxels() > Math.max(1, voxels);
        reach = reach * 9 / 10) {
      part =
          box.intersect(new Box(x, y, z, x + 1, y + 1, z + 1).grow(new Size(reach, reach, reach)));
    }
    return part.equals(box)
        ? this
        : new Window(part, image.toUm(new Point(part.x0(), part.y0(), part.z0())));
  }

  private static int within(double index, int length) {
    return (int) Math.max(0, Math.min(length - 1, index));
  }

  /** Trees of the whole image in the window's coordinates. */
  public Forest toWindow(Forest trees) {
    return trees.shifted(offsetUm.times(-1));
  }

  /** Trees of the window in the whole image's coordinates. */
  public Forest toImage(Forest trees) {
    return trees.shifted(offsetUm);
  }
}
