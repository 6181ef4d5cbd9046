package org.recut.io.format;

import java.util.List;
import java.util.Optional;
import org.recut.io.text.LengthUnit;
import org.recut.tree.Forest;
import org.recut.volume.VoxelSize;

/**
 * The trees of a file.
 *
 * @param unit what the file says its numbers are in, such as "um" or "voxel"; empty if it is silent
 * @param voxelSize that of the image which was traced, if the file says
 * @param missingParents how many of the forest's roots name a parent that the file lacks
 * @param repairs what was mended or left out, as whole sentences that the user must be shown
 */
public record TreeFile(
    Forest forest,
    String unit,
    Optional<VoxelSize> voxelSize,
    int missingParents,
    List<String> repairs) {
  public static final String MICROMETRES = "um";
  public static final String VOXELS = "voxel";

  public TreeFile {
    repairs = List.copyOf(repairs);
  }

  /**
   * The trees in micrometres, in an image of this voxel size. With no unit, they are taken to be.
   */
  public TreeFile calibrated(VoxelSize voxel) {
    return new TreeFile(
        unit.equals(VOXELS)
            ? forest.scaled(voxel.x(), voxel.y(), voxel.z())
            : forest.scaled(umPerUnit(), umPerUnit(), umPerUnit()),
        MICROMETRES,
        Optional.of(voxel),
        missingParents,
        repairs);
  }

  private double umPerUnit() {
    return LengthUnit.named(unit).map(length -> length.toMicrometres(1)).orElse(1.0);
  }
}
