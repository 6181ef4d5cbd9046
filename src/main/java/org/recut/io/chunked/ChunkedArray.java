package org.recut.io.chunked;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.recut.base.BadInputException;
import org.recut.io.format.Limits;
import org.recut.io.text.TextFiles;
import org.recut.volume.VoxelType;

/**
 * The geometry of a stored array of any rank, with its axes in the order of its own format.
 *
 * @param shard the sides of what is stored or absent as a whole: a chunk, or a file of several
 * @param order the axes of a chunk from the one that runs fastest to the slowest
 * @param fill the value of absent chunks
 */
public record ChunkedArray(
    Object name,
    long[] shape,
    long[] chunk,
    long[] shard,
    int[] order,
    VoxelType type,
    double fill) {
  public ChunkedArray {
    for (long side : shape) {
      Limits.count(side, Limits.MAX_SIDE, "voxels a side", name);
    }
    long[] factors = Arrays.copyOf(chunk, chunk.length + 1);
    factors[chunk.length] = type.bytes();
    Limits.chunkBytes(name, factors);
  }

  /** An array with no shards. */
  public ChunkedArray(
      Object name, long[] shape, long[] chunk, int[] order, VoxelType type, double fill) {
    this(name, shape, chunk, chunk, order, type, fill);
  }

  /** The number of axes that a header claims. */
  public static int rank(int claimed, Object file) {
    if (claimed == 1) {
      throw new BadInputException(
          file, "the array has one axis, so it is no image", "Choose another");
    }
    return Limits.count(claimed, Limits.MAX_AXES, "axes", file);
  }

  /** The order of N5 and Fortran. */
  public static int[] firstAxisFastest(int rank) {
    return IntStream.range(0, rank).toArray();
  }

  /** The order of NumPy, HDF5 and C. */
  public static int[] lastAxisFastest(int rank) {
    return IntStream.range(0, rank).map(axis -> rank - 1 - axis).toArray();
  }

  /** The type of a name such as {@code uint16}. */
  public static VoxelType type(String name, Object file) {
    for (VoxelType type : VoxelType.values()) {
      if (type.toString().equals(name.toLowerCase(Locale.ROOT))) {
        return type;
      }
    }
    throw new BadInputException(
        file,
        "its data type " + TextFiles.quote(name) + " is not supported",
        "Export it with whole numbers, or with 32- or 64-bit floats");
  }

  /** The bytes of a block of values with these sides, none longer than a chunk's. */
  public int bytes(long[] sides) {
    long bytes = type.bytes();
    for (long side : sides) {
      bytes *= side;
    }
    return (int) bytes;
  }

  /** The sides of the part of a chunk that lies inside the array. */
  public long[] clipped(long[] position) {
    long[] sides = new long[shape.length];
    Arrays.setAll(sides, axis -> Math.min(chunk[axis], shape[axis] - position[axis] * chunk[axis]));
    return sides;
  }
}
