package org.recut.pipeline.correct;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recut.correct.Gauge;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;

/** The bricks of a coarse lattice that some cable passes through. */
final class Footprint {
  private static final double BRICK_GRAINS = 64;

  /** An edge is looked at so many times in a brick's length, and at most so often. */
  private static final int LOOKS = 8;

  private static final int MOST_LOOKS = 10_000;

  /** No brick is farther out, so that those of any box can be counted. */
  private static final int FARTHEST = 1 << 19;

  private final Box box;

  /** In order. A key stands for several bricks that lie very far apart, which does no harm. */
  private final int[] keys;

  private Footprint(Box box, int[] keys) {
    this.box = box;
    this.keys = keys;
  }

  /** Those of the cable and its soma, and of all within a margin. */
  static Footprint of(Forest cable, double marginUm, Gauge gauge) {
    double brick = BRICK_GRAINS * gauge.grainUm();
    // What lies between two looks of either cable is made up for by whoever asks with a margin.
    double margin = marginUm > 0 ? marginUm + brick / LOOKS : 0;
    Set<Box> boxes = new HashSet<>();
    for (int node = 0; node < cable.size(); node++) {
      double reach = margin + (cable.type(node) == Forest.SOMA ? cable.radius(node) : 0);
      int looks = (int) Math.min(MOST_LOOKS, 1 + LOOKS * cable.edgeLength(node) / brick);
      Point from = cable.position(node);
      Point to = cable.parent(node) == Forest.NONE ? from : cable.position(cable.parent(node));
      Point around = new Point(reach, reach, reach);
      for (int look = 0; look < looks; look++) {
        Point at = from.toward(to, (double) look / looks);
        boxes.add(bricks(at.minus(around), at.plus(around), gauge));
      }
    }
    return of(boxes);
  }

  /** The bricks that a box of micrometres meets. Those beyond the image count as at its faces. */
  static Box bricks(Point low, Point high, Gauge gauge) {
    double perUm = 1 / (BRICK_GRAINS * gauge.grainUm());
    Point far = new Point(FARTHEST, FARTHEST, FARTHEST);
    Point from = low.max(gauge.low()).min(gauge.high()).times(perUm).max(far.times(-1)).min(far);
    Point to = high.max(gauge.low()).min(gauge.high()).times(perUm).max(far.times(-1)).min(far);
    return new Box(
        (int) Math.floor(from.x()),
        (int) Math.floor(from.y()),
        (int) Math.floor(from.z()),
        (int) Math.floor(to.x()) + 1,
        (int) Math.floor(to.y()) + 1,
        (int) Math.floor(to.z()) + 1);
  }

  /** All the bricks of a box. */
  static Footprint of(Box bricks) {
    return bricks.voxels() > MOST_LOOKS
        ? new Footprint(bricks, new int[0])
        : of(new HashSet<>(List.of(bricks)));
  }

  private static Footprint of(Set<Box> boxes) {
    Set<Integer> keys = new HashSet<>();
    Box all = boxes.iterator().next();
    for (Box box : boxes) {
      all = all.union(box);
      for (int z = box.z0(); z < box.z1(); z++) {
        for (int y = box.y0(); y < box.y1(); y++) {
          for (int x = box.x0(); x < box.x1(); x++) {
            keys.add(x + (y << 11) + (z << 22));
          }
        }
      }
    }
    return new Footprint(all, keys.stream().mapToInt(Integer::intValue).sorted().toArray());
  }

  /** Whether they share a brick. One with no keys fills its box. */
  boolean meets(Footprint other) {
    if (box.x0() >= other.box.x1()
        || other.box.x0() >= box.x1()
        || box.intersect(other.box).isEmpty()) {
      return false;
    }
    for (int key : keys) {
      if (Arrays.binarySearch(other.keys, key) >= 0) {
        return true;
      }
    }
    return keys.length == 0 || other.keys.length == 0;
  }

  void write(DataOutput out) throws IOException {
    for (int value : new int[] {box.x0(), box.y0(), box.z0(), box.x1(), box.y1(), box.z1()}) {
      out.writeInt(value);
    }
    out.writeInt(keys.length);
    for (int key : keys) {
      out.writeInt(key);
    }
  }

  static Footprint read(DataInput in) throws IOException {
    Box box =
        new Box(in.readInt(), in.readInt(), in.readInt(), in.readInt(), in.readInt(), in.readInt());
    int[] keys = new int[in.readInt()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = in.readInt();
    }
    return new Footprint(box, keys);
  }
}
