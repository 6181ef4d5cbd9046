package org.recut.io.vdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Streams one float grid into a file: the header, the tree's masks, then the leaves' values. */
final class VdbWriter {
  private static final int BATCH_LEAVES = 256;
  private static final int BATCHES_AT_ONCE = 16;

  /** Where a leaf's slots in its upper and lower node lie in its sort key, above its number. */
  private static final int UPPER_SHIFT = 44;

  private static final int LOWER_SHIFT = 32;

  private static final Comparator<Voxel> ROOT_ORDER =
      Comparator.comparingInt(Voxel::x).thenComparingInt(Voxel::y).thenComparingInt(Voxel::z);

  private final Foreground foreground;
  private final FileChannel file;
  private final LeafEncoder masks;
  private final ByteBuffer out = buffer(1 << 17);

  /** The leaves in the order in which the tree has named them. */
  private final int[] order;

  private int ordered;
  private boolean half;
  private Box bounds = Size.ZERO.box();

  /** The sorted keys of the leaves under each of the root's children. */
  private final Map<Voxel, long[]> roots = new TreeMap<>(ROOT_ORDER);

  VdbWriter(Foreground foreground, FileChannel file) {
    this.foreground = foreground;
    this.file = file;
    masks = new LeafEncoder(foreground.voxels(), true);
    order = new int[foreground.grid().leafCount()];
  }

  private static boolean fitsHalves(float[] values) {
    for (float value : values) {
      if (!Half.holds(value)) {
        return false;
      }
    }
    return true;
  }

  void write(Voxel corner, Job job) throws IOException {
    List<Runnable> surveys =
        List.of(
            this::sortLeaves,
            () -> half = fitsHalves(foreground.voxels().values()),
            () -> bounds = foreground.grid().bounds());
    job.forEach(surveys.size(), i -> surveys.get(i).run());
    out.putLong(VdbLayout.MAGIC).putInt(VdbLayout.FILE_VERSION).putInt(10).putInt(0).put((byte) 1);
    out.put(new byte[VdbLayout.UUID_BYTES]).putInt(0).putInt(1);
    text(VdbLayout.GRID_NAME)
        .text(VdbLayout.FLOAT_TREE + (half ? VdbLayout.HALF_SUFFIX : ""))
        .text("");
    int offsetsAt = out.position();
    out.put(new byte[24]);
    ByteBuffer offsets = buffer(24).putLong(out.position());
    out.putInt(VdbLayout.ACTIVE_MASK | (half ? 0 : VdbLayout.BLOSC));
    metadata();
    transform(corner);
    topology();
    flush(out);
    offsets.putLong(file.position());
    buffers(job);
    offsets.putLong(file.position());
    file.position(offsetsAt);
    flush(offsets);
    String uuid = VdbLayout.uuid(file);
    file.position(VdbLayout.UUID_AT);
    flush(out.put(uuid.getBytes(UTF_8)));
  }

  private void metadata() {
    Size size = foreground.imageSize();
    out.putInt(8);
    entry("file_bbox_max", "vec3i", bounds.x1() - 1, bounds.y1() - 1, bounds.z1() - 1);
    entry("file_bbox_min", "vec3i", bounds.x0(), bounds.y0(), bounds.z0());
    entry("file_voxel_count", "int64", foreground.grid().voxelCount(), 0);
    text("is_saved_as_half_float").text("bool").out.putInt(1).put((byte) (half ? 1 : 0));
    text("name").text("string").text(VdbLayout.GRID_NAME);
    entry(VdbLayout.IMAGE_SIZE_KEY, "vec3i", size.x(), size.y(), size.z());
    text(VdbLayout.KIND_KEY).text("string").text(foreground.kind().name().toLowerCase(Locale.ROOT));
    entry(VdbLayout.VERSION_KEY, "int32", VdbLayout.RECUT_VERSION);
  }

  private void entry(String key, String type, int... words) {
    text(key).text(type).out.putInt(4 * words.length);
    Arrays.stream(words).forEach(out::putInt);
  }

  private void transform(Voxel corner) {
    VoxelSize um = foreground.voxelSize();
    boolean moved = (corner.x() | corner.y() | corner.z()) != 0;
    boolean uniform = um.finest() == um.coarsest();
    text((uniform ? "UniformScale" : "Scale") + (moved ? "TranslateMap" : "Map"));
    if (moved) {
      out.putDouble(corner.x() * um.x());
      out.putDouble(corner.y() * um.y());
      out.putDouble(corner.z() * um.z());
    }
    vector(s -> s);
    vector(s -> s);
    vector(s -> 1 / s);
    vector(s -> 1 / (s * s));
    vector(s -> 1 / (2 * s));
  }

