package org.recut.objects.mask;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** An immutable binary volume, as the sorted {@link RowRun}s of each plane. */
public record RunMask(Size size, long[][] planes) implements Mask {
  /** What a run takes at the peak, when touching objects are split. */
  private static final int BYTES_PER_RUN = 32;

  /** Receives the part of a run that lies in a box, and the run's index in its plane. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int index, int x0, int x1, int y, int z);
  }

  public static RunMask empty(Size size) {
    return new RunMask(size, new long[size.z()][0]);
  }

  /** The voxels of an image that are above 0. */
  public static RunMask of(Volume image, Job job) {
    return of(Mask.of(image), Tiling.of(image, Size.ZERO), job);
  }

  /** Computes a mask, block by block. */
  public static RunMask of(Mask mask, Tiling tiling, Job job) {
    if (mask instanceof RunMask stored) {
      return stored;
    }
    long[][] planes = new long[tiling.size().z()][];
    AtomicLong found = new AtomicLong();
    tiling.forEachSlab(
        "mask",
        job,
        block -> {
          Bits bits = mask.read(block);
          long[][] runs = new long[block.depth()][];
          Arrays.setAll(runs, plane -> bits.runs(block, block.z0() + plane));
          checkRoom(found.addAndGet(Arrays.stream(runs).mapToLong(plane -> plane.length).sum()));
          return runs;
        },
        (blocks, z0) ->
            job.forEach(
                blocks.get(0).length,
                plane -> {
                  long[][] parts = blocks.stream().map(runs -> runs[plane]).toArray(long[][]::new);
                  planes[z0 + plane] = RowRun.coalesce(RowRun.sorted(parts));
                }));
    return new RunMask(tiling.size(), planes);
  }

  private static void checkRoom(long runs) {
    if (runs > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / BYTES_PER_RUN)) {
      throw new BadInputException(
          "The mask",
          "it has over " + runs + " runs of voxels, more than the memory can hold",
          "Raise the threshold or open the mask to remove noise, take a --region, or give Java"
              + " more memory (-Xmx)");
    }
  }

  @Override
  public Bits read(Box box) {
    Bits bits = new Bits(box);
    forEach(box, (index, x0, x1, y, z) -> bits.set(x0, x1, y, z));
    return bits;
  }

  /** Visits what lies in a box, x running fastest and z slowest. */
  public void forEach(Box box, Visitor visitor) {
    for (int z = box.z0(); z < box.z1(); z++) {
      long[] runs = planes[z];
      int i = RowRun.search(runs, box.x0(), box.y0());
      while (i < runs.length && RowRun.y(runs[i]) < box.y1()) {
        long run = runs[i];
        if (RowRun.x1(run) <= box.x0()) {
          i = RowRun.search(runs, box.x0(), RowRun.y(run));
        } else if (RowRun.x0(run) >= box.x1()) {
          i = RowRun.search(runs, box.x0(), RowRun.y(run) + 1);
        } else {
          int x0 = Math.max(RowRun.x0(run), box.x0());
          visitor.visit(i++, x0, Math.min(RowRun.x1(run), box.x1()), RowRun.y(run), z);
        }
      }
    }
  }

  /** Whether no voxel of a box is set. */
  public boolean isEmpty(Box box) {
    boolean[] any = {false};
    for (int z = box.z0(); z < box.z1() && !any[0]; z++) {
      forEach(box.plane(z), (index, x0, x1, y, plane) -> any[0] = true);
    }
    return !any[0];
  }

  /** This mask with another that shares no voxel with it. */
  public RunMask plus(RunMask other) {
    long[][] both = new long[planes.length][];
    Arrays.setAll(both, z -> RowRun.coalesce(RowRun.sorted(planes[z], other.planes[z])));
    return new RunMask(size, both);
  }

  public long voxels() {
    return Arrays.stream(planes).flatMapToLong(Arrays::stream).map(RowRun::length).sum();
  }

  /** How many voxels are in both this and another mask of the same size. */
  public long shared(RunMask other) {
    long[] count = {0};
    for (int z = 0; z < planes.length; z++) {
      RowRun.pairs(planes[z], other.planes[z], 0, 0, (i, j, shared) -> count[0] += shared);
    }
    return count[0];
  }

  /** The voxels that are not in this mask. */
  RunMask complement() {
    long[][] gaps = new long[planes.length][];
    for (int z = 0; z < planes.length; z++) {
      LongStream.Builder found = LongStream.builder();
      for (int y = 0, i = 0; y < size.y(); y++) {
        int x = 0;
        for (; i < planes[z].length && RowRun.y(planes[z][i]) == y; x = RowRun.x1(planes[z][i++])) {
          if (x < RowRun.x0(planes[z][i])) {
            found.add(RowRun.of(y, x, RowRun.x0(planes[z][i])));
          }
        }
        if (x < size.x()) {
          found.add(RowRun.of(y, x, size.x()));
        }
      }
      gaps[z] = found.build().toArray();
    }
    return new RunMask(size, gaps);
  }

  /** This mask with the background that cannot reach the image's border, in 3D or in its plane. */
  public RunMask fillHoles(boolean flat, Job job) {
    LabelledRuns background = LabelledRuns.components(complement(), new Contact(false, !flat), job);
    boolean[] open = new boolean[background.count()];
    boolean hasEnds = !flat && size.z() > 1;
    background.forEach(
        size.box(),
        (label, x0, x1, y, z) ->
            open[label] |=
                x0 == 0
                    || x1 == size.x()
                    || y == 0
                    || y == size.y() - 1
                    || hasEnds && (z == 0 || z == size.z() - 1));
    return plus(background.regroup(label -> open[label] ? LabelledRuns.DROPPED : 0).runs());
  }

  /** This mask without its components of fewer voxels, in 3D or plane by plane. */
  public RunMask removeSmall(double leastVoxels, boolean flat, Job job) {
    LabelledRuns parts = LabelledRuns.components(this, new Contact(true, !flat), job);
    long[] voxels = parts.voxels();
    return parts.regroup(label -> voxels[label] < leastVoxels ? LabelledRuns.DROPPED : 0).runs();
  }
}
