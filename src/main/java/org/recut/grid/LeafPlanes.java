package org.recut.grid;

/** Geometry on one plane of a leaf: a word with bit {@code 8 * y + x} set for an active voxel. */
final class LeafPlanes {
  static final long FIRST_COLUMN = 0x0101010101010101L;
  private static final long LAST_COLUMN = FIRST_COLUMN << 7;

  private LeafPlanes() {}

  /**
   * The positions within a step of some voxels, in the leaf that is (dx, dy) leaves from theirs.
   */
  static long reach(long voxels, int dx, int dy) {
    long wide =
        dx == 0
            ? voxels | voxels << 1 & ~FIRST_COLUMN | voxels >>> 1 & ~LAST_COLUMN
            : dx < 0 ? (voxels & FIRST_COLUMN) << 7 : (voxels & LAST_COLUMN) >>> 7;
    return dy == 0 ? wide | wide << 8 | wide >>> 8 : dy < 0 ? wide << 56 : wide >>> 56;
  }

  /** The 8-connected piece of some voxels that holds the first of them. */
  static long firstPiece(long voxels) {
    long piece = 0;
    for (long grown = voxels & -voxels; grown != piece; grown = reach(piece, 0, 0) & voxels) {
      piece = grown;
    }
    return piece;
  }
}
