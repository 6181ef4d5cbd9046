package org.recut.trace.signal;

import java.util.ArrayList;
import java.util.List;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.FloatGrid;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.volume.Box;

/**
 * Finds the dark insides of somas: those of a membrane label, and of bodies so large that the local
 * background rises with them. A voxel is inside if nearly every ray from it meets foreground.
 * Unlike a flood from outside, that is local, and holds where the wall has holes or a face of the
 * image cuts it.
 */
final class Cavities {
  private static final double REACH_UM = 40;
  private static final int MOST_STEPS = 160;

  /** Of the 26 rays, so many may escape from the place where a cavity is discovered... */
  private static final int SEED_MISSES = 3;

  /** ...and so many from the rest of it. Just outside a wall, at least nine do. */
  private static final int FILL_MISSES = 6;

  /** Leaves with fewer voxels are not worth a search: every wall has fuller ones. */
  private static final int LEAST_WALL_VOXELS = 40;

  /** A space among neurites can pass the rays' test too, but most of its boundary is open. */
  private static final double MOST_OPEN = 0.2;

  /** A flood is given up once it has met this many more holes than walls. */
  private static final int OPEN_GRACE = 2000;

  /** A space that winds on for this many times its longest ray is the room between specks. */
  private static final double MOST_SPANS = 2.5;

  /** A flood that has tested so many voxels is no pinhole, and gets a dense copy of its place... */
  private static final int FOCUS_AFTER = 100;

  /** ...which reaches at most this many voxels from its seed. */
  private static final int MOST_FOCUS = 48;

  private static final int BATCH = 512;

  private final FloatGrid signal;
  private final Accessor voxels;
  private final Box image;
  private final Frame frame;
  private final float[] lengths;
  private final int[] steps = new int[Directions.COUNT];

  private final Rays rays;

  /** By direction, what the rays of the last successful test gave. */
  private final int[] met = new int[Directions.COUNT];

  private Cavities(FloatGrid signal, Frame frame) {
    this.signal = signal;
    voxels = new Accessor(signal.grid());
    image = frame.image();
    rays = new Rays(signal.grid(), image);
    this.frame = frame;
    lengths = Directions.lengths(frame.voxelSize());
    for (int d = 0; d < Directions.COUNT; d++) {
      steps[d] = (int) Math.max(2, Math.min(MOST_STEPS, REACH_UM / lengths[d]));
    }
  }

  /** The voxels of all cavities, each as bright as its walls. */
  static List<Leaves> find(FloatGrid signal, Frame frame, Job job) {
    int leaves = signal.grid().leafCount();
    return job.map(
        (leaves + BATCH - 1) / BATCH,
        batch ->
            new Cavities(signal, frame)
                .search(batch * BATCH, Math.min(leaves, (batch + 1) * BATCH)));
  }

  private Leaves search(int from, int to) {
    SparseGrid grid = signal.grid();
    List<Voxel> seeds = new ArrayList<>();
    for (int leaf = from; leaf < to; leaf++) {
      if (grid.firstVoxel(leaf + 1) - grid.firstVoxel(leaf)
          >= Math.min(LEAST_WALL_VOXELS, 10 * image.depth())) {
        grid.forEachVoxel(
            leaf,
            (voxel, x, y, z) -> {
              if ((z & 1) == 0 && (y & 3) == 0) {
                probe(x, y, z, 1, 0, seeds);
              }
              if ((z & 1) == 0 && (x & 3) == 2) {
                probe(x, y, z, 0, 1, seeds);
              }
            });
      }
    }
    Leaves filled = new Leaves();
    VoxelList tested = new VoxelList();
    for (Voxel seed : seeds) {
      if (!tested.contains(seed.x(), seed.y(), seed.z())
          && isWalledIn(seed)
          && enclosed(seed.x(), seed.y(), seed.z(), SEED_MISSES)) {
        fill(seed, tested, filled);
      }
    }
    return filled;
  }

  /** The steps within a plane to the next foreground or out of the image; 0 if that is too far. */
  private int gap(int x, int y, int z, int dx, int dy) {
    int most = (int) Math.min(MOST_STEPS, REACH_UM / frame.voxelSize().length(dx, dy, 0));
    for (int k = 1; k <= most; k++) {
      if (!image.contains(x + k * dx, y + k * dy, z)
          || voxels.isActive(x + k * dx, y + k * dy, z)) {
        return k;
      }
    }
    return 0;
  }

