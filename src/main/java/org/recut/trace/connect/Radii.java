package org.recut.trace.connect;

import org.recut.base.Job;

/** The paper's SDF stage. Fast marching steers by the same field, so the two stages share it. */
public final class Radii {
  private Radii() {}

  /** For each connected voxel, the exact distance in micrometres to the nearest background one. */
  public static float[] run(Connected connected, Job job) {
    job.monitor().begin("radii", 0);
    return connected.signal().depths();
  }
}
