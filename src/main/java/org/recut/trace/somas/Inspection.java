package org.recut.trace.somas;

import static org.recut.trace.somas.Outline.RAYS;

import org.jspecify.annotations.Nullable;
import org.recut.base.Ranks;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * A close look at one proposed body, in the planes around it: where it ends above and below, how it
 * looks in its middle plane, and which neurites leave it.
 */
final class Inspection {
  static final int MEASUREMENTS = Appearance.MEASUREMENTS + Arms.MEASUREMENTS + 9;

  /** The image is binned until the body's radius is under twice this many pixels. */
  private static final int LEAST_PIXELS = 5;

  /** Planes are read about this share of a radius apart, and at most so many each way. */
  private static final double PLANE_STEP = 0.3;

  private static final int MOST_PLANES = 12;

  /** A body ends where it stands out by this share of its most. */
  private static final float END = 0.42f;

  /** An outline that grows by this factor was off the body's middle, and is inspected again. */
  private static final float GROWN = 1.15f;

  /** A hollow body's wall crosses one of these rings in every plane, from its floor to its roof. */
  private static final float[] WALL_RINGS = {0.3f, 0.5f, 0.68f, 0.85f, 1.05f};

  private static final float[] OUTER_RINGS = {1.6f, 1.85f, 2.1f};
  private static final float[] INNER_RINGS = {0.3f, 0.6f, 0.8f};

  /** A body, with what the judge needs to know of it. */
  record Inspected(SomaShape shape, Appearance appearance, float[] measurements) {}

  private final Volume image;
  private final Outline proposed;
  private final int bin;
  private final Box window;
  private final int planeStep;

  /** By plane, from {@link #MOST_PLANES} steps below the proposal's; read when first needed. */
  private final @Nullable Section[] raw = new Section[2 * MOST_PLANES + 1];

  private final @Nullable Section[] smooth = new Section[raw.length];

  private Inspection(Volume image, Outline proposed, int z, boolean calibrated) {
    this.image = image;
    this.proposed = proposed;
    VoxelSize voxel = image.voxelSize();
    bin = (int) Math.max(1, proposed.radius / Section.pixelUm(voxel) / (1.3 * LEAST_PIXELS));
    double reach = (Arms.REACH + 0.4) * proposed.radius;
    window =
        new Box(
            (int) ((proposed.x - reach) / voxel.x()),
            (int) ((proposed.y - reach) / voxel.y()),
            z,
            (int) ((proposed.x + reach) / voxel.x()) + 2,
            (int) ((proposed.y + reach) / voxel.y()) + 2,
            z + 1);
    double planes = PLANE_STEP * proposed.radius / voxel.z() * (calibrated ? 1 : 0.7);
    planeStep = (int) Math.max(1, Math.round(Math.min(planes, image.size().z() / 6.0)));
  }

  /** Inspects the body that has an outline in plane {@code z}. */
  static Inspected of(Volume image, Outline proposed, int z, boolean calibrated) {
    Inspected first = new Inspection(image, proposed, z, calibrated).run(calibrated);
    Outline widest = first.appearance.outline();
    if (widest.radius < GROWN * proposed.radius) {
      return first;
    }
    int middle = (int) Math.round(first.shape.centre().z() / image.voxelSize().z());
    return new Inspection(image, widest, middle, calibrated).run(calibrated);
  }

