package org.recut.cluster;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.aws.Addresses;
import org.recut.io.chunked.Pyramid;
import org.recut.io.image.ImageWriters;
import org.recut.io.image.OutputFormat;
import org.recut.io.image.PyramidWriter;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * A volume that tasks write side by side.
 *
 * @param chunkSize what a task writes, in whole storage blocks so that no two tasks share one
 */
public record Output(String address, Pyramid pyramid, Size chunkSize) {
  /**
   * Chunks grow to whole blocks of the usual size, and blocks shrink to a chunk that is smaller.
   */
  static Output of(String address, Volume volume, Size asked) {
    int[] block = new int[3];
    int[] chunk = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int side = Math.min(asked.along(axis), volume.size().along(axis));
      block[axis] = Math.min(side, Pyramid.DEFAULT_CHUNK.along(axis));
      chunk[axis] = (side + block[axis] - 1) / block[axis] * block[axis];
    }
    Pyramid pyramid =
        new Pyramid(
            volume.size(),
            volume.type(),
            Optional.of(volume.voxelSize()),
            new Size(block[0], block[1], block[2]),
            false);
    return new Output(address, pyramid, new Size(chunk[0], chunk[1], chunk[2]));
  }

  ChunkGrid grid() {
    return new ChunkGrid(pyramid.size(), chunkSize, 1);
  }

  PyramidWriter writer(Addresses addresses) {
    return new PyramidWriter(addresses.locate(address), OutputFormat.of(address), pyramid);
  }

  /** How many levels, from the finest, have each of their blocks inside one chunk. */
  int levelsOfTasks() {
    return (int) pyramid.levels().stream().takeWhile(this::fitsChunks).count();
  }

  private boolean fitsChunks(Pyramid.Level level) {
    for (int axis = 0; axis < 3; axis++) {
      long covered = (long) pyramid.chunk().along(axis) * level.factors().along(axis);
      int side = chunkSize.along(axis);
      if (side < pyramid.size().along(axis) && side % covered != 0) {
        return false;
      }
    }
    return true;
  }

  /** A chunk's box in the voxels of a level. */
  Box onLevel(Box chunk, int level) {
    Size by = pyramid.levels().get(level).factors();
    return new Box(
        chunk.x0() / by.x(),
        chunk.y0() / by.y(),
        chunk.z0() / by.z(),
        (chunk.x1() - 1) / by.x() + 1,
        (chunk.y1() - 1) / by.y() + 1,
        (chunk.z1() - 1) / by.z() + 1);
  }

  void requireApartFrom(List<String> others) {
    for (String other : others) {
      if (contains(address, other) || contains(other, address)) {
        throw new BadInputException(
            address, "it would write over " + other + ", which this run uses", "Save elsewhere");
      }
    }
  }

  /** Whether an address is another, or lies under it, even by way of a link. */
  static boolean contains(String outer, String inner) {
    return (resolved(inner) + "/").startsWith(resolved(outer) + "/");
  }

  private static String resolved(String address) {
    try {
      return Addresses.isS3(address)
          ? address
          : new File(address).getCanonicalPath().replace(File.separatorChar, '/');
    } catch (IOException e) {
      throw FileFaults.reading(address, e);
    }
  }

  /** Refuses a place that is taken, unless by an image that may be overwritten. */
  static void requireReplaceable(Location place, boolean overwrite) {
    if (!ImageWriters.isEmptyOrImage(place)) {
      throw new BadInputException(
          place, "a folder of other files has that name", "Choose another name");
    }
    if (!overwrite && (place.exists() || !place.list().isEmpty())) {
      throw new BadInputException(place, "it exists", "Choose another name, or add --overwrite");
    }
  }
}
