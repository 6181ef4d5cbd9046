package org.recut.io.tiff;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Lays out one little-endian directory, followed by the values that its entries cannot hold. */
final class DirectoryWriter {
  private record Entry(int type, int count, byte[] values) {}

  private final Map<Integer, Entry> entries = new TreeMap<>();
  private final int word;

  /** For offsets of 4 bytes, or of 8 as in BigTIFF. */
  DirectoryWriter(int word) {
    this.word = word;
  }

  /** A field of whole numbers; a fraction takes two. */
  DirectoryWriter add(int tag, int type, long... numbers) {
    int bytes = type == TiffField.RATIONAL ? 4 : TiffField.bytesOf(type);
    ByteBuffer values = ByteBuffer.allocate(numbers.length * bytes);
    for (long number : numbers) {
      put(values, number, bytes);
    }
    entries.put(tag, new Entry(type, values.capacity() / TiffField.bytesOf(type), values.array()));
    return this;
  }

  DirectoryWriter addText(int tag, String ascii) {
    byte[] bytes = (ascii + "\0").getBytes(StandardCharsets.US_ASCII);
    entries.put(tag, new Entry(TiffField.ASCII, bytes.length, bytes));
    return this;
  }

  /** The bytes to write at an even position; unless they are the last, the next follow at once. */
  byte[] toBytes(long position, boolean last) {
    int countBytes = word == 8 ? 8 : 2;
    ByteBuffer table = ByteBuffer.allocate(countBytes + entries.size() * (4 + 2 * word) + word);
    ByteArrayOutputStream overflow = new ByteArrayOutputStream();
    put(table, entries.size(), countBytes);
    entries.forEach(
        (tag, entry) -> {
          put(table, tag, 2);
          put(table, entry.type, 2);
          put(table, entry.count, word);
          if (entry.values.length <= word) {
            table.put(entry.values).put(new byte[word - entry.values.length]);
          } else {
            put(table, position + table.capacity() + overflow.size(), word);
            overflow.writeBytes(entry.values);
            overflow.writeBytes(new byte[entry.values.length & 1]);
          }
        });
    int length = table.capacity() + overflow.size();
    put(table, last ? 0 : position + length, word);
    return ByteBuffer.allocate(length).put(table.array()).put(overflow.toByteArray()).array();
  }

  /** The start of a file whose first directory is at a position. */
  static byte[] header(int word, long first) {
    ByteBuffer header = ByteBuffer.allocate(2 * word).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 'I').put((byte) 'I').putShort((short) (word == 8 ? 43 : 42));
    if (word == 8) {
      header.putInt(word);
    }
    put(header, first, word);
    return header.array();
  }

  private static void put(ByteBuffer buffer, long value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      buffer.put((byte) (value >>> 8 * i));
    }
  }
}
