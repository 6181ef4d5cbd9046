package org.recut.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.recut.base.IntList;
import org.recut.base.Job;

/**
 * The parallel wavefront (Algorithm 1 of the Recut paper): cheapest arrival times from a set of
 * sources, through 26-connected voxels. Active {@link Brick bricks} of leaves march in parallel,
 * each writing only its own voxels and waking the neighbours whose borders it can improve, until
 * none is active.
 *
 * <p>Times only fall, and they stop at the one solution of "a voxel's time is the least over its
 * neighbours of their time plus the step". The order of the work therefore changes no bit of it.
 */
public final class Wavefront {
  /** The time of a voxel that no front has reached. */
  public static final float NEVER = Float.POSITIVE_INFINITY;

  /** Stands for the direction of a source until its brick has marched. */
  private static final byte UNSPREAD = -2;

  private final SparseGrid grid;
  private final float[] stepLengths;
  private final byte[] slowness;
  private final float longestStep;
  private final float[] times;
  private final byte[] upstream;

  /**
   * A step takes its length times the summed slowness of its two voxels.
   *
   * @param stepLengths by {@link Directions direction}
   * @param slowness by voxel, unsigned, at least 1
   */
  public Wavefront(SparseGrid grid, float[] stepLengths, byte[] slowness) {
    this(grid, stepLengths, slowness, 0xFF);
  }

  private Wavefront(SparseGrid grid, float[] stepLengths, byte[] slowness, int slowest) {
    this.grid = grid;
    this.stepLengths = stepLengths;
    this.slowness = slowness;
    // The first direction leads to a corner.
    longestStep = 2 * slowest * stepLengths[0];
    times = new float[grid.voxelCount()];
    Arrays.fill(times, NEVER);
    upstream = new byte[times.length];
    Arrays.fill(upstream, Directions.NONE);
  }

  /** A front whose times are the lengths of the paths. */
  public static Wavefront uniform(SparseGrid grid, float[] stepLengths) {
    byte[] slowness = new byte[grid.voxelCount()];
    Arrays.fill(slowness, (byte) 1);
    float[] halves = new float[Directions.COUNT];
    for (int d = 0; d < halves.length; d++) {
      halves[d] = stepLengths[d] / 2;
    }
    return new Wavefront(grid, halves, slowness, 1);
  }

  /** The arrival time of each voxel: the live array. */
  public float[] times() {
    return times;
  }

  /**
   * For each voxel, the direction of the neighbour that the front came from, the first where
   * several tie; or {@link Directions#NONE} at a source and where no front came. The live array.
   */
  public byte[] upstream() {
    return upstream;
  }

  /** Starts fronts at these voxels at time 0, and marches until they stop. */
  public void march(int[] sources, Job job) {
    Round round = new Round();
    int leaf = 0;
    for (int source : sources) {
      times[source] = 0;
      upstream[source] = UNSPREAD;
      boolean same = source >= grid.firstVoxel(leaf) && source < grid.firstVoxel(leaf + 1);
      leaf = same ? leaf : grid.leafOf(source);
      round.wake(
          grid.index().brickAt(grid.origin(leaf, 0), grid.origin(leaf, 1), grid.origin(leaf, 2)));
    }
    // Not a ThreadLocal, through which the pool's threads would hold on to this front's arrays.
    Map<Thread, Marcher> marchers = new ConcurrentHashMap<>();
    Supplier<Marcher> own =
        () -> marchers.computeIfAbsent(Thread.currentThread(), thread -> new Marcher(round));
    for (int[] active = round.next(); active.length > 0; active = round.next()) {
      int[] bricks = active;
      job.forEach(bricks.length, 2, own, (marcher, i) -> marcher.march(bricks[i]));
    }
  }

  /** The bricks woken for the next round. */
  private static final class Round {
    private final BitSet woken = new BitSet();
    private final IntList bricks = new IntList();

    synchronized void wake(int brick) {
      if (!woken.get(brick)) {
        woken.set(brick);
        bricks.add(brick);
      }
    }

    synchronized int[] next() {
      int[] active = bricks.toArray();
      bricks.clear();
      woken.clear();
      return active;
    }
  }

  /**
   * Marches within one brick, on a copy of its voxels. A cell's state is one word: the bits of its
   * time, its upstream direction, two flags and its slowness. So one comparison both finds the
   * better arrival and breaks its ties, and nothing beats an empty cell, whose state is 0.
   */
  private final class Marcher {
    private static final int SLOWNESS = 0xFF;
    private static final int GHOST = 1 << 8;

    /** The time has fallen since the cell's neighbours last heard of it. */
    private static final int FRESH = 1 << 9;

    private static final int DIRECTION_SHIFT = 16;

