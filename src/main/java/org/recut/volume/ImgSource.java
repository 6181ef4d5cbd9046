package org.recut.volume;

import java.util.Optional;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import org.recut.base.BadInputException;

/**
 * An ImgLib2 image of two or three dimensions, x first. Voxels count from its lowest corner, and
 * each is read only when it is asked for.
 */
public record ImgSource(
    String name,
    RandomAccessibleInterval<? extends RealType<?>> image,
    Optional<VoxelSize> voxelSize)
    implements VolumeSource {
  public ImgSource {
    if (image.numDimensions() < 2 || image.numDimensions() > 3) {
      throw new BadInputException(
          name,
          "it has " + image.numDimensions() + " dimensions",
          "Give x and y, or x, y and z; Views.hyperSlice takes one channel or time point");
    }
    for (long length : image.dimensionsAsLongArray()) {
      if (length < 1 || length > Integer.MAX_VALUE) {
        throw new BadInputException(
            name,
            "it has a side of " + length + " voxels",
            "Give a part of it with Views.interval");
      }
    }
    // Scripts pass any image, whatever the signature says.
    Object voxel = image.getType();
    if (!(voxel instanceof RealType<?>)) {
      throw new BadInputException(
          name,
          "its voxels, of " + voxel.getClass().getSimpleName() + ", are not grey levels",
          "Give one channel, as Converters.argbChannel makes of a colour image");
    }
  }

  @Override
  public Size size() {
    int depth = image.numDimensions() == 3 ? (int) image.dimension(2) : 1;
    return new Size((int) image.dimension(0), (int) image.dimension(1), depth);
  }

  /** The smallest type that holds every value. */
  @Override
  public VoxelType type() {
    RealType<?> voxel = image.getType();
    if (!(voxel instanceof IntegerType<?>)) {
      return voxel.getBitsPerPixel() <= Float.SIZE ? VoxelType.FLOAT32 : VoxelType.FLOAT64;
    }
    boolean signed = voxel.getMinValue() < 0;
    return switch ((voxel.getBitsPerPixel() + 7) / 8) {
      case 1 -> signed ? VoxelType.INT8 : VoxelType.UINT8;
      case 2 -> signed ? VoxelType.INT16 : VoxelType.UINT16;
      case 3, 4 -> signed ? VoxelType.INT32 : VoxelType.UINT32;
      default -> VoxelType.FLOAT64;
    };
  }

  /** None: an image that is slow to read has a cache of its own. */
  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    Box box = into.box();
    // A mask is 0 or 255, as in ImageJ: a step of one grey level would pass for rounding.
    double scale = image.getType() instanceof BooleanType<?> ? 255 : 1;
    RandomAccess<? extends RealType<?>> access = image.randomAccess();
    for (int z = box.z0(); z < box.z1(); z++) {
      if (image.numDimensions() == 3) {
        access.setPosition(image.min(2) + z, 2);
      }
      for (int y = box.y0(); y < box.y1(); y++) {
        access.setPosition(image.min(1) + y, 1);
        int row = into.index(box.x0(), y, z);
        access.setPosition(image.min(0) + box.x0(), 0);
        for (int i = 0; i < box.width(); i++) {
          into.set(row + i, scale * access.get().getRealDouble());
          access.fwd(0);
        }
      }
    }
  }
}
