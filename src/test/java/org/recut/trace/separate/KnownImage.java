package org.recut.trace.separate;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.recut.learn.TracedCase;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * An image in memory with its true trees, in voxels.
 *
 * @param seeds where the cells are rooted; if there are none, somas are sought in the image
 */
record KnownImage(Block voxels, VoxelSize voxel, List<Forest> trees, List<Point> seeds) {
  /** Reads a case. Its marked somas become seeds, so that it is known whose each is. */
  static KnownImage read(Path folder) {
    TracedCase known = TracedCase.of(folder);
    try (Volume image = known.open()) {
      return new KnownImage(
          image.read(image.size().box()),
          known.voxel(),
          known.neurites().stream().flatMap(forest -> forest.trees().stream()).toList(),
          known.seeds().isEmpty() ? known.somas() : known.seeds());
    }
  }

  /** The same image, left to find its own somas. */
  KnownImage unseeded() {
    return new KnownImage(voxels, voxel, trees, List.of());
  }

  Volume volume() {
    return Volume.of(new BlockSource("known image", voxels, Optional.of(voxel)));
  }
}