    private final Brick brick = new Brick(grid);
    private final long[] states = new long[Brick.CELLS];
    private final Buckets queue = new Buckets(longestStep);
    private final Round round;

    Marcher(Round round) {
      this.round = round;
    }

    /** A stale ghost does no harm: its brick wakes this one again if it has improved. */
    void march(int number) {
      brick.load(number);
      queue.restart();
      copyIn();
      hearGhosts();
      while (!queue.isEmpty()) {
        int cell = queue.remove();
        if ((states[cell] & FRESH) != 0) {
          spread(cell, states[cell] ^= FRESH);
        }
      }
      copyOut();
      wakeNeighbours();
    }

    private long state(int voxel, int direction) {
      return (long) Float.floatToRawIntBits(times[voxel]) << Integer.SIZE
          | (direction & 0xFF) << DIRECTION_SHIFT
          | slowness[voxel] & SLOWNESS;
    }

    private static float time(long state) {
      return Float.intBitsToFloat((int) (state >>> Integer.SIZE));
    }

    private void copyIn() {
      for (int i = 0; i < brick.size(); i++) {
        int cell = brick.cell(i);
        int voxel = brick.voxel(cell);
        states[cell] = state(voxel, upstream[voxel]);
        if (upstream[voxel] == UNSPREAD) {
          states[cell] = state(voxel, Directions.NONE) | FRESH;
          queue.add(cell, 0);
        }
      }
    }

    /**
     * Ghosts spread before any is in its cell, so only the brick's own voxels can improve one. They
     * have no direction here, so even a tie counts, and their own bricks will break it.
     */
    private void hearGhosts() {
      for (int i = brick.size(); i < brick.sizeWithGhosts(); i++) {
        long state = state(brick.voxel(brick.cell(i)), Directions.NONE);
        if (time(state) != NEVER) {
          spread(brick.cell(i), state);
        }
      }
      for (int i = brick.size(); i < brick.sizeWithGhosts(); i++) {
        states[brick.cell(i)] = state(brick.voxel(brick.cell(i)), Directions.NONE) | GHOST;
      }
    }

    private void spread(int cell, long state) {
      float now = time(state);
      int own = (int) state & SLOWNESS;
      // An arrival is always later than the start, even where a step is below a float's precision.
      int soonest = Float.floatToRawIntBits(now) + 1;
      for (int later = later(cell, state); later != 0; later &= later - 1) {
        int d = Integer.numberOfTrailingZeros(later);
        int next = Brick.step(cell, d);
        long old = states[next];
        float then = now + stepLengths[d] * (own + ((int) old & SLOWNESS));
        long offer =
            (long) Math.max(soonest, Float.floatToRawIntBits(then)) << Integer.SIZE
                | Directions.opposite(d) << DIRECTION_SHIFT
                | old & (FRESH | GHOST | SLOWNESS);
        if (offer < old) {
          improve(next, offer, old);
        }
      }
    }

    /** A bit for each direction whose cell has a later time, found with no branch. */
    private int later(int cell, long state) {
      long bound = state | 0xFFFFFFFFL;
      int cube =
          square(cell - Brick.PLANE, bound)
              | square(cell, bound) << 9
              | square(cell + Brick.PLANE, bound) << 18;
      return cube & 0x1FFF | cube >> 14 << 13;
    }

    private int square(int cell, long bound) {
      return row(cell - Brick.SIDE, bound)
          | row(cell, bound) << 3
          | row(cell + Brick.SIDE, bound) << 6;
    }

    private int row(int cell, long bound) {
      return (int)
          (bound - states[cell - 1] >>> 63
              | bound - states[cell] >>> 63 << 1
              | bound - states[cell + 1] >>> 63 << 2);
    }

    private void improve(int cell, long offer, long old) {
      boolean news = (old & GHOST) == 0 && time(offer) != time(old);
      states[cell] = news ? offer | FRESH : offer;
      if (news) {
        queue.add(cell, time(offer));
      }
    }

    private void copyOut() {
      for (int i = 0; i < brick.size(); i++) {
        int cell = brick.cell(i);
        int voxel = brick.voxel(cell);
        times[voxel] = time(states[cell]);
        upstream[voxel] = (byte) (states[cell] >> DIRECTION_SHIFT);
        states[cell] = 0;
      }
    }

    private void wakeNeighbours() {
      int last = -1;
      for (int i = brick.size(); i < brick.sizeWithGhosts(); i++) {
        int cell = brick.cell(i);
        if ((byte) (states[cell] >> DIRECTION_SHIFT) != Directions.NONE) {
          int owner = brick.ownerOf(cell);
          if (owner != last) {
            round.wake(owner);
          }
          last = owner;
        }
        states[cell] = 0;
      }
    }
  }
}
