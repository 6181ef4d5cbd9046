package org.recut.io.image;

import java.util.Arrays;
import java.util.List;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.chunked.Downsample;
import org.recut.io.chunked.Pyramid;
import org.recut.io.chunked.PyramidFormat;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.CacheFactory;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Writes a chunked volume piece by piece into any store. One process writes the metadata; after
 * that any number may write chunks, each atomically, and a chunk may be written twice. A chunk of
 * zeros is not stored.
 */
public final class PyramidWriter {
  /** Chunks are read from the volume in rows of about this size. */
  private static final int ROW_BYTES = 8 << 20;

  private final Location root;
  private final PyramidFormat format;
  private final Pyramid pyramid;
  private final List<Pyramid.Level> levels;

  public PyramidWriter(Location root, OutputFormat format, Pyramid pyramid) {
    this.root = root;
    this.format =
        format
            .chunked()
            .orElseThrow(
                () ->
                    new BadInputException(
                        root,
                        "TIFF cannot be written in pieces",
                        "Choose N5, OME-Zarr or precomputed"));
    this.pyramid = pyramid;
    this.levels = pyramid.levels();
  }

  /** Writes what describes every level, after which the volume opens, as zeros. */
  public void writeMetadata() {
    format.writeMetadata(root, pyramid);
  }

  /** Writes a block whose box, in a level's voxels, is made of whole chunks cut at the edge. */
  public void write(int level, Block block) {
    for (Box box : chunksOf(level, block.box())) {
      Block chunk = block;
      if (!box.equals(block.box())) {
        chunk = new Block(box, block.type());
        block.copyTo(chunk);
      }
      if (!isZero(chunk)) {
        root.resolve(format.key(pyramid, level, box)).write(format.encode(pyramid, chunk));
      }
    }
  }

  /**
   * Writes the chunks of a box of a level above 0, from the level before it, whose chunks under the
   * box must all be written. Advances the job's monitor by the voxels done.
   */
  public void downsample(int level, Box box, Job job) {
    Size coarse = levels.get(level).factors();
    Size fine = levels.get(level - 1).factors();
    Size step = new Size(coarse.x() / fine.x(), coarse.y() / fine.y(), coarse.z() / fine.z());
    Selection finer = Selection.DEFAULT.withLevel(level - 1);
    // No finer chunk is needed twice, so none is kept.
    try (Volume below =
        Volume.of(Images.open(root, finer, List.of()), CacheFactory.LEAST_RECENTLY_USED, 0)) {
      List<Box> chunks = chunksOf(level, box);
      job.forEach(
          chunks.size(),
          i -> {
            Box under = Downsample.under(chunks.get(i), step).intersect(below.size().box());
            if (below.mayHoldSignal(under)) {
              write(level, Downsample.of(below.read(under), step, chunks.get(i), pyramid.labels()));
            }
            job.monitor().advance(chunks.get(i).voxels());
          });
    }
  }

  /** Writes everything from one process, advancing the job's monitor by every level's voxels. */
  void writeAll(Volume volume, Job job) {
    writeMetadata();
    Size chunk = pyramid.chunk();
    int across = (int) Math.max(1, ROW_BYTES / (chunk.voxels() * pyramid.type().bytes()));
    List<Box> rows = volume.size().box().tiles(new Size(across * chunk.x(), chunk.y(), chunk.z()));
    job.forEach(
        rows.size(),
        i -> {
          if (volume.mayHoldSignal(rows.get(i))) {
            write(0, volume.read(rows.get(i)));
          }
          job.monitor().advance(rows.get(i).voxels());
        });
    for (int level = 1; level < levels.size(); level++) {
      downsample(level, levels.get(level).size().box(), job);
    }
  }

  private List<Box> chunksOf(int level, Box box) {
    Box all = levels.get(level).size().box();
    Size chunk = pyramid.chunk();
    List<Box> chunks = box.tiles(chunk);
    for (Box part : chunks) {
      if (!part.equals(part.chunkAround(chunk).intersect(all))) {
        throw new IllegalArgumentException(box + " is not made of chunks of " + chunk);
      }
    }
    return chunks;
  }

  private static boolean isZero(Block block) {
    // Equal to itself moved by one byte, in the JDK's vectorised comparison.
    byte[] data = block.data();
    int length = block.byteCount();
    return data[0] == 0 && Arrays.equals(data, 0, length - 1, data, 1, length);
  }
}
