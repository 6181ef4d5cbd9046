package org.recut.trace;

/** How the connect stage chooses each voxel's parent. Both reach exactly the same voxels. */
public enum Traversal {
  /** Fast marching: paths keep to the bright, deep ridge of a neurite. */
  FAST_MARCHING,

  /** The paper's connected components: breadth first, so paths have the fewest voxels. */
  BFS
}
