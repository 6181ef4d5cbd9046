package org.recut.grid;

import static org.recut.grid.SparseGrid.ABSENT;
import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.volume.VoxelSize;

/**
 * One leaf and the layer of ghost voxels that touch it, laid out as 10 x 10 x 10 cells, so that a
 * voxel's 26 neighbours are at fixed offsets. Directions run in order of z, y and x, which is how
 * ties break on coordinates; direction {@code 25 - d} is the opposite of {@code d}.
 */
public final class LeafWindow {
  public static final int DIRECTIONS = 26;

  /** A bit for each of the 13 directions that come before a voxel: each pair is seen once. */
  public static final int EARLIER = (1 << DIRECTIONS / 2) - 1;

  /** How many leaves a thread takes at a time. */
  static final int GRAIN = 64;

  private static final int SIDE = EDGE + 2;
  static final int CELLS = SIDE * SIDE * SIDE;
  private static final int[] OFFSETS = new int[DIRECTIONS];

  /** For a step of -1, 0 and 1 along x or y, the bits of a plane at that side of a leaf. */
  private static final long[] X_SIDES = {0x0101010101010101L, -1L, 0x8080808080808080L};

  private static final long[] Y_SIDES = {0xFFL, -1L, 0xFFL << 56};

  private static final int[] OUTWARD = new int[CELLS];

  static {
    Arrays.setAll(OFFSETS, d -> dx(d) + SIDE * (dy(d) + SIDE * dz(d)));
    // For each axis, the directions that leave the leaf from each coordinate.
    int[][] leaving = new int[3][SIDE];
    for (int d = 0; d < DIRECTIONS; d++) {
      int[] step = {dx(d), dy(d), dz(d)};
      for (int axis = 0; axis < 3; axis++) {
        leaving[axis][step[axis] < 0 ? 1 : EDGE] |= step[axis] == 0 ? 0 : 1 << d;
      }
    }
    for (int c = 0; c < OUTWARD.length; c++) {
      OUTWARD[c] = leaving[0][c % SIDE] | leaving[1][c / SIDE % SIDE] | leaving[2][c / SIDE / SIDE];
    }
  }

  private final SparseGrid grid;
  private final int[] voxels = new int[CELLS];
  private final int[] leaves = new int[voxels.length];

  /** The occupied cells: the leaf's own in the order of their voxels, then the ghosts. */
  private final int[] cells = new int[voxels.length];

  /** A bit a cell, so that a voxel's neighbours are found with no branch. A word is a row. */
  private final int[] rows = new int[SIDE * SIDE];

  private int leaf;
  private int size;
  private int filled;

  /** An empty window on a grid. */
  public LeafWindow(SparseGrid grid) {
    this.grid = grid;
    Arrays.fill(voxels, ABSENT);
  }

  /** Calls the body with a window on every leaf, in parallel. */
  public static void forEach(SparseGrid grid, Job job, Consumer<LeafWindow> body) {
    job.forEach(
        grid.leafCount(),
        GRAIN,
        () -> new LeafWindow(grid),
        (window, leaf) -> body.accept(window.load(leaf)));
  }

  /** Judges a voxel by its neighbours. */
  @FunctionalInterface
  public interface Test {
    boolean passes(LeafWindow window, int cell);
  }

  /** The voxels that pass a test, which is called from several threads, in rising order. */
  public static int[] select(SparseGrid grid, Job job, Test test) {
    List<int[]> batches =
        job.map(
            (grid.leafCount() + GRAIN - 1) / GRAIN,
            () -> new LeafWindow(grid),
            (window, batch) -> window.select(GRAIN * batch, test));
    return batches.stream().flatMapToInt(Arrays::stream).toArray();
  }

  private int[] select(int firstLeaf, Test test) {
    IntList passed = new IntList();
    for (int at = firstLeaf; at < Math.min(grid.leafCount(), firstLeaf + GRAIN); at++) {
      load(at);
      for (int i = 0; i < size; i++) {
        if (test.passes(this, cells[i])) {
          passed.add(voxels[cells[i]]);
        }
      }
    }
    return passed.toArray();
  }

  private static int cube(int direction) {
    return direction < DIRECTIONS / 2 ? direction : direction + 1;
  }

  public static int dx(int direction) {
    return cube(direction) % 3 - 1;
  }

  public static int dy(int direction) {
    return cube(direction) / 3 % 3 - 1;
  }

