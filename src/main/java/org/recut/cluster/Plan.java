package org.recut.cluster;

import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.volume.Box;

/**
 * All that the tasks of a run must agree on: the content of {@code plan.json}. A task's result
 * depends on the plan, the image and the task's number alone.
 */
public sealed interface Plan permits TracePlan, VolumePlan {
  /**
   * The version of {@code plan.json}. Version 1 had no {@link #recutVersion} and no survey. Up to
   * version 2, a task did only the dense pass.
   */
  int VERSION = 3;

  int formatVersion();

  /** The release that made the plan, and that must do its tasks; empty if that is not known. */
  String recutVersion();

  ImageIdentity input();

  /** The S3 server that was named when the plan was made; empty if none was. */
  String s3Endpoint();

  /** What the content of a piece means. A piece of another version counts as not done. */
  default int pieceVersion() {
    return 1;
  }

  int taskCount();

  /** The voxels that a task answers for, without their halo. */
  Box box(int task);

  /** Makes room for the results, before the plan is stored. */
  void prepare(PlanFolder folder, boolean overwrite, Job job);

  /** Starts work. The image is opened when it is first asked for, and the caller will close it. */
  Product open(PlanFolder folder, Supplier<InputImage> image, Job job);

  /** What a plan makes, while it is being worked on. */
  interface Product extends AutoCloseable {
    /** Does a task, and returns what its piece is to hold. */
    byte[] make(int task);

    /** Does what needs every piece, and returns what to tell the user. */
    String finish(boolean overwrite, Job job);

    @Override
    default void close() {}
  }
}
