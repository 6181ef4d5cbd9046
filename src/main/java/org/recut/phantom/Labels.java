package org.recut.phantom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Trees drawn as what a U-Net should answer, in 8 bits. A soma is 255. A neurite is 200 on its
 * centreline, 100 at its surface and 0 at twice its radius: a network that learns this slope gives
 * the tracer a ridge to follow.
 */
public final class Labels implements VolumeSource {
  static final double SOMA = 255;
  private static final double CENTRELINE = 200;

  /** In voxels. A thinner neurite would fall apart on the lattice. */
  private static final double THINNEST = 1.2;

  private final Size size;
  private final VoxelSize voxel;
  private final Scene scene;

  Labels(List<Stroke> strokes, Size size, VoxelSize voxel) {
    this.size = size;
    this.voxel = voxel;
    this.scene = new Scene(strokes, size, voxel);
  }

  /** The labels of trees in micrometres, whose soma nodes are spheres. */
  public static Labels of(Forest trees, Size size, VoxelSize voxel) {
    IntFunction<Point> spheres = node -> new Point(1, 1, 1).times(trees.radius(node));
    return new Labels(strokes(trees, spheres, voxel), size, voxel);
  }

  static List<Stroke> strokes(Forest trees, IntFunction<Point> somaRadii, VoxelSize voxel) {
    List<Stroke> strokes = new ArrayList<>();
    for (int node = 0; node < trees.size(); node++) {
      Point at = trees.position(node);
      if (trees.type(node) == Forest.SOMA) {
        strokes.add(Stroke.blurred(at, at, somaRadii.apply(node), Point.ORIGIN, SOMA));
        continue;
      }
      for (Piece piece : Piece.ofEdge(trees, node)) {
        Point halfWidth =
            new Point(
                Math.max(piece.radiusUm(), THINNEST * voxel.x()),
                Math.max(piece.radiusUm(), THINNEST * voxel.y()),
                Math.max(piece.radiusUm(), THINNEST * voxel.z()));
        strokes.add(
            new Stroke(piece.from(), piece.to(), halfWidth, new Point(1, 1, 1), CENTRELINE, 0));
      }
    }
    return strokes;
  }

  @Override
  public String name() {
    return "labels";
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public VoxelType type() {
    return VoxelType.UINT8;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(voxel);
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    Camera.PERFECT.photograph(scene, into);
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return scene.reaches(box);
  }
}
