package org.recut.pipeline;

import java.nio.file.Path;
import java.util.List;
import org.recut.base.Job;
import org.recut.base.LazyList;
import org.recut.io.swc.SwcReader;
import org.recut.io.swc.SwcStructures;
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
    writer().write(file, fromUm(treesUm, voxel), comments);
  }

  /** Writes many forests as one file, of which it holds only a few at a time. */
  public void write(Path file, List<Forest> treesUm, VoxelSize voxel, Job job, String comment) {
    writer()
        .write(file, LazyList.of(treesUm.size(), i -> fromUm(treesUm.get(i), voxel)), job, comment);
  }

  private SwcWriter writer() {
    return this == UM ? SwcWriter.MICROMETRES : SwcWriter.VOXELS;
  }

  private Forest fromUm(Forest trees, VoxelSize voxel) {
    return this == UM ? trees : trees.scaled(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z());
  }

  /** What {@link #write} would write. */
  public String text(Forest treesUm, VoxelSize voxel, String... comments) {
    return writer().text(fromUm(treesUm, voxel), comments);
  }

  /** Trees as they would be read back from their file. */
  public Forest asStored(Forest treesUm, VoxelSize voxel) {
    return toUm(SwcReader.parse(text(treesUm, voxel), "trees").forest(), voxel);
  }

  /** Reads a file that is in these units, into micrometres. */
  public Forest read(Path file, VoxelSize voxel) {
    return toUm(TreeFiles.read(file).forest(), voxel);
  }

  /** The same, tree by tree. Unless the file has been edited, each is read when it is asked for. */
  public List<Forest> readEach(Path file, VoxelSize voxel) {
    List<Forest> trees =
        SwcStructures.of(file).orElseGet(() -> TreeFiles.read(file).forest().trees());
    return LazyList.of(trees.size(), i -> toUm(trees.get(i), voxel));
  }

  /** Trees in these units, in micrometres. */
  public Forest toUm(Forest trees, VoxelSize voxel) {
    return this == UM ? trees : trees.scaled(voxel.x(), voxel.y(), voxel.z());
  }
}
