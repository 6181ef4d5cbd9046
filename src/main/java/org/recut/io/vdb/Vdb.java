package org.recut.io.vdb;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;

/**
 * A foreground as an OpenVDB file with one float grid. Nothing is lost, and equal foregrounds give
 * equal bytes. Values are stored as halves where each is exactly one, and otherwise under blosc.
 *
 * <p>Reading takes the first float or bool grid of a file of version 222 to 225: plain, zip or
 * blosc, floats or halves. Active tiles become voxels and inactive values are dropped. A transform
 * gives the voxel size; its translation is ignored and a rotation is refused.
 */
public final class Vdb {
  private Vdb() {}

  /** Writes the file, or leaves an older one as it was. */
  public static void write(Foreground foreground, Path path, Job job) {
    write(foreground, new Voxel(0, 0, 0), path, job);
  }

  /**
   * Writes the foreground of a region, with a transform that puts it in its place.
   *
   * @param corner where the region's voxel (0, 0, 0) lies in the whole image
   */
  public static void write(Foreground foreground, Voxel corner, Path path, Job job) {
    AtomicFiles.create(
        path,
        temporary -> {
          try (FileChannel file = FileChannel.open(temporary, CREATE_NEW, READ, WRITE)) {
            new VdbWriter(foreground, file).write(corner, job);
          }
        });
  }

  /**
   * Reads a file. Another program's grid is taken as grey levels in an image that just holds it.
   */
  public static Foreground read(Path path, Job job) {
    try (FileChannel file = FileChannel.open(path)) {
      return new VdbReader(path, file).read(job);
    } catch (IOException e) {
      throw FileFaults.reading(path, e);
    }
  }
}