  public static int dz(int direction) {
    return cube(direction) / 9 - 1;
  }

  /** The length of a step in each direction, in micrometres. */
  public static float[] stepLengths(VoxelSize voxelSize) {
    float[] lengths = new float[DIRECTIONS];
    for (int d = 0; d < DIRECTIONS; d++) {
      lengths[d] = (float) voxelSize.length(dx(d), dy(d), dz(d));
    }
    return lengths;
  }

  /** Moves the window to a leaf. */
  public LeafWindow load(int leaf) {
    for (int i = 0; i < filled; i++) {
      voxels[cells[i]] = ABSENT;
    }
    Arrays.fill(rows, 0);
    this.leaf = leaf;
    filled = 0;
    place(leaf, 0, 0, 0);
    size = filled;
    long any = 0;
    for (int plane = 0; plane < EDGE; plane++) {
      any |= grid.mask(leaf, plane);
    }
    int x = grid.origin(leaf, 0);
    int y = grid.origin(leaf, 1);
    int z = grid.origin(leaf, 2);
    for (int dz = -1; dz <= 1; dz++) {
      long facing = dz == 0 ? any : grid.mask(leaf, dz < 0 ? 0 : EDGE - 1);
      for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
          if ((dx | dy | dz) != 0 && (facing & X_SIDES[dx + 1] & Y_SIDES[dy + 1]) != 0) {
            int other = grid.leafAt(x + EDGE * dx, y + EDGE * dy, z + EDGE * dz);
            if (other != ABSENT) {
              place(other, dx, dy, dz);
            }
          }
        }
      }
    }
    return this;
  }

  private void place(int from, int dx, int dy, int dz) {
    long facing = X_SIDES[1 - dx] & Y_SIDES[1 - dy];
    int left = 1 + EDGE * dx;
    int last = dz > 0 ? 0 : EDGE - 1;
    int count = filled;
    for (int plane = dz < 0 ? EDGE - 1 : 0; plane <= last; plane++) {
      long mask = grid.mask(from, plane);
      int first = grid.firstVoxel(from, plane);
      int top = 1 + EDGE * dy + SIDE * (1 + EDGE * dz + plane);
      for (long bits = mask & facing; bits != 0; bits &= bits - 1) {
        int bit = Long.numberOfTrailingZeros(bits);
        int row = top + (bit >> 3);
        int column = left + (bit & 7);
        int cell = SIDE * row + column;
        voxels[cell] = first + Long.bitCount(mask & (1L << bit) - 1);
        leaves[cell] = from;
        rows[row] |= 1 << column;
        cells[count++] = cell;
      }
    }
    filled = count;
  }

  public int leaf() {
    return leaf;
  }

  /** The number of the leaf's own voxels. */
  public int size() {
    return size;
  }

  int sizeWithGhosts() {
    return filled;
  }

  /** The cell of the leaf's i-th voxel; after those come the ghosts. */
  public int cell(int i) {
    return cells[i];
  }

  /** The cell one step from one of the leaf's own. */
  public static int step(int cell, int direction) {
    return cell + OFFSETS[direction];
  }

  /** The voxel in a cell, or {@link SparseGrid#ABSENT}. */
  public int voxel(int cell) {
    return voxels[cell];
  }

  /** The voxel one step from one of the leaf's own cells, or {@link SparseGrid#ABSENT}. */
  public int neighbour(int cell, int direction) {
    return voxels[cell + OFFSETS[direction]];
  }

  /** A bit for each direction in which one of the leaf's own cells has a neighbour. */
  public int occupied(int cell) {
    int row = cell / SIDE;
    int shift = cell - row * SIDE - 1;
    int cube =
        square(row - SIDE, shift) | square(row, shift) << 9 | square(row + SIDE, shift) << 18;
    return cube & 0x1FFF | cube >> 14 << 13;
  }

  private int square(int row, int shift) {
    return rows[row - 1] >> shift & 7
        | (rows[row] >> shift & 7) << 3
        | (rows[row + 1] >> shift & 7) << 6;
  }

  /** A bit for each direction that leads from one of the leaf's own cells out of the leaf. */
  static int outward(int cell) {
    return OUTWARD[cell];
  }

  /** The leaf that an occupied cell belongs to. */
  int leafOf(int cell) {
    return leaves[cell];
  }
}
