package org.recut.segment.ndnt;

import java.util.ArrayList;
import java.util.List;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.VoxelType;

/** The window sums of a small box, computed once, so that thresholds can be tried at no cost. */
public final class Sweep {
  private final Criterion criterion;
  private final Box box;
  private final List<Row> rows = new ArrayList<>();

  /** Holds 12 bytes for each voxel of the box. */
  public Sweep(Ndnt ndnt, Box box) {
    this.criterion = ndnt.criterion();
    this.box = box;
    ndnt.scan(box, row -> rows.add(row.kept()));
  }

  /** What a run at this threshold marks in the box, as 255 on 0. */
  public Block mask(double threshold) {
    NdntSettings.check(criterion.polarity(), threshold);
    Criterion tried = criterion.at(threshold);
    Block mask = new Block(box, VoxelType.UINT8);
    long[] words = new long[(box.width() + 63) / 64];
    int at = 0;
    for (Row row : rows) {
      tried.mark(row, box.x0(), box.x1(), words, 0);
      for (int x = 0; x < box.width(); x++) {
        mask.data()[at++] = (byte) -(words[x >> 6] >>> x & 1);
      }
    }
    return mask;
  }
}
