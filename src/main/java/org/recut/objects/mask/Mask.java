package org.recut.objects.mask;

import org.recut.segment.ndnt.Ndnt;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** A binary volume that is computed when it is read. Safe for use from several threads. */
@FunctionalInterface
public interface Mask {
  /** Bits that are right inside the box. They may reach further, and mean nothing out there. */
  Bits read(Box box);

  /** What NDNT marks. */
  static Mask of(Ndnt ndnt) {
    return box -> {
      Bits bits = new Bits(box);
      ndnt.scan(
          box, row -> ndnt.mark(row, box.x0(), box.x1(), bits.words, bits.row(row.y(), row.z())));
      return bits;
    };
  }

  /** The voxels of an image that are above 0. */
  static Mask of(Volume image) {
    return box -> {
      Bits bits = new Bits(box);
      Block block = image.read(box);
      int at = 0;
      for (int z = box.z0(); z < box.z1(); z++) {
        for (int y = box.y0(); y < box.y1(); y++) {
          for (int x = box.x0(); x < box.x1(); x++) {
            if (block.get(at++) > 0) {
              bits.set(x, x + 1, y, z);
            }
          }
        }
      }
      return bits;
    };
  }
}
