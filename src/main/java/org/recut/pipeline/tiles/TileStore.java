package org.recut.pipeline.tiles;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.LeafBytes;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.io.store.Location;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.settings.Binning;
import org.recut.trace.signal.Signal;
import org.recut.volume.Box;
import org.recut.volume.Tiles;

/**
 * The sparse grid of a run, tile by tile. Each tile has its halo with it, and so is traced without
 * a look at any other. As much as fits a small share of the heap also stays in memory. Safe for use
 * from several threads.
 */
public final class TileStore {
  private static final int SHARE_OF_HEAP = 16;
  private static final long MOST_BYTES_HELD = 1 << 26;

  /** Of a foreground and its signal together. */
  private static final int BYTES_PER_VOXEL = 24;

  private final Tiles tiles;
  private final Binning lattice;
  private final Optional<Location> folder;
  private final Map<Integer, Foreground> foregrounds = new ConcurrentHashMap<>();
  private final Map<Integer, Signal> signals = new ConcurrentHashMap<>();
  private final Map<Integer, TileFindings> findings = new ConcurrentHashMap<>();
  private final AtomicLong room =
      new AtomicLong(Math.min(MOST_BYTES_HELD, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP));

  /** The tiles in a folder, which need not be there yet; with none, they are all in memory. */
  public TileStore(Tiles tiles, Binning lattice, Optional<Location> folder) {
    this.tiles = tiles;
    this.lattice = lattice;
    this.folder = folder;
  }

  /** A whole foreground as one tile, with no findings. */
  public static TileStore of(Foreground whole, Binning lattice) {
    TileStore store = new TileStore(Tiles.one(lattice.size()), lattice, Optional.empty());
    store.foregrounds.put(0, whole);
    return store;
  }

  public Tiles tiles() {
    return tiles;
  }

  public Optional<Location> folder() {
    return folder;
  }

  private Location file(int tile, String ending) {
    return folder.orElseThrow().resolve(String.format(Locale.ROOT, "%06d%s", tile, ending));
  }

  /** Stores a tile. Its findings are written last, and so tell that it is done. */
  public void put(int tile, Foreground foreground, Signal signal, TileFindings found, Job job) {
    if (folder.isPresent()) {
      file(tile, ".vdb").writeAsFile(path -> Vdb.write(foreground, path, job));
      file(tile, ".found").write(found.encode());
    }
    boolean fits = room.addAndGet(-(long) BYTES_PER_VOXEL * found.seenVoxels()) >= 0;
    if (fits || tiles.count() == 1) {
      signals.put(tile, signal);
    }
    if (fits || folder.isEmpty()) {
      foregrounds.put(tile, foreground);
      findings.put(tile, found);
    }
  }

  /** The findings of a tile, if it is done. */
  public Optional<TileFindings> done(int tile) {
    return Optional.ofNullable(findings.get(tile))
        .or(
            () ->
                folder
                    .flatMap(it -> file(tile, ".found").read(Sealed.MOST_BYTES))
                    .flatMap(TileFindings::decode));
  }

  /** The findings of a tile that must be done. */
  public TileFindings findings(int tile) {
    return done(tile).orElseThrow(() -> lost(file(tile, ".found")));
  }

  private static BadInputException lost(Location file) {
    return new BadInputException(
        file,
        "it is missing or damaged",
        "Restore it, or run recut segment or recut plan again with --overwrite");
  }

  /** All that a tile sees, on the lattice. */
  public Foreground foreground(int tile, Job job) {
    Foreground held = foregrounds.get(tile);
    if (held != null) {
      return held;
    }
    Location file = file(tile, ".vdb");
    if (!file.exists()) {
      throw lost(file);
    }
    Foreground read = file.readAsFile(path -> Vdb.read(path, job));
    return new Foreground(read.voxels(), read.kind(), lattice.size(), lattice.voxelSize());
  }

  /** A tile's foreground made ready for tracing. The store keeps no hold on it. */
  public Signal takeSignal(int tile, Job job) {
    Signal held = signals.remove(tile);
    return held != null ? held : Signal.of(foreground(tile, job), tiles.window(tile).size(), job);
  }

  /** The foreground in the leaves that reach into a box of the lattice, which must not be empty. */
  public Foreground within(Box box, Job job) {
    if (tiles.count() == 1 && box.contains(lattice.size().box())) {
      return foreground(0, job);
    }
    int edge = -SparseGrid.EDGE;
    Box leaves =
        new Box(box.x0() & edge, box.y0() & edge, box.z0() & edge, box.x1(), box.y1(), box.z1());
    int[] met = tiles.meeting(box);
    AtomicReference<Foreground.Values> kind = new AtomicReference<>();
    List<List<Leaves>> parts =
        job.map(
            met.length,
            i -> {
              Foreground seen = foreground(met[i], Job.serial());
              kind.set(seen.kind());
              return LeafBytes.within(
                  List.of(seen.voxels().leaves()), tiles.core(met[i]).intersect(leaves));
            });
    FloatGrid all = FloatGrid.of(parts.stream().flatMap(List::stream).toList());
    return new Foreground(
        all, Objects.requireNonNull(kind.get()), lattice.size(), lattice.voxelSize());
  }
}
