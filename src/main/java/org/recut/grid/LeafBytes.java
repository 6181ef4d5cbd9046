package org.recut.grid;

import static org.recut.grid.SparseGrid.EDGE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Sorts {@link Leaves} by place, and copies them to bytes and back with no work on a voxel. */
public final class LeafBytes {
  private static final int BYTES_PER_LEAF = 4 * Integer.BYTES + EDGE * Long.BYTES;

  private LeafBytes() {}

  /** The leaves by the cell, of a lattice of whole leaves, that they lie in. */
  public static Map<Voxel, Leaves> byCell(List<Leaves> parts, Size cell) {
    Map<Voxel, Leaves> cells = new HashMap<>();
    for (Leaves part : parts) {
      for (int leaf = 0; leaf < part.count; leaf++) {
        Voxel place =
            new Voxel(
                Math.floorDiv(part.origins[3 * leaf], cell.x()),
                Math.floorDiv(part.origins[3 * leaf + 1], cell.y()),
                Math.floorDiv(part.origins[3 * leaf + 2], cell.z()));
        cells.computeIfAbsent(place, none -> new Leaves()).copy(part, leaf);
      }
    }
    return cells;
  }

  /** The leaves that begin in a box. A part that lies wholly in it is not copied. */
  public static List<Leaves> within(List<Leaves> parts, Box box) {
    List<Leaves> kept = new ArrayList<>();
    for (Leaves part : parts) {
      int inside = 0;
      for (int leaf = 0; leaf < part.count; leaf++) {
        inside += begins(part, leaf, box) ? 1 : 0;
      }
      if (inside == part.count) {
        kept.add(part);
      } else if (inside > 0) {
        Leaves some = new Leaves(inside, (int) ((long) part.voxelCount() * inside / part.count));
        for (int leaf = 0; leaf < part.count; leaf++) {
          if (begins(part, leaf, box)) {
            some.copy(part, leaf);
          }
        }
        kept.add(some);
      }
    }
    return kept;
  }

  private static boolean begins(Leaves part, int leaf, Box box) {
    int[] at = part.origins;
    return box.contains(at[3 * leaf], at[3 * leaf + 1], at[3 * leaf + 2]);
  }

  /** The number of leaves, then their origins, first voxels, masks and values. */
  public static byte[] encode(Leaves leaves) {
    int count = leaves.count;
    byte[] bytes =
        new byte[Integer.BYTES + BYTES_PER_LEAF * count + Float.BYTES * leaves.voxelCount()];
    ByteBuffer out = over(bytes);
    out.asIntBuffer()
        .put(count)
        .put(leaves.origins, 0, 3 * count)
        .put(leaves.firstValues, 0, count);
    out.position(Integer.BYTES * (1 + 4 * count)).asLongBuffer().put(leaves.masks, 0, EDGE * count);
    out.position(Integer.BYTES + BYTES_PER_LEAF * count)
        .asFloatBuffer()
        .put(leaves.values, 0, leaves.voxelCount());
    return bytes;
  }

  /** Undoes {@link #encode}, for bytes that are known to be whole. */
  public static Leaves decode(byte[] bytes) {
    ByteBuffer in = over(bytes);
    int count = in.getInt();
    int[] origins = new int[3 * count];
    int[] firstValues = new int[count];
    long[] masks = new long[EDGE * count];
    in.asIntBuffer().get(origins).get(firstValues);
    in.position(Integer.BYTES * (1 + 4 * count)).asLongBuffer().get(masks);
    float[] values =
        new float[in.position(Integer.BYTES + BYTES_PER_LEAF * count).remaining() / Float.BYTES];
    in.asFloatBuffer().get(values);
    return Leaves.viewOf(origins, masks, firstValues, values);
  }

  private static ByteBuffer over(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
