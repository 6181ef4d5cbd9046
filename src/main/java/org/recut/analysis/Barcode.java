package org.recut.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;
import org.recut.tree.Forest;

/**
 * The Topological Morphology Descriptor (Kanari et al. 2018): one bar a tip.
 *
 * @param bars kept longest first, so that equal sets of bars are equal barcodes
 */
public record Barcode(List<Bar> bars) {
  public Barcode {
    // Sorting many objects is slow, so their lengths are sorted first, as floats with the index
    // attached. That leaves only near ties to the exact sort.
    Bar[] given = bars.toArray(new Bar[0]);
    long[] keys = new long[given.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) ~Float.floatToRawIntBits((float) given[i].length()) << 32 | i;
    }
    Arrays.sort(keys);
    Bar[] sorted = new Bar[keys.length];
    for (int i = 0; i < keys.length; i++) {
      sorted[i] = given[(int) keys[i]];
    }
    Arrays.sort(sorted);
    bars = List.of(sorted);
  }

  /** The bars of all the trees of a forest, each measured from its own origin. */
  public static Barcode of(Forest forest, Filtration filtration, Origin origin) {
    int[] origins = origins(forest, origin);
    double[] values = new double[forest.size()];
    for (int node = 0; node < forest.size(); node++) {
      if (origins[node] != node && origins[node] != Forest.NONE) {
        values[node] =
            filtration == Filtration.PATH
                ? values[forest.parent(node)] + forest.edgeLength(node)
                : forest.position(node).distance(forest.position(origins[node]));
      }
    }
    List<Bar> bars = new ArrayList<>();
    double[] farthestTip = new double[forest.size()];
    Arrays.fill(farthestTip, Double.NaN);
    for (int node = forest.size() - 1; node >= 0; node--) {
      double birth = Double.isNaN(farthestTip[node]) ? values[node] : farthestTip[node];
      if (origins[node] == node) {
        bars.add(new Bar(birth, 0));
      } else if (origins[node] != Forest.NONE) {
        int parent = forest.parent(node);
        double rival = farthestTip[parent];
        if (!Double.isNaN(rival)) {
          bars.add(new Bar(Math.min(birth, rival), values[parent]));
        }
        farthestTip[parent] = rival > birth ? rival : birth;
      }
    }
    return new Barcode(bars);
  }

  /** The barcode of each cell. */
  public static List<Barcode> of(List<Cell> cells, Filtration filtration, Origin origin, Job job) {
    return job.map(cells.size(), i -> of(cells.get(i).forest(), filtration, origin));
  }

  /** The bars of several barcodes as one. */
  public static Barcode pooled(List<Barcode> barcodes) {
    return new Barcode(barcodes.stream().flatMap(barcode -> barcode.bars.stream()).toList());
  }

  /** The node that each node is measured from; none for the nodes of a soma that is left out. */
  private static int[] origins(Forest forest, Origin origin) {
    int[] origins = new int[forest.size()];
    for (int node = 0; node < forest.size(); node++) {
      int parent = forest.parent(node);
      if (parent != Forest.NONE && origins[parent] != Forest.NONE) {
        origins[node] = origins[parent];
      } else {
        boolean leftOut = origin == Origin.NEURITE && forest.type(node) == Forest.SOMA;
        origins[node] = leftOut ? Forest.NONE : node;
      }
    }
    return origins;
  }

  public int size() {
    return bars.size();
  }

  /** The summed length of the bars. By path distance from the soma, that is the cable. */
  public double totalLength() {
    return bars.stream().mapToDouble(Bar::length).sum();
  }
}
