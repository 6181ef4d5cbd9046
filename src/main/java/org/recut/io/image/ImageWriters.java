package org.recut.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.chunked.Pyramid;
import org.recut.io.n5.N5;
import org.recut.io.precomputed.Precomputed;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.io.tiff.TiffWriter;
import org.recut.volume.Volume;

/** Writes a volume in the format that the ending of a name asks for. */
public final class ImageWriters {
  private ImageWriters() {}

  /** Refuses a name whose ending is no format's, so that a caller can ask before long work. */
  public static void checkName(Path target) {
    OutputFormat.of(target);
  }

  /** Writes intensities at the volume's voxel size; see the other {@code write}. */
  public static void write(Path target, Volume volume, Job job) {
    Pyramid plan =
        new Pyramid(
            volume.size(),
            volume.type(),
            Optional.of(volume.voxelSize()),
            Pyramid.DEFAULT_CHUNK,
            false);
    write(target, OutputFormat.of(target), volume, plan, job);
  }

  /**
   * Writes under a temporary name and renames, as one step of the job's monitor. A file or an image
   * folder that is there is replaced; any other folder is not. TIFF takes only the plan's voxel
   * size.
   */
  public static void write(Path target, OutputFormat format, Volume volume, Pyramid plan, Job job) {
    Location there = Location.of(target);
    if (Files.isDirectory(target) && (format == OutputFormat.TIFF || !isEmptyOrImage(there))) {
      throw new BadInputException(
          target, "a folder of other files has that name", "Choose another name");
    }
    String step = "Writing " + target.getFileName();
    if (format == OutputFormat.TIFF) {
      job.monitor().begin(step, volume.size().voxels());
      TiffWriter.write(target, volume, plan.voxelSize(), job, job.monitor()::advance);
      return;
    }
    job.monitor()
        .begin(step, plan.levels().stream().mapToLong(level -> level.size().voxels()).sum());
    AtomicFiles.create(
        target,
        folder -> new PyramidWriter(Location.of(folder), format, plan).writeAll(volume, job));
  }

  /** Whether replacing a folder would lose nothing but a chunked image. */
  public static boolean isEmptyOrImage(Location folder) {
    return Stream.of(N5.ATTRIBUTES, ".zgroup", Precomputed.INFO)
            .anyMatch(name -> folder.resolve(name).exists())
        || folder.list().isEmpty();
  }
}
