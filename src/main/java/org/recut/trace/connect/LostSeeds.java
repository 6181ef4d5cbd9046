package org.recut.trace.connect;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.recut.grid.Patch;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.Somas;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/** Tells the user of seeds with no signal near them, and tries the usual mistakes for a cause. */
final class LostSeeds {
  private static final int MOST_NAMED = 5;

  /** A mistake is the cause if undoing it puts this share of all seeds right on the signal. */
  private static final double EXPLAINED = 0.75;

  private static final double ON_SIGNAL_GRAINS = 3;

  private record Mistake(String words, UnaryOperator<Point> undone) {}

  private LostSeeds() {}

  /** The warning, given the places in the list of the seeds that are lost. */
  static String warning(List<Soma> seeds, List<Integer> lost, Somas found, Signal signal) {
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
    for (Mistake mistake : mistakes(signal.frame())) {
      long mended =
          seeds.stream()
              .filter(s -> isOnSignal(mistake.undone.apply(s.centre()), found, signal))
              .count();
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

  private static List<Mistake> mistakes(Frame frame) {
    VoxelSize voxel = frame.voxelSize();
    double bottom = (frame.image().height() - 1) * voxel.y();
    return List.of(
        new Mistake(
            "micrometres were read as voxels: head the seeds' columns x_um,y_um,z_um",
            at -> new Point(at.x() / voxel.x(), at.y() / voxel.y(), at.z() / voxel.z())),
        new Mistake(
            "voxels were read as micrometres: head the seeds' columns x,y,z, or check --voxel-size",
            at -> frame.um(at.x(), at.y(), at.z())),
        new Mistake(
            "x and y are swapped: x counts columns, and y rows",
            at -> frame.um(at.y() / voxel.y(), at.x() / voxel.x(), at.z() / voxel.z())),
        new Mistake(
            "the axes are in the order z, y, x: name each column in the header",
            at -> frame.um(at.z() / voxel.z(), at.y() / voxel.y(), at.x() / voxel.x())),
        new Mistake(
            "y counts from the bottom of the image: count it from the top",
            at -> new Point(at.x(), bottom - at.y(), at.z())));
  }

  private static boolean isOnSignal(Point at, Somas found, Signal signal) {
    Frame frame = signal.frame();
    Patch near = new Patch(signal.grid());
    near.start(
        frame.around(frame.nearest(frame.fromImage(at)), ON_SIGNAL_GRAINS * frame.grainUm()));
    return near.next() || found.at(at).isPresent();
  }
}
