package org.recut.grid;

import java.util.BitSet;
import java.util.function.Consumer;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * A cube of 4 x 4 x 4 leaves and the layer of ghost voxels around it, laid out as dense cells, so
 * that a voxel's 26 neighbours are at fixed offsets. A neurite is so thin that a single leaf would
 * have as many ghosts as voxels. One thread uses one brick, and moves it from place to place.
 */
public final class Brick {
  /** The edge without the ghosts, in voxels. */
  static final int EDGE = 4 * SparseGrid.EDGE;

  /** The ghosts, and a layer beyond them that stays empty, so that they too have neighbours. */
  private static final int MARGIN = 2;

  static final int SIDE = EDGE + 2 * MARGIN;
  static final int PLANE = SIDE * SIDE;
  static final int CELLS = SIDE * PLANE;
  private static final int[] OFFSETS = Directions.offsets(SIDE, PLANE);
  private static final Size GHOSTS = new Size(1, 1, 1);

  private final SparseGrid grid;
  private final Patch patch;

  /** By cell, its voxel plus one. */
  private final int[] dense = new int[CELLS];

  /** The occupied cells: the brick's own from the front, and the ghosts from the back. */
  private int[] cells = new int[0];

  private int size;
  private Box box = Size.ZERO.box();

  Brick(SparseGrid grid) {
    this.grid = grid;
    patch = new Patch(grid);
  }

  /** Calls the body on every brick that has voxels, in parallel. */
  public static void forEach(SparseGrid grid, Job job, Consumer<Brick> body) {
    int[] bricks = grid.index().bricks();
    job.forEach(
        bricks.length, 4, () -> new Brick(grid), (brick, i) -> body.accept(brick.load(bricks[i])));
  }

  /** Judges a voxel by its neighbours. */
  @FunctionalInterface
  public interface Test {
    boolean passes(Brick brick, int cell);
  }

  /** The voxels that pass a test, which is called from several threads. */
  public static BitSet select(SparseGrid grid, Job job, Test test) {
    BitSet all = new BitSet(grid.voxelCount());
    forEach(grid, job, brick -> brick.select(test, all));
    return all;
  }

  private void select(Test test, BitSet all) {
    IntList passed = new IntList();
    for (int i = 0; i < size; i++) {
      if (test.passes(this, cells[i])) {
        passed.add(voxel(cells[i]));
      }
    }
    synchronized (all) {
      while (!passed.isEmpty()) {
        all.set(passed.removeLast());
      }
    }
  }

  /** Moves to the brick of a {@link LeafIndex#brickAt number}. */
  Brick load(int number) {
    for (int i = 0; i < patch.size(); i++) {
      dense[cells[i]] = 0;
    }
    box = grid.index().brick(number);
    patch.load(box.grow(GHOSTS));
    if (cells.length < patch.size()) {
      cells = new int[2 * patch.size()];
    }
    place(box.x0(), box.y0(), box.z0());
    return this;
  }

  private void place(int x0, int y0, int z0) {
    int own = 0;
    int ghost = patch.size();
    for (int i = 0; i < patch.size(); i++) {
      int x = patch.x(i) - x0;
      int y = patch.y(i) - y0;
      int z = patch.z(i) - z0;
      int cell = x + MARGIN + SIDE * (y + MARGIN + SIDE * (z + MARGIN));
      dense[cell] = patch.voxel(i) + 1;
      cells[((x | y | z) & -EDGE) == 0 ? own++ : --ghost] = cell;
    }
    size = own;
  }

  /** The number of the brick's own voxels. */
  public int size() {
    return size;
  }

  int sizeWithGhosts() {
    return patch.size();
  }

  /** The cell of the brick's i-th voxel; after those come the ghosts. */
  public int cell(int i) {
    return cells[i];
  }

  /** The cell one step from an occupied one. */
  static int step(int cell, int direction) {
    return cell + OFFSETS[direction];
  }

  /** The voxel in a cell, or {@link SparseGrid#ABSENT}. */
  public int voxel(int cell) {
    return dense[cell] - 1;
  }

  /** The voxel one step from one of the brick's own, or {@link SparseGrid#ABSENT}. */
  public int neighbour(int cell, int direction) {
    return dense[cell + OFFSETS[direction]] - 1;
  }

  /** The number of the brick that an occupied cell's voxel belongs to. */
  int ownerOf(int cell) {
    return grid.index()
        .brickAt(
            box.x0() + cell % SIDE - MARGIN,
            box.y0() + cell / SIDE % SIDE - MARGIN,
            box.z0() + cell / PLANE - MARGIN);
  }
}
