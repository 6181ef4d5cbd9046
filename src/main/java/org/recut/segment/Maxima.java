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
  private static final int BAND_VOXELS = 1 << 18;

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
    int planes = Math.min(size.z(), 8 * all.step.z());
    int rows = Math.max(1, BAND_VOXELS / planes / size.x());
    List<Box> bands = size.box().tiles(new Size(size.x(), rows, planes));
    job.forEach(bands.size(), i -> all.raise(image.read(bands.get(i))));
    return all;
  }

  private synchronized void raise(Block band) {
    Box box = band.box();
    float[] row = new float[box.width()];
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        band.floats(band.index(0, y, z), row.length, row, 0);
        raise(0, y, z, row, 0, row.length);
      }
    }
  }

  /** Takes in some values of a row, from the place (x, y, z) on. */
  public synchronized void raise(int x, int y, int z, float[] row, int first, int count) {
    int front = y / step.y() * pixels.x() + x / step.x();
    int top = start(1) + z / step.z() * pixels.x() + x / step.x();
    int side = start(0) + z / step.z() * pixels.y() + y / step.y();
    float most = values[side];
    for (int i = 0, pixel = 0, within = x % step.x(); i < count; i++) {
      float value = row[first + i];
      if (value > values[front + pixel]) {
        values[front + pixel] = value;
      }
      if (value > values[top + pixel]) {
        values[top + pixel] = value;
      }
      most = value > most ? value : most;
      if (++within == step.x()) {
        within = 0;
        pixel++;
      }
    }
    values[side] = most;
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
