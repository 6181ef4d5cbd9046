package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.List;
import org.recut.trace.somas.Sites.Site;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** Something that may be a body, as it looks in plane {@code z} alone. */
record Sighting(Appearance appearance, int z, Point centre) {
  /** How far around a site the image is read, in its pixels. */
  private static final int MARGIN = (int) (1.15 * Appearance.REACH * Blobs.LARGEST) + 1;

  /** Reads the image at a site, and outlines each blob there. */
  static List<Sighting> at(Site site, Volume image, boolean calibrated) {
    VoxelSize voxel = image.voxelSize();
    int margin = MARGIN * site.bin();
    Section raw =
        Section.read(
            image, site.bounds().grow(new Size(margin, margin, 0)), Math.max(1, site.bin() / 2));
    Section smooth = raw.smoothed();
    List<Sighting> proposals = new ArrayList<>();
    for (Outline circle : Blobs.at(site, smooth, smooth.noise(), voxel)) {
      Outline outline = circle.fitted(smooth);
      if (proposals.stream().noneMatch(other -> other.isLike(outline))) {
        proposals.add(
            new Sighting(
                Appearance.of(outline, raw, smooth, calibrated, image.size().z() > 1),
                site.z(),
                new Point(outline.x, outline.y, site.z() * voxel.z())));
      }
    }
    return proposals;
  }

  Outline outline() {
    return appearance.outline();
  }

  /** Whether an outline is much the same as this one, whatever its plane. */
  boolean isLike(Outline other) {
    float lesser = Math.min(outline().radius, other.radius);
    return outline().distanceTo(other) < 0.4 * lesser
        && Math.max(outline().radius, other.radius) < 1.3 * lesser;
  }
}
