package org.recut.trace.gaps;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.grid.Accessor;
import org.recut.grid.Components;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.gaps.Targets.Target;
import org.recut.trace.signal.Climb;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/**
 * Gap bridging: joins a loose end to the foreground ahead of it, when distance, direction and the
 * faint signal between them agree. It needs no somas, so it runs once, while the image is at hand.
 */
public final class Gaps {
  /** The longest gap that is bridged unless the user says otherwise. */
  public static final double DEFAULT_MAX_GAP_UM = 16;

  /** With no signal in it, a gap of up to this many grains is joined on geometry alone... */
  private static final double BLIND_GRAINS = 7;

  /** ...or this many where the background is clipped, since darkness then proves nothing. */
  private static final double CLIPPED_GRAINS = 10;

  /** Signal in a gap counts if it is so many standard errors above the background. */
  private static final double SIGNIFICANT = 3;

  /** A piece of fewer voxels than this may be debris, and may only jump half as far. */
  private static final int AMPLE_VOXELS = 400;

  /** What the support of a dark gap counts as, when bridges are ranked. */
  private static final double UNSUPPORTED = 0.3;

  private static final double LEAST_SUPPORT = 0.05;

  private final Signal signal;
  private final Frame frame;
  private final Components components;
  private final Volume image;
  private final double maxGapUm;

  /** A bridge that may be built; its cost is its gap's length, stretched by its turn. */
  private record Proposal(Bridge bridge, int from, int to, double cost, boolean mayCloseLoop) {}

  private Gaps(Signal signal, Volume image, double maxGapUm, Job job) {
    this.signal = signal;
    this.image = image;
    this.maxGapUm = maxGapUm;
    frame = signal.frame();
    components = Components.of(signal.grid(), job);
  }

  /** The bridges of a signal that came from this image, best first. */
  public static List<Bridge> find(Signal signal, Volume image, double maxGapUm, Job job) {
    if (maxGapUm <= 0) {
      return List.of();
    }
    job.monitor().begin("gaps", 0);
    Gaps gaps = new Gaps(signal, image, maxGapUm, job);
    int[] extremes = LooseEnd.candidates(signal, gaps.components, job);
    int[] cores = gaps.brightestVoxels();
    int[] leafLabels = Targets.leafLabels(signal.grid(), gaps.components);
    List<Proposal> proposals = new ArrayList<>();
    job.map(
            extremes.length + cores.length,
            () -> new Targets(signal, gaps.components, leafLabels),
            (targets, i) ->
                gaps.propose(
                    i < extremes.length
                        ? LooseEnd.at(
                            signal.grid().locate(extremes[i]), signal, targets.surroundings())
                        : new LooseEnd(
                            signal.grid().locate(cores[i - extremes.length]), Point.ORIGIN, 0),
                    targets))
        .forEach(proposals::addAll);
    return gaps.choose(proposals);
  }

  /** A bead or a bouton has no ends to speak of, so each piece also reaches out from its core. */
  private int[] brightestVoxels() {
    float[] brightness = signal.brightness();
    int[] brightest = components.firstVoxels().clone();
    for (int voxel = 0; voxel < brightness.length; voxel++) {
      int label = components.labels()[voxel];
      brightest[label] =
          brightness[voxel] > brightness[brightest[label]] ? voxel : brightest[label];
    }
    return brightest;
  }

  /** Kruskal's rule, except that a well supported bridge may close a loop. */
  private List<Bridge> choose(List<Proposal> proposals) {
    proposals.sort(Comparator.comparingDouble(Proposal::cost));
    UnionFind joined = new UnionFind(components.count());
    List<Bridge> bridges = new ArrayList<>();
    VoxelList served = new VoxelList();
    for (Proposal proposal : proposals) {
      Bridge bridge = proposal.bridge;
      if (joined.union(proposal.from, proposal.to)
          || proposal.mayCloseLoop && !near(served, bridge.from())) {
        bridges.add(bridge);
        served.add(frame.fromImage(bridge.from()));
        served.add(frame.fromImage(bridge.to()));
      }
    }
    return bridges;
  }

  private boolean near(VoxelList served, Voxel inImage) {
    Voxel at = frame.fromImage(inImage);
    for (int i = 0; i < 7 * 7 * 5; i++) {
      if (served.contains(at.x() + i % 7 - 3, at.y() + i / 7 % 7 - 3, at.z() + i / 49 - 2)) {
        return true;
      }
    }
    return false;
  }

  private List<Proposal> propose(LooseEnd end, Targets finder) {
    Accessor voxels = signal.accessor();
    int component = components.labels()[voxels.voxelAt(end.at())];
    boolean ample = end.isCertain() && components.sizes()[component] >= AMPLE_VOXELS;
    double mostUm = ample ? maxGapUm : maxGapUm / 2;
    List<Target> targets = finder.of(end, component, mostUm, maxGapUm / 2);
    List<Proposal> proposals = new ArrayList<>();
    for (int i = 0; i < Math.min(2, targets.size()); i++) {
      Proposal proposal = judge(end, component, targets.get(i), mostUm, voxels);
      if (proposal != null) {
        proposals.add(proposal);
      }
    }
    return proposals;
  }

  private @Nullable Proposal judge(
      LooseEnd end, int component, Target target, double mostUm, Accessor voxels) {
    Voxel to = brightestBeside(target.at(), voxels);
    List<Voxel> line = Bridge.line(end.at(), to);
    List<Voxel> gap = new ArrayList<>();
    for (Voxel at : line) {
      if (voxels.voxelAt(at) == ABSENT) {
        gap.add(frame.toImage(at));
      }
    }
    double gapUm = frame.um(end.at()).distance(frame.um(to)) * gap.size() / (line.size() - 1);
    double cost = gapUm * target.stretch();
    boolean loopable = end.isCertain() && target.isAhead() && gapUm <= maxGapUm / 2;
    if (gap.isEmpty()
        || gapUm > mostUm
        || cost > maxGapUm
        || target.component() == component && !loopable) {
      return null;
    }
    Voxel from = frame.toImage(end.at());
    GapEvidence evidence = GapEvidence.of(image, from, frame.toImage(to), gap);
    boolean seen = evidence.significance() >= SIGNIFICANT && evidence.support() >= LEAST_SUPPORT;
    double blind = (evidence.clipped() ? CLIPPED_GRAINS : BLIND_GRAINS) * frame.grainUm();
    if (!seen && cost > blind) {
      return null;
    }
    return new Proposal(
        new Bridge(from, frame.toImage(to), evidence.support()),
        component,
        target.component(),
        cost / (UNSUPPORTED + evidence.support()),
        seen && loopable);
  }

  /** One step up the brightness, from the edge of a structure toward its ridge. */
  private Voxel brightestBeside(Voxel edge, Accessor voxels) {
    Voxel brighter = Climb.uphill(edge, voxels, signal.brightness());
    return brighter == null ? edge : brighter;
  }
}
