package org.recut.pipeline;

import java.nio.file.Path;
import org.recut.io.swc.SwcWriter;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.volume.VoxelSize;

/** What the numbers in a run's SWC files are in. In memory a tree is always in micrometres. */
public enum SwcUnits {
  UM,
  /** Coordinates in voxels, and radii in widths of a voxel. */
  VOXEL;

  /** Writes trees in these units. */
  public void write(Path file, Forest treesUm, VoxelSize voxel, String... comments) {
    if (this == UM) {
      SwcWriter.MICROMETRES.write(file, treesUm, comments);
    } else {
      SwcWriter.VOXELS.write(
          file, treesUm.scaled(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z()), comments);
    }
  }

  /** Reads a file that is in these units, into micrometres. */
  public Forest read(Path file, VoxelSize voxel) {
    Forest trees = TreeFiles.read(file).forest();
    return this == UM ? trees : trees.scaled(voxel.x(), voxel.y(), voxel.z());
  }
}
