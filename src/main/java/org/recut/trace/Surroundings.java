package org.recut.trace;

import static org.recut.grid.LeafWindow.DIRECTIONS;

import org.recut.base.IntList;
import org.recut.grid.LeafWindow;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.volume.Box;

/**
 * The foreground within a ball, told apart into what can be reached from the centre without leaving
 * the ball, and what cannot. One thread uses one of these, again and again.
 */
final class Surroundings {
  private static final byte APART = 1;
  private static final byte REACHED = 2;

  private final Signal signal;
  private final int[] offsets = new int[DIRECTIONS];
  private final IntList queue = new IntList();

  /** For each voxel in the ball in turn: its number, x, y, z and cell. */
  private final IntList found = new IntList();

  private byte[] cells = new byte[0];

  Surroundings(Signal signal) {
    this.signal = signal;
  }

  /** Moves to the ball around an active voxel. */
  Surroundings around(Voxel centre, double radiusUm) {
    for (int i = 0; i < found.size(); i += 5) {
      cells[found.get(i + 4)] = 0;
    }
    found.clear();
    Frame frame = signal.frame();
    Box box = frame.around(centre, radiusUm);
    int row = box.width() + 2;
    int plane = row * (box.height() + 2);
    if (cells.length < plane * (box.depth() + 2)) {
      cells = new byte[plane * (box.depth() + 2)];
    }
    int origin = 1 - box.x0() + row * (1 - box.y0()) + plane * (1 - box.z0());
    signal
        .grid()
        .forEachVoxel(
            box,
            (voxel, x, y, z) -> {
              if (frame.distanceUm(centre, x, y, z) <= radiusUm) {
                int cell = origin + x + row * y + plane * z;
                cells[cell] = APART;
                found.add(voxel);
                found.add(x);
                found.add(y);
                found.add(z);
                found.add(cell);
              }
            });
    for (int d = 0; d < DIRECTIONS; d++) {
      offsets[d] = LeafWindow.dx(d) + row * LeafWindow.dy(d) + plane * LeafWindow.dz(d);
    }
    flood(origin + centre.x() + row * centre.y() + plane * centre.z());
    return this;
  }

  private void flood(int start) {
    cells[start] = REACHED;
    queue.add(start);
    while (!queue.isEmpty()) {
      int cell = queue.removeLast();
      for (int offset : offsets) {
        if (cells[cell + offset] == APART) {
          cells[cell + offset] = REACHED;
          queue.add(cell + offset);
        }
      }
    }
  }

  /** Visits the voxels that the centre reaches, or those that it does not. */
  void forEach(boolean reached, SparseGrid.Visitor visitor) {
    for (int i = 0; i < found.size(); i += 5) {
      if ((cells[found.get(i + 4)] == REACHED) == reached) {
        visitor.visit(found.get(i), found.get(i + 1), found.get(i + 2), found.get(i + 3));
      }
    }
  }
}