  /** Proposes the middle of the gap that follows a voxel, if something closes it. */
  private void probe(int x, int y, int z, int dx, int dy, List<Voxel> seeds) {
    int k = gap(x, y, z, dx, dy);
    if (k > 1) {
      seeds.add(new Voxel(x + k / 2 * dx, y + k / 2 * dy, z));
    }
  }

  /** Among dense specks every ray meets something too; but along x and y it must be a wall. */
  private boolean isWalledIn(Voxel seed) {
    for (int side = 0; side < 4; side++) {
      int dx = side < 2 ? 2 * side - 1 : 0;
      int dy = side < 2 ? 0 : 2 * side - 5;
      int k = gap(seed.x(), seed.y(), seed.z(), dx, dy);
      Voxel end = seed.plus(k * dx, k * dy, 0);
      if (k == 0 || image.contains(end.x(), end.y(), end.z()) && !isWall(end, dx, dy)) {
        return false;
      }
    }
    return true;
  }

  /** Whether nearly all the rays beside one that has met a voxel are stopped there too. */
  private boolean isWall(Voxel met, int dx, int dy) {
    int open = 0;
    for (int i = 0; i < 9; i++) {
      int aside = 2 * (i % 3 - 1);
      Voxel at = met.plus(aside * dy, aside * dx, i / 3 - 1);
      boolean stopped = !image.contains(at.x(), at.y(), at.z());
      for (int k = -1; k <= 1 && !stopped; k++) {
        stopped = voxels.isActive(at.x() + k * dx, at.y() + k * dy, at.z());
      }
      open += stopped ? 0 : 1;
    }
    return open <= 1;
  }

  private void fill(Voxel seed, VoxelList tested, Leaves filled) {
    float light = 0;
    float farthest = 0;
    int hits = 0;
    for (int ray = 0; ray < Directions.COUNT; ray++) {
      int d = scattered(ray);
      int k = met[d];
      if (k > 0) {
        Voxel wall = seed.plus(k * Directions.dx(d), k * Directions.dy(d), k * Directions.dz(d));
        light += signal.values()[voxels.voxelAt(wall)];
        farthest = Math.max(farthest, k * lengths[d]);
        hits++;
      }
    }
    VoxelList cavity = flood(seed, farthest, tested);
    for (int i = 0; i < cavity.size(); i++) {
      filled.add(cavity.x(i), cavity.y(i), cavity.z(i), light / hits);
    }
  }

  /** The enclosed voxels around a seed; none if they are too open, or reach too far. */
  private VoxelList flood(Voxel seed, double farthest, VoxelList tested) {
    double most = MOST_SPANS * farthest;
    int focusAt = tested.size() + FOCUS_AFTER;
    Box focus =
        frame
            .around(seed, 1.5 * farthest)
            .intersect(seed.around(MOST_FOCUS, MOST_FOCUS, MOST_FOCUS));
    tested.add(seed);
    // How often the flood has met the wall, and how often a hole in it.
    int[] ends = new int[2];
    VoxelList cavity =
        VoxelList.of(seed)
            .flood(
                (from, x, y, z) -> {
                  if (!image.contains(x, y, z) || ends[1] > OPEN_GRACE + ends[0]) {
                    return false;
                  }
                  if (frame.distanceUm(seed, x, y, z) > most) {
                    ends[1] = Integer.MAX_VALUE / 2;
                    return false;
                  }
                  boolean active = voxels.isActive(x, y, z);
                  boolean fresh = !active && tested.add(x, y, z);
                  if (fresh && tested.size() == focusAt) {
                    rays.focus(focus);
                  }
                  boolean inside = fresh && enclosed(x, y, z, FILL_MISSES);
                  ends[active ? 0 : 1] += inside ? 0 : 1;
                  return inside;
                });
    return ends[1] > MOST_OPEN * (ends[0] + ends[1]) ? new VoxelList() : cavity;
  }

  /** A ray that leaves the image abstains, but then fewer of the others may escape. */
  private boolean enclosed(int x, int y, int z, int mostMisses) {
    int misses = 0;
    int hits = 0;
    for (int ray = 0; ray < Directions.COUNT && misses <= mostMisses; ray++) {
      int d = scattered(ray);
      met[d] = rays.cast(x, y, z, d, steps[d]);
      hits += met[d] > 0 ? 1 : 0;
      misses += met[d] == Rays.MISS ? 1 : 0;
    }
    int possible = image.depth() == 1 ? 8 : Directions.COUNT;
    return misses * Directions.COUNT <= mostMisses * (hits + misses) && 13 * hits >= 8 * possible;
  }

  /** An order of the directions in which an open side soon shows. */
  private static int scattered(int ray) {
    return 7 * ray % Directions.COUNT;
  }
}
