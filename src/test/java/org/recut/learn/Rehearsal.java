package org.recut.learn;

import java.util.List;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.segment.DensePass;
import org.recut.segment.Segmenter;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.segment.threshold.Percentile;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.survey.Survey;
import org.recut.trace.Traversal;
import org.recut.trace.compact.Compact;
import org.recut.trace.connect.Connect;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.SomaFinder;
import org.recut.trace.somas.Somas;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * The first stages on a traced case, for the programs that gather examples.
 *
 * @param image as the survey has prepared it
 */
public record Rehearsal(TracedCase known, Survey survey, Volume image, Truth truth, Job job) {
  /** People's traces count this many times as much as drawn ones, before the root is taken. */
  private static final double REAL = 6;

  public static Rehearsal of(TracedCase known, Volume raw) {
    Job job = Job.serial();
    Survey survey = Survey.of(raw, Optional.empty(), job);
    return new Rehearsal(known, survey, survey.prepared(raw), new Truth(known, survey.bin()), job);
  }

  /** What the examples of this image weigh. */
  public double weight() {
    return known.isDrawn() ? 1 : known.name().contains("damaged") ? REAL / 3 : 3 * REAL;
  }

  /** Every eighth image that was made for fitting is thresholded, as a user may choose to. */
  public Foreground foreground() {
    boolean made = known.isDrawn() || known.name().contains("damaged");
    Segmenter segmenter =
        made && Math.floorMod(known.name().hashCode(), 8) == 0
            ? new ThresholdSegmenter(Percentile.threshold(image, percent(), job))
            : new AutoSegmenter(survey);
    return DensePass.run(image, segmenter, job);
  }

  /** About what the neurites fill. */
  private double percent() {
    double section = image.size().z() == 1 ? 4 : 14;
    return Math.max(
        0.1, Math.min(15, 100 * section * Truth.STEP * truth.size() / image.size().voxels()));
  }

  /** The skeleton before pruning. */
  public Skeleton skeleton(Foreground foreground) {
    Signal signal = Signal.of(foreground, job);
    boolean calibrated = !known.voxel().equals(VoxelSize.UNIT);
    Somas found =
        new Somas(SomaFinder.find(image, foreground, calibrated, job), Somas.DEFAULT_MIN_RADIUS_UM);
    List<Soma> seeds =
        known.seeds().stream().map(seed -> new Soma(um(truth.binned(seed)), 0)).toList();
    List<Bridge> bridges = Gaps.find(signal, image, Gaps.DEFAULT_MAX_GAP_UM, job);
    Connected connected =
        Connect.run(
            new Connected(signal, bridges, seeds.isEmpty() ? found.chosen() : seeds, found, job),
            Traversal.FAST_MARCHING,
            job);
    return Compact.run(connected, Radii.run(connected, job), job);
  }

  private Point um(Point voxels) {
    VoxelSize size = image.voxelSize();
    return new Point(voxels.x() * size.x(), voxels.y() * size.y(), voxels.z() * size.z());
  }

  /** A place in micrometres, in voxels of the prepared image. */
  public Point voxels(Point um) {
    VoxelSize size = image.voxelSize();
    return new Point(um.x() / size.x(), um.y() / size.y(), um.z() / size.z());
  }
}
