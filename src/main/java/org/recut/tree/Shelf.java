package org.recut.tree;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.recut.base.IntColumn;
import org.recut.base.Job;

/**
 * A list of forests that may be larger than the heap. They lie in a column of a job's scratch
 * space, and one is copied out each time that it is asked for, by any thread. A shelf that has
 * outgrown the heap cannot be read once its job is closed.
 */
public final class Shelf extends AbstractList<Forest> implements RandomAccess {
  /** The ints of a node: four doubles, its type and its parent. */
  private static final int WIDTH = 10;

  private final IntColumn nodes;
  private final long[] starts;
  private final int[] sizes;

  private Shelf(int count, Job job) {
    nodes = new IntColumn(job.spill());
    starts = new long[count];
    sizes = new int[count];
  }

  /** Makes so many forests on the job's threads, each of which holds one at a time. */
  public static List<Forest> of(int count, IntFunction<Forest> maker, Job job) {
    Shelf shelf = new Shelf(count, job);
    job.forEach(count, index -> shelf.put(index, maker.apply(index)));
    return shelf;
  }

  private void put(int index, Forest forest) {
    int[] values = new int[Math.multiplyExact(WIDTH, forest.size())];
    for (int node = 0, at = 0; node < forest.size(); node++, at += WIDTH) {
      split(forest.x(node), values, at);
      split(forest.y(node), values, at + 2);
      split(forest.z(node), values, at + 4);
      split(forest.radius(node), values, at + 6);
      values[at + 8] = forest.type(node);
      values[at + 9] = forest.parent(node);
    }
    sizes[index] = forest.size();
    synchronized (nodes) {
      starts[index] = nodes.size();
      nodes.addAll(values, values.length);
    }
  }

  private static void split(double value, int[] into, int at) {
    long bits = Double.doubleToRawLongBits(value);
    into[at] = (int) (bits >> 32);
    into[at + 1] = (int) bits;
  }

  private static double joined(int[] values, int at) {
    return Double.longBitsToDouble((long) values[at] << 32 | values[at + 1] & 0xFFFFFFFFL);
  }

  @Override
  public Forest get(int index) {
    int[] values = nodes.slice(starts[index], WIDTH * sizes[index]);
    Forest.Builder forest = new Forest.Builder();
    for (int at = 0; at < values.length; at += WIDTH) {
      Point position =
          new Point(joined(values, at), joined(values, at + 2), joined(values, at + 4));
      forest.add(values[at + 8], position, joined(values, at + 6), values[at + 9]);
    }
    return forest.build();
  }

  @Override
  public int size() {
    return sizes.length;
  }
}
