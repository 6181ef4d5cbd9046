package org.recut.trace.gaps;

import org.recut.base.IntList;
import org.recut.grid.Directions;
import org.recut.grid.Patch;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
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
  private int[] stack = new int[0];

  /** For each voxel in the ball in turn: its place in the patch, and its cell. */
  private final IntList found = new IntList();

  private byte[] cells = new byte[0];

  Surroundings(Signal signal) {
    this.signal = signal;
    patch = new Patch(signal.grid());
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
    int count = found.size() / 2;
    if (stack.length <= count) {
      stack = new int[2 * count];
    }
    cells[start] = REACHED;
    stack[0] = start;
    // Most often all is reached, long before the stack is empty.
    for (int top = 1, left = count - 1; top > 0 && left > 0; ) {
      int below = --top;
      top = push(stack[top], offsets, top);
      left -= top - below;
    }
  }

  /** Marks a cell's unreached neighbours and stacks them, with no branch. Returns the new top. */
  private int push(int cell, int[] offsets, int from) {
    int top = from;
    for (int offset : offsets) {
      int state = cells[cell + offset];
      cells[cell + offset] = (byte) (state + (state & APART));
      stack[top] = cell + offset;
      top += state & APART;
    }
    return top;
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
