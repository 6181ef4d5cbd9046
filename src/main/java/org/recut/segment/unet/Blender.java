package org.recut.segment.unet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.recut.volume.Box;

/**
 * Takes the patches over a region, from any thread and in any order, and hands on each cell when
 * its last patch has come. It keeps only the overlaps that still wait for a neighbour. A cell's
 * patches are summed in the lattice's order, so neither timing nor the region changes a bit of the
 * result.
 */
final class Blender {
  private static final Comparator<Share> LATTICE_ORDER =
      Comparator.<Share>comparingInt(share -> share.patch.z0())
          .thenComparingInt(share -> share.patch.y0())
          .thenComparingInt(share -> share.patch.x0());

  private final Lattice lattice;
  private final float[] weights;
  private final Box region;
  private final Consumer<Probabilities> out;
  private final Map<Box, List<Share>> waiting = new HashMap<>();

  /** The part of a patch's answer that lies in one cell. */
  private record Share(Box patch, Probabilities part) {}

  Blender(Lattice lattice, float[] weights, Box region, Consumer<Probabilities> out) {
    this.lattice = lattice;
    this.weights = weights;
    this.region = region;
    this.out = out;
  }

  /** The cells that a patch has a share in, as far as they lie in the region. */
  List<Box> cellsOf(Box patch) {
    Box range = lattice.cellsOver(patch.intersect(region));
    List<Box> cells = new ArrayList<>();
    for (int k = range.z0(); k < range.z1(); k++) {
      for (int j = range.y0(); j < range.y1(); j++) {
        for (int i = range.x0(); i < range.x1(); i++) {
          cells.add(lattice.cell(i, j, k).intersect(region));
        }
      }
    }
    cells.removeIf(Box::isEmpty);
    return cells;
  }

  /** Gives one of its cells a patch's share. */
  void add(Probabilities patch, Box cell) {
    Share share = new Share(patch.box(), patch.crop(cell.intersect(patch.box())));
    List<Share> all = completedBy(share, cell);
    if (!all.isEmpty()) {
      out.accept(blend(cell, all));
    }
  }

  /** All the shares of a cell if this is the last to come, and otherwise none. */
  private synchronized List<Share> completedBy(Share share, Box cell) {
    List<Share> shares = waiting.computeIfAbsent(cell, unused -> new ArrayList<>());
    shares.add(share);
    if (shares.size() < lattice.patchesOver(cell).voxels()) {
      return List.of();
    }
    waiting.remove(cell);
    shares.sort(LATTICE_ORDER);
    return shares;
  }

  private Probabilities blend(Box cell, List<Share> shares) {
    int classes = shares.stream().mapToInt(share -> share.part.classes().length).max().orElse(0);
    Probabilities blended = new Probabilities(cell, new float[classes][(int) cell.voxels()]);
    if (blended.isSkipped()) {
      return blended;
    }
    for (int z = cell.z0(); z < cell.z1(); z++) {
      for (int y = cell.y0(); y < cell.y1(); y++) {
        double[] total = new double[cell.width()];
        double[][] sums = new double[classes][cell.width()];
        for (Share share : shares) {
          addRow(share, y, z, share.part.box().x0() - cell.x0(), sums, total);
        }
        int row = blended.index(cell.x0(), y, z);
        for (int c = 0; c < classes; c++) {
          for (int i = 0; i < total.length; i++) {
            blended.classes()[c][row + i] = (float) (sums[c][i] / total[i]);
          }
        }
      }
    }
    return blended;
  }

  /** A skipped patch has no values, but its weight counts: it votes for 0. */
  private void addRow(Share share, int y, int z, int at, double[][] sums, double[] total) {
    Box part = share.part.box();
    if (!part.contains(part.x0(), y, z)) {
      return;
    }
    Box patch = share.patch;
    int width = part.width();
    int weight =
        ((z - patch.z0()) * patch.height() + y - patch.y0()) * patch.width()
            + part.x0()
            - patch.x0();
    for (int i = 0; i < width; i++) {
      total[at + i] += weights[weight + i];
    }
    int from = share.part.index(part.x0(), y, z);
    for (int c = 0; c < share.part.classes().length; c++) {
      float[] values = share.part.classes()[c];
      double[] sum = sums[c];
      for (int i = 0; i < width; i++) {
        sum[at + i] += (double) weights[weight + i] * values[from + i];
      }
    }
  }
}
