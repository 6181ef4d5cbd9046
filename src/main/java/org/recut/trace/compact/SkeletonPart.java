package org.recut.trace.compact;

import static org.recut.trace.skeleton.Skeleton.STRIDE;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.grid.Voxel;
import org.recut.trace.signal.Frame;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * What one tile gives to the skeleton of the whole image. The arrays are a {@link Skeleton}'s.
 *
 * @param somas how many of the nodes, from the first on, are somas
 * @param unit the grey levels that a brightness of 1 stands for in this tile; 0 if that is the same
 *     in all
 */
public record SkeletonPart(
    int somas, float[] nodes, int[] marks, int[] edges, Point origin, double grainUm, double unit) {
  /**
   * Two tiles trace a neurite up to a voxel or so apart. Each keeps so many voxels beyond its core,
   * so that one which runs along a border is not left by both.
   */
  static final int OVERLAP = 2;

  private static final int HEADER_BYTES = 3 * Integer.BYTES + 5 * Double.BYTES;

  /** All somas of a tile's skeleton, and the edges that have another node in or beside its core. */
  public static SkeletonPart of(Skeleton traced, Frame frame, double unit, Box core) {
    Box kept = core.grow(new Size(OVERLAP, OVERLAP, OVERLAP));
    SkeletonPart all =
        new SkeletonPart(
            traced.somas(),
            traced.nodes().toArray(),
            traced.marks().toArray(),
            traced.edges().toArray(),
            traced.origin(),
            traced.grainUm(),
            unit);
    if (core.size().equals(frame.image().size())) {
      return all;
    }
    boolean[] inside = new boolean[all.size()];
    for (int node = all.somas; node < inside.length; node++) {
      Voxel at = frame.nearest(all.position(node));
      inside[node] = kept.contains(at.x(), at.y(), at.z());
    }
    return all.around(inside);
  }

  private SkeletonPart around(boolean[] inside) {
    boolean[] needed = new boolean[size()];
    Arrays.fill(needed, 0, somas, true);
    IntList ends = new IntList();
    for (int end = 0; end < edges.length; end++) {
      if (inside[edges[end]] || inside[edges[end ^ 1]]) {
        needed[edges[end]] = true;
        ends.add(edges[end]);
      }
    }
    int[] numbers = new int[size()];
    float[] keptNodes = new float[nodes.length];
    IntList keptMarks = new IntList();
    for (int node = 0; node < numbers.length; node++) {
      if (needed[node]) {
        numbers[node] = keptMarks.size();
        System.arraycopy(nodes, STRIDE * node, keptNodes, STRIDE * numbers[node], STRIDE);
        keptMarks.add(marks[node]);
      }
    }
    return new SkeletonPart(
        somas,
        Arrays.copyOf(keptNodes, STRIDE * keptMarks.size()),
        keptMarks.toArray(),
        Arrays.stream(ends.toArray()).map(node -> numbers[node]).toArray(),
        origin,
        grainUm,
        unit);
  }

  int size() {
    return marks.length;
  }

  /** In the image. */
  Point position(int node) {
    return origin.plus(
        new Point(nodes[STRIDE * node], nodes[STRIDE * node + 1], nodes[STRIDE * node + 2]));
  }

  float radius(int node) {
    return nodes[STRIDE * node + 3];
  }

  float brightness(int node) {
    return nodes[STRIDE * node + 4];
  }

  /** Its somas, with no other node. */
  SkeletonPart somasOnly() {
    return new SkeletonPart(
        somas,
        Arrays.copyOf(nodes, STRIDE * somas),
        Arrays.copyOf(marks, somas),
        new int[0],
        origin,
        grainUm,
        unit);
  }

  Skeleton asSkeleton() {
    return new Skeleton(
        somas,
        FloatColumn.of(nodes),
        IntColumn.of(marks),
        IntColumn.of(edges),
        origin,
        grainUm,
        true);
  }

  /** Big-endian: the three counts, the origin, grain and unit, then nodes, marks and edges. */
  public byte[] encode() {
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES * (nodes.length + size() + edges.length));
    out.putInt(somas).putInt(size()).putInt(edges.length);
    out.putDouble(origin.x()).putDouble(origin.y()).putDouble(origin.z());
    out.putDouble(grainUm).putDouble(unit).asFloatBuffer().put(nodes);
    out.position(HEADER_BYTES + Float.BYTES * nodes.length).asIntBuffer().put(marks).put(edges);
    return out.array();
  }

  /** Undoes {@link #encode}, for bytes that are known to be whole. */
  public static SkeletonPart decode(ByteBuffer in) {
    int somas = in.getInt();
    int[] marks = new int[in.getInt()];
    int[] edges = new int[in.getInt()];
    Point origin = new Point(in.getDouble(), in.getDouble(), in.getDouble());
    double grainUm = in.getDouble();
    double unit = in.getDouble();
    float[] nodes = new float[STRIDE * marks.length];
    in.asFloatBuffer().get(nodes);
    in.position(in.position() + Float.BYTES * nodes.length).asIntBuffer().get(marks).get(edges);
    return new SkeletonPart(somas, nodes, marks, edges, origin, grainUm, unit);
  }
}
