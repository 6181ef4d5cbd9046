package org.recut.cluster;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * What a task leaves: its content, then a trailer that says whose it is, when it was made, and the
 * checksum of all before it.
 *
 * @param startMillis by the worker's clock, since 1970, as is the end
 */
record TaskPiece(byte[] content, long startMillis, long endMillis) {

  private static final int TRAILER_BYTES = 3 * Long.BYTES + 3 * Integer.BYTES;

  byte[] encode(long plan, int task, int version) {
    ByteBuffer out = ByteBuffer.allocate(content.length + TRAILER_BYTES).put(content);
    out.putLong(startMillis).putLong(endMillis).putLong(plan).putInt(task).putInt(version);
    return out.putInt(checksum(out.array())).array();
  }

  /** Empty unless the bytes are whole, and are those of this task, plan and version. */
  static Optional<TaskPiece> decode(byte[] bytes, long plan, int task, int version) {
    int length = bytes.length - TRAILER_BYTES;
    if (length < 0) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, length, TRAILER_BYTES);
    long start = in.getLong();
    long end = in.getLong();
    boolean sound =
        in.getLong() == plan
            && in.getInt() == task
            && in.getInt() == version
            && in.getInt() == checksum(bytes);
    return sound
        ? Optional.of(new TaskPiece(Arrays.copyOf(bytes, length), start, end))
        : Optional.empty();
  }

  private static int checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) sum.getValue();
  }
}
