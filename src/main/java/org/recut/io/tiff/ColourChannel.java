package org.recut.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Finds the channel of a colour stack that holds its signal. */
final class ColourChannel {
  private static final List<String> NAMES = List.of("red", "green", "blue");

  /** At most this many voxels are looked at, in planes spread evenly through the stack. */
  private static final long SAMPLED_VOXELS = 1L << 28;

  private static final Size PIECE = new Size(4096, 256, 1);

  private ColourChannel() {}

  /** The only colour that is not constant, or the first of several that are equal, as in grey. */
  static int withSignal(String name, List<Plane> planes, List<String> warnings) {
    int colours = Math.min(NAMES.size(), planes.get(0).page().samples());
    boolean[] varies = new boolean[colours];
    boolean[][] differ = new boolean[colours][colours];
    long step = 1 + planes.get(0).page().size().voxels() * planes.size() / SAMPLED_VOXELS;
    List<TiffSource> sources = new ArrayList<>();
    try {
      for (int colour = 0; colour < colours; colour++) {
        sources.add(TiffSource.of(name, Tiff.sample(planes, colour), Optional.empty()));
      }
      Size size = sources.get(0).size();
      double[] firstValues = new double[colours];
      for (long z = step / 2 % size.z(); z < size.z(); z += step) {
        Box plane = new Box(0, 0, (int) z, size.x(), size.y(), (int) z + 1);
        for (Box piece : plane.tiles(sources.get(0).chunk().orElse(PIECE))) {
          boolean first = z < step && piece.x0() == 0 && piece.y0() == 0;
          Block[] blocks = new Block[colours];
          for (int c = 0; c < colours; c++) {
            blocks[c] = new Block(piece, sources.get(c).type());
            sources.get(c).read(blocks[c]);
            firstValues[c] = first ? blocks[c].get(0) : firstValues[c];
            varies[c] = varies[c] || !isAll(blocks[c], firstValues[c]);
            for (int other = 0; other < c; other++) {
              differ[c][other] |= !Arrays.equals(blocks[c].data(), blocks[other].data());
            }
          }
          refuseTwoSignals(name, varies, differ);
        }
      }
    } finally {
      sources.forEach(TiffSource::close);
    }
    for (int colour = 0; colour < colours; colour++) {
      if (varies[colour]) {
        warnings.add(
            "The image is RGB with one signal, read from "
                + NAMES.get(colour)
                + " (channel "
                + colour
                + ").");
        return colour;
      }
    }
    return 0;
  }

  private static boolean isAll(Block block, double value) {
    for (int i = (int) block.box().voxels() - 1; i >= 0; i--) {
      if (block.get(i) != value) {
        return false;
      }
    }
    return true;
  }

  private static void refuseTwoSignals(String name, boolean[] varies, boolean[][] differ) {
    for (int c = 0; c < varies.length; c++) {
      for (int other = 0; other < c; other++) {
        if (varies[c] && varies[other] && differ[c][other]) {
          throw new BadInputException(
              name,
              "it is an RGB image with signal in both " + NAMES.get(other) + " and " + NAMES.get(c),
              "Choose a channel with --channel 0 (red), 1 (green) or 2 (blue)");
        }
      }
    }
  }
}
