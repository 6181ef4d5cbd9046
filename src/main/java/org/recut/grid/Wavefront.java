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
      if (times[other] < time
          && after(times[other], d, (slowness[other] & 0xFF) + (slowness[voxel] & 0xFF)) == time) {
        return d;
      }
    }
    return -1;
  }

  /** Always later than the start, even where a step is below the precision of a float. */
  private float after(float start, int direction, int summedSlowness) {
    float end = start + stepLengths[direction] * summedSlowness;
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

  /** Dijkstra's algorithm within one leaf, on a copy of the times of its window. */
  private final class Marcher {
    private final LeafWindow window = new LeafWindow(grid);
    private final float[] cellTimes = new float[LeafWindow.CELLS];
    private final int[] cellSlowness = new int[LeafWindow.CELLS];
    private final LongHeap heap = new LongHeap();
    private final Round round;

    Marcher(Round round) {
      this.round = round;
    }

    /** A stale ghost does no harm: its leaf wakes this one again if it has improved. */
    void march(int leaf) {
      window.load(leaf);
      for (int i = 0; i < window.sizeWithGhosts(); i++) {
        int cell = window.cell(i);
        cellTimes[cell] = times[window.voxel(cell)];
        cellSlowness[cell] = slowness[window.voxel(cell)] & 0xFF;
      }
      for (int i = 0; i < window.size(); i++) {
        takeBorderUpdate(window.cell(i));
      }
      while (!heap.isEmpty()) {
        float time = heap.lowestFloatKey();
        int cell = heap.remove();
        if (time == cellTimes[cell]) {
          times[window.voxel(cell)] = time;
          spread(cell, time);
        }
      }
    }

    private void takeBorderUpdate(int cell) {
      float best = cellTimes[cell];
      int outward = LeafWindow.outward(cell);
      for (int ghosts = outward == 0 ? 0 : outward & window.occupied(cell);
          ghosts != 0;
          ghosts &= ghosts - 1) {
        int d = Integer.numberOfTrailingZeros(ghosts);
        int ghost = LeafWindow.step(cell, d);
        if (cellTimes[ghost] < best) {
          float time = after(cellTimes[ghost], d, cellSlowness[ghost] + cellSlowness[cell]);
          best = time < best ? time : best;
        }
      }
      if (best < cellTimes[cell] || best == 0) {
        cellTimes[cell] = best;
        heap.add(best, cell);
      }
    }

    private void spread(int cell, float now) {
      int own = cellSlowness[cell];
      int outward = LeafWindow.outward(cell);
      for (int around = window.occupied(cell); around != 0; around &= around - 1) {
        int d = Integer.numberOfTrailingZeros(around);
        int next = LeafWindow.step(cell, d);
        float time = after(now, d, own + cellSlowness[next]);
        if (time < cellTimes[next]) {
          if ((outward >> d & 1) == 0) {
            cellTimes[next] = time;
            heap.add(time, next);
          } else {
            round.wake(window.leafOf(next));
          }
        }
      }
    }
  }
}
