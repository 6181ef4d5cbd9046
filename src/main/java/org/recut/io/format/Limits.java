package org.recut.io.format;

import org.recut.base.BadInputException;
import org.recut.volume.Size;

/** What a header may claim, checked before anything is allocated. All lie above real use. */
public final class Limits {
  /** Voxels along one axis. */
  public static final int MAX_SIDE = 1 << 21;

  /** Voxels in one volume. */
  public static final long MAX_VOXELS = 1L << 50;

  /** Axes of one array. */
  public static final int MAX_AXES = 8;

  /** Planes of one file, over all channels and time points. */
  public static final int MAX_PLANES = 1 << 21;

  /** Bytes of one decoded chunk, strip or tile, where memory allows. */
  public static final int MAX_CHUNK_BYTES = 1 << 30;

  /** Bytes of one file's metadata. */
  public static final int MAX_METADATA_BYTES = 64 << 20;

  private static final String REMEDY = "Check that the file is undamaged, or export it in parts";

  private Limits() {}

  /** The size that a header claims. */
  public static Size size(long x, long y, long z, Object file) {
    String claim = "its header claims " + x + " x " + y + " x " + z + " voxels";
    if (x < 1 || y < 1 || z < 1) {
      throw new BadInputException(file, claim + ", which is no image", "Export it again");
    }
    if (Math.max(x, Math.max(y, z)) > MAX_SIDE || x * y > MAX_VOXELS / z) {
      throw new BadInputException(
          file, claim + ", above the limit of " + MAX_SIDE + " a side and 2^50 in all", REMEDY);
    }
    return new Size((int) x, (int) y, (int) z);
  }

  /** A number of channels, time points, planes or the like that a header claims. */
  public static int count(long claimed, int limit, String what, Object file) {
    if (claimed < 1 || claimed > limit) {
      throw new BadInputException(
          file,
          "its header claims " + claimed + " " + what + ", outside the limits of 1 to " + limit,
          REMEDY);
    }
    return (int) claimed;
  }

  /** The bytes of a chunk: the product of its sides and the bytes of a voxel. */
  public static int chunkBytes(Object file, long... factors) {
    double bytes = 1;
    for (long factor : factors) {
      bytes *= Math.max(0, (double) factor);
    }
    if (bytes < 1) {
      throw new BadInputException(file, "its header claims empty chunks", "Export it again");
    }
    // A chunk is held packed, decoded and in the cache at once.
    long limit = Math.min(MAX_CHUNK_BYTES, Runtime.getRuntime().maxMemory() / 4);
    if (bytes > (double) limit) {
      throw new BadInputException(
          file,
          "its header claims chunks or strips of "
              + (long) Math.ceil(bytes / (1 << 20))
              + " MB, above the limit of "
              + (limit >> 20)
              + " MB",
          "Export it with smaller chunks"
              + (bytes > MAX_CHUNK_BYTES ? "" : ", or give Java more memory"));
    }
    return (int) bytes;
  }

  /** The most that a chunk of so many bytes may take when packed; LZW can expand it by half. */
  public static int packedBytes(int chunkBytes) {
    return chunkBytes + chunkBytes / 2 + (1 << 16);
  }
}
