package org.recut.trace;

import java.util.List;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.Foreground;
import org.recut.phantom.Phantom;
import org.recut.segment.DensePass;
import org.recut.segment.Segmenter;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Survey;
import org.recut.trace.compact.Compact;
import org.recut.trace.connect.Connect;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Separation;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.SomaFinder;
import org.recut.trace.somas.Somas;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** Every stage at its defaults, with no run folder. */
public record Traced(List<Soma> somas, List<Bridge> bridges, Skeleton skeleton, Separation result) {
  public static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);

  /** A blurred, noisy stack of 64 x 64 x 40 um. */
  public static Phantom.Builder scene() {
    return Phantom.of(new Size(128, 128, 40), VOXEL).blurUm(0.3, 0.8).background(100).noise(10);
  }

  public static Traced of(Phantom.Builder phantom, Soma... seeds) {
    return of(Volume.of(phantom.build()), new AutoSegmenter(Survey.NONE), 2, seeds);
  }

  public static Traced of(Volume image, Segmenter segmenter, int threads, Soma... seeds) {
    try (Job job = new Job(threads, Monitor.SILENT)) {
      return of(DensePass.run(image, segmenter, job), image, Traversal.FAST_MARCHING, job, seeds);
    }
  }

  public static Traced of(
      Foreground foreground, Volume image, Traversal traversal, Job job, Soma... seeds) {
    Signal signal = Signal.of(foreground, job);
    List<Bridge> bridges = Gaps.find(signal, image, Gaps.DEFAULT_MAX_GAP_UM, job);
    Somas found =
        new Somas(
            SomaFinder.find(image, foreground, !image.voxelSize().equals(VoxelSize.UNIT), job),
            Somas.DEFAULT_MIN_RADIUS_UM);
    List<Soma> somas = seeds.length > 0 ? List.of(seeds) : found.chosen();
    Connected connected =
        Connect.run(new Connected(signal, bridges, somas, found, job), traversal, job);
    Skeleton skeleton =
        Prune.run(
            Compact.run(connected, Radii.run(connected, job), job),
            Prune.DEFAULT_MIN_BRANCH_UM,
            job);
    return new Traced(
        somas,
        bridges,
        skeleton,
        Separate.run(skeleton, Separate.Method.GCUT, GrowthOrientation.MOUSE, job));
  }

  public List<Forest> neurons() {
    return result.neurons();
  }

  /** The neuron whose root is nearest to a place. */
  Forest neuronAt(Point root) {
    return neurons().stream()
        .min((a, b) -> Double.compare(a.position(0).distance(root), b.position(0).distance(root)))
        .orElseThrow();
  }

  /** How well the neuron at a true tree's root matches it, within 1.5 um. */
  public double f1(Forest truth) {
    return CableScore.of(truth, neuronAt(truth.position(0)), 1.5).f1();
  }
}
