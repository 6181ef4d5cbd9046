package org.recut.pipeline.work;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.pipeline.folder.BridgeTable;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.Crew;
import org.recut.pipeline.tiles.RawSignal;
import org.recut.pipeline.tiles.TileFindings;
import org.recut.pipeline.tiles.TileStore;
import org.recut.segment.Maxima;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.Sighted;
import org.recut.volume.Box;
import org.recut.volume.Tiles;
import org.recut.volume.Volume;

/**
 * The segment stage's work on an image: the dense pass, and then for each tile its foreground, its
 * gaps and its soma candidates. What a tile gets depends only on the image in and around it, so any
 * process may do any tiles.
 */
public final class TileSegmenter {
  private final InputImage image;
  private final Settings settings;
  private final Approach approach;
  private final Binning lattice;
  private final Tiles tiles;
  private final Pass pass;
  private final Volume prepared;

  /** The segmenter's own; or if it notes none, the peaks of the foreground. */
  private final Maxima peaks;

  public TileSegmenter(InputImage image, Settings settings, Approach approach) {
    this.image = image;
    this.settings = settings;
    this.approach = approach;
    lattice = approach.binning(image.identity());
    tiles = approach.tiles(image.identity(), settings);
    pass = approach.pass(image.volume());
    prepared = approach.traced(image.volume());
    peaks = pass.peaks().orElseGet(() -> new Maxima(lattice.size().over(SparseGrid.LEAF), 0));
  }

  public Tiles tiles() {
    return tiles;
  }

  public Pass pass() {
    return pass;
  }

  /** Takes some tiles from the raw signal of all that they see, unless they are done already. */
  public void finish(int[] some, RawSignal raw, TileStore store, IntPredicate done, Job job) {
    long most =
        Arrays.stream(some).mapToLong(tile -> raw.mostVoxelsIn(tiles.window(tile))).max().orElse(0);
    new Crew(most, job)
        .forEach(
            "gaps and somas",
            some,
            (own, tile) -> {
              if (!done.test(tile)) {
                finish(tile, raw, store, own);
              }
              if (pass.peaks().isEmpty() && !Picture.isSmall(lattice)) {
                notePeaks(store.foreground(tile, own).voxels(), tiles.core(tile));
              }
            });
  }

  private void finish(int tile, RawSignal raw, TileStore store, Job job) {
    Foreground foreground = pass.finish(raw.within(tiles.window(tile)), job);
    SomaSteps somas = new SomaSteps(lattice, settings, job);
    List<Sighted> bodies = somas.sight(prepared, foreground);
    Signal signal = Signal.of(foreground, tiles.window(tile).size(), job);
    List<Bridge> bridges =
        BridgeTable.rounded(Gaps.find(signal, prepared, settings.get(Settings.MAX_GAP_UM), job));
    SparseGrid grid = foreground.grid();
    IntList own = new IntList();
    grid.leavesIn(tiles.core(tile), own);
    long voxels =
        Arrays.stream(own.toArray()).mapToLong(leaf -> lattice.voxelsIn(grid, leaf)).sum();
    store.put(
        tile,
        foreground,
        signal,
        new TileFindings(
            grid.voxelCount(),
            voxels,
            own.size(),
            somas.candidates(bodies, bodies),
            bridges,
            bodies),
        job);
  }

  private void notePeaks(FloatGrid voxels, Box core) {
    IntList leaves = new IntList();
    voxels.grid().leavesIn(core, leaves);
    for (int leaf : leaves.toArray()) {
      Box at = voxels.grid().box(leaf);
      int edge = SparseGrid.EDGE;
      peaks.raise(
          at.x0() / edge, at.y0() / edge, at.z0() / edge, new float[] {voxels.peak(leaf)}, 0, 1);
    }
  }

  /** What a {@link Picture} is drawn from: a small image's every voxel, or the peaks so far. */
  public Maxima projections(Job job) {
    return Picture.isSmall(lattice) ? Maxima.of(approach.shown(image.volume()), job) : peaks;
  }
}
