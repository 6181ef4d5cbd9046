package org.recut.correct;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.learn.TracedCase;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/** The true cells of an image, which traced ones are held against in voxels. */
public final class TrueCells {
  private static final double TOLERANCE_VOXELS = 3;
  private static final double SOMA_VOXELS = 10;
  private static final Gauge VOXELS = new Gauge(VoxelSize.UNIT, Point.ORIGIN, Point.ORIGIN);

  private final List<Arbor> cells = new ArrayList<>();
  private final VoxelSize voxel;

  /** The SWC files of a folder, which are in voxels. */
  public TrueCells(Path folder, VoxelSize voxel) {
    this.voxel = voxel;
    TracedCase.trees(folder).forEach(tree -> cells.add(new Arbor("true", tree, VOXELS)));
  }

  public int count() {
    return cells.size();
  }

  private Point inVoxels(Point um) {
    return new Point(um.x() / voxel.x(), um.y() / voxel.y(), um.z() / voxel.z());
  }

  /** The true cell that is rooted where a tree is. */
  Optional<Integer> rootedAt(Point um) {
    Optional<Integer> best = Optional.empty();
    double least = SOMA_VOXELS;
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).at(0).distance(inVoxels(um)) <= least) {
        least = cells.get(i).at(0).distance(inVoxels(um));
        best = Optional.of(i);
      }
    }
    return best;
  }

  /** The true cell at a tree's soma; or, for a tree with none, the one that it is most like. */
  Optional<Integer> of(Forest tree) {
    return tree.type(0) == Forest.SOMA
        ? rootedAt(tree.position(0))
        : IntStream.range(0, count())
            .boxed()
            .max(Comparator.comparingDouble(it -> score(it, tree).f1()));
  }

  boolean has(int cell, Point um) {
    Point at = inVoxels(um);
    int node = cells.get(cell).nearest(at);
    return node != Arbor.NONE && cells.get(cell).at(node).distance(at) <= TOLERANCE_VOXELS;
  }

  /** How a tree in micrometres agrees with a true cell. */
  public CableScore score(int cell, Forest tree) {
    return CableScore.of(
        cells.get(cell).forest(),
        tree.scaled(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z()),
        TOLERANCE_VOXELS);
  }

  /**
   * A cell's wrong cable and its missing cable together, in voxels. That of a cell which is rooted
   * at no true soma is all wrong.
   */
  public double error(Cell cell) {
    Forest tree = cell.forest();
    double cable = voxels(tree);
    return of(tree)
        .map(
            own -> {
              CableScore score = score(own, tree);
              return (1 - score.precision()) * cable + (1 - score.recall()) * cable(own);
            })
        .orElse(cable);
  }

  /** The cable of a tree in micrometres, in voxels. */
  double voxels(Forest tree) {
    return tree.scaled(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z()).cable();
  }

  /** A true cell's cable, in voxels. */
  public double cable(int cell) {
    return cells.get(cell).forest().cable();
  }
}
