package org.recut.pipeline.work;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.grid.Voxel;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.tiles.TileFindings;
import org.recut.pipeline.tiles.TileIndex;
import org.recut.pipeline.tiles.TileStore;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.somas.Sighted;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaFinder;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * What the tiles have found, as the lists and counts of one run. A thing near a border has been
 * seen by several tiles, and is listed once.
 */
public final class Segmented {
  /** A run with no more foreground than this also has all of it in one file. */
  private static final long MOST_VOXELS_OF_A_SMALL_RUN = 1 << 22;

  private final TileStore store;
  private final Binning lattice;
  private final List<Tally> tallies;

  private record Tally(int seen, long voxels, int leaves, int bridges) {}

  public Segmented(TileStore store, Binning lattice, Job job) {
    this.store = store;
    this.lattice = lattice;
    tallies = job.map(store.tiles().count(), this::tally);
  }

  private Tally tally(int tile) {
    TileFindings found = store.findings(tile);
    return new Tally(
        found.seenVoxels(), found.ownVoxels(), found.ownLeaves(), bridgesOf(tile, found).size());
  }

  /** Two tiles may each put a body's centre just inside the other, and it must not be lost. */
  private boolean isNearCore(SomaCandidate candidate, int tile) {
    double um = candidate.shape().radiusUm() / 3;
    VoxelSize voxel = lattice.voxelSize();
    Box around =
        lattice
            .nearest(candidate.shape().centre())
            .around(
                1 + (int) (um / voxel.x()), 1 + (int) (um / voxel.y()), 1 + (int) (um / voxel.z()));
    return !store.tiles().core(tile).intersect(around).isEmpty();
  }

  /** By the middle, which is much the same from whichever end a gap was found. */
  private List<Bridge> bridgesOf(int tile, TileFindings found) {
    return found.bridges().stream()
        .filter(
            it -> {
              Voxel twice = it.from().plus(it.to().x(), it.to().y(), it.to().z());
              return store.tiles().at(twice.x() / 2, twice.y() / 2, twice.z() / 2) == tile;
            })
        .toList();
  }

  public TileStore store() {
    return store;
  }

  public long voxels() {
    return tallies.stream().mapToLong(Tally::voxels).sum();
  }

  public boolean isSmall() {
    return tallies.size() == 1 || voxels() <= MOST_VOXELS_OF_A_SMALL_RUN;
  }

  /** Empty for a single tile, which needs no files of its own. */
  public Optional<TileIndex> index() {
    int most = tallies.stream().mapToInt(Tally::seen).max().orElse(0);
    return store
        .folder()
        .filter(it -> tallies.size() > 1)
        .map(folder -> new TileIndex(TileIndex.VERSION, folder.name(), store.tiles(), most));
  }

  public Map<String, Number> counts() {
    return Map.of(
        "voxels", lattice.image().region().voxels(),
        "active_voxels", voxels(),
        "leaves", tallies.stream().mapToLong(Tally::leaves).sum(),
        "bridges", tallies.stream().mapToLong(Tally::bridges).sum(),
        "tiles", tallies.size());
  }

  /**
   * The most probable first. Each is judged again, among the peers that all tiles have seen. A tile
   * may thus have traced around a body that is no soma after all, which then becomes a plain node.
   */
  public List<SomaCandidate> candidates(SomaSteps somas) {
    if (tallies.size() == 1) {
      return store.findings(0).candidates();
    }
    List<Sighted> peers =
        List.of(Sighted.none(lattice.voxelSize()), Sighted.none(lattice.voxelSize()));
    somas
        .job()
        .forEach(
            tallies.size(),
            tile -> {
              List<Sighted> seen = store.findings(tile).sighted();
              for (int kind = 0; kind < seen.size(); kind++) {
                peers.get(kind).addPeersOf(seen.get(kind));
              }
            });
    List<List<SomaCandidate>> own =
        somas
            .job()
            .map(
                tallies.size(),
                tile ->
                    somas.candidates(store.findings(tile).sighted(), peers).stream()
                        .filter(it -> isNearCore(it, tile))
                        .toList());
    return SomaFinder.distinct(own.stream().flatMap(List::stream).toList());
  }

  /** Tile after tile. They are read as they are asked for, since a brain has very many. */
  public Iterable<Bridge> bridges() {
    return () ->
        IntStream.range(0, tallies.size())
            .filter(tile -> tallies.get(tile).bridges > 0)
            .boxed()
            .flatMap(tile -> bridgesOf(tile, store.findings(tile)).stream())
            .iterator();
  }
}
