package org.recut.command.framework;

import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** A command whose dialog can show, as its settings change, what it selects in the open image. */
public interface Previewed {
  /**
   * A block of the given box that is 0 wherever nothing is selected. It writes no file.
   *
   * @param view a part of one plane, in voxels of the whole image
   */
  Block preview(Host host, Box view, Job job);
}
