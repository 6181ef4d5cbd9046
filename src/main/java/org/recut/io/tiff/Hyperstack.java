package org.recut.io.tiff;

import org.recut.io.format.Calibration;

/**
 * Pages arranged by plane, channel and time point, by whichever convention their files follow.
 *
 * @param channels counts pages: each sample of a page is a channel too
 */
record Hyperstack(
    String format, int depth, int channels, int timepoints, Calibration calibration, Pages pages) {
  /** Finds a page, and gives its first sample. */
  interface Pages {
    Plane at(int z, int channel, int timepoint);
  }

  /** Pages that follow each other in one file, so many apart along each axis. */
  record Strided(TiffFile file, int alongZ, int alongChannel, int alongTime) implements Pages {
    @Override
    public Plane at(int z, int channel, int timepoint) {
      return file.plane(z * alongZ + channel * alongChannel + timepoint * alongTime);
    }
  }
}
