package org.recut.io.vdb;

import static org.recut.grid.SparseGrid.EDGE;
import static org.recut.grid.SparseGrid.LEAF_VOXELS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;

/** Reads a tree's active voxels: first where its leaves and tiles are, then the leaves' values. */
final class TreeReader {
  private static final int LEAVES_A_PART = 4096;

  /** Coordinates stay this far inside an int, so that sums and differences of two are safe. */
  private static final int FARTHEST = 1 << 29;

  /** An active cube with one value. */
  private record Tile(Voxel origin, int level, float value) {}

  private final VdbInput in;
  private final NodeValues values;
  private final Job job;
  private final IntList origins = new IntList();
  private final List<Tile> tiles = new ArrayList<>();
  private final List<Leaves> parts = new ArrayList<>(List.of(new Leaves()));
  private final float[] slots = new float[VdbLayout.slots(VdbLayout.UPPER)];
  private final long[] stored = new long[EDGE];
  private final long most = Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 10);
  private long voxels;

  TreeReader(VdbInput in, NodeValues values, Job job) {
    this.in = in;
    this.values = values;
    this.job = job;
  }

  FloatGrid read() throws IOException {
    in.int32(); // The number of buffers a leaf, which has always been 1.
    values.single();
    int rootTiles = in.int32();
    int children = in.int32();
    for (int i = 0; i < rootTiles; i++) {
      Voxel origin = rootOrigin();
      float value = values.single();
      if (in.take(1).get() != 0) {
        tile(new Tile(origin, VdbLayout.UPPER, value));
      }
    }
    for (int i = 0; i < children; i++) {
      node(VdbLayout.UPPER, rootOrigin());
    }
    leaves();
    tiles.forEach(this::fill);
    return FloatGrid.of(parts);
  }

  private Voxel rootOrigin() throws IOException {
    Voxel origin = new Voxel(in.int32(), in.int32(), in.int32());
    for (int at : new int[] {origin.x(), origin.y(), origin.z()}) {
      if (at % (1 << VdbLayout.UPPER) != 0 || at < -FARTHEST || at >= FARTHEST) {
        throw in.damaged("a node is out of place");
      }
    }
    return origin;
  }

  private void node(int level, Voxel origin) throws IOException {
    long[] children = new long[VdbLayout.slots(level) / 64];
    long[] active = new long[children.length];
    in.words(children);
    in.words(active);
    values.read(active, slots);
    for (int word = 0; word < active.length; word++) {
      for (long bits = active[word] & ~children[word]; bits != 0; bits &= bits - 1) {
        int slot = word << 6 | Long.numberOfTrailingZeros(bits);
        tile(new Tile(child(level, origin, slot), VdbLayout.below(level), slots[slot]));
      }
    }
    for (int word = 0; word < children.length; word++) {
      for (long bits = children[word]; bits != 0; bits &= bits - 1) {
        Voxel child = child(level, origin, word << 6 | Long.numberOfTrailingZeros(bits));
        if (level == VdbLayout.UPPER) {
          node(VdbLayout.LOWER, child);
        } else {
          in.skip(8 * EDGE); // The mask comes again with the values.
          origins.add(child.x());
          origins.add(child.y());
          origins.add(child.z());
        }
      }
    }
  }

  private static Voxel child(int level, Voxel origin, int slot) {
    int shift = VdbLayout.below(level);
    int bits = level - shift;
    int mask = (1 << bits) - 1;
    return origin.plus(
        slot >> 2 * bits << shift, (slot >> bits & mask) << shift, (slot & mask) << shift);
  }

  private void tile(Tile tile) {
    count(1L << 3 * tile.level);
    finite(tile.value);
    tiles.add(tile);
  }

  private void leaves() throws IOException {
    long[] mask = new long[EDGE];
    float[] dense = new float[LEAF_VOXELS];
    for (int i = 0; i < origins.size(); i += 3) {
      in.words(stored);
      values.readLeaf(stored, slots);
      Arrays.fill(mask, 0);
      for (int x = 0; x < EDGE; x++) {
        count(Long.bitCount(stored[x]));
        for (long bits = stored[x]; bits != 0; bits &= bits - 1) {
          int slot = x << 6 | Long.numberOfTrailingZeros(bits);
          int bit = VdbLayout.transposed(slot);
          mask[bit >> 6] |= 1L << bit;
          dense[bit] = finite(slots[slot]);
        }
      }
      part().add(origins.get(i), origins.get(i + 1), origins.get(i + 2), mask, dense);
    }
  }

  private void fill(Tile tile) {
    long[] mask = new long[EDGE];
    float[] dense = new float[LEAF_VOXELS];
    Arrays.fill(mask, -1);
    Arrays.fill(dense, tile.value);
    int edge = 1 << tile.level;
    for (int z = 0; z < edge; z += EDGE) {
      for (int y = 0; y < edge; y += EDGE) {
        for (int x = 0; x < edge; x += EDGE) {
          part().add(tile.origin.x() + x, tile.origin.y() + y, tile.origin.z() + z, mask, dense);
        }
      }
    }
  }

  /** Leaves are collected in parts, so that no large array is ever grown by copying. */
  private Leaves part() {
    if (parts.get(parts.size() - 1).leafCount() == LEAVES_A_PART) {
      job.checkCancelled();
      parts.add(new Leaves());
    }
    return parts.get(parts.size() - 1);
  }

  private float finite(float value) {
    if (!Float.isFinite(value)) {
      throw in.refused("an active voxel is not a finite number", "Deactivate such voxels");
    }
    return value;
  }

  /** A tile of a few bytes can stand for more voxels than any heap holds. */
  private void count(long more) {
    voxels += more;
    if (voxels > most) {
      throw in.refused(
          "it has more than the " + most + " active voxels that fit in memory",
          "Crop it, or allow Java more memory");
    }
  }
}
