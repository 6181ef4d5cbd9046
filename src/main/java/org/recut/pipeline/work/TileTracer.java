package org.recut.pipeline.work;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.recut.base.Job;
import org.recut.grid.Voxel;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.TileStore;
import org.recut.trace.compact.Compact;
import org.recut.trace.compact.SkeletonPart;
import org.recut.trace.connect.Connect;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaCandidate;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.Tiles;

/**
 * Takes tiles from their foreground to their parts of the skeleton. A tile goes by the somas and
 * bridges that it has found itself, and so needs no other tile, unless it is given the run's lists.
 */
public final class TileTracer {
  /** At the edge of a halo, what a bridge ends on may be cut down to a speck. */
  private static final Size RIM = new Size(4, 4, 4);

  private final Binning lattice;
  private final Settings settings;
  private final TileStore store;
  private final Tiles tiles;
  private final IntFunction<List<Soma>> seeds;
  private Optional<IntFunction<Guide>> listedSomas = Optional.empty();
  private Optional<IntFunction<List<Bridge>>> listedBridges = Optional.empty();

  /** In micrometres of the whole image. */
  private record Guide(List<Soma> somas, List<SomaCandidate> candidates) {}

  public TileTracer(Binning lattice, Settings settings, TileStore store) {
    this.lattice = lattice;
    this.settings = settings;
    this.store = store;
    tiles = store.tiles();
    seeds = byTile(steps(Job.serial()).seeds(), Soma::centre);
  }

  Tiles tiles() {
    return tiles;
  }

  private SomaSteps steps(Job job) {
    return new SomaSteps(lattice, settings, job);
  }

  /** From now on, every tile goes by these. */
  void useSomas(List<Soma> somas, List<SomaCandidate> candidates) {
    IntFunction<List<Soma>> near = byTile(somas, Soma::centre);
    IntFunction<List<SomaCandidate>> bodies = byTile(candidates, it -> it.shape().centre());
    listedSomas = Optional.of(tile -> new Guide(near.apply(tile), bodies.apply(tile)));
  }

  /** From now on, every tile goes by these. */
  void useBridges(Iterable<Bridge> bridges) {
    Map<Integer, List<Bridge>> lists = new HashMap<>();
    for (Bridge bridge : bridges) {
      Voxel from = bridge.from();
      for (int tile : tiles.seeing(from.x(), from.y(), from.z())) {
        if (seesWell(tile, from) && seesWell(tile, bridge.to())) {
          lists.computeIfAbsent(tile, none -> new ArrayList<>()).add(bridge);
        }
      }
    }
    listedBridges = Optional.of(tile -> lists.getOrDefault(tile, List.of()));
  }

  private boolean seesWell(int tile, Voxel at) {
    return tiles
        .window(tile)
        .contains(at.around(0, 0, 0).grow(RIM).intersect(tiles.extent().box()));
  }

  private <T> IntFunction<List<T>> byTile(List<T> all, Function<T, Point> placeUm) {
    Map<Integer, List<T>> lists = new HashMap<>();
    for (T it : all) {
      Voxel at = lattice.nearest(placeUm.apply(it));
      for (int tile : tiles.seeing(at.x(), at.y(), at.z())) {
        lists.computeIfAbsent(tile, none -> new ArrayList<>()).add(it);
      }
    }
    return tile -> lists.getOrDefault(tile, List.of());
  }

  /** A tile's signal, with its bridges and the bodies of its somas. */
  Connected lay(int tile, Job job) {
    SomaSteps steps = steps(job);
    Guide guide = listedSomas.map(lists -> lists.apply(tile)).orElseGet(() -> own(tile, steps));
    return new Connected(
        store.takeSignal(tile, job),
        listedBridges
            .map(lists -> lists.apply(tile))
            .orElseGet(() -> store.findings(tile).bridges()),
        steps.local(guide.somas),
        steps.bodies(guide.candidates),
        job);
  }

  private Guide own(int tile, SomaSteps steps) {
    List<SomaCandidate> candidates = store.findings(tile).candidates();
    return new Guide(steps.choose(seeds.apply(tile), () -> candidates), candidates);
  }

  byte[] parents(Connected laid, Job job) {
    return Connect.run(laid, settings.get(Settings.TRAVERSAL), job).parents();
  }

  SkeletonPart compact(int tile, Connected connected, float[] radii, Job job) {
    Signal signal = connected.signal();

    return SkeletonPart.of(
        Compact.run(connected, radii, job), signal.frame(), signal.unit(), tiles.core(tile));
  }

  /** The connect, radii and compact stages of a tile, in one go. */
  public SkeletonPart trace(int tile, Job job) {
    Connected laid = lay(tile, job);
    Connected connected = laid.withParents(parents(laid, job));
    return compact(tile, connected, Radii.run(connected, job), job);
  }
}
