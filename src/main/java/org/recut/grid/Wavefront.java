package org.recut.grid;

import static org.recut.grid.LeafWindow.DIRECTIONS;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.recut.base.Job;
import org.recut.base.LongHeap;

/**
 * The parallel leaf wavefront (Algorithm 1 of the Recut paper): cheapest arrival times from a set
 * of sources, through 26-connected voxels. Active leaves march in parallel, each writing only its
 * own voxels and waking the neighbours whose borders it can improve, until none is active.
 *
 * <p>Times only fall, and they stop at the one solution of "a voxel's time is the least over its
 * neighbours of their time plus the step". The order of the work therefore changes no bit of it.
 */
public final class Wavefront {
  /** The time of a voxel that no front has reached. */
  public static final float NEVER = Float.POSITIVE_INFINITY;

  private final SparseGrid grid;
  private final float[] stepLengths;
  private final byte[] slowness;
  private final float[] times;

  /**
   * A step takes its length times the summed slowness of its two voxels.
   *
   * @param stepLengths by {@link LeafWindow} direction
   * @param slowness by voxel, unsigned, at least 1
   */
  public Wavefront(SparseGrid grid, float[] stepLengths, byte[] slowness) {
    this.grid = grid;
    this.stepLengths = stepLengths;
    this.slowness = slowness;
    times = new float[grid.voxelCount()];
    Arrays.fill(times, NEVER);
  }

  /** A front whose times are the lengths of the paths. */
  public static Wavefront uniform(SparseGrid grid, float[] stepLengths) {
    byte[] slowness = new byte[grid.voxelCount()];
    Arrays.fill(slowness, (byte) 1);
    float[] halves = new float[DIRECTIONS];
    for (int d = 0; d < DIRECTIONS; d++) {
      halves[d] = stepLengths[d] / 2;
    }
    return new Wavefront(grid, halves, slowness);
  }

  /** The arrival time of each voxel: the live array. */
  public float[] times() {
    return times;
  }

  /** Starts fronts at these voxels at time 0, and marches until they stop. */
  public void march(int[] sources, Job job) {
    Round round = new Round(grid.leafCount());
    for (int source : sources) {
      times[source] = 0;
      round.wake(grid.leafOf(source));
    }
    ThreadLocal<Marcher> marchers = ThreadLocal.withInitial(() -> new Marcher(round));
    for (int[] active = round.next(); active.length > 0; active = round.next()) {
      int[] leaves = active;
      job.forEach(leaves.length, 16, marchers::get, (marcher, i) -> marcher.march(leaves[i]));
    }
    marchers.remove();
  }

  /**
   * The direction of the neighbour that the front came from, the first in order of coordinates
   * where several tie; or -1 at a source and where no front came.
   */
  public int upstream(LeafWindow window, int cell) {
    int voxel = window.voxel(cell);
    float time = times[voxel];
    for (int around = time == NEVER ? 0 : window.occupied(cell);
        around != 0;
        around &= around - 1) {
      int d = Integer.numberOfTrailingZeros(around);
      int other = window.neighbour(cell, d);
      if (times[other] < time && after(other, voxel, d) == time) {
        return d;
      }
    }
    return -1;
  }

  /** Always later than the start, even where a step is below the precision of a float. */
  private float after(int from, int to, int direction) {
    float start = times[from];
    float end = start + stepLengths[direction] * ((slowness[from] & 0xFF) + (slowness[to] & 0xFF));
    return end > start ? end : Math.nextUp(start);
  }

  /** The leaves woken for the next round. */
  private static final class Round {
    private final AtomicIntegerArray wokenIn;
    private final int[] leaves;
    private final AtomicInteger count = new AtomicInteger();
    private int number = 1;

    Round(int leafCount) {
      wokenIn = new AtomicIntegerArray(leafCount);
      leaves = new int[leafCount];
    }

    void wake(int leaf) {
      if (wokenIn.get(leaf) != number && wokenIn.getAndSet(leaf, number) != number) {
        leaves[count.getAndIncrement()] = leaf;
      }
    }

    int[] next() {
      number++;
      return Arrays.copyOf(leaves, count.getAndSet(0));
    }
  }

  /** Dijkstra's algorithm within one leaf. */
  private final class Marcher {
    private final LeafWindow window = new LeafWindow(grid);
    private final LongHeap heap = new LongHeap();
    private final Round round;

    Marcher(Round round) {
      this.round = round;
    }

    void march(int leaf) {
      window.load(leaf);
      takeBorderUpdates();
      while (!heap.isEmpty()) {
        float time = heap.lowestFloatKey();
        int cell = heap.remove();
        if (time == times[window.voxel(cell)]) {
          spread(cell, time);
        }
      }
    }

    /** A stale ghost does no harm: its leaf wakes this one again if it has improved. */
    private void takeBorderUpdates() {
      for (int i = 0; i < window.size(); i++) {
        int cell = window.cell(i);
        int voxel = window.voxel(cell);
        float best = times[voxel];
        int ghosts = LeafWindow.outward(cell) & window.occupied(cell);
        for (; ghosts != 0; ghosts &= ghosts - 1) {
          int d = Integer.numberOfTrailingZeros(ghosts);
          int other = window.neighbour(cell, d);
          if (times[other] < best) {
            float time = after(other, voxel, d);
            best = time < best ? time : best;
          }
        }
        if (best < times[voxel] || best == 0) {
          times[voxel] = best;
          heap.add(best, cell);
        }
      }
    }

    private void spread(int cell, float now) {
      int voxel = window.voxel(cell);
      int outward = LeafWindow.outward(cell);
      for (int around = window.occupied(cell); around != 0; around &= around - 1) {
        int d = Integer.numberOfTrailingZeros(around);
        int other = window.neighbour(cell, d);
        if (times[other] > now) {
          float time = after(voxel, other, d);
          if (time >= times[other]) {
            continue;
          }
          if ((outward >> d & 1) == 0) {
            times[other] = time;
            heap.add(time, LeafWindow.step(cell, d));
          } else {
            round.wake(window.leafOf(LeafWindow.step(cell, d)));
          }
        }
      }
    }
  }
}
