package org.recut.trace.connect;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.List;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaBody;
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
   * Lays the bridges and finds the somas' bodies, which are in the image's micrometres; {@link
   * Connect} then finds the parents. The signal is copied, so the caller should let go of it.
   */
  public Connected(Signal broken, List<Bridge> bridges, List<Soma> somas, Job job) {
    job.monitor().begin("connect", 0);
    bridged = new VoxelList();
    List<SomaBody> found = SomaBody.all(somas, broken, job);
    // This frees the girths, and so makes room for the copy.
    broken = broken.withoutGirths();
    signal = broken.bridged(lay(broken, bridges, job));
    SparseGrid before = broken.grid();
    bodies = job.map(found.size(), i -> found.get(i).in(before, signal));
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
      List<Voxel> line =
          Bridge.line(
              broken.frame().fromImage(bridge.from()), broken.frame().fromImage(bridge.to()));
      int from = voxels.voxelAt(line.get(0));
      int to = voxels.voxelAt(line.get(line.size() - 1));
      if (from == ABSENT || to == ABSENT) {
        Voxel start = bridge.from();
        job.monitor()
            .warn(
                "The bridge from voxel "
                    + start.x()
                    + ", "
                    + start.y()
                    + ", "
                    + start.z()
                    + " is left out, because both of its ends must be on the foreground.");
        continue;
      }
      float dimmer = Math.min(broken.brightness()[from], broken.brightness()[to]);
      for (Voxel at : line) {
        if (voxels.voxelAt(at) == ABSENT) {
          bridged.add(at);
          added.add(at.x(), at.y(), at.z(), dimmer * Math.max(LEAST_SUPPORT, bridge.support()));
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

  public List<SomaBody> bodies() {
    return bodies;
  }

  public boolean isBridged(Voxel at) {
    return bridged.contains(at.x(), at.y(), at.z());
  }
}
