package org.recut.fiji.image;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/**
 * Draws trees over an image, a colour a neuron: each whole but faint on every slice, and at full
 * strength where it passes through the slice on show.
 */
public final class TreeOverlay {
  private static final String OURS = "org.recut.neuron";
  private static final int FAINT_ALPHA = 120;
  private static final int MOST_OUTLINED = 1000;
  private static final int MOST_OUTLINES = 20_000;

  private TreeOverlay() {}

  /**
   * Replaces the trees of an earlier run, and keeps whatever else the overlay holds.
   *
   * @param neurons any number; of many, only those in view are asked for again, and held
   * @param stamps for each tree something that is equal only while it is unchanged, so that after a
   *     correction the others are not read again
   */
  public static void draw(
      ImagePlus image, List<Cell> neurons, List<?> stamps, ImageIdentity input) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    Optional<TreePainter> earlier =
        Arrays.stream(overlay.toArray())
            .filter(PaintedTrees.class::isInstance)
            .map(roi -> ((PaintedTrees) roi).painter())
            .findFirst();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (overlay.get(i).getProperty(OURS) != null) {
        overlay.remove(i);
      }
    }
    VoxelSize voxel = input.voxelSizeUm();
    int frame = Math.min(image.getNFrames(), input.selection().timepoint() + 1);
    for (Roi roi :
        outlined(neurons, voxel).orElseGet(() -> painted(image, neurons, stamps, earlier, voxel))) {
      roi.setProperty(OURS, "true");
      if (image.getNChannels() > 1 || image.getNFrames() > 1) {
        roi.setPosition(0, roi.getPosition(), frame);
      }
      overlay.add(roi);
    }
    image.setOverlay(overlay);
  }

  private static List<Roi> painted(
      ImagePlus image,
      List<Cell> neurons,
      List<?> stamps,
      Optional<TreePainter> earlier,
      VoxelSize voxel) {
    try (Job job = new Job(Prefs.getThreads(), Monitor.SILENT)) {
      Roi all = new PaintedTrees(image, new TreePainter(neurons, stamps, earlier, job), voxel);
      all.setName("neurons");
      return List.of(all);
    }
  }

  /** An outline for each neuron and slice; empty if those are more than ImageJ can redraw. */
  private static Optional<List<Roi>> outlined(List<Cell> neurons, VoxelSize voxel) {
    if (neurons.size() > MOST_OUTLINED) {
      return Optional.empty();
    }
    List<Roi> all = new ArrayList<>();
    long nodes = 0;
    for (int n = 0; n < neurons.size(); n++) {
      Cell neuron = neurons.get(n);
      nodes += neuron.forest().size();
      if (nodes > TreePainter.MOST_NODES || all.size() > MOST_OUTLINES) {
        return Optional.empty();
      }
      // ImageJ's outlines count from a pixel's corner, and trees from its centre.
      Forest tree =
          neuron
              .forest()
              .scaled(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z())
              .shifted(new Point(0.5, 0.5, 1));
      int colour = Colours.bright(Colours.indexOfCell(neuron.name(), n));
      for (Map.Entry<Integer, Path2D> slice : outlines(tree, voxel).entrySet()) {
        Roi roi = new ShapeRoi(slice.getValue());
        int alpha = slice.getKey() == 0 ? FAINT_ALPHA : 0xFF;
        roi.setStrokeColor(new Color(alpha << 24 | colour, true));
        roi.setName(neuron.name());
        roi.setPosition(slice.getKey());
        all.add(roi);
      }
    }
    return Optional.of(all);
  }

  /** By slice from 1; at 0, which ImageJ takes for every slice, the whole tree. */
  private static Map<Integer, Path2D> outlines(Forest tree, VoxelSize voxel) {
    Map<Integer, Path2D> slices = new TreeMap<>();
    for (int node = 0; node < tree.size(); node++) {
      int parent = tree.parent(node);
      double x = tree.x(node);
      double y = tree.y(node);
      double z = tree.z(node);
      if (parent != Forest.NONE) {
        double parentZ = tree.z(parent);
        add(
            slices,
            new Line2D.Double(tree.x(parent), tree.y(parent), x, y),
            Math.min(z, parentZ) - 1,
            Math.max(z, parentZ) + 1);
      } else {
        double alongX = Math.max(1, tree.radius(node));
        double alongY = alongX * voxel.x() / voxel.y();
        double alongZ = alongX * voxel.x() / voxel.z();
        add(
            slices,
            new Ellipse2D.Double(x - alongX, y - alongY, 2 * alongX, 2 * alongY),
            z - alongZ,
            z + alongZ);
      }
    }
    return slices;
  }

  private static void add(Map<Integer, Path2D> slices, Shape shape, double low, double high) {
    slices.computeIfAbsent(0, all -> new Path2D.Float()).append(shape, false);
    for (int z = (int) Math.max(1, Math.round(low)); z <= Math.round(high); z++) {
      slices.computeIfAbsent(z, slice -> new Path2D.Float()).append(shape, false);
    }
  }
}
