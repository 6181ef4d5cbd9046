package org.recut.volume;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The voxels of a box, little-endian, x fastest and z slowest. Bytes serve every type, so codecs
 * write straight into a block and hot loops can read it eight bytes at a time.
 *
 * @param data at least {@link #byteCount} bytes; a longer array is being reused
 */
public record Block(Box box, VoxelType type, byte[] data) {
  private static final VarHandle SHORTS = view(short[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle LONGS = view(long[].class);

  public Block {
    if (data.length < box.voxels() * type.bytes()) {
      throw new IllegalArgumentException(data.length + " bytes cannot hold " + box);
    }
  }

  /** A block of zeros. */
  public Block(Box box, VoxelType type) {
    this(box, type, new byte[Math.toIntExact(box.voxels() * type.bytes())]);
  }

  private static VarHandle view(Class<?> array) {
    return MethodHandles.byteArrayViewVarHandle(array, ByteOrder.LITTLE_ENDIAN);
  }

  /** Eight bytes of a block's data as one little-endian word. */
  public static long word(byte[] data, int byteOffset) {
    return (long) LONGS.get(data, byteOffset);
  }

  /** Four bytes of a block's data as one little-endian int. */
  public static int halfWord(byte[] data, int byteOffset) {
    return (int) INTS.get(data, byteOffset);
  }

  /** A block for another box, in this one's array if that is large enough. It is not cleared. */
  public Block reuse(Box other) {
    return other.voxels() * type.bytes() <= data.length
        ? new Block(other, type, data)
        : new Block(other, type);
  }

  public int byteCount() {
    return (int) box.voxels() * type.bytes();
  }

  /** The position among this block's voxels of one given in image coordinates. */
  public int index(int x, int y, int z) {
    return ((z - box.z0()) * box.height() + y - box.y0()) * box.width() + x - box.x0();
  }

  /** The value at an {@link #index}. */
  public double get(int index) {
    return switch (type) {
      case UINT8 -> data[index] & 0xFF;
      case INT8 -> data[index];
      case UINT16 -> (short) SHORTS.get(data, 2 * index) & 0xFFFF;
      case INT16 -> (short) SHORTS.get(data, 2 * index);
      case UINT32 -> (double) Integer.toUnsignedLong((int) INTS.get(data, 4 * index));
      case INT32 -> (int) INTS.get(data, 4 * index);
      case UINT64 -> unsigned(word(data, 8 * index));
      case INT64 -> (double) word(data, 8 * index);
      case FLOAT32 -> Float.intBitsToFloat((int) INTS.get(data, 4 * index));
      case FLOAT64 -> Double.longBitsToDouble(word(data, 8 * index));
    };
  }

  private static double unsigned(long value) {
    return value < 0 ? 0x1p64 + (double) value : (double) value;
  }

  /** Stores a value at an {@link #index}; integer types round it and clamp it to their range. */
  public void set(int index, double value) {
    switch (type) {
      case UINT8 -> data[index] = (byte) clamp(value, 0, 0xFF);
      case INT8 -> data[index] = (byte) clamp(value, Byte.MIN_VALUE, Byte.MAX_VALUE);
      case UINT16 -> SHORTS.set(data, 2 * index, (short) clamp(value, 0, 0xFFFF));
      case INT16 -> SHORTS.set(data, 2 * index, (short) clamp(value, -0x8000, 0x7FFF));
      case UINT32 -> INTS.set(data, 4 * index, (int) clamp(value, 0, 0xFFFFFFFFL));
      case INT32 -> INTS.set(data, 4 * index, (int) clamp(value, -0x80000000L, 0x7FFFFFFF));
      case UINT64 -> LONGS.set(data, 8 * index, clamp(value, 0, Long.MAX_VALUE));
      case INT64 -> LONGS.set(data, 8 * index, Math.round(value));
      case FLOAT32 -> INTS.set(data, 4 * index, Float.floatToRawIntBits((float) value));
      case FLOAT64 -> LONGS.set(data, 8 * index, Double.doubleToRawLongBits(value));
    }
  }

  private static long clamp(double value, long low, long high) {
    return Math.max(low, Math.min(high, Math.round(value)));
  }

  /** The value at an {@link #index}, or 0 for NaN and infinities. */
  public float finite(int index) {
    float value = (float) get(index);
    return Float.isFinite(value) ? value : 0;
  }

  /** Copies {@code count} values from an {@link #index} on. NaN and infinities read as 0. */
  public void floats(int index, int count, float[] into, int at) {
    if (type == VoxelType.UINT16) {
      for (int i = 0; i < count; i++) {
        into[at + i] = (short) SHORTS.get(data, 2 * (index + i)) & 0xFFFF;
      }
    } else if (type == VoxelType.UINT8) {
      for (int i = 0; i < count; i++) {
        into[at + i] = data[index + i] & 0xFF;
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = finite(index + i);
      }
    }
  }

  /** Sets every voxel to 0. */
  public void clear() {
    Arrays.fill(data, 0, byteCount(), (byte) 0);
  }

  /** Copies the voxels that the two boxes share into another block of the same type. */
  public void copyTo(Block target) {
    Box shared = box.intersect(target.box);
    if (shared.isEmpty()) {
      return;
    }
    int bytes = type.bytes();
    for (int z = shared.z0(); z < shared.z1(); z++) {
      for (int y = shared.y0(); y < shared.y1(); y++) {
        System.arraycopy(
            data,
            index(shared.x0(), y, z) * bytes,
            target.data,
            target.index(shared.x0(), y, z) * bytes,
            shared.width() * bytes);
      }
    }
  }
}
