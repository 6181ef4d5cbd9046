package org.recut.objects.mask;

import org.recut.base.Job;

/**
 * Which voxels touch.
 *
 * @param corners whether edges and corners count, or only faces
 * @param acrossPlanes whether voxels of neighbouring planes do
 */
public record Contact(boolean corners, boolean acrossPlanes) {
  /** The 26 neighbours. */
  public static final Contact FULL = new Contact(true, true);

  /** Receives two runs that touch, each as its plane and its index there. */
  @FunctionalInterface
  interface Visitor {
    void visit(int firstZ, int first, int secondZ, int second);
  }

  void forEach(RunMask mask, Job job, Visitor visitor) {
    long[][] planes = mask.planes();
    int slack = corners ? 1 : 0;
    for (int plane = 0; plane < planes.length; plane++) {
      job.checkCancelled();
      int z = plane;
      for (int i = 1; i < planes[z].length; i++) {
        if (RowRun.abut(planes[z][i - 1], planes[z][i])) {
          visitor.visit(z, i - 1, z, i);
        }
      }
      RowRun.pairs(planes[z], planes[z], 1, slack, (i, j, shared) -> visitor.visit(z, i, z, j));
      for (int dy = -slack; acrossPlanes && z > 0 && dy <= slack; dy++) {
        RowRun.pairs(
            planes[z - 1], planes[z], dy, slack, (i, j, shared) -> visitor.visit(z - 1, i, z, j));
      }
    }
  }
}
