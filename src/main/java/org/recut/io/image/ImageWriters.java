package org.recut.io.image;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.tiff.TiffWriter;
import org.recut.volume.Volume;

/** Writes a volume in the format that the ending of a name asks for. */
public final class ImageWriters {
  private ImageWriters() {}

  /** Refuses a name whose ending is no format's, so that a caller can ask before long work. */
  public static void checkName(Path target) {
    if (!target.toString().toLowerCase(Locale.ROOT).matches(".*\\.tiff?")) {
      throw new BadInputException(target, "its ending names no image format", "End it in .tif");
    }
  }

  /** Writes atomically, replacing what is there, as a step of the job's monitor. */
  public static void write(Path target, Volume volume, Job job) {
    checkName(target);
    job.monitor().begin("Writing " + target.getFileName(), volume.size().voxels());
    TiffWriter.write(target, volume, Optional.of(volume.voxelSize()), job, job.monitor()::advance);
  }
}
