package org.recut.io.chunked;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.Limits;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.FileFaults;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** One channel and time point of a chunked array, whatever the order of its axes. */
public final class ChunkedSource implements VolumeSource {
  private final String name;
  private final ChunkedArray array;
  private final Chunks chunks;
  private final Size size;
  private final Size chunk;
  private final Optional<VoxelSize> voxelSize;
  private final Presence presence;

  /** The array's axes for x, y and z; -1 for one that it lacks. */
  private final int[] spatial;

  /** Where the volume's first voxel is in the array. */
  private final long[] origin;

  /** The chosen volume of an array, out to a size that is no larger than the array's. */
  public ChunkedSource(
      String name,
      ChunkedArray array,
      Chunks chunks,
      Axes axes,
      Selection selection,
      Size size,
      Optional<VoxelSize> voxelSize) {
    this.name = name;
    this.array = array;
    this.chunks = chunks;
    this.size = size;
    this.voxelSize = voxelSize;
    spatial = new int[] {axes.of('x'), axes.of('y'), axes.of('z')};
    chunk = sizeOf(array.chunk(), axes, name);
    origin = new long[array.shape().length];
    int channel = selection.channelOf((int) axes.along('c', array.shape()), name);
    int timepoint = selection.timepointOf((int) axes.along('t', array.shape()), name);
    Arrays.setAll(
        origin, axis -> axis == axes.of('c') ? channel : axis == axes.of('t') ? timepoint : 0);
    presence = new Presence(array, chunks, spatial, origin);
  }

  /** The chosen volume of an array that is one of so many resolution levels. */
  public static OpenImage open(
      Object name,
      ChunkedArray array,
      Chunks chunks,
      Axes axes,
      Selection selection,
      Calibration calibration,
      String format,
      int levels,
      List<String> warnings) {
    Size size = sizeOf(array.shape(), axes, name);
    Optional<VoxelSize> voxelSize = calibration.voxelSize(size.z(), warnings);
    int channels = (int) axes.along('c', array.shape());
    int timepoints = (int) axes.along('t', array.shape());
    return new OpenImage(
        new ChunkedSource(name.toString(), array, chunks, axes, selection, size, voxelSize),
        new Contents(format, channels, timepoints, levels, warnings));
  }

  /** The sides along x, y and z, within the limits. */
  public static Size sizeOf(long[] sides, Axes axes, Object file) {
    return Limits.size(
        axes.along('x', sides), axes.along('y', sides), axes.along('z', sides), file);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public VoxelType type() {
    return array.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return voxelSize;
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.of(chunk);
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return (array.fill() != 0 && !Double.isNaN(array.fill())) || presence.any(box);
  }

  @Override
  public void read(Block into) {
    Box box = into.box();
    int[] corner = {box.x0(), box.y0(), box.z0()};
    long[] position = origin.clone();
    for (int i = 0; i < spatial.length; i++) {
      if (spatial[i] >= 0) {
        position[spatial[i]] = corner[i];
      }
    }
    Arrays.setAll(position, axis -> position[axis] / array.chunk()[axis]);
    int wholeBytes = array.bytes(array.chunk());
    boolean inPlace = wholeBytes == into.byteCount() && isRowMajor(strides(array.chunk()), box);
    byte[] decoded = inPlace ? into.data() : new byte[wholeBytes];
    long[] stored = chunks.load(position, decoded);
    if (stored == null) {
      fill(into);
      return;
    }
    long[] needed = array.clipped(position);
    for (int axis = 0; axis < stored.length; axis++) {
      if (stored[axis] < needed[axis]) {
        throw FileFaults.damaged(
            name, "chunk " + Arrays.toString(position) + " is smaller than its place");
      }
    }
    if (!inPlace) {
      gather(decoded, strides(stored), into);
    }
  }

  /** How many values apart neighbours are along each axis. */
  private int[] strides(long[] sides) {
    int[] strides = new int[sides.length];
    int stride = 1;
    for (int axis : array.order()) {
      strides[axis] = stride;
      stride *= (int) sides[axis];
    }
    return strides;
  }

  private int step(int[] strides, int i) {
    return spatial[i] < 0 ? 0 : strides[spatial[i]];
  }

  private boolean isRowMajor(int[] strides, Box box) {
    return (box.width() == 1 || step(strides, 0) == 1)
        && (box.height() == 1 || step(strides, 1) == box.width())
        && (box.depth() == 1 || step(strides, 2) == box.width() * box.height());
  }

  private void gather(byte[] decoded, int[] strides, Block into) {
    int first = 0;
    for (int axis = 0; axis < origin.length; axis++) {
      first += (int) (origin[axis] % array.chunk()[axis]) * strides[axis];
    }
    Box box = into.box();
    byte[] data = into.data();
    int bytes = type().bytes();
    int rowBytes = box.width() * bytes;
    int stepBytes = step(strides, 0) * bytes;
    for (int z = 0, to = 0; z < box.depth(); z++) {
      for (int y = 0; y < box.height(); y++, to += rowBytes) {
        int from = (first + z * step(strides, 2) + y * step(strides, 1)) * bytes;
        if (stepBytes == bytes) {
          System.arraycopy(decoded, from, data, to, rowBytes);
          continue;
        }
        for (int b = 0; b < bytes; b++) {
          for (int x = b, at = from + b; x < rowBytes; x += bytes, at += stepBytes) {
            data[to + x] = decoded[at];
          }
        }
      }
    }
  }

  private void fill(Block into) {
    into.set(0, array.fill());
    for (int done = type().bytes(); done < into.byteCount(); done *= 2) {
      System.arraycopy(into.data(), 0, into.data(), done, Math.min(done, into.byteCount() - done));
    }
  }

  @Override
  public void close() {
    chunks.close();
  }
}
