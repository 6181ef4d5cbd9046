package org.recut.pipeline.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.recut.analysis.Bounds;
import org.recut.tree.Forest;

/**
 * Takes the unassigned cable piece by piece: as trees while there are few, and then as a density.
 */
final class UnassignedCable implements Consumer<Forest> {
  private static final int MOST_NODES = 200_000;

  private final Bounds space;
  private final List<Forest> kept = new ArrayList<>();
  private Optional<Density> density = Optional.empty();
  private long nodes;
  private double cableUm;

  UnassignedCable(Bounds space) {
    this.space = space;
  }

  @Override
  public void accept(Forest piece) {
    nodes += piece.size();
    cableUm += piece.cable();
    kept.add(piece);
    if (nodes > MOST_NODES) {
      Density all = density.orElseGet(() -> new Density(space));
      kept.forEach(all::add);
      kept.clear();
      density = Optional.of(all);
    }
  }

  double cableUm() {
    return cableUm;
  }

  /** All of it; or none, if there is a {@link #density}. */
  Forest trees() {
    Forest.Builder all = new Forest.Builder();
    kept.forEach(all::addAll);
    return all.build();
  }

  Optional<Density> density() {
    return density;
  }
}
