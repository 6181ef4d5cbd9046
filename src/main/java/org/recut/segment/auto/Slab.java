package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * One layer of leaves: its voxels, and a summary of each leaf taken from bins of 2 x 2 x 2. The
 * summaries are small maps with one value a leaf, x fastest.
 */
final class Slab {
  /** The noise of a bin, for a voxel's noise of 1. */
  static final float BIN_NOISE = (float) Math.sqrt(1 / 8.0);

  /** The surround's samples are this many leaves apart. */
  static final int SURROUND_LEAVES = 5;

  /** From the mean absolute difference of two normal values to their standard deviation. */
  private static final float DIFFERENCE_TO_SIGMA = (float) Math.sqrt(Math.PI / 4);

  /** A band of about this many voxels is still in the processor's cache when it is summarised. */
  private static final int BAND_VOXELS = 1 << 18;

  private final Volume image;
  private final float[][] backgrounds = new float[EDGE][];
  private final float[][] surrounds = new float[EDGE][];
  private final float[][] peaks = new float[EDGE / 2][];
  private Box box = Size.ZERO.box();

  /** The voxels, in bands of rows. */
  private Block[] bands = new Block[0];

  private int bandHeight;
  private int columns;

  private float[] fineNoise = new float[0];
  private float[] coarseNoise = fineNoise;
  private float[] excess = fineNoise;

  private float[] lift = fineNoise;
  private LeafMaps maps = new LeafMaps(0, 0);
  private RowBins bins;

  Slab(Volume image) {
    this.image = image;
    bins = RowBins.of(image.type(), 0, 0);
  }

  /** Reads and summarises a box that starts on a leaf and is at most one leaf deep. */
  void load(Box place) {
    box = place;
    int rows = (box.height() + EDGE - 1) / EDGE;
    resize((box.width() + EDGE - 1) / EDGE, rows);
    // Chunks are fetched once for the whole slab, since the cache may not keep them between bands.
    int bandRows =
        image.chunk().isPresent() ? rows : Math.max(1, BAND_VOXELS / (EDGE * EDGE * box.width()));
    bandHeight = EDGE * bandRows;
    bands = Arrays.copyOf(bands, Math.max(bands.length, (rows + bandRows - 1) / bandRows));
    for (int row = 0; row < rows; row++) {
      if (row % bandRows == 0) {
        read(row / bandRows);
      }
      summarise(bands[row / bandRows], row);
    }
    Arrays.fill(lift, 0);
    for (int plane = 0; plane < EDGE; plane++) {
      System.arraycopy(backgrounds[plane], 0, surrounds[plane], 0, lift.length);
      maps.median(backgrounds[plane], 1);
      maps.median(surrounds[plane], SURROUND_LEAVES);
      raise(lift, backgrounds[plane], surrounds[plane], surrounds[plane]);
    }
    Arrays.fill(excess, 0);
    for (int pair = 0; pair < peaks.length; pair++) {
      raise(excess, peaks[pair], backgrounds[2 * pair], backgrounds[2 * pair + 1]);
    }
  }

  private void read(int band) {
    int top = box.y0() + band * bandHeight;
    Box part =
        new Box(box.x0(), top, box.z0(), box.x1(), Math.min(box.y1(), top + bandHeight), box.z1());
    bands[band] = bands[band] == null ? new Block(part, image.type()) : bands[band].reuse(part);
    image.read(bands[band]);
  }

  private void resize(int across, int rows) {
    if (across != columns || across * rows != lift.length) {
      columns = across;
      lift = new float[columns * rows];
      Arrays.setAll(backgrounds, plane -> lift.clone());
      Arrays.setAll(surrounds, plane -> lift.clone());
      Arrays.setAll(peaks, pair -> lift.clone());
      fineNoise = lift.clone();
      coarseNoise = lift.clone();
      excess = lift.clone();
      maps = new LeafMaps(columns, rows);
      bins = RowBins.of(image.type(), columns, RowBins.BINS * RowBins.BINS * rows);
    }
  }

  /** Raises each greatest value so far to a value's height above the mean of two others. */
  private static void raise(float[] greatest, float[] values, float[] a, float[] b) {
    for (int i = 0; i < greatest.length; i++) {
      greatest[i] = Math.max(greatest[i], values[i] - (a[i] + b[i]) * 0.5f);
    }
  }

  private void summarise(Block voxels, int row) {
    bins.clear();
    int top = box.y0() + EDGE * row;
    int height = Math.min(EDGE, box.y1() - top);
    int first = row * columns;
    for (int z = 0; z < EDGE; z += 2) {
      // A leaf cut by the image's far side goes round again over the planes that it has.
      int front = voxels.index(box.x0(), top, box.z0() + z % box.depth());
      int back = voxels.index(box.x0(), top, box.z0() + (z + 1) % box.depth());
      bins.bin(voxels, front, back, height);
      bins.keep(RowBins.BINS * (RowBins.BINS * row + z / 2));
      bins.summarise(backgrounds[z], backgrounds[z + 1], peaks[z / 2], first);
    }
    float toSigma = DIFFERENCE_TO_SIGMA * (float) Math.sqrt(box.depth() == 1 ? 4 : 8);
    // A last leaf of a few rows or columns has too few differences, so its neighbour's count.
    int whole = Math.max(1, box.width() / EDGE);
    for (int column = 0; column < columns; column++) {
      int leaf = Math.min(column, whole - 1);
      fineNoise[first + column] = toSigma * (bins.nearDifferences(leaf) / (8 * 48));
      coarseNoise[first + column] = toSigma * (bins.farDifferences(leaf) / (8 * 32));
    }
    if (height < EDGE && row > 0) {
      System.arraycopy(fineNoise, first - columns, fineNoise, first, columns);
      System.arraycopy(coarseNoise, first - columns, coarseNoise, first, columns);
    }
  }

  /** The voxels around a row of the image. */
  Block band(int y) {
    return bands[(y - box.y0()) / bandHeight];
  }

  /** Writes the means of a row of bins, whose x and y count in bins of the whole image. */
  void bins(int x, int y, int pair, int count, float[] into, int at) {
    int j = y - box.y0() / 2;
    int row = RowBins.BINS * (j & -RowBins.BINS | pair) + j % RowBins.BINS;
    bins.means(row, x - box.x0() / 2, count, into, at);
  }

  LeafMaps maps() {
    return maps;
  }

  /** Where the maps have the leaf at an image position, or the nearest leaf that they do have. */
  int leafIndex(int x, int y) {
    int column = Math.max(0, Math.min(columns - 1, x - box.x0() >> 3));
    int row = Math.max(0, Math.min(box.height() - 1, y - box.y0())) >> 3;
    return row * columns + column;
  }

  /** The standard deviation of a voxel, going by bins two voxels apart. */
  float[] fineNoise() {
    return fineNoise;
  }

  /** The same going by bins four voxels apart: greater if the noise has a grain. */
  float[] coarseNoise() {
    return coarseNoise;
  }

  /**
   * The median of the leaves' means within one plane. It follows a slope and ignores a neurite;
   * and, being a plane's own, it follows flicker and a light sheet's glare.
   */
  float[] background(int plane) {
    return backgrounds[plane];
  }

  /** How far the brightest bin is above its planes' background. */
  float[] excess() {
    return excess;
  }

  /** The same median over leaves so far apart that a soma does not raise it. */
  float[] surround(int plane) {
    return surrounds[plane];
  }

  /** How far the brightest plane's background is above the surround. */
  float[] lift() {
    return lift;
  }
}
