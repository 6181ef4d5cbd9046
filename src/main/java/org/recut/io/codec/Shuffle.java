package org.recut.io.codec;

import org.recut.io.store.FileFaults;

/** The filter that stores the first bytes of all values, then all their second bytes, and so on. */
public record Shuffle(int valueBytes) implements ChunkFilter {
  @Override
  public int decode(
      byte[] packed, int from, int length, byte[] into, int at, int capacity, Object file) {
    if (length > capacity || valueBytes < 1) {
      throw FileFaults.damaged(file, "a shuffled chunk is longer than its declared size");
    }
    int values = length / valueBytes;
    if (valueBytes == 2) {
      for (int i = 0; i < values; i++) {
        into[at + 2 * i] = packed[from + i];
        into[at + 2 * i + 1] = packed[from + values + i];
      }
    } else {
      for (int b = 0; b < valueBytes && values > 0; b++) {
        for (int i = 0; i < values; i++) {
          into[at + i * valueBytes + b] = packed[from + b * values + i];
        }
      }
    }
    int whole = values * valueBytes;
    System.arraycopy(packed, from + whole, into, at + whole, length - whole);
    return length;
  }
}
