package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.recut.base.BadInputException;
import org.recut.base.IfAbsent;
import org.recut.base.Job;
import org.recut.base.Release;
import org.recut.cluster.Worker;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.io.format.Selection;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Listing;
import org.recut.io.store.Location;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.RunJson;
import org.recut.segment.DensePass;
import org.recut.segment.Segmenter;
import org.recut.segment.StreamingSegmenter;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * The dense pass, saving its finished blocks now and then so that a killed run goes on from there.
 * A pass that ends before the first save pays nothing. A block that is done twice, as when another
 * number of threads cuts the image differently, changes no result.
 */
public final class ResumablePass implements Segmenter {
  public static final Duration INTERVAL = Duration.ofSeconds(30);

  private static final String PREFIX = ".recut-segment-";
  private static final int VERSION = 1;
  private static final String PEAKS = "peaks";
  private static final int MOST_PEAK_BYTES = 1 << 24;

  /** The blocks whose signal is in the grid of the same name. */
  record Blocks(int formatVersion, @IfAbsent("''") String recutVersion, List<Box> blocks) {}

  /** All that a block's signal depends on. An image with no fingerprint is never met twice. */
  record Key(
      Approach approach,
      String file,
      Selection selection,
      Box region,
      VoxelSize voxel,
      long once) {}

  private final Pass pass;
  private final Segmenter segmenter;
  private final Path store;
  private final long intervalNanos;
  private final Set<Box> saved = new HashSet<>();
  private final List<Box> blocks = new ArrayList<>();
  private final List<Leaves> signal = new ArrayList<>();
  private long lastSave = System.nanoTime();

  /** A pass that takes up only what was saved for these very voxels and settings. */
  public ResumablePass(
      Approach approach, Volume voxels, ImageIdentity image, Path folder, Duration interval) {
    pass = approach.pass(voxels);
    segmenter = pass.segmenter();
    long once = image.fingerprint().isEmpty() ? System.nanoTime() : 0;
    String key =
        RunJson.text(
            new Key(
                approach,
                image.fingerprint(),
                image.selection(),
                image.region(),
                image.voxelSizeUm(),
                once));
    store = folder.resolve(PREFIX + Fingerprints.of(key));
    intervalNanos = interval.toNanos();
  }

  /** Removes what any pass has saved in a folder. */
  public static void forget(Path folder) {
    for (String name : Listing.all(folder)) {
      if (name.startsWith(PREFIX)) {
        AtomicFiles.deleteTree(folder.resolve(name));
      }
    }
  }

  public Pass.Found run(Job job) {
    Volume image = pass.image();
    List<Leaves> earlier = restore(job);
    Box whole = image.size().box();
    FloatGrid all =
        segmenter instanceof StreamingSegmenter streaming
            ? DensePass.streamed(
                image,
                whole,
                job,
                out ->
                    streaming.stream(
                        image,
                        whole,
                        saved::contains,
                        job,
                        out.andThen((block, found) -> finished(block, found, image))))
            : DensePass.piece(image, this, whole, job);
    signal.clear();
    if (!earlier.isEmpty()) {
      earlier.addAll(leaves(all, job));
      all = FloatGrid.of(earlier);
      earlier.clear();
    }
    return pass.finish(all, job);
  }

  private List<Leaves> restore(Job job) {
    List<Leaves> earlier = new ArrayList<>();
    String own = String.valueOf(store.getFileName());
    boolean ofAnotherKind =
        Listing.all(store.resolveSibling("")).stream()
            .anyMatch(name -> name.startsWith(PREFIX) && !name.equals(own));
    for (String name : Listing.visible(store)) {
      Path list = store.resolve(name + ".json");
      if (Files.exists(list)) {
        try {
          Blocks done = RunJson.read(list, Blocks.class, VERSION);
          if (done.recutVersion.equals(Release.VERSION)) {
            restorePeaks();
            earlier.addAll(leaves(Vdb.read(store.resolve(name), job).voxels(), job));
            saved.addAll(done.blocks);
          } else {
            ofAnotherKind = true;
          }
        } catch (BadInputException e) {
          job.monitor().warn("A saved part of the interrupted run is damaged, and is done again.");
        }
      }
    }
    if (ofAnotherKind) {
      job.monitor()
          .warn(
              "This run was begun by another release of Recut, or with another image or other settings, so its saved parts are done again.");
    }
    return earlier;
  }

  /** One file has the peaks of all saved blocks, none of which counts without it. */
  private void restorePeaks() {
    if (saved.isEmpty() && pass.peaks().isPresent()) {
      Location file = Location.of(store.resolve(PEAKS));
      if (!pass.peaks().get().raise(file.read(MOST_PEAK_BYTES).orElse(new byte[0]))) {
        throw new BadInputException(file, "it is damaged", "Remove it");
      }
    }
  }

  private static List<Leaves> leaves(FloatGrid grid, Job job) {
    return grid.leaves(voxel -> true, new Voxel(0, 0, 0), job);
  }

  @Override
  public Foreground.Values kind() {
    return segmenter.kind();
  }

  @Override
  public Size halo(Volume image) {
    return segmenter.halo(image);
  }

  @Override
  public Worker worker(Volume image) {
    Worker worker = segmenter.worker(image);
    return (block, out) -> {
      if (saved.isEmpty() || !saved.contains(block)) {
        worker.segment(block, out);
        finished(block, out, image);
      }
    };
  }

  private synchronized void finished(Box block, Leaves found, Volume image) {
    blocks.add(block);
    if (found.leafCount() > 0) {
      signal.add(found);
    }
    if (System.nanoTime() - lastSave >= intervalNanos) {
      String name = UUID.randomUUID() + ".vdb";
      Foreground piece =
          new Foreground(FloatGrid.of(signal), kind(), image.size(), image.voxelSize());
      Vdb.write(piece, store.resolve(name), Job.serial());
      pass.peaks().ifPresent(peaks -> Location.of(store.resolve(PEAKS)).write(peaks.packed()));
      AtomicFiles.write(
          store.resolve(name + ".json"),
          RunJson.text(new Blocks(VERSION, Release.VERSION, blocks)));
      blocks.clear();
      signal.clear();
      lastSave = System.nanoTime();
    }
  }
}
