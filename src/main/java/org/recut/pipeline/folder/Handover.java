package org.recut.pipeline.folder;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.Spill;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/**
 * The skeletons in {@code stages/}: a version, then little-endian arrays. They only save time, so
 * one of another version is passed over and its stage is run again. The manifest vouches for the
 * rest.
 */
final class Handover {
  /** Raise this when the layout changes. */
  private static final int VERSION = 2;

  /** Arrays pass through a buffer of this size, since one for a whole file could not be indexed. */
  private static final int BUFFER_BYTES = 1 << 16;

  private static final int SKELETON_HEADER_BYTES = 48;

  @FunctionalInterface
  private interface Content<T> {
    T read(InputStream in) throws IOException;
  }

  private Handover() {}

  static void write(Path file, Skeleton skeleton) {
    Point origin = skeleton.origin();
    byte[] bytes = new byte[Integer.BYTES + SKELETON_HEADER_BYTES];
    ByteBuffer header = over(bytes).putInt(VERSION);
    header.putDouble(origin.x()).putDouble(origin.y()).putDouble(origin.z());
    header.putDouble(skeleton.grainUm()).putInt(skeleton.traced() ? 1 : 0);
    header.putInt(skeleton.somas()).putInt(skeleton.size()).putInt((int) skeleton.edges().size());
    AtomicFiles.stream(
        file,
        out -> {
          out.write(bytes);
          put(out, skeleton.marks());
          put(out, skeleton.edges());
          put(out, skeleton.nodes().bits());
        });
  }

  static Optional<Skeleton> skeleton(Path file, Spill spill) {
    return read(
        file,
        in -> {
          ByteBuffer header = next(in, SKELETON_HEADER_BYTES);
          Point origin = new Point(header.getDouble(), header.getDouble(), header.getDouble());
          double grainUm = header.getDouble();
          boolean traced = header.getInt() != 0;
          int somas = header.getInt();
          IntColumn marks = takeColumn(in, header.getInt(), spill);
          IntColumn edges = takeColumn(in, header.getInt(), spill);
          FloatColumn nodes =
              new FloatColumn(takeColumn(in, Skeleton.STRIDE * marks.size(), spill));
          return new Skeleton(somas, nodes, marks, edges, origin, grainUm, traced);
        });
  }

  private static <T> Optional<T> read(Path file, Content<T> content) {
    try (InputStream in = Files.newInputStream(file)) {
      return next(in, Integer.BYTES).getInt() == VERSION
          ? Optional.of(content.read(in))
          : Optional.empty();
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
  }

  private static void put(OutputStream out, IntColumn values) throws IOException {
    byte[] bytes = new byte[BUFFER_BYTES];
    int[] ints = new int[BUFFER_BYTES / Integer.BYTES];
    for (long from = 0; from < values.size(); from += ints.length) {
      int count = (int) Math.min(ints.length, values.size() - from);
      values.read(from, ints, count);
      over(bytes).asIntBuffer().put(ints, 0, count);
      out.write(bytes, 0, count * Integer.BYTES);
    }
  }

  private static IntColumn takeColumn(InputStream in, long length, Spill spill) throws IOException {
    IntColumn values = new IntColumn(spill);
    byte[] bytes = new byte[BUFFER_BYTES];
    int[] ints = new int[BUFFER_BYTES / Integer.BYTES];
    while (values.size() < length) {
      int count = (int) Math.min(ints.length, length - values.size());
      fill(in, bytes, count * Integer.BYTES).asIntBuffer().get(ints, 0, count);
      values.addAll(ints, count);
    }
    return values;
  }

  private static ByteBuffer next(InputStream in, int bytes) throws IOException {
    return fill(in, new byte[bytes], bytes);
  }

  private static ByteBuffer fill(InputStream in, byte[] bytes, int count) throws IOException {
    if (in.readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    return over(bytes);
  }

  private static ByteBuffer over(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