  private Inspected run(boolean calibrated) {
    float[] profile = new float[raw.length];
    profile[MOST_PLANES] = presence(MOST_PLANES);
    int low = end(profile, -1);
    int high = end(profile, 1);
    int peak = low;
    for (int plane = low; plane <= high; plane++) {
      peak = profile[plane] > profile[peak] ? plane : peak;
    }
    // The proposal's plane may only graze the body, so the ends are set again from the peak.
    while (low < peak && profile[low] < END * profile[peak]) {
      low++;
    }
    while (high > peak && profile[high] < END * profile[peak]) {
      high--;
    }
    int middle = middle(profile, low, high);
    Outline outline = proposed.fitted(smooth(middle));
    boolean stack = image.size().z() > 1;
    Appearance appearance = Appearance.of(outline, raw(middle), smooth(middle), calibrated, stack);
    Section projection = smooth(middle);
    for (int plane = low - 2; plane <= high + 2; plane++) {
      projection = exists(plane) ? projection.brighter(smooth(plane)) : projection;
    }
    double bottom = z(low) - planeStep * (exists(low - 1) ? beyond(profile, low, -1, peak) : 1);
    double top = z(high) + planeStep * (exists(high + 1) ? beyond(profile, high, 1, peak) : 1);
    double halfDepth = (top - bottom) / 2 * image.voxelSize().z();

    Evidence evidence = new Evidence();
    evidence.addAll(appearance.measurements());
    Arms.measure(appearance, projection, evidence);
    // A hollow soma has a roof and a floor, and a loop has neither.
    float[] roof = outline.sample(projection, 0.35f, new float[RAYS]);
    for (int rank : new int[] {2, RAYS / 2}) {
      float level = Ranks.select(roof, 0, RAYS, rank);
      evidence.addSqueezed((level - appearance.background()) / appearance.contrast());
    }
    evidence.addLog(stack ? halfDepth / outline.radius : 1, 0.15, 4);
    float below = exists(low - 2) ? excess(low - 2, outline) / appearance.contrast() : 0;
    float above = exists(high + 2) ? excess(high + 2, outline) / appearance.contrast() : 0;
    evidence.addSqueezed(Math.min(below, above));
    evidence.addSqueezed(Math.max(below, above));
    evidence.add(stack && !(exists(low - 1) && exists(high + 1)));
    evidence.addSqueezed(excess(middle, outline) / appearance.contrast());
    evidence.addLog(outline.radius / proposed.radius, 0.5, 2);
    evidence.add(outline.distanceTo(proposed) / outline.radius);
    double z = Math.max(0, Math.min(image.size().z() - 1, (bottom + top) / 2));
    Point centre = new Point(outline.x, outline.y, z * image.voxelSize().z());
    return new Inspected(SomaShape.of(centre, outline, halfDepth), appearance, evidence.toArray());
  }

  /** The last plane, in a direction from the proposal's, that still shows the body. */
  private int end(float[] profile, int step) {
    int plane = MOST_PLANES;
    float most = profile[plane];
    float least = most;
    while (exists(plane + step)) {
      float next = presence(plane + step);
      profile[plane + step] = next;
      // A rise after a deep dip is another body, above or below this one.
      if (next <= END * most || least < 0.55f * most && next > 1.25f * least) {
        break;
      }
      least = next >= most ? next : Math.min(least, next);
      most = Math.max(most, next);
      plane += step;
    }
    return plane;
  }

  private static int middle(float[] profile, int low, int high) {
    int lower = (low + high) / 2;
    return (low + high) % 2 == 1 && profile[lower + 1] > profile[lower] ? lower + 1 : lower;
  }

  /** How far toward the next plane the body ends, from 0 to 1. */
  private static double beyond(float[] profile, int plane, int step, int peak) {
    float fall = profile[plane] - profile[plane + step];
    return fall > 0
        ? Math.max(0.25, Math.min(1, (profile[plane] - END * profile[peak]) / fall))
        : 0.5;
  }

  /** How far the proposed body, solid or hollow, stands out in a plane. */
  private float presence(int plane) {
    return typicalPeak(smooth(plane), WALL_RINGS) - typicalPeak(smooth(plane), OUTER_RINGS);
  }

  /** The median over the rays of the greatest grey level on some rings. */
  private float typicalPeak(Section section, float[] rings) {
    float[] peaks = proposed.sample(section, rings[0], new float[RAYS]);
    float[] ring = new float[RAYS];
    for (int i = 1; i < rings.length; i++) {
      proposed.sample(section, rings[i], ring);
      for (int ray = 0; ray < RAYS; ray++) {
        peaks[ray] = ring[ray] > peaks[ray] ? ring[ray] : peaks[ray];
      }
    }
    return Ranks.select(peaks, 0, RAYS, RAYS / 2);
  }

  /** How far the inside of an outline is above its surroundings in a plane. */
  private float excess(int plane, Outline outline) {
    float[] ring = new float[RAYS];
    float sum = 0;
    for (float share : INNER_RINGS) {
      for (float level : outline.sample(smooth(plane), share, ring)) {
        sum += level;
      }
    }
    outline.sample(smooth(plane), 1.5f, ring);
    return sum / (INNER_RINGS.length * RAYS) - Ranks.select(ring, 0, RAYS, RAYS / 2);
  }

  private int z(int plane) {
    return window.z0() + (plane - MOST_PLANES) * planeStep;
  }

  private boolean exists(int plane) {
    return plane >= 0 && plane < raw.length && z(plane) >= 0 && z(plane) < image.size().z();
  }

  private Section raw(int plane) {
    Section section = raw[plane];
    if (section == null) {
      section = Section.read(image, window.plane(z(plane)), bin);
      raw[plane] = section;
    }
    return section;
  }

  private Section smooth(int plane) {
    Section section = smooth[plane];
    if (section == null) {
      section = raw(plane).smoothed();
      smooth[plane] = section;
    }
    return section;
  }
}
