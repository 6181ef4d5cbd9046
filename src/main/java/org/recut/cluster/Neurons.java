package org.recut.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.QuietMonitor;
import org.recut.io.store.Location;
import org.recut.io.store.Scratch;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.Crew;
import org.recut.pipeline.tiles.PartShelf;
import org.recut.pipeline.tiles.RawSignal;
import org.recut.pipeline.tiles.TileStore;
import org.recut.pipeline.work.ImageWork;
import org.recut.pipeline.work.TileSegmenter;
import org.recut.pipeline.work.TileTracer;
import org.recut.segment.Maxima;
import org.recut.volume.Tiles;

/**
 * The product of a {@link TracePlan}. A task takes its tiles as far as the skeleton. It leaves
 * their foreground in the run folder, for later use, and their parts of the skeleton in its piece.
 * So {@code finish} reads neither the image nor, unless the run is small, any voxel.
 */
final class Neurons implements Plan.Product, ImageWork {
  private final TracePlan plan;
  private final PlanFolder folder;
  private final Supplier<InputImage> image;
  private final Approach approach;
  private final Binning lattice;
  private final Tiles tiles;
  private final Job tasks;

  Neurons(TracePlan plan, PlanFolder folder, Supplier<InputImage> image, Job tasks) {
    this.plan = plan;
    this.folder = folder;
    this.image = image;
    this.tasks = tasks;
    approach = plan.approach();
    lattice = approach.binning(plan.input());
    tiles = plan.tiles();
  }

  private TileStore store() {
    Location place = folder.root().resolve(RunFiles.TILES).resolve(folder.id());
    return new TileStore(tiles, lattice, Optional.of(place));
  }

  @Override
  public byte[] make(int task) {
    int[] own = plan.tilesOf(task);
    if (own.length == 0) {
      return new TracedChunk(List.of(), new byte[0], new TreeMap<>()).encode();
    }
    Set<String> warnings = Collections.synchronizedSet(new TreeSet<>(image.get().warnings()));
    Monitor noting =
        new QuietMonitor(
            tasks.monitor(),
            warning -> {
              warnings.add(warning);
              tasks.monitor().warn(warning);
            });
    try (Job job = new Job(tasks.threads(), noting)) {
      TileSegmenter segmenter = new TileSegmenter(image.get(), plan.settings(), approach);
      TileStore store = Scratch.in(scratch -> segment(own, segmenter, scratch, job));
      SortedMap<Integer, byte[]> parts = trace(own, store, job);
      // A small image is projected whole, which one task does.
      boolean draws = own[0] == 0 || !Picture.isSmall(lattice);
      byte[] peaks = draws ? segmenter.projections(job).packed() : new byte[0];
      return new TracedChunk(List.copyOf(warnings), peaks, parts).encode();
    }
  }

  private TileStore segment(int[] own, TileSegmenter segmenter, Path scratch, Job job) {
    RawSignal raw = new RawSignal(segmenter.pass(), Optional.of(scratch), Duration.ofDays(1));
    raw.segment(tiles.window(own[0]).union(tiles.window(own[own.length - 1])), job);
    TileStore store = store();
    segmenter.finish(own, raw, store, tile -> false, job);
    return store;
  }

  private SortedMap<Integer, byte[]> trace(int[] own, TileStore store, Job job) {
    TileTracer tracer = new TileTracer(lattice, plan.settings(), store);
    SortedMap<Integer, byte[]> parts = Collections.synchronizedSortedMap(new TreeMap<>());
    int most = Arrays.stream(own).map(tile -> store.findings(tile).seenVoxels()).max().orElse(0);
    new Crew(most, job)
        .forEach(
            "trace", own, (inner, tile) -> parts.put(tile, tracer.trace(tile, inner).encode()));
    return parts;
  }

  @Override
  public String finish(boolean overwrite, Job job) {
    ImageIdentity then = plan.input();
    if (folder
        .addresses()
        .locate(then.path())
        .file()
        .filter(Files::exists)
        .map(Fingerprints::ofImage)
        .filter(now -> !then.fingerprint().equals(now))
        .isPresent()) {
      job.monitor()
          .warn(
              then.path()
                  + " has changed since the plan was made. The neurons are those of the image as it was.");
    }
    return Finishing.of(plan, folder, this, overwrite, job);
  }

  @Override
  public ImageIdentity identity() {
    return plan.input();
  }

  @Override
  public Approach approach(Settings settings, Job job) {
    return approach;
  }

  @Override
  public TileStore segment(Approach planned, Archive archive, Job job) {
    return store();
  }

  @Override
  public Maxima projections(Job job) {
    Maxima all = Picture.blank(lattice);
    Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
    forEachChunk(
        job,
        chunk -> {
          warnings.addAll(chunk.warnings());
          if (chunk.peaks().length > 0) {
            all.raise(chunk.peaks());
          }
        });
    warnings.forEach(job.monitor()::warn);
    return all;
  }

  @Override
  public Optional<BiConsumer<PartShelf, Job>> traced() {
    return Optional.of(
        (shelf, job) -> forEachChunk(job, chunk -> chunk.parts().forEach(shelf::put)));
  }

  private void forEachChunk(Job job, Consumer<TracedChunk> taker) {
    job.monitor().begin("merge", plan.taskCount());
    job.forEach(
        plan.taskCount(),
        task -> {
          taker.accept(TracedChunk.decode(folder.pieces().require(task).content()));
          job.monitor().advance(1);
        });
  }
}
