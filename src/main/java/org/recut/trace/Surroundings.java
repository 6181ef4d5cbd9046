package org.recut.trace;

import org.recut.base.IntList;
import org.recut.grid.Directions;
import org.recut.grid.Patch;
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
  private final Patch patch;
  private final IntList queue = new IntList();

  /** For each voxel in the ball in turn: its place in the patch, and its cell. */
  private final IntList found = new IntList();

  private byte[] cells = new byte[0];

  Surroundings(Signal signal) {
    this.signal = signal;
    patch = new Patch(signal.grid());
  }

  Patch patch() {
    return patch;
  }

  /** Moves to the ball around an active voxel. */
  Surroundings around(Voxel centre, double radiusUm) {
    for (int i = 0; i < found.size(); i += 2) {
      cells[found.get(i + 1)] = 0;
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
    patch.load(box);
    for (int i = 0; i < patch.size(); i++) {
      if (frame.distanceUm(centre, patch.x(i), patch.y(i), patch.z(i)) <= radiusUm) {
        int cell = origin + patch.x(i) + row * patch.y(i) + plane * patch.z(i);
        cells[cell] = APART;
        found.add(i);
        found.add(cell);
      }
    }
    flood(
        origin + centre.x() + row * centre.y() + plane * centre.z(),
        Directions.offsets(row, plane));
    return this;
  }

  private void flood(int start, int[] offsets) {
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
    for (int i = 0; i < found.size(); i += 2) {
      if ((cells[found.get(i + 1)] == REACHED) == reached) {
        int at = found.get(i);
        visitor.visit(patch.voxel(at), patch.x(at), patch.y(at), patch.z(at));
      }
    }
  }
}
