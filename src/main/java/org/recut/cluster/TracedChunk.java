package org.recut.cluster;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The content of a task's piece, which is all that {@code finish} needs of it. Big-endian, each
 * list and array after its length.
 *
 * @param peaks its share of the report's picture, {@link Maxima#packed packed}; or nothing
 * @param parts by tile, its {@link SkeletonPart#encode encoded} part of the skeleton
 */
record TracedChunk(List<String> warnings, byte[] peaks, SortedMap<Integer, byte[]> parts) {
  byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(warnings.size());
      for (String warning : warnings) {
        write(warning.getBytes(StandardCharsets.UTF_8), out);
      }
      write(peaks, out);
      out.writeInt(parts.size());
      for (Map.Entry<Integer, byte[]> part : parts.entrySet()) {
        out.writeInt(part.getKey());
        write(part.getValue(), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(byte[] array, DataOutputStream out) throws IOException {
    out.writeInt(array.length);
    out.write(array);
  }

  /** For the content of a sound piece. */
  static TracedChunk decode(byte[] content) {
    ByteBuffer in = ByteBuffer.wrap(content);
    List<String> warnings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      warnings.add(new String(array(in), StandardCharsets.UTF_8));
    }
    byte[] peaks = array(in);
    SortedMap<Integer, byte[]> parts = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      parts.put(in.getInt(), array(in));
    }
    return new TracedChunk(warnings, peaks, parts);
  }

  private static byte[] array(ByteBuffer in) {
    byte[] array = new byte[in.getInt()];
    in.get(array);
    return array;
  }
}
