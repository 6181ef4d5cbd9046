package org.recut.pipeline.work;

import java.util.Optional;
import org.recut.base.Job;
import org.recut.io.store.Location;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.Workplace;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.RawSignal;
import org.recut.pipeline.tiles.TileStore;
import org.recut.segment.Maxima;

/** The work on the image, done by this process. In a run folder, a killed run takes it up again. */
public class WorkHere implements ImageWork {
  private final InputImage image;
  private Optional<TileSegmenter> segmenter = Optional.empty();

  public WorkHere(InputImage image) {
    this.image = image;
  }

  @Override
  public final ImageIdentity identity() {
    return image.identity();
  }

  @Override
  public Approach approach(Settings settings, Job job) {
    return Approach.of(image.volume(), settings, job);
  }

  /** Gathers the raw signal of the whole image. */
  protected void densePass(Pass pass, RawSignal into, Job job) {
    into.segment(pass.image().size().box(), job);
  }

  @Override
  public final TileStore segment(Approach approach, Archive archive, Job job) {
    image.warnings().forEach(job.monitor()::warn);
    TileSegmenter work = new TileSegmenter(image, archive.manifest().settings(), approach);
    segmenter = Optional.of(work);
    Optional<Workplace> place = archive.workplace(approach);
    RawSignal raw = new RawSignal(work.pass(), place.map(Workplace::blocks), RawSignal.INTERVAL);
    densePass(work.pass(), raw, job);
    Optional<Location> folder =
        place.filter(it -> work.tiles().count() > 1).map(it -> Location.of(it.tiles().get()));
    TileStore store = new TileStore(work.tiles(), approach.binning(identity()), folder);
    work.finish(work.tiles().all(), raw, store, tile -> store.done(tile).isPresent(), job);
    return store;
  }

  @Override
  public final Maxima projections(Job job) {
    return segmenter.orElseThrow().projections(job);
  }
}
