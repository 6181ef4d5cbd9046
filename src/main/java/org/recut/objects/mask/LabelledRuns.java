package org.recut.objects.mask;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.volume.Box;

/**
 * Objects, as runs with a label each. Labels count from 0, in the order of their first voxels.
 *
 * @param labels for each plane, the label of each of its runs
 */
public record LabelledRuns(RunMask runs, int[][] labels, int count) {
  /** The group of a label that is to be left out. */
  public static final int DROPPED = -1;

  /** The connected components of a mask. */
  public static LabelledRuns components(RunMask mask, Contact contact, Job job) {
    long[][] planes = mask.planes();
    int[] first = new int[planes.length + 1];
    for (int z = 0; z < planes.length; z++) {
      first[z + 1] = Math.addExact(first[z], planes[z].length);
    }
    UnionFind sets = new UnionFind(first[planes.length]);
    contact.forEach(mask, job, (z, i, otherZ, j) -> sets.union(first[z] + i, first[otherZ] + j));
    int[][] labels = new int[planes.length][];
    int count = 0;
    for (int z = 0; z < planes.length; z++) {
      labels[z] = new int[planes[z].length];
      for (int i = 0; i < labels[z].length; i++) {
        int lowest = sets.find(first[z] + i);
        int plane = planeOf(lowest, first, z);
        labels[z][i] = lowest == first[z] + i ? count++ : labels[plane][lowest - first[plane]];
      }
    }
    return new LabelledRuns(mask, labels, count);
  }

  private static int planeOf(int run, int[] first, int highest) {
    int low = 0;
    for (int high = highest; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (first[middle] <= run) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * The components of each plane, stitched to those of the next where they overlap by at least a
   * share of the smaller one.
   */
  public static LabelledRuns stitched(RunMask mask, double leastOverlap, Job job) {
    LabelledRuns flat = components(mask, new Contact(true, false), job);
    long[] areas = flat.voxels();
    UnionFind sets = new UnionFind(flat.count);
    record Pair(int below, int above) {}
    for (int z = 1; z < flat.labels.length; z++) {
      int[] below = flat.labels[z - 1];
      int[] above = flat.labels[z];
      Map<Pair, Long> overlaps = new HashMap<>();
      RowRun.pairs(
          mask.planes()[z - 1],
          mask.planes()[z],
          0,
          0,
          (i, j, shared) -> overlaps.merge(new Pair(below[i], above[j]), (long) shared, Long::sum));
      overlaps.forEach(
          (pair, shared) -> {
            if (shared >= leastOverlap * Math.min(areas[pair.below], areas[pair.above])) {
              sets.union(pair.below, pair.above);
            }
          });
    }
    return flat.regroup(sets::find);
  }

  /** Visits what lies in a box; the visitor's index is the label. */
  public void forEach(Box box, RunMask.Visitor visitor) {
    runs.forEach(box, (i, x0, x1, y, z) -> visitor.visit(labels[z][i], x0, x1, y, z));
  }

  /** The size of each object. */
  public long[] voxels() {
    long[] voxels = new long[count];
    forEach(runs.size().box(), (label, x0, x1, y, z) -> voxels[label] += x1 - x0);
    return voxels;
  }

  /** How many voxels of each object are in a mask of the same size. */
  public long[] voxelsIn(RunMask mask) {
    long[] voxels = new long[count];
    for (int z = 0; z < labels.length; z++) {
      int[] own = labels[z];
      RowRun.pairs(runs.planes()[z], mask.planes()[z], 0, 0, (i, j, n) -> voxels[own[i]] += n);
    }
    return voxels;
  }

  /** The sets of objects that touch. */
  public UnionFind touching(Job job) {
    UnionFind sets = new UnionFind(count);
    Contact.FULL.forEach(runs, job, (z, i, other, j) -> sets.union(labels[z][i], labels[other][j]));
    return sets;
  }

  /** One object for each group, a group being a number below {@link #count} or {@link #DROPPED}. */
  public LabelledRuns regroup(IntUnaryOperator groupOf) {
    int[] numbers = numbering(groupOf);
    long[][] planes = new long[labels.length][];
    int[][] renamed = new int[labels.length][];
    for (int z = 0; z < labels.length; z++) {
      long[] old = runs.planes()[z];
      long[] kept = new long[old.length];
      int[] names = new int[old.length];
      int size = 0;
      for (int i = 0; i < old.length; i++) {
        int number = numbers[labels[z][i]];
        if (size > 0 && names[size - 1] == number && RowRun.abut(kept[size - 1], old[i])) {
          kept[size - 1] += RowRun.length(old[i]);
        } else if (number != DROPPED) {
          kept[size] = old[i];
          names[size++] = number;
        }
      }
      planes[z] = Arrays.copyOf(kept, size);
      renamed[z] = Arrays.copyOf(names, size);
    }
    int groups = Arrays.stream(numbers).max().orElse(DROPPED) + 1;
    return new LabelledRuns(new RunMask(runs.size(), planes), renamed, groups);
  }

  /** What each label becomes under {@link #regroup}. */
  public int[] numbering(IntUnaryOperator groupOf) {
    int[] groups = new int[count];
    Arrays.setAll(groups, groupOf);
    int[] ofGroup = new int[count];
    Arrays.fill(ofGroup, DROPPED);
    int next = 0;
    for (int[] plane : labels) {
      for (int label : plane) {
        if (groups[label] != DROPPED && ofGroup[groups[label]] == DROPPED) {
          ofGroup[groups[label]] = next++;
        }
      }
    }
    Arrays.setAll(groups, label -> groups[label] == DROPPED ? DROPPED : ofGroup[groups[label]]);
    return groups;
  }
}
