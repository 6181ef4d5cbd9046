package org.recut.trace.compact;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.recut.base.FloatColumn;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.Nearby;
import org.recut.trace.somas.Somas;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/** Tells the user of seeds with no signal near them, and tries the usual mistakes for a cause. */
public final class LostSeeds {
  private static final int MOST_NAMED = 5;

  /** A mistake is the cause if undoing it puts this share of all seeds right on the signal. */
  private static final double EXPLAINED = 0.75;

  /** From the centreline. */
  private static final double ON_SIGNAL_GRAINS = 5;

  /** Nodes are a voxel apart, so not each needs a look. */
  private static final int NODE_STEP = 2;

  private record Mistake(String words, UnaryOperator<Point> undone) {}

  private LostSeeds() {}

  /** The warning, for an image of so many rows in which some seeds are lost. */
  public static String warning(
      List<Soma> seeds, Stitch.Stitched traced, Somas found, VoxelSize voxel, int rows) {
    List<Integer> lost = traced.lost();
    String numbers =
        lost.stream()
                .limit(MOST_NAMED)
                .map(i -> String.valueOf(i + 1))
                .collect(Collectors.joining(", "))
            + (lost.size() > MOST_NAMED ? " and " + (lost.size() - MOST_NAMED) + " more" : "");
    String fact =
        lost.size() == 1
            ? "Seed " + numbers + " has no signal near it, and gets no neuron. "
            : "Seeds " + numbers + " have no signal near them, and get no neurons. ";
    for (Mistake mistake : mistakes(voxel, rows)) {
      List<Point> places = seeds.stream().map(seed -> mistake.undone.apply(seed.centre())).toList();
      int mended = onSignal(places, found, traced.skeleton());
      if (mended >= EXPLAINED * seeds.size() && mended > seeds.size() - lost.size()) {
        return fact + "The likely cause is that " + mistake.words + ".";
      }
    }
    return fact
        + (2 * lost.size() < seeds.size()
            ? "Other seeds do, so the cell may be too faint or the seed in the wrong plane."
            : "Check the seeds' units (x,y,z are voxels from 0; x_um,y_um,z_um are micrometres), the"
                + " order of their axes, --voxel-size and --channel.");
  }

  private static List<Mistake> mistakes(VoxelSize voxel, int rows) {
    double bottom = (rows - 1) * voxel.y();
    return List.of(
        new Mistake(
            "micrometres were read as voxels: head the seeds' columns x_um,y_um,z_um",
            at -> new Point(at.x() / voxel.x(), at.y() / voxel.y(), at.z() / voxel.z())),
        new Mistake(
            "voxels were read as micrometres: head the seeds' columns x,y,z, or check --voxel-size",
            at -> um(voxel, at.x(), at.y(), at.z())),
        new Mistake(
            "x and y are swapped: x counts columns, and y rows",
            at -> um(voxel, at.y() / voxel.y(), at.x() / voxel.x(), at.z() / voxel.z())),
        new Mistake(
            "the axes are in the order z, y, x: name each column in the header",
            at -> um(voxel, at.z() / voxel.z(), at.y() / voxel.y(), at.x() / voxel.x())),
        new Mistake(
            "y counts from the bottom of the image: count it from the top",
            at -> new Point(at.x(), bottom - at.y(), at.z())));
  }

  private static Point um(VoxelSize voxel, double x, double y, double z) {
    return new Point(x * voxel.x(), y * voxel.y(), z * voxel.z());
  }

  /** How many places lie in a body, or beside a neurite. */
  private static int onSignal(List<Point> places, Somas found, Skeleton skeleton) {
    double reach = ON_SIGNAL_GRAINS * skeleton.grainUm();
    BitSet lit = new BitSet();
    Nearby<Integer> nearby = new Nearby<>(reach);
    for (int i = 0; i < places.size(); i++) {
      lit.set(i, found.at(places.get(i)).isPresent());
      nearby.add(places.get(i), i);
    }
    FloatColumn nodes = skeleton.nodes();
    for (long at = (long) Skeleton.STRIDE * skeleton.somas();
        at < nodes.size();
        at += Skeleton.STRIDE * NODE_STEP) {
      Point node =
          skeleton.origin().plus(new Point(nodes.get(at), nodes.get(at + 1), nodes.get(at + 2)));
      for (int i : nearby.around(node)) {
        lit.set(i, lit.get(i) || places.get(i).distance(node) <= reach);
      }
    }
    return lit.cardinality();
  }
}
