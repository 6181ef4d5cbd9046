package org.recut.pipeline.work;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.Crew;
import org.recut.pipeline.tiles.PartShelf;
import org.recut.pipeline.tiles.PerTile;
import org.recut.pipeline.tiles.TileArrays;
import org.recut.pipeline.tiles.TileIndex;
import org.recut.pipeline.tiles.TileStore;
import org.recut.trace.compact.LostSeeds;
import org.recut.trace.compact.Stitch;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.Somas;
import org.recut.tree.Soma;
import org.recut.volume.Tiles;

/**
 * The connect, radii and compact steps, over all tiles. Of several tiles, each goes through all
 * three while it is in memory, when the last asks for it.
 */
public final class GraphStages {
  private final Binning lattice;
  private final SomaSteps somaSteps;
  private final Lists lists;
  private final TileTracer tracer;
  private final Crew crew;
  private final Job job;

  /** Empty unless the tasks of a cluster have traced the tiles, by lists that still hold. */
  private final Optional<BiConsumer<PartShelf, Job>> traced;

  /** The run's tables, which a person may have edited. */
  public record Lists(
      Supplier<List<Soma>> somas,
      Supplier<List<SomaCandidate>> candidates,
      Supplier<Iterable<Bridge>> bridges) {}

  public GraphStages(
      Archive archive,
      TileStore store,
      Lists lists,
      Optional<TileIndex> index,
      Optional<BiConsumer<PartShelf, Job>> traced,
      Job job) {
    this.lists = lists;
    this.job = job;
    Settings settings = archive.manifest().settings();
    lattice = archive.manifest().binning();
    somaSteps = new SomaSteps(lattice, settings, job);
    tracer = new TileTracer(lattice, settings, store);
    crew = new Crew(index.map(TileIndex::mostVoxels).orElse(0), job);
    boolean somas =
        archive.isChanged(StoredFiles.SOMAS) || archive.isChanged(StoredFiles.CANDIDATES);
    boolean bridges = archive.isChanged(StoredFiles.BRIDGES);
    this.traced =
        traced.filter(it -> !somas && !bridges && !archive.isChanged(StoredFiles.FOREGROUND));
    // The lists of a single tile are its findings, of which no other copy is kept.
    if (somas || isOneTile()) {
      tracer.useSomas(lists.somas.get(), lists.candidates.get());
    }
    if (bridges || isOneTile()) {
      tracer.useBridges(lists.bridges.get());
    }
  }

  private boolean isOneTile() {
    return tracer.tiles().count() == 1;
  }

  private <T> PerTile<T> each(Function<PerTile.Visit, T> work) {
    return isOneTile() && traced.isEmpty() ? PerTile.lazy(work).settled(job) : PerTile.lazy(work);
  }

  private <T> TileArrays<T> arrays(Function<PerTile.Visit, T> work) {
    return new TileArrays<>(each(work), tracer.tiles().count(), crew);
  }

  public PerTile<Connected> lay() {
    return each(visit -> tracer.lay(visit.tile(), visit.job()));
  }

  public TileArrays<byte[]> connect(PerTile<Connected> laid) {
    return arrays(visit -> tracer.parents(laid.at(visit), visit.job()));
  }

  public PerTile<Connected> withParents(PerTile<Connected> laid, TileArrays<byte[]> parents) {
    return each(visit -> laid.at(visit).withParents(parents.values().at(visit)));
  }

  public TileArrays<float[]> radii(PerTile<Connected> connected) {
    return arrays(visit -> Radii.run(connected.at(visit), visit.job()));
  }

  /** The skeleton of the whole image. */
  public Skeleton compact(PerTile<Connected> connected, TileArrays<float[]> radii) {
    Tiles tiles = tracer.tiles();
    try (PartShelf shelf = new PartShelf(tiles.count(), job)) {
      if (traced.isPresent()) {
        traced.get().accept(shelf, job);
      } else {
        crew.forEach(
            "trace",
            tiles.all(),
            (own, tile) -> {
              PerTile.Visit visit = new PerTile.Visit(tile, own);
              shelf.put(
                  tile,
                  tracer
                      .compact(tile, connected.at(visit), radii.values().at(visit), own)
                      .encode());
            });
      }
      List<Soma> somas = somaSteps.local(lists.somas.get());
      Stitch.Stitched all = Stitch.of(tiles, lattice.voxelSize(), shelf::get, somas, job);
      if (!all.lost().isEmpty()) {
        Somas found = somaSteps.bodies(lists.candidates.get());
        job.monitor()
            .warn(LostSeeds.warning(somas, all, found, lattice.voxelSize(), lattice.size().y()));
      }
      return all.skeleton();
    }
  }
}
