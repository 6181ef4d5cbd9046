package org.recut.trace.connect;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.ArrayList;
import java.util.List;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.JudgedValue;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.learn.Odds;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.Somas;
import org.recut.tree.Soma;

/** The result of the connect stage: the bridged signal, and a parent for each of its voxels. */
public final class Connected {
  /** A bridge over darkness is still a little bright, so that paths can weigh it. */
  private static final float LEAST_SUPPORT = 0.1f;

  private final Signal signal;
  private final VoxelList bridged;
  private final List<SomaBody> bodies;
  private final byte[] parents;

  /**
   * Lays the bridges, and the bodies of the somas, which are in the image's micrometres; {@link
   * Connect} then finds the parents. The signal is copied, so the caller should let go of it.
   *
   * @param found gives a soma or a seed the body that it lies in
   */
  public Connected(Signal broken, List<Bridge> bridges, List<Soma> somas, Somas found, Job job) {
    job.monitor().begin("connect", 0);
    bridged = new VoxelList();
    List<Leaves> missing = new ArrayList<>(List.of(lay(broken, bridges, job)));
    Bodies laid = new Bodies(somas, found, broken, bridged, job);
    missing.addAll(laid.missing(broken, bridged));
    signal = broken.with(missing);
    bodies = laid.in(signal, job);
    parents = new byte[0];
  }

  private Connected(Connected laid, byte[] parents) {
    signal = laid.signal;
    bridged = laid.bridged;
    bodies = laid.bodies;
    this.parents = parents;
  }

  /**
   * The same signal with its {@link #parents}, found or stored.
   *
   * @throws IllegalArgumentException if they are not those of this signal
   */
  public Connected withParents(byte[] found) {
    if (found.length != signal.grid().voxelCount()) {
      throw new IllegalArgumentException("the parents belong to another foreground");
    }
    return new Connected(this, found);
  }

  private Leaves lay(Signal broken, List<Bridge> bridges, Job job) {
    Accessor voxels = broken.accessor();
    Leaves added = new Leaves();

    for (Bridge bridge : bridges) {

      List<Voxel> line = bridge.voxels().stream().map(broken.frame()::fromImage).toList();
      int from = voxels.voxelAt(line.get(0));
      int to = voxels.voxelAt(line.get(line.size() - 1));
      if (from == ABSENT || to == ABSENT) {
        job.monitor()
            .warn("Bridges of the list are left out where an end is not on the foreground.");
        continue;
      }
      float dimmer = Math.min(broken.brightness()[from], broken.brightness()[to]);
      float light =
          JudgedValue.of(
              dimmer * Math.max(LEAST_SUPPORT, bridge.support()),
              Odds.ofProbability(bridge.probability()));
      for (Voxel at : line) {
        if (voxels.voxelAt(at) == ABSENT) {
          bridged.add(at);
          added.add(at.x(), at.y(), at.z(), light);
        }
      }
    }
    return added;
  }

  /** For each voxel, the {@link org.recut.grid.Directions direction} of its parent, or -1. */
  public byte[] parents() {
    return parents;
  }

  public Signal signal() {
    return signal;
  }

  /** In the somas' order, without those that have no signal near them. */
  public List<SomaBody> bodies() {
    return bodies;
  }

  public boolean isBridged(Voxel at) {
    return bridged.contains(at.x(), at.y(), at.z());
  }
}
