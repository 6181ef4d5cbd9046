package org.recut.trace.somas;

import org.recut.base.Ranks;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * The grey levels of part of one plane, binned on a lattice anchored to the image. Positions are
 * the image's micrometres, and beyond its edges the nearest pixel stands in.
 */
final class Section {
  private static final int NOISE_SAMPLE = 200;

  private final float[] values;
  private final int width;
  private final int height;
  private final Box box;
  private final int bin;
  private final VoxelSize voxel;
  private final float perUmX;
  private final float perUmY;
  private final float firstX;
  private final float firstY;

  private Section(Box box, int bin, VoxelSize voxel) {
    this.box = box;
    this.bin = bin;
    this.voxel = voxel;
    width = (box.width() + bin - 1) / bin;
    height = (box.height() + bin - 1) / bin;
    values = new float[width * height];
    perUmX = (float) (1 / (bin * voxel.x()));
    perUmY = (float) (1 / (bin * voxel.y()));
    firstX = (box.x0() + (bin - 1) / 2f) / bin;
    firstY = (box.y0() + (bin - 1) / 2f) / bin;
  }

  /** The side of a square as large as a pixel. */
  static double pixelUm(VoxelSize voxel) {
    return Math.sqrt(voxel.x() * voxel.y());
  }

  /** Reads a box one plane deep, grown to whole bins of a size and cut to the image. */
  static Section read(Volume image, Box plane, int bin) {
    Box box =
        new Box(
                Math.floorDiv(plane.x0(), bin) * bin,
                Math.floorDiv(plane.y0(), bin) * bin,
                plane.z0(),
                Math.floorDiv(plane.x1() + bin - 1, bin) * bin,
                Math.floorDiv(plane.y1() + bin - 1, bin) * bin,
                plane.z1())
            .intersect(image.size().box());
    Section section = new Section(box, bin, image.voxelSize());
    Block block = image.read(box);
    float[] row = new float[box.width()];
    float[] sums = new float[box.width()];
    for (int y = 0; y < section.height; y++) {
      int rows = Math.min(bin, box.height() - bin * y);
      block.floats(bin * y * row.length, row.length, sums, 0);
      for (int i = 1; i < rows; i++) {
        block.floats((bin * y + i) * row.length, row.length, row, 0);
        add(row, sums);
      }
      section.setRow(y, sums, rows);
    }
    return section;
  }

  private static void add(float[] row, float[] sums) {
    for (int x = 0; x < row.length; x++) {
      sums[x] += row[x];
    }
  }

  private void setRow(int y, float[] sums, int rows) {
    for (int x = 0; x < width; x++) {
      int end = Math.min(sums.length, bin * (x + 1));
      float sum = 0;
      for (int i = bin * x; i < end; i++) {
        sum += sums[i];
      }
      values[y * width + x] = sum / (rows * (end - bin * x));
    }
  }

  /** This section with each pixel a quarter mixed with each neighbour, along both axes. */
  Section smoothed() {
    Section smooth = new Section(box, bin, voxel);
    float[] row = new float[width + 2];
    for (int y = 0; y < height; y++) {
      smoothRow(y, row, smooth.values);
    }
    return smooth;
  }

  private void smoothRow(int y, float[] row, float[] into) {
    int above = Math.max(0, y - 1) * width;
    int below = Math.min(height - 1, y + 1) * width;
    for (int x = 0; x < width; x++) {
      row[x + 1] = values[above + x] + 2 * values[y * width + x] + values[below + x];
    }
    row[0] = row[1];
    row[width + 1] = row[width];
    for (int x = 0; x < width; x++) {
      into[y * width + x] = (row[x] + 2 * row[x + 1] + row[x + 2]) / 16;
    }
  }

  /** The greater of this section and another of the same place, pixel by pixel. */
  Section brighter(Section other) {
    Section both = new Section(box, bin, voxel);
    for (int i = 0; i < values.length; i++) {
      both.values[i] = values[i] > other.values[i] ? values[i] : other.values[i];
    }
    return both;
  }

  /** The side of one of the image's own pixels. */
  double imagePixelUm() {
    return pixelUm(voxel);
  }

  /** The difference between pixels two apart that a third of a sample stays under. */
  float noise() {
    int step = Math.max(1, values.length / NOISE_SAMPLE) | 1;
    float[] differences = new float[Math.max(0, values.length - 2 + step - 1) / step];
    for (int i = 0; i < differences.length; i++) {
      differences[i] = Math.abs(values[i * step + 2] - values[i * step]);
    }
    return differences.length == 0
        ? 0
        : Ranks.select(differences, 0, differences.length, differences.length / 3);
  }

  /** The column, counted in this section's pixels, at a position. */
  float column(float xUm) {
    return xUm * perUmX - firstX;
  }

  float row(float yUm) {
    return yUm * perUmY - firstY;
  }

  boolean contains(float xUm, float yUm) {
    float x = column(xUm);
    float y = row(yUm);
    return x >= -0.5f && y >= -0.5f && x <= width - 0.5f && y <= height - 0.5f;
  }

  /** The value of the pixel nearest to a column and row. */
  float pixel(int x, int y) {
    return values[
        Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))];
  }

  /** The grey level, interpolated. */
  float at(float xUm, float yUm) {
    float x = column(xUm);
    float y = row(yUm);
    x = x < 0 ? 0 : x > width - 1 ? width - 1 : x;
    y = y < 0 ? 0 : y > height - 1 ? height - 1 : y;
    int column = (int) x;
    int row = (int) y;
    int at = row * width + column;
    int right = column + 1 < width ? 1 : 0;
    int down = row + 1 < height ? width : 0;
    float upper = values[at] + (x - column) * (values[at + right] - values[at]);
    float lower =
        values[at + down] + (x - column) * (values[at + down + right] - values[at + down]);
    return upper + (y - row) * (lower - upper);
  }
}
