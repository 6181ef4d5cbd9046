package org.recut.trace.somas;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.Ranks;
import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.FloatGrid;
import org.recut.grid.Patch;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Box;

/**
 * Finds cell bodies: peaks of the depth that are deep, far deeper than the neurites, and round.
 * Hollow somas have been filled by then. Two that touch have a peak each, with a neck between.
 */
public final class Somas {
  /** Below the smallest cell bodies, and above boutons. */
  public static final double DEFAULT_MIN_RADIUS_UM = 3;

  /** A soma is at least this many times as wide as the neurites. */
  private static final double OVER_NEURITES = 2.5;

  /**
   * Unless it is this many times as wide, it must also have this share of the neurites' brightness,
   * or of a quarter of the largest body's.
   */
  private static final double CLEAR = 4;

  private static final double DIM = 0.6;
  private static final double OF_LARGEST = 0.25;

  /** A leaf with fewer voxels only grazes a neurite. */
  private static final int FILLED = 24;

  /** Two peaks are two somas only if the depth between them falls to this share of the lesser. */
  private static final double NECK = 0.85;

  /** A trunk keeps its depth for more than this many radii, and a soma does not. */
  private static final double MOST_ELONGATION = 4;

  private final Signal signal;
  private final Frame frame;
  private final float[] depths;
  private final Accessor voxels;

  private record Peak(Voxel at, float depth) {}

  private Somas(Signal signal) {
    this.signal = signal;
    frame = signal.frame();
    depths = signal.girths();
    voxels = signal.accessor();
  }

  /** The somas, largest first, in the image's micrometres. */
  public static List<Soma> find(Signal signal, double minRadiusUm, Job job) {
    job.monitor().begin("somas", 0);
    return new Somas(signal).find(minRadiusUm);
  }

  /** As {@link #find}, in a signal of nothing but the voxels that a classifier takes for somas. */
  public static List<Soma> amongMarked(Signal marked, double minRadiusUm, Job job) {
    job.monitor().begin("somas", 0);
    Somas finder = new Somas(marked);
    List<Soma> somas = new ArrayList<>();
    finder.distinctPeaks(minRadiusUm).forEach(peak -> finder.measure(peak, somas));
    return somas;
  }

  private List<Peak> distinctPeaks(double minRadiusUm) {
    List<Peak> peaks = new ArrayList<>();
    for (Peak peak : peaks(minRadiusUm)) {
      if (peaks.stream().noneMatch(larger -> belongsTo(peak, larger))) {
        peaks.add(peak);
      }
    }
    return peaks;
  }

  private List<Soma> find(double minRadiusUm) {
    List<Peak> peaks = distinctPeaks(minRadiusUm);
    List<Soma> somas = new ArrayList<>();
    if (peaks.isEmpty()) {
      return somas;
    }
    boolean[] inBody = bodies(peaks);
    double neurites = amongNeurites(depths, 0.5, inBody);
    double bright =
        Math.max(
            amongNeurites(signal.brightness(), 0.75, inBody),
            OF_LARGEST * brightness(peaks.get(0)));
    for (Peak peak : peaks) {
      if (peak.depth >= OVER_NEURITES * neurites
          && (brightness(peak) >= DIM * bright || peak.depth >= CLEAR * neurites)) {
        measure(peak, somas);
      }
    }
    return somas;
  }

  private float brightness(Peak peak) {
    return signal.brightness()[voxels.voxelAt(peak.at)];
  }

  /** The leaves around the largest peaks. */
  private boolean[] bodies(List<Peak> peaks) {
    SparseGrid grid = signal.grid();
    boolean[] inBody = new boolean[grid.leafCount()];
    IntList leaves = new IntList();
    Patch patch = new Patch(grid);
    for (Peak peak : peaks) {
      if (peak.depth >= 0.75 * peaks.get(0).depth) {
        Box box = frame.around(peak.at, 1.5 * peak.depth);
        grid.leavesIn(box, leaves);
        for (int i = 0; i < leaves.size(); i++) {
          inBody[leaves.get(i)] |= patch.load(box.intersect(grid.box(leaves.get(i)))).size() > 0;
        }
      }
    }
    return inBody;
  }

