package org.recut.phantom.damage;

import java.util.stream.IntStream;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * One cell with no noise, to lay damage over. No judge was fitted on cells drawn this way.
 *
 * @param truth in voxels
 */
public record SmallCell(Micrograph image, Forest truth) {
  /** A field of 80 um in pixels of a size, with planes 1 um apart. */
  public static SmallCell of(double pixelUm, int planes) {
    int side = (int) (80 / pixelUm);
    Phantom phantom =
        Phantom.of(new Size(side, side, planes), new VoxelSize(pixelUm, pixelUm, 1))
            .seed(3)
            .trees(planes == 1 ? flat() : drawn())
            .blurUm(Math.max(0.35, pixelUm / 2), 0.8)
            .beading(0.3)
            .background(40)
            .build();
    Forest truth = phantom.trees().get(0).scaled(1 / pixelUm, 1 / pixelUm, 1);
    Micrograph image = Micrograph.of(Volume.of(phantom));
    return new SmallCell(
        image.withContrastAt(IntStream.range(1, truth.size()).mapToObj(truth::position).toList()),
        truth);
  }

  private static Forest drawn() {
    Phantom grown =
        Phantom.of(new Size(160, 160, 24), new VoxelSize(0.5, 0.5, 1))
            .seed(3)
            .cells(1, new Growth(5, 5, 45, 16, 1, 0.4, 0.09, 0))
            .build();
    return grown.trees().get(0);
  }

  private static Forest flat() {
    Forest tree = drawn();
    Forest.Builder flat = new Forest.Builder();
    for (int node = 0; node < tree.size(); node++) {
      Point at = new Point(tree.x(node), tree.y(node), 0);
      flat.add(tree.type(node), at, tree.radius(node), tree.parent(node));
    }
    return flat.build();
  }

  public SmallCell with(Damage damage, double strength) {
    return new SmallCell(damage.apply(image, strength, 7), truth);
  }

  public SmallCell on(Mounting mounting) {
    return new SmallCell(mounting.apply(image), mounting.moved(truth));
  }

  public Volume volume() {
    return image.volume(VoxelType.FLOAT32);
  }
}
