package org.recut.io.vdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** What the writer and the reader agree on: OpenVDB's constants and orders, and Recut's keys. */
final class VdbLayout {
  static final long MAGIC = 0x56444220;
  static final int FILE_VERSION = 224;
  static final String FLOAT_TREE = "Tree_float_5_4_3";
  static final String BOOL_TREE = "Tree_bool_5_4_3";
  static final String HALF_SUFFIX = "_HalfFloat";

  static final int ZIP = 1;
  static final int ACTIVE_MASK = 2;
  static final int BLOSC = 4;

  /** The log2 of a node's edge in voxels, from the leaf up. */
  static final int LEAF = 3;

  static final int LOWER = LEAF + 4;
  static final int UPPER = LOWER + 5;

  static final String GRID_NAME = "foreground";
  static final int RECUT_VERSION = 1;
  static final String VERSION_KEY = "recut_version";
  static final String KIND_KEY = "recut_values";
  static final String IMAGE_SIZE_KEY = "recut_image_size";

  static final int UUID_AT = 21;
  static final int UUID_BYTES = 36;

  /**
   * Recut's UUIDs end in a checksum of the rest of the file. So equal grids are equal files, and
   * damage shows; a program that rewrites the file gives it a new UUID, and no false alarm.
   */
  static final String UUID_PREFIX = "72656375-7400-8000-8000-0000";

  private VdbLayout() {}

  /** The UUID that belongs to a file's content. */
  static String uuid(FileChannel file) throws IOException {
    CRC32C sum = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    for (long at = UUID_AT + UUID_BYTES; file.read(buffer.clear(), at) > 0; at += buffer.limit()) {
      sum.update(buffer.flip());
    }
    return UUID_PREFIX + HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /** The log2 of the edge of a node's children. */
  static int below(int level) {
    return level == UPPER ? LOWER : LEAF;
  }

  /** How many children a node has room for. */
  static int slots(int level) {
    return 1 << 3 * (level - below(level));
  }

  /** The place in its node of the child that holds a voxel. In OpenVDB z runs fastest. */
  static int slot(int level, int x, int y, int z) {
    int shift = below(level);
    int bits = level - shift;
    int mask = (1 << bits) - 1;
    return ((x >> shift & mask) << bits | y >> shift & mask) << bits | z >> shift & mask;
  }

  /** A bit's number in a leaf with x and z exchanged: from Recut's order to OpenVDB's, or back. */
  static int transposed(int bit) {
    return (bit & 7) << 6 | bit & 0x38 | bit >> 6;
  }
}
