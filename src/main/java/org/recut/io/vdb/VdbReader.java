package org.recut.io.vdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Finds the first float or bool grid of a file, and reads what stands before its tree. */
final class VdbReader {
  private static final int OLDEST_VERSION = 222;
  private static final int NEWEST_VERSION = 225;
  private static final String CONVERT = "Save it as a float or bool grid with OpenVDB 3 or later";

  private final FileChannel file;
  private final VdbInput in;

  VdbReader(Path path, FileChannel file) {
    this.file = file;
    in = new VdbInput(path, file);
  }

  Foreground read(Job job) throws IOException {
    boolean hasOffsets = header();
    metadata();
    for (int grids = in.int32(); grids > 0; grids--) {
      in.text();
      String type = in.text();
      boolean instance = !in.text().isEmpty();
      in.skip(16);
      long end = in.int64();
      String tree = type.replace(VdbLayout.HALF_SUFFIX, "");
      if (!instance && (tree.equals(VdbLayout.FLOAT_TREE) || tree.equals(VdbLayout.BOOL_TREE))) {
        return grid(tree.equals(VdbLayout.BOOL_TREE), !tree.equals(type), job);
      }
      if (!hasOffsets) {
        break;
      }
      in.skip(end - in.position());
    }
    throw in.refused("it holds no float or bool grid", CONVERT);
  }

  private boolean header() throws IOException {
    if (file.size() < 8 || in.int64() != VdbLayout.MAGIC) {
      throw in.refused("it is not an OpenVDB file", "Give a .vdb file");
    }
    int version = in.int32();
    if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
      throw in.refused("OpenVDB's file version " + version + " is not supported", CONVERT);
    }
    in.skip(8);
    boolean hasOffsets = in.take(1).get() != 0;
    String uuid = new String(in.bytes(VdbLayout.UUID_BYTES), UTF_8);
    if (uuid.startsWith(VdbLayout.UUID_PREFIX) && !uuid.equals(VdbLayout.uuid(file))) {
      throw in.damaged("its checksum is wrong");
    }
    return hasOffsets;
  }

  /** Recut's own entries; all others are passed over. */
  private Map<String, ByteBuffer> metadata() throws IOException {
    Map<String, ByteBuffer> entries = new HashMap<>();
    for (int count = in.int32(); count > 0; count--) {
      String key = in.text();
      in.text();
      int bytes = in.int32();
      if (key.startsWith("recut_") && bytes < 64) {
        entries.put(key, ByteBuffer.wrap(in.bytes(bytes)).order(ByteOrder.LITTLE_ENDIAN));
      } else {
        in.skip(bytes);
      }
    }
    return entries;
  }

  private Foreground grid(boolean bool, boolean half, Job job) throws IOException {
    int compression = in.int32();
    Map<String, ByteBuffer> entries = metadata();
    if (integers(entries, VdbLayout.VERSION_KEY, 1).orElse(new int[1])[0]
        > VdbLayout.RECUT_VERSION) {
      throw in.refused("a newer Recut wrote it", "Update Recut");
    }
    VoxelSize voxelSize = transform();
    FloatGrid voxels = new TreeReader(in, new NodeValues(in, compression, bool, half), job).read();
    Box bounds = voxels.grid().bounds();
    int[] size =
        integers(entries, VdbLayout.IMAGE_SIZE_KEY, 3)
            .orElse(new int[] {bounds.x1(), bounds.y1(), bounds.z1()});
    Size imageSize = new Size(Math.max(1, size[0]), Math.max(1, size[1]), Math.max(1, size[2]));
    return new Foreground(voxels, kind(entries), imageSize, voxelSize);
  }

  private static Optional<int[]> integers(Map<String, ByteBuffer> entries, String key, int count) {
    ByteBuffer entry = entries.get(key);
    if (entry == null || entry.remaining() != 4 * count) {
      return Optional.empty();
    }
    int[] integers = new int[count];
    entry.asIntBuffer().get(integers);
    return Optional.of(integers);
  }

  private static Foreground.Values kind(Map<String, ByteBuffer> entries) {
    String name =
        UTF_8.decode(entries.getOrDefault(VdbLayout.KIND_KEY, ByteBuffer.allocate(0))) + "";
    for (Foreground.Values kind : Foreground.Values.values()) {
      if (kind.name().equalsIgnoreCase(name)) {
        return kind;
      }
    }
    return Foreground.Values.INTENSITY;
  }

  /** The spacing along the axes. The translation is passed over, so voxels keep their indices. */
  private VoxelSize transform() throws IOException {
    String map = in.text();
    switch (map) {
      case "ScaleMap", "UniformScaleMap" -> {
        double[] v = doubles(15);
        return spacing(v[0], v[1], v[2]);
      }
      case "ScaleTranslateMap", "UniformScaleTranslateMap" -> {
        double[] v = doubles(18);
        return spacing(v[3], v[4], v[5]);
      }
      case "TranslationMap" -> {
        in.skip(24);
        return VoxelSize.UNIT;
      }
      case "AffineMap" -> {
        double[] m = doubles(16);
        boolean upright =
            m[1] == 0 && m[2] == 0 && m[4] == 0 && m[6] == 0 && m[8] == 0 && m[9] == 0;
        return spacing(upright ? m[0] : Double.NaN, m[5], m[10]);
      }
      default -> {
        return spacing(Double.NaN, 0, 0);
      }
    }
  }

  private VoxelSize spacing(double x, double y, double z) {
    if (!(x > 0 && y > 0 && z > 0 && Double.isFinite(x + y + z))) {
      throw in.refused(
          "its transform rotates, mirrors or shears the grid", "Resample it onto plain axes");
    }
    return new VoxelSize(x, y, z);
  }

  private double[] doubles(int count) throws IOException {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.take(8).getDouble();
    }
    return values;
  }
}
