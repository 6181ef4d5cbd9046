package org.recut.segment;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * The three maximum projections of a lattice of values, at most {@link #MOST_PIXELS} a side. A
 * maximum is the same in whatever order and however often the values come, and so for any threads,
 * blocks and chunks. Safe for use from several threads.
 */
public final class Maxima {
  private static final int MOST_PIXELS = 1024;

  /** A task of {@link #of} reads about so many voxels at a time. */
  private static final int BAND_VOXELS = 1 << 20;

  private static final int BAND_PLANES = 32;

  private final Size step;
  private final Size pixels;

  /** The projection along z, then along y, then along x; each has its lower axis fastest. */
  private final float[] values;

  /** Projections of a lattice that start at a value, which only greater ones replace. */
  public Maxima(Size lattice, float lowest) {
    step = step(lattice);
    pixels = lattice.over(step);
    values = new float[start(0) + pixels.y() * pixels.z()];
    Arrays.fill(values, lowest);
  }

  /** How many places of a lattice make one pixel. */
  public static Size step(Size lattice) {
    return lattice.over(new Size(MOST_PIXELS, MOST_PIXELS, MOST_PIXELS));
  }

  /** The projections of every voxel of an image. */
  public static Maxima of(Volume image, Job job) {
    Size size = image.size();
    Maxima all = new Maxima(size, Float.NEGATIVE_INFINITY);
    int planes = Math.min(size.z(), BAND_PLANES);
    int rows = Math.max(1, BAND_VOXELS / planes / size.x());
    List<Box> bands = size.box().tiles(new Size(size.x(), rows, planes));
    job.forEach(bands.size(), i -> all.raise(image.read(bands.get(i))));
    return all;
  }

  /**
   * Projects a band of whole rows on its own, in loops that the JIT vectorises, and takes it in.
   */
  private void raise(Block band) {
    Box box = band.box();
    float[] row = new float[box.width()];
    float[][] front = lowest(box.height(), row.length);
    float[][] top = lowest(box.depth(), row.length);
    float[][] side = new float[box.depth()][box.height()];
    for (int k = 0; k < box.depth(); k++) {
      for (int j = 0; j < box.height(); j++) {
        band.floats(band.index(0, box.y0() + j, box.z0() + k), row.length, row, 0);
        lift(front[j], row);
        lift(top[k], row);
        side[k][j] = greatest(row, 0, row.length);
      }
    }
    synchronized (this) {
      for (int j = 0; j < front.length; j++) {
        fold(line(2, box.y0() + j), 0, step.x(), front[j], 0, row.length);
      }
      for (int k = 0; k < top.length; k++) {
        fold(line(1, box.z0() + k), 0, step.x(), top[k], 0, row.length);
        fold(line(0, box.z0() + k), box.y0(), step.y(), side[k], 0, box.height());
      }
    }
  }

  private static float[][] lowest(int rows, int length) {
    float[][] all = new float[rows][length];
    Arrays.stream(all).forEach(row -> Arrays.fill(row, Float.NEGATIVE_INFINITY));
    return all;
  }

  private static void lift(float[] most, float[] row) {
    for (int i = 0; i < most.length; i++) {
      most[i] = Math.max(most[i], row[i]);
    }
  }

  private static float greatest(float[] row, int first, int count) {
    float most = Float.NEGATIVE_INFINITY;
    for (int i = first; i < first + count; i++) {
      if (row[i] > most) {
        most = row[i];
      }
    }
    return most;
  }

  /** Takes in some values of a row, from the place (x, y, z) on. */
  public synchronized void raise(int x, int y, int z, float[] row, int first, int count) {
    fold(line(2, y), x, step.x(), row, first, count);
    fold(line(1, z), x, step.x(), row, first, count);
    int side = line(0, z) + y / step.y();
    values[side] = Math.max(values[side], greatest(row, first, count));
  }

  /** Where the projection along an axis has the line of pixels at a place on its slower axis. */
  private int line(int along, int place) {
    return start(along) + place / step.along(along == 2 ? 1 : 2) * pixels.along(along == 0 ? 1 : 0);
  }

  /** Raises a line of pixels, each so many places wide, by the values from one place on. */
  private void fold(int line, int place, int width, float[] row, int first, int count) {
    for (int i = 0, at = line + place / width, within = place % width; i < count; i++) {
      if (row[first + i] > values[at]) {
        values[at] = row[first + i];
      }
      if (++within == width) {
        within = 0;
        at++;
      }
    }
  }

  private int start(int along) {
    return (along < 2 ? pixels.x() * pixels.y() : 0) + (along < 1 ? pixels.x() * pixels.z() : 0);
  }

  /** The projection along axis 0 (x), 1 (y) or 2 (z), with its lower axis fastest. */
  public synchronized float[] along(int axis) {
    return Arrays.copyOfRange(values, start(axis), axis == 0 ? values.length : start(axis - 1));
  }

  /** What has been taken in so far, for {@link #raise(byte[])} in another process. */
  public synchronized byte[] packed() {
    ByteBuffer plain = ByteBuffer.allocate(Float.BYTES * values.length);
    plain.asFloatBuffer().put(values);
    try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(plain.array()))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts again at a value. */
  public synchronized void reset(float lowest) {
    Arrays.fill(values, lowest);
  }

  /** Takes in what was {@link #packed} of the same lattice; false if it is damaged. */
  public boolean raise(byte[] packed) {
    int bytes = Float.BYTES * values.length;
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      ByteBuffer plain = ByteBuffer.wrap(in.readNBytes(bytes + 1));
      if (plain.capacity() != bytes) {
        return false;
      }
      synchronized (this) {
        for (int i = 0; i < values.length; i++) {
          values[i] = Math.max(values[i], plain.getFloat());
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
