package org.recut.trace.signal;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.Arrays;
import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.Patch;
import org.recut.grid.SparseGrid;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * Casts rays through a grid to the next active voxel. Where many start close together, it is worth
 * {@link #focus focusing} on a dense copy of that place. One thread uses one of these.
 */
final class Rays {
  /** What a ray gives that meets nothing within its reach... */
  static final int MISS = 0;

  /** ...and one that leaves the image before that. */
  static final int OUTSIDE = -1;

  private static final byte EMPTY = 0;
  private static final byte ACTIVE = 1;
  private static final byte RIM = 2;
  private static final Size ONE = new Size(1, 1, 1);

  private final SparseGrid grid;
  private final Accessor voxels;
  private final Box image;
  private Box focus = Size.ZERO.box();
  private Box rim = focus;
  private byte[] cells = new byte[0];
  private int[] offsets = new int[0];

  Rays(SparseGrid grid, Box image) {
    this.grid = grid;
    this.image = image;
    voxels = new Accessor(grid);
  }

  /** Speeds up the rays that stay within a box of the image. It changes no answer. */
  void focus(Box box) {
    focus = box;
    rim = box.grow(ONE);
    cells = new byte[(int) rim.voxels()];
    offsets = Directions.offsets(rim.width(), rim.width() * rim.height());
    Arrays.fill(cells, RIM);
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        Arrays.fill(cells, cell(box.x0(), y, z), cell(box.x1(), y, z), EMPTY);
      }
    }
    Patch patch = new Patch(grid);
    for (patch.start(box); patch.next(); ) {
      for (int i = 0; i < patch.size(); i++) {
        cells[cell(patch.x(i), patch.y(i), patch.z(i))] = ACTIVE;
      }
    }
  }

  private int cell(int x, int y, int z) {
    return ((z - rim.z0()) * rim.height() + y - rim.y0()) * rim.width() + x - rim.x0();
  }

  /** The steps from a position to the first active voxel in a direction, or MISS, or OUTSIDE. */
  int cast(int x, int y, int z, int direction, int reach) {
    int k = 1;
    if (focus.contains(x, y, z)) {
      int offset = offsets[direction];
      int at = cell(x, y, z) + offset;
      for (; cells[at] == EMPTY; at += offset) {
        k++;
      }
      if (cells[at] == ACTIVE && k <= reach) {
        return k;
      }
    }
    return castOn(x, y, z, direction, k, reach);
  }

  /** Takes up a ray that has met nothing before one of its steps. */
  private int castOn(int x, int y, int z, int direction, int from, int reach) {
    int dx = Directions.dx(direction);
    int dy = Directions.dy(direction);
    int dz = Directions.dz(direction);
    int inside =
        Math.min(
            room(x, dx, image.x0(), image.x1()),
            Math.min(room(y, dy, image.y0(), image.y1()), room(z, dz, image.z0(), image.z1())));
    for (int k = from; k <= Math.min(inside, reach); k++) {
      if (voxels.voxelAt(x + k * dx, y + k * dy, z + k * dz) != ABSENT) {
        return k;
      }
    }
    return inside >= reach ? MISS : OUTSIDE;
  }

  private static int room(int at, int step, int low, int high) {
    return step == 0 ? Integer.MAX_VALUE : step < 0 ? at - low : high - 1 - at;
  }
}
