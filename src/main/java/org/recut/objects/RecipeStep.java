package org.recut.objects;

import java.util.Locale;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.objects.mask.Ball;
import org.recut.objects.mask.Mask;
import org.recut.objects.mask.RunMask;
import org.recut.objects.mask.Tiling;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * One operation that cleans the mask.
 *
 * @param amount a radius in micrometres, or a volume in cubic micrometres
 * @param flat whether it works plane by plane
 */
public record RecipeStep(Kind kind, double amount, boolean flat) {
  /** The operations, named as in a recipe. */
  public enum Kind {
    ERODE_UM,
    DILATE_UM,
    OPEN_UM,
    CLOSE_UM,
    FILL_HOLES,
    REMOVE_BELOW_UM3
  }

  /** Beyond this, a block would be mostly halo: the voxel size is surely wrong. */
  static final int MOST_RADIUS_VOXELS = 64;

  /** Morphology stays lazy, so only what survives it is stored; the others need the whole mask. */
  Mask apply(Mask mask, Tiling tiling, VoxelSize voxel, Job job) {
    Size size = tiling.size();
    return switch (kind) {
      case ERODE_UM -> ball(voxel).erode(mask, size);
      case DILATE_UM -> ball(voxel).dilate(mask, size);
      case OPEN_UM -> ball(voxel).dilate(ball(voxel).erode(mask, size), size);
      case CLOSE_UM -> ball(voxel).erode(ball(voxel).dilate(mask, size), size);
      case FILL_HOLES -> RunMask.of(mask, tiling, job).fillHoles(flat, job);
      case REMOVE_BELOW_UM3 ->
          RunMask.of(mask, tiling, job)
              .removeSmall(amount / (voxel.x() * voxel.y() * voxel.z()), flat, job);
    };
  }

  /** How far it reaches while the mask is still lazy. */
  Size halo(VoxelSize voxel) {
    return switch (kind) {
      case ERODE_UM, DILATE_UM -> ball(voxel).reach();
      case OPEN_UM, CLOSE_UM -> ball(voxel).reach().plus(ball(voxel).reach());
      case FILL_HOLES, REMOVE_BELOW_UM3 -> Size.ZERO;
    };
  }

  private Ball ball(VoxelSize voxel) {
    checkRadius(kind.name().toLowerCase(Locale.ROOT), amount, voxel);
    return new Ball(amount, voxel, flat);
  }

  static void checkRadius(String key, double radiusUm, VoxelSize voxel) {
    if (radiusUm > MOST_RADIUS_VOXELS * voxel.finest()) {
      throw new BadInputException(
          key + " = " + radiusUm,
          "that is over " + MOST_RADIUS_VOXELS + " voxels of " + voxel.finest() + " um",
          "Check the voxel size, use a smaller radius in the recipe, or take a coarser --level");
    }
  }
}
