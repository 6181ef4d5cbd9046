package org.recut.io.chunked;

import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** How a format lays out a pyramid. */
public interface PyramidFormat {
  void writeMetadata(Location root, Pyramid pyramid);

  /** Where a chunk goes, from the root. Its box is in the level's voxels, cut at the edge. */
  String key(Pyramid pyramid, int level, Box chunk);

  /** What is stored for a chunk. */
  byte[] encode(Pyramid pyramid, Block chunk);
}
