package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.base.IntList;
import org.recut.trace.somas.Sites.Site;
import org.recut.volume.VoxelSize;

/**
 * Proposes round bodies at a site: circles across which the grey level falls on most sides. Only
 * the edge counts, so a ring does as well as a disc; a neurite falls off on two sides alone.
 */
final class Blobs {
  /** The largest radius that is tried, in the site's pixels. */
  static final float LARGEST = 4.1f;

  /** The first is tried only on unbinned pixels; otherwise the next finer site has it. */
  private static final float[] RADII = {2.05f, 2.6f, 3.3f, LARGEST};

  private static final int SIDES = 12;
  private static final float INSIDE = 0.72f;
  private static final float OUTSIDE = 1.35f;

  /** The fall must be this many times the section's typical difference between neighbours. */
  private static final float LEAST_FALL = 2.6f;

  private record Circle(float x, float y, float radius, float fall) {}

  private final Section section;

  /** By radius, and for each side in turn: the column and row inside, and those outside. */
  private final int[][] offsets = new int[RADII.length][4 * SIDES];

  private final float[] falls = new float[SIDES];

  private Blobs(Section section, int bin, VoxelSize voxel) {
    this.section = section;
    for (int size = 0; size < RADII.length; size++) {
      float radiusUm = (float) (RADII[size] * bin * Section.pixelUm(voxel));
      for (int i = 0; i < 2 * SIDES; i++) {
        float reach = radiusUm * (i % 2 == 0 ? INSIDE : OUTSIDE);
        int turn = i / 2 * Outline.TURN / SIDES;
        offsets[size][2 * i] =
            Math.round(section.column(reach * Outline.cos(turn)) - section.column(0));
        offsets[size][2 * i + 1] =
            Math.round(section.row(reach * Outline.sin(turn)) - section.row(0));
      }
    }
  }

  /** The circles that fall off more than any that they overlap much, in a smoothed section. */
  static List<Outline> at(Site site, Section smooth, float noise, VoxelSize voxel) {
    Blobs blobs = new Blobs(smooth, site.bin(), voxel);
    List<Circle> found = new ArrayList<>();
    IntList pixels = site.pixels();
    float pixelUm = (float) (site.bin() * Section.pixelUm(voxel));
    for (int i = 0; i < pixels.size(); i += 2) {
      float x = (float) (((pixels.get(i) + 0.5) * site.bin() - 0.5) * voxel.x());
      float y = (float) (((pixels.get(i + 1) + 0.5) * site.bin() - 0.5) * voxel.y());
      int column = (int) (smooth.column(x) + 0.25f);
      int row = (int) (smooth.row(y) + 0.25f);
      float most = LEAST_FALL * noise;
      int best = -1;
      for (int size = site.bin() == 1 ? 0 : 1; size < RADII.length; size++) {
        float fall = blobs.fall(column, row, blobs.offsets[size]);
        if (fall > most) {
          most = fall;
          best = size;
        }
      }
      if (best >= 0) {
        found.add(new Circle(x, y, RADII[best] * pixelUm, most));
      }
    }
    return strongest(found);
  }

  /** The mean fall on the sides where it is least, but for the two where trunks may leave. */
  private float fall(int column, int row, int[] offset) {
    int rising = 0;
    for (int side = 0; side < SIDES; side++) {
      float fall =
          section.pixel(column + offset[4 * side], row + offset[4 * side + 1])
              - section.pixel(column + offset[4 * side + 2], row + offset[4 * side + 3]);
      if (fall <= 0 && ++rising > SIDES / 2) {
        return 0;
      }
      int at = side;
      for (; at > 0 && falls[at - 1] > fall; at--) {
        falls[at] = falls[at - 1];
      }
      falls[at] = fall;
    }
    return (falls[2] + falls[3] + falls[4] + falls[5] + falls[6] + falls[7]) / 6;
  }

  private static List<Outline> strongest(List<Circle> found) {
    found.sort(Comparator.comparingDouble(blob -> -blob.fall));
    List<Outline> circles = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      Circle blob = found.get(i);
      if (!isOutdone(blob, found, i)) {
        circles.add(Outline.circle(blob.x, blob.y, blob.radius));
      }
    }
    return circles;
  }

  /** A site holds a bounded number of blobs, and most meet a stronger one early. */
  private static boolean isOutdone(Circle blob, List<Circle> sorted, int rank) {
    for (int i = 0; i < rank; i++) {
      float dx = sorted.get(i).x - blob.x;
      float dy = sorted.get(i).y - blob.y;
      if (dx * dx + dy * dy < blob.radius * blob.radius) {
        return true;
      }
    }
    return false;
  }
}
