package org.recut.trace.gaps;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.grid.Accessor;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.learn.Judge;
import org.recut.learn.Odds;
import org.recut.trace.gaps.Targets.Target;
import org.recut.trace.signal.Climb;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/**
 * Gap bridging: each loose end proposes the foreground nearest ahead of it, and a learned judge
 * gives each such bridge its probability. It needs no somas, so it runs once, while the image is at
 * hand.
 */
public final class Gaps {
  /** The longest gap that is bridged unless the user says otherwise. */
  public static final double DEFAULT_MAX_GAP_UM = 30;

  /** However fine the voxels, the end of a neurite looks no farther than this... */
  private static final double REACH_GRAINS = 26;

  /** ...and a bead or a bump, which looks all round, no farther than this. */
  private static final double ALL_ROUND_GRAINS = 13;

  /** An end proposes nothing unless a voxel within so many steps uphill has this probability. */
  private static final int STEPS_TO_RIDGE = 4;

  private static final float BELIEVABLE_END = 0.2f;

  /** How many pieces an end proposes. */
  private static final int TARGETS = 2;

  /** A bridge that joins two pieces is built at this probability, since pruning weighs it again. */
  private static final double TO_JOIN = 0.1;

  /** One that closes a loop must be likely. */
  public static final double TO_CLOSE_LOOP = 0.6;

  private final Signal signal;
  private final Frame frame;
  private final Fragments fragments;
  private final Volume image;
  private final double maxGapUm;
  private final ToDoubleFunction<GapEvidence> judge;

  /** A bridge that may be built, between two pieces. */
  private record Proposal(Bridge bridge, int from, int to, boolean mayCloseLoop) {}

  private Gaps(
      Signal signal, Volume image, double maxGapUm, ToDoubleFunction<GapEvidence> judge, Job job) {
    this.signal = signal;
    this.image = image;
    this.maxGapUm = maxGapUm;
    this.judge = judge;
    frame = signal.frame();
    fragments = Fragments.of(signal, job);
  }

  /** The bridges of a signal that came from this image, the most probable first. */
  public static List<Bridge> find(Signal signal, Volume image, double maxGapUm, Job job) {
    Judge judge = Judge.named("bridge", GapEvidence.COUNT);
    return find(
        signal, image, maxGapUm, gap -> judge.scorer().probability(gap.measurements()), job);
  }

  static List<Bridge> find(
      Signal signal, Volume image, double maxGapUm, ToDoubleFunction<GapEvidence> judge, Job job) {
    if (maxGapUm <= 0) {
      return List.of();
    }
    job.monitor().begin("gaps", 0);
    Gaps gaps = new Gaps(signal, image, maxGapUm, judge, job);
    var components = gaps.fragments.components();
    int[] extremes = LooseEnd.candidates(signal, components, job);
    // A bead or a bouton has no ends to speak of, so each piece also reaches out from its core.
    int[] cores = gaps.fragments.cores();
    int[] leafLabels = Targets.leafLabels(signal.grid(), components);
    List<Proposal> proposals = new ArrayList<>();
    job.map(
            extremes.length + cores.length,
            () -> new Targets(signal, gaps.fragments, leafLabels),
            (targets, i) ->
                i < extremes.length
                    ? gaps.fromEnd(extremes[i], targets)
                    : gaps.fromCore(cores[i - extremes.length], targets))
        .forEach(proposals::addAll);
    return gaps.choose(proposals);
  }

  private List<Proposal> fromEnd(int extreme, Targets finder) {
    Accessor voxels = signal.accessor();
    Voxel at = signal.grid().locate(extreme);
    if (!fragments.isBelievable(fragments.of(extreme))) {
      return List.of();
    }
    // The farthest voxel is on the skin, where even a true neurite's odds are low.
    Voxel ridge = at;
    float most = 0;
    for (int step = 0; step < STEPS_TO_RIDGE; step++) {
      ridge = brightestBeside(ridge, voxels);
      most = Math.max(most, Odds.probability(signal.odds(voxels.voxelAt(ridge))));
    }
    return most < BELIEVABLE_END
        ? List.of()
        : propose(LooseEnd.at(at, signal, finder.surroundings()), finder);
  }

  private List<Proposal> fromCore(int core, Targets finder) {
    return fragments.isBelievable(fragments.of(core))
        ? propose(new LooseEnd(signal.grid().locate(core), Point.ORIGIN, 0), finder)
        : List.of();
  }

  /** Kruskal's rule, except that a likely bridge may close a loop. */
  private List<Bridge> choose(List<Proposal> proposals) {
    proposals.sort(Comparator.comparingDouble(proposal -> -proposal.bridge.probability()));
    UnionFind joined = new UnionFind(fragments.components().count());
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
    int piece = fragments.of(voxels.voxelAt(end.at()));
    // A plane has less room to search, and fewer things in it to be mistaken by.
    boolean far = end.isCertain() || image.size().z() == 1;
    double mostUm = Math.min(maxGapUm, (far ? REACH_GRAINS : ALL_ROUND_GRAINS) * frame.grainUm());
    List<Target> targets = finder.of(end, piece, mostUm, mostUm / 3, TARGETS);
    List<Proposal> proposals = new ArrayList<>();
    for (Target target : targets.subList(0, Math.min(TARGETS, targets.size()))) {
      Voxel to = brightestBeside(target.at(), voxels);
      List<Voxel> line = Bridge.line(end.at(), to);
      double dark = line.stream().filter(at -> voxels.voxelAt(at) == ABSENT).count();
      double gapUm = frame.um(end.at()).distance(frame.um(to)) * dark / (line.size() - 1);
      boolean ahead = end.isCertain() && target.isAhead();
      if (dark > 0
          && gapUm <= mostUm
          && gapUm * target.stretch() <= 1.5 * mostUm
          && (ahead || target.component() != piece)) {
        LooseEnd other = LooseEnd.at(target.at(), signal, finder.surroundings());
        GapEvidence evidence = GapEvidence.of(signal, fragments, image, end, other, to);
        float probability = (float) judge.applyAsDouble(evidence);
        if (probability >= TO_JOIN) {
          Bridge way = evidence.bridge();
          proposals.add(
              new Proposal(
                  new Bridge(way.from(), way.to(), way.support(), probability, way.via()),
                  piece,
                  target.component(),
                  ahead && probability >= TO_CLOSE_LOOP));
        }
      }
    }
    return proposals;
  }

  /** One step up the brightness, from the edge of a structure toward its ridge. */
  private Voxel brightestBeside(Voxel edge, Accessor voxels) {
    Voxel brighter = Climb.uphill(edge, voxels, signal.brightness());
    return brighter == null ? edge : brighter;
  }
}