  /** A quantile, over the well-filled leaves outside bodies, of an attribute's greatest value. */
  private double amongNeurites(float[] attribute, double quantile, boolean[] inBody) {
    SparseGrid grid = signal.grid();
    float[] greatest = new FloatGrid(grid, attribute).leafPeaks();
    int count = 0;
    for (int leaf = 0; leaf < greatest.length; leaf++) {
      if (!inBody[leaf] && grid.firstVoxel(leaf + 1) - grid.firstVoxel(leaf) >= FILLED) {
        greatest[count++] = greatest[leaf];
      }
    }
    return count == 0 ? 0 : Ranks.select(greatest, 0, count, (int) (quantile * count));
  }

  private List<Peak> peaks(double leastDepth) {
    List<Peak> peaks = new ArrayList<>();
    FloatGrid depth = new FloatGrid(signal.grid(), depths);
    SparseGrid.Visitor addPeak =
        (voxel, x, y, z) -> {
          if (depths[voxel] >= leastDepth && isPeak(x, y, z, depths[voxel])) {
            peaks.add(new Peak(new Voxel(x, y, z), depths[voxel]));
          }
        };
    for (int leaf = 0; leaf < signal.grid().leafCount(); leaf++) {
      if (depth.peak(leaf) >= leastDepth) {
        signal.grid().forEachVoxel(leaf, addPeak);
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.depth));
    return peaks;
  }

  private boolean isPeak(int x, int y, int z, float depth) {
    for (int d = 0; d < Directions.COUNT; d++) {
      int other = voxels.voxelAt(x + Directions.dx(d), y + Directions.dy(d), z + Directions.dz(d));
      if (other != ABSENT && depths[other] > depth) {
        return false;
      }
    }
    return true;
  }

  private boolean belongsTo(Peak peak, Peak larger) {
    Point from = frame.um(peak.at);
    Point to = frame.um(larger.at);
    double distance = from.distance(to);
    if (distance < larger.depth || distance > 2 * MOST_ELONGATION * larger.depth) {
      return distance < larger.depth;
    }
    int steps = (int) Math.ceil(distance / frame.voxelSize().finest());
    float neck = peak.depth;
    for (int step = 1; step < steps; step++) {
      neck = Math.min(neck, depthAt(frame.nearest(from.toward(to, step / (double) steps))));
    }
    // A much smaller swelling on the same body is a lobe or the base of a trunk.
    return neck > NECK * peak.depth || neck > 0 && peak.depth < 0.65 * larger.depth;
  }

  private float depthAt(Voxel at) {
    int voxel = voxels.voxelAt(at);
    return voxel == ABSENT ? 0 : depths[voxel];
  }

  /** The centre is that of the deepest voxels, which do not reach across a neck. */
  private void measure(Peak peak, List<Soma> somas) {
    double reach = MOST_ELONGATION * peak.depth;
    VoxelList core =
        VoxelList.of(peak.at)
            .flood(
                (from, x, y, z) ->
                    depthAt(new Voxel(x, y, z)) >= NECK * peak.depth
                        && frame.distanceUm(peak.at, x, y, z) <= 2 * reach);
    Point sum = Point.ORIGIN;
    for (int i = 0; i < core.size(); i++) {
      sum = sum.plus(frame.um(core.get(i)));
    }
    Point centre = sum.times(1.0 / core.size());
    for (int i = 0; i < core.size(); i++) {
      if (frame.um(core.get(i)).distance(centre) > reach / 2) {
        return;
      }
    }
    somas.add(new Soma(centre.plus(frame.originUm()), peak.depth));
  }
}