  private void vector(DoubleUnaryOperator ofSpacing) {
    for (int axis = 0; axis < 3; axis++) {
      out.putDouble(ofSpacing.applyAsDouble(foreground.voxelSize().along(axis)));
    }
  }

  private void sortLeaves() {
    SparseGrid grid = foreground.grid();
    Map<Voxel, LongStream.Builder> found = new TreeMap<>(ROOT_ORDER);
    for (int first = 0, leaf = 0; first < grid.leafCount(); first = leaf) {
      int high = -1 << VdbLayout.UPPER;
      Voxel root =
          new Voxel(
              grid.origin(first, 0) & high,
              grid.origin(first, 1) & high,
              grid.origin(first, 2) & high);
      LongStream.Builder keys = found.computeIfAbsent(root, at -> LongStream.builder());
      while (leaf < grid.leafCount() && addKey(grid, leaf, root, keys)) {
        leaf++;
      }
    }
    found.forEach((root, keys) -> roots.put(root, keys.build().toArray()));
    roots.values().forEach(Arrays::sort);
  }

  /** Adds a leaf's key, unless it lies under another child of the root. */
  private static boolean addKey(SparseGrid grid, int leaf, Voxel root, LongStream.Builder keys) {
    int x = grid.origin(leaf, 0);
    int y = grid.origin(leaf, 1);
    int z = grid.origin(leaf, 2);
    if ((x ^ root.x() | y ^ root.y() | z ^ root.z()) >> VdbLayout.UPPER != 0) {
      return false;
    }
    keys.add(
        (long) VdbLayout.slot(VdbLayout.UPPER, x, y, z) << UPPER_SHIFT
            | (long) VdbLayout.slot(VdbLayout.LOWER, x, y, z) << LOWER_SHIFT
            | leaf);
    return true;
  }

  private void topology() throws IOException {
    out.putInt(1).putFloat(0).putInt(0).putInt(roots.size());
    for (Map.Entry<Voxel, long[]> root : roots.entrySet()) {
      out.putInt(root.getKey().x()).putInt(root.getKey().y()).putInt(root.getKey().z());
      node(VdbLayout.UPPER, root.getValue(), 0, root.getValue().length);
    }
  }

  /** Writes the node that holds a range of sorted leaves, and all below it. */
  private void node(int level, long[] keys, int from, int to) throws IOException {
    int shift = level == VdbLayout.UPPER ? UPPER_SHIFT : LOWER_SHIFT;
    long[] childAndValueMasks = new long[2 * VdbLayout.slots(level) / 64];
    for (int i = from; i < to; i++) {
      int slot = (int) (keys[i] >> shift) & VdbLayout.slots(level) - 1;
      childAndValueMasks[slot >> 6] |= 1L << slot;
    }
    room(8 * childAndValueMasks.length + 9);
    for (long word : childAndValueMasks) {
      out.putLong(word);
    }
    out.put((byte) 0); // There are no tiles, so the list of their values is empty.
    if (!half) {
      out.putLong(0);
    }
    for (int first = from, end = from; first < to; first = end) {
      while (end < to && keys[end] >> shift == keys[first] >> shift) {
        end++;
      }
      if (level == VdbLayout.UPPER) {
        node(VdbLayout.LOWER, keys, first, end);
      } else {
        room(128);
        order[ordered++] = (int) keys[first];
        masks.putMask((int) keys[first], out);
      }
    }
  }

  private void buffers(Job job) throws IOException {
    int batches = (order.length + BATCH_LEAVES - 1) / BATCH_LEAVES;
    ByteBuffer[] parts = new ByteBuffer[Math.min(batches, BATCHES_AT_ONCE)];
    Arrays.setAll(parts, i -> buffer(BATCH_LEAVES * LeafEncoder.MOST_BYTES));
    for (int done = 0; done < batches; done += parts.length) {
      int firstBatch = done;
      int count = Math.min(parts.length, batches - done);
      job.forEach(
          count,
          1,
          () -> new LeafEncoder(foreground.voxels(), half),
          (encoder, part) -> {
            int first = (firstBatch + part) * BATCH_LEAVES;
            for (int i = first; i < Math.min(order.length, first + BATCH_LEAVES); i++) {
              encoder.putBuffer(order[i], parts[part]);
            }
          });
      for (int part = 0; part < count; part++) {
        flush(parts[part]);
      }
    }
  }

  private VdbWriter text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putInt(bytes.length).put(bytes);
    return this;
  }

  private void room(int bytes) throws IOException {
    if (out.remaining() < bytes) {
      flush(out);
    }
  }

  private void flush(ByteBuffer buffer) throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
    buffer.clear();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
