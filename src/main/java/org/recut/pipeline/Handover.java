package org.recut.pipeline;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/**
 * The files of {@code stages/}: a version, then little-endian arrays. They only save time, so one
 * of another version is passed over and its stage is run again. The manifest vouches for the rest.
 */
final class Handover {
  /** Raise this when a layout changes, or the numbering of voxels. */
  private static final int VERSION = 1;

  private Handover() {}

  /** The content of a file, after its version. */
  static Optional<ByteBuffer> read(Path file) {
    try {
      ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
      return in.getInt() == VERSION ? Optional.of(in) : Optional.empty();
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
  }

  private static void write(Path file, long bytes, Consumer<ByteBuffer> content) {
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(4 + bytes)).order(ByteOrder.LITTLE_ENDIAN);
    content.accept(out.putInt(VERSION));
    AtomicFiles.stream(file, stream -> stream.write(out.array()));
  }

  static void write(Path file, byte[] values) {
    write(file, values.length, out -> out.put(values));
  }

  static void write(Path file, float[] values) {
    write(file, 4L * values.length, out -> out.asFloatBuffer().put(values));
  }

  static void write(Path file, Skeleton skeleton) {
    Point origin = skeleton.origin();
    write(
        file,
        48 + 4 * ((long) skeleton.nodes().length + skeleton.size() + skeleton.edges().length),
        out -> {
          out.putDouble(origin.x()).putDouble(origin.y()).putDouble(origin.z());
          out.putDouble(skeleton.grainUm()).putInt(skeleton.traced() ? 1 : 0);
          out.putInt(skeleton.somas()).putInt(skeleton.size()).putInt(skeleton.edges().length);
          out.asIntBuffer().put(skeleton.marks()).put(skeleton.edges());
          out.position(out.position() + 4 * (skeleton.size() + skeleton.edges().length));
          out.asFloatBuffer().put(skeleton.nodes());
        });
  }

  static byte[] bytes(ByteBuffer in) {
    byte[] values = new byte[in.remaining()];
    in.get(values);
    return values;
  }

  static float[] floats(ByteBuffer in) {
    float[] values = new float[in.remaining() / 4];
    in.asFloatBuffer().get(values);
    return values;
  }

  static Skeleton skeleton(ByteBuffer in) {
    Point origin = new Point(in.getDouble(), in.getDouble(), in.getDouble());
    double grainUm = in.getDouble();
    boolean traced = in.getInt() != 0;
    int somas = in.getInt();
    int[] marks = new int[in.getInt()];
    int[] edges = new int[in.getInt()];
    in.asIntBuffer().get(marks).get(edges);
    in.position(in.position() + 4 * (marks.length + edges.length));
    return new Skeleton(somas, floats(in), marks, edges, origin, grainUm, traced);
  }
}
