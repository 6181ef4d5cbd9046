package org.recut.objects.mask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.objects.mask.Basins.End;
import org.recut.objects.mask.Basins.Saddle;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * Splits touching objects at their necks, by a watershed of the distance to the background.
 *
 * <p>A network of vessels may span the volume, so no object is ever held as voxels. Each block
 * finds its {@link Basins}, and only their peaks and saddles meet.
 */
public final class Watershed {
  /** The blocks that suit it. */
  public static final Size BLOCK = new Size(160, 160, 96);

  private final long[][] planes;
  private final int[][] labels;
  private final List<End> ends = new ArrayList<>();
  private final List<Saddle> saddles = new ArrayList<>();

  private Watershed(int depth) {
    planes = new long[depth][];
    labels = new int[depth][];
  }

  /**
   * The objects of a mask.
   *
   * @param neckUm two bodies are apart if the thinner one's radius exceeds their neck's by this
   * @param capUm radii above this are not told apart
   */
  public static LabelledRuns split(
      RunMask mask, VoxelSize voxel, double neckUm, double capUm, Size block, Job job) {
    Watershed all = new Watershed(mask.size().z());
    new Tiling(mask.size(), block)
        .forEachSlab(
            "split",
            job,
            box -> Basins.of(mask, box, voxel, capUm),
            (slab, z0) -> all.add(slab, z0, job));
    return all.merge(mask.size(), neckUm);
  }

  private void add(List<Basins> slab, int z0, Job job) {
    int[] firsts = new int[slab.size()];
    for (int i = 0; i < firsts.length; i++) {
      int first = ends.size();
      firsts[i] = first;
      ends.addAll(slab.get(i).ends());
      for (Saddle saddle : slab.get(i).saddles()) {
        saddles.add(new Saddle(first + saddle.first(), first + saddle.second(), saddle.height()));
      }
    }
    job.forEach(
        slab.get(0).runs().length,
        plane -> {
          long[] runs =
              RowRun.sorted(slab.stream().map(b -> b.runs()[plane]).toArray(long[][]::new));
          int[] names = new int[runs.length];
          for (int i = 0; i < firsts.length; i++) {
            long[] own = slab.get(i).runs()[plane];
            for (int run = 0; run < own.length; run++) {
              names[Arrays.binarySearch(runs, own[run])] =
                  firsts[i] + slab.get(i).labels()[plane][run];
            }
          }
          planes[z0 + plane] = runs;
          labels[z0 + plane] = names;
        });
  }

  private LabelledRuns merge(Size size, double neckUm) {
    LabelledRuns pieces = new LabelledRuns(new RunMask(size, planes), labels, ends.size());
    UnionFind climbs = new UnionFind(ends.size());
    for (int i = 0; i < ends.size(); i++) {
      End end = ends.get(i);
      climbs.union(i, labels[end.z()][RowRun.search(planes[end.z()], end.x(), end.y())]);
    }
    // Whole basins are numbered by their first voxels, so that ties fall alike for any blocks.
    int[] basin = pieces.numbering(climbs::find);
    float[] peaks = new float[ends.size()];
    for (int i = 0; i < ends.size(); i++) {
      peaks[basin[i]] = Math.max(peaks[basin[i]], ends.get(i).height());
    }
    saddles.removeIf(saddle -> basin[saddle.first()] == basin[saddle.second()]);
    saddles.sort(
        Comparator.<Saddle>comparingDouble(saddle -> -saddle.height())
            .thenComparingInt(saddle -> Math.min(basin[saddle.first()], basin[saddle.second()]))
            .thenComparingInt(saddle -> Math.max(basin[saddle.first()], basin[saddle.second()])));
    UnionFind objects = new UnionFind(ends.size());
    for (Saddle saddle : saddles) {
      int first = objects.find(basin[saddle.first()]);
      int second = objects.find(basin[saddle.second()]);
      if (Math.min(peaks[first], peaks[second]) - saddle.height() < neckUm) {
        objects.union(first, second);
        peaks[objects.find(first)] = Math.max(peaks[first], peaks[second]);
      }
    }
    saddles.clear();
    ends.clear();
    return pieces.regroup(piece -> objects.find(basin[piece]));
  }
}
