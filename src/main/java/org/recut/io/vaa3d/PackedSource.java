package org.recut.io.vaa3d;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.io.store.Blob;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * One channel of a PBD file, in bands of rows. The file is a single stream with no index, so the
 * place where each band starts is noted when the stream is first decoded that far.
 */
final class PackedSource implements VolumeSource {
  private static final int BAND_VOXELS = 1 << 18;

  private final Blob file;
  private final Size size;
  private final VoxelType type;
  private final int channel;
  private final int rows;
  private final int bandsPerPlane;
  private final PackedRuns runs;

  /** For each band so far, over all channels and planes. */
  private final List<PackedRuns.Mark> marks = new ArrayList<>();

  PackedSource(Blob file, long start, ByteOrder order, Size size, VoxelType type, int channel) {
    this.file = file;
    this.size = size;
    this.type = type;
    this.channel = channel;
    rows = Math.min(size.y(), Math.max(1, BAND_VOXELS / size.x()));
    bandsPerPlane = (size.y() + rows - 1) / rows;
    runs = new PackedRuns(file, order, type.bytes());
    marks.add(new PackedRuns.Mark(start, 0, 0));
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public VoxelType type() {
    return type;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.empty();
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.of(new Size(size.x(), rows, 1));
  }

  @Override
  public void read(Block into) {
    long band =
        ((long) channel * size.z() + into.box().z0()) * bandsPerPlane + into.box().y0() / rows;
    PackedRuns.Mark mark;
    synchronized (marks) {
      if (band >= marks.size() - 1) {
        byte[] passed =
            band < marks.size() ? into.data() : new byte[rows * size.x() * type.bytes()];
        for (int next = marks.size() - 1; next <= band; next++) {
          marks.add(
              runs.decode(marks.get(next), voxels(next), next == band ? into.data() : passed));
        }
        return;
      }
      mark = marks.get((int) band);
    }
    runs.decode(mark, voxels((int) band), into.data());
  }

  private int voxels(int band) {
    return size.x() * Math.min(rows, size.y() - band % bandsPerPlane * rows);
  }

  @Override
  public void close() {
    file.close();
  }
}
