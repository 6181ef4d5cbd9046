package org.recut.io.tiff;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.io.format.Limits;
import org.recut.io.store.Blob;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Planes stacked to a volume.
 *
 * @param only the open file, where all planes are in one. Otherwise each read opens its own, since
 *     a brain has more planes than a process may have files open.
 */
record TiffSource(
    String name,
    Size size,
    Optional<VoxelSize> voxelSize,
    Optional<Size> chunk,
    List<Plane> planes,
    @Nullable Blob only)
    implements VolumeSource {
  /** Strips are cached in bands of about this size, however large the plane. */
  private static final int BAND_BYTES = 512 << 10;

  static TiffSource of(String name, List<Plane> planes, Optional<VoxelSize> voxelSize) {
    Plane first = planes.get(0);
    boolean direct = true;
    boolean oneFile = true;
    for (int z = 0; z < planes.size(); z++) {
      Plane plane = planes.get(z);
      boolean sameFile = plane.file().key().equals(first.file().key());
      if (!plane.page().matches(first.page())) {
        throw unequal(first, plane, sameFile ? z : -1);
      }
      direct &= plane.isDirect();
      oneFile &= sameFile;
    }
    Size size = Limits.size(first.page().size().x(), first.page().size().y(), planes.size(), name);
    Optional<Size> chunk = direct ? Optional.empty() : Optional.of(chunkOf(planes));
    return new TiffSource(
        name, size, voxelSize, chunk, planes, oneFile ? first.file().open() : null);
  }

  /** The refusal of a plane, which is page {@code z} of the first one's file unless z is -1. */
  static BadInputException unequal(Plane first, Plane other, int z) {
    return new BadInputException(
        other.file(),
        "the planes differ in size or type: "
            + (z < 0 ? "this one" : "plane " + (z + 1))
            + " is "
            + other.page().shape()
            + ", but "
            + (z < 0 ? first.file().name() : "the first")
            + " is "
            + first.page().shape(),
        "Remove what is not a plane of the stack, or export all planes alike");
  }

  /** By the plane with the largest segments, so that none of them is decoded twice. */
  private static Size chunkOf(List<Plane> planes) {
    TiffPage page = planes.get(0).page();
    for (Plane plane : planes) {
      page = area(plane.page()) > area(page) ? plane.page() : page;
    }
    TiffPage.Segments segments = page.segments();
    if (segments.tiled()) {
      return new Size(segments.width(), segments.height(), 1);
    }
    long rows = area(page) == 0 ? 1 : segments.height();
    long stripBytes = rows * segments.width() * page.type().bytes();
    long band = Math.min(page.size().y(), rows * Math.max(1, BAND_BYTES / stripBytes));
    return new Size(segments.width(), (int) band, 1);
  }

  private static long area(TiffPage page) {
    return page.run() == TiffPage.SCATTERED
        ? (long) page.segments().width() * page.segments().height()
        : 0;
  }

  @Override
  public VoxelType type() {
    return planes.get(0).page().type();
  }

  @Override
  public void read(Block into) {
    for (int z = into.box().z0(); z < into.box().z1(); z++) {
      Plane plane = planes.get(z);
      if (only != null) {
        plane.read(only, into, z);
      } else {
        try (Blob file = plane.file().open()) {
          plane.read(file, into, z);
        }
      }
    }
  }

  @Override
  public void close() {
    if (only != null) {
      only.close();
    }
  }
}
