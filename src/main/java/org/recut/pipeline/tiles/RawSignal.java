package org.recut.pipeline.tiles;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.LeafBytes;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.io.store.Blob;
import org.recut.io.store.Listing;
import org.recut.io.store.Location;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.tiles.SavedBlocks.Section;
import org.recut.segment.DensePass;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * What a dense pass has found, until the tiles have taken it. It goes to disk now and then, and
 * whenever it fills its share of the heap, so it may be of any size and a killed run goes on from
 * there. A pass that ends before the first save pays nothing. A block that is done twice, as when
 * another number of threads cuts the image differently, changes no result.
 */
public final class RawSignal {
  public static final Duration INTERVAL = Duration.ofSeconds(30);

  private static final int SHARE_OF_HEAP = 24;
  private static final long MOST_BYTES_HELD = 1 << 26;
  private static final int BYTES_PER_LEAF = 80;

  private static final String PEAKS = "peaks";
  private static final int MOST_PEAK_BYTES = 1 << 24;

  private final Pass pass;
  private final Optional<Path> folder;
  private final long intervalNanos;
  private final long mostBytes =
      Math.min(MOST_BYTES_HELD, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);

  private final Set<Box> restored = new HashSet<>();
  private final Map<Voxel, List<Section>> saved = new HashMap<>();
  private final Object saving = new Object();
  private Held held = new Held();
  private boolean hasSaves;

  /** The blocks since the last save. */
  private static final class Held {
    final List<Box> blocks = new ArrayList<>();
    final List<Leaves> signal = new ArrayList<>();
    final long since = System.nanoTime();
    long voxels;
    long leaves;
    long seen;
  }

  /**
   * No signal yet.
   *
   * @param folder where it is saved, which must be only this pass's; with none, it stays in memory
   */
  public RawSignal(Pass pass, Optional<Path> folder, Duration interval) {
    this.pass = pass;
    this.folder = folder;
    intervalNanos = interval.toNanos();
  }

  /** Segments a region, but for the blocks that an interrupted pass has saved. */
  public void segment(Box region, Job job) {
    folder.ifPresent(path -> restore(path, job.monitor()));
    DensePass.stream(pass.image(), pass.segmenter(), region, restored::contains, job, this::add);
    if (hasSaves) {
      save(take());
    }
  }

  private void restore(Path path, Monitor monitor) {
    List<Optional<SavedBlocks>> files =
        Listing.visible(path).stream()
            .filter(name -> name.endsWith(SavedBlocks.ENDING))
            .map(name -> SavedBlocks.read(path.resolve(name)))
            .toList();
    // One file has the peaks of all saved blocks, none of which counts without it.
    boolean usable = files.isEmpty() || restorePeaks(Location.of(path.resolve(PEAKS)));
    if (!usable || files.contains(Optional.<SavedBlocks>empty())) {
      monitor.warn("A saved part of the interrupted run is damaged, and is done again.");
    }
    for (SavedBlocks file : files.stream().flatMap(Optional::stream).toList()) {
      if (usable) {
        restored.addAll(file.blocks());
        enter(file);
      }
    }
  }

  private boolean restorePeaks(Location file) {
    return pass.peaks()
        .map(peaks -> peaks.raise(file.read(MOST_PEAK_BYTES).orElse(new byte[0])))
        .orElse(true);
  }

  /** Takes in the signal of a block, from any thread. */
  public void add(Box block, Leaves found) {
    Held due = null;
    synchronized (this) {
      held.blocks.add(block);
      if (found.leafCount() > 0) {
        held.signal.add(found);
      }
      held.voxels += found.voxelCount();
      held.leaves += found.leafCount();
      held.seen += block.voxels();
      if (folder.isEmpty()) {
        DensePass.requireRoom(pass.image(), held.voxels, held.leaves, held.seen);
      } else if (Float.BYTES * held.voxels + BYTES_PER_LEAF * held.leaves > mostBytes
          || System.nanoTime() - held.since >= intervalNanos) {
        due = take();
      }
    }
    if (due != null) {
      save(due);
    }
  }

  private synchronized Held take() {
    Held all = held;
    held = new Held();
    return all;
  }

  private void save(Held some) {
    Path path = folder.orElseThrow();
    synchronized (saving) {
      pass.peaks().ifPresent(peaks -> Location.of(path.resolve(PEAKS)).write(peaks.packed()));
      Path file = path.resolve(UUID.randomUUID() + SavedBlocks.ENDING);
      enter(SavedBlocks.write(file, some.blocks, some.signal));
    }
  }

  private void enter(SavedBlocks file) {
    hasSaves = true;
    file.sections()
        .forEach(it -> saved.computeIfAbsent(it.cell(), none -> new ArrayList<>()).add(it));
  }

  private List<Section> sectionsIn(Box box) {
    Size cell = SavedBlocks.CELL;
    List<Section> sections = new ArrayList<>();
    for (Box part : saved.isEmpty() ? List.<Box>of() : box.tiles(cell)) {
      Voxel place = new Voxel(part.x0() / cell.x(), part.y0() / cell.y(), part.z0() / cell.z());
      sections.addAll(saved.getOrDefault(place, List.of()));
    }
    return sections;
  }

  /** At least as many as the voxels in a box, once the pass is over. */
  public long mostVoxelsIn(Box box) {
    return Math.min(held.voxels, box.voxels())
        + sectionsIn(box).stream().mapToLong(Section::voxels).sum();
  }

  /** The signal in a box of whole leaves, once the pass is over. */
  public FloatGrid within(Box box) {
    List<Leaves> parts = new ArrayList<>(LeafBytes.within(held.signal, box));
    long voxels = parts.stream().mapToLong(Leaves::voxelCount).sum();
    long leaves = parts.stream().mapToLong(Leaves::leafCount).sum();
    for (Section section : sectionsIn(box)) {
      for (Leaves part : LeafBytes.within(List.of(read(section)), box)) {
        parts.add(part);
        voxels += part.voxelCount();
        leaves += part.leafCount();
        DensePass.requireRoom(pass.image(), voxels, leaves, box.voxels());
      }
    }
    return FloatGrid.of(parts);
  }

  private static Leaves read(Section section) {
    try (Blob open = Location.of(section.file()).open()) {
      return section
          .read(open)
          .orElseThrow(
              () ->
                  new BadInputException(
                      section.file(), "it has changed during the run", "Run the command again"));
    }
  }
}
