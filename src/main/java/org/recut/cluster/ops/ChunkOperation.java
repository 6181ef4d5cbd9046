package org.recut.cluster.ops;

import java.util.List;
import org.recut.volume.Volume;
import org.scijava.plugin.SciJavaPlugin;

/**
 * A step from one volume to another. To add one, annotate a public class with {@code @Plugin(type =
 * ChunkOperation.class, name = "word")} and put its jar on the class path.
 *
 * <p>The volume that it returns is lazy: asked for a box, it reads what it needs of its input, halo
 * and all. A voxel must come out the same whichever box it is asked for in; then there is no seam.
 */
public interface ChunkOperation extends SciJavaPlugin {
  /**
   * What every task must agree on, such as a statistic of the whole input. It is worked out once,
   * is stored in the plan, and comes back as {@link Call#facts}.
   */
  default List<String> measure(Volume input, Call call) {
    return List.of();
  }

  /** The result, of which nothing is computed yet. It may be read from several threads at once. */
  Volume apply(Volume input, Call call);

  /** Whether it spreads a box over the threads of {@link Call#job}, and so wants large boxes. */
  default boolean usesThreads() {
    return false;
  }
}
