package org.recut.survey;

import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** An image with its stuck pixels replaced, its blank margins filled, and its neurites bright. */
final class MendedSource extends AlteredSource {
  private final Survey survey;
  private final int[] stuck;

  MendedSource(Volume image, Survey survey) {
    super(image);
    this.survey = survey;
    stuck = survey.stuckPixels().coordinates();
  }

  @Override
  public void read(Block into) {
    image.read(into);
    Box box = into.box();
    for (int i = 0; i < stuck.length; i += 2) {
      if (box.contains(stuck[i], stuck[i + 1], box.z0())) {
        replace(into, stuck[i], stuck[i + 1]);
      }
    }
    if (survey.noDataShare() > 0) {
      fill(into);
    }
    if (survey.polarity() == Polarity.DARK) {
      invert(into);
    }
  }

  /** Takes the pixel beside it, which is never stuck itself but may lie outside the block. */
  private void replace(Block block, int x, int y) {
    Box box = block.box();
    int beside = x > 0 ? x - 1 : 1;
    Block from =
        box.contains(beside, y, box.z0())
            ? block
            : image.read(new Box(beside, y, box.z0(), beside + 1, y + 1, box.z1()));
    for (int z = box.z0(); z < box.z1(); z++) {
      block.set(block.index(x, y, z), from.get(from.index(beside, y, z)));
    }
  }

  /** Looks at a word of voxels at a time, since most blocks have no 0 at all. */
  private void fill(Block block) {
    int bytes = block.type().bytes();
    int lanes = Long.BYTES / bytes;
    long ones = bytes == Long.BYTES ? 1 : Long.divideUnsigned(-1, (1L << Byte.SIZE * bytes) - 1);
    long tops = block.type().isInteger() ? ones << Byte.SIZE * bytes - 1 : 0;
    int voxels = (int) block.box().voxels();
    for (int first = 0; first < voxels; first += lanes) {
      long word = first + lanes <= voxels ? Block.word(block.data(), bytes * first) : 0;
      if (tops == 0 || (word - ones & ~word & tops) != 0) {
        for (int i = first; i < Math.min(voxels, first + lanes); i++) {
          if (block.finite(i) == 0) {
            block.set(i, survey.background());
          }
        }
      }
    }
  }

  /**
   * Flipping every bit reverses the order of whole numbers, and flipping the sign that of floats.
   */
  private static void invert(Block block) {
    byte[] data = block.data();
    int bytes = block.type().bytes();
    if (block.type().isInteger()) {
      for (int i = 0, end = block.byteCount(); i < end; i++) {
        data[i] = (byte) ~data[i];
      }
    } else {
      for (int i = bytes - 1, end = block.byteCount(); i < end; i += bytes) {
        data[i] ^= Byte.MIN_VALUE;
      }
    }
  }
}
