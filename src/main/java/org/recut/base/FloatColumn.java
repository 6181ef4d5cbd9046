package org.recut.base;

/** An {@link IntColumn} that holds floats, as their bits. */
public record FloatColumn(IntColumn bits) implements AutoCloseable {
  /** An empty column. */
  public FloatColumn(Spill spill) {
    this(new IntColumn(spill));
  }

  /** So many times one value, in a job's scratch space. */
  public static FloatColumn filled(long size, float value, Job job) {
    return new FloatColumn(IntColumn.filled(size, Float.floatToRawIntBits(value), job));
  }

  /** A copy of some values. */
  public static FloatColumn of(float... values) {
    FloatColumn column = new FloatColumn(Spill.unowned());
    for (float value : values) {
      column.add(value);
    }
    return column;
  }

  public long size() {
    return bits.size();
  }

  public float get(long index) {
    return Float.intBitsToFloat(bits.get(index));
  }

  public void set(long index, float value) {
    bits.set(index, Float.floatToRawIntBits(value));
  }

  public void add(float value) {
    bits.add(Float.floatToRawIntBits(value));
  }

  /** All values, on the heap. */
  public float[] toArray() {
    float[] values = new float[Math.toIntExact(size())];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(i);
    }
    return values;
  }

  @Override
  public void close() {
    bits.close();
  }
}
