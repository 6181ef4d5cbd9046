package org.recut.io.vaa3d;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.io.Pattern;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.image.Mutations;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

class Vaa3dTest {
  /** Each plane has two bands, and runs cross bands, planes and channels. */
  private static final Size SIZE = new Size(601, 450, 2);

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16"})
  void randomRunsOfEveryKindDecodeFromAnyBand(VoxelType type, @TempDir Path folder)
      throws IOException {
    Block both = new Block(new Box(0, 0, -SIZE.z(), SIZE.x(), SIZE.y(), SIZE.z()), type);
    ByteBuffer file = ByteBuffer.allocate(2 * both.byteCount()).order(ByteOrder.BIG_ENDIAN);
    file.put((Vaa3d.PACKED_KEY + "B").getBytes(StandardCharsets.US_ASCII))
        .putShort((short) type.bytes());
    file.putInt(SIZE.x()).putInt(SIZE.y()).putInt(SIZE.z()).putInt(2);
    Random random = new Random(4);
    for (int at = 0; at < both.box().voxels(); ) {
      at = addRun(file, both, at, random);
    }
    Path path =
        Files.write(folder.resolve("a.v3dpbd"), Arrays.copyOf(file.array(), file.position()));
    Block second = new Block(SIZE.box(), type);
    both.copyTo(second);
    Pattern.assertReads(Images.open(path, Selection.DEFAULT.withChannel(1)), second);
    Mutations.ofImage(path, 20);
  }

  private static int addRun(ByteBuffer file, Block voxels, int at, Random random) {
    boolean wide = voxels.type().bytes() == 2;
    int range = wide ? 1 << 16 : 1 << 8;
    int kind = at == 0 ? 0 : random.nextInt(3);
    int[] firstCodes = wide ? new int[] {0, 32, 223} : new int[] {0, 33, 128};
    int[] longest = wide ? new int[] {32, 48, 33} : new int[] {33, 95, 128};
    int length = (int) Math.min(1 + random.nextInt(longest[kind]), voxels.box().voxels() - at);
    file.put((byte) (firstCodes[kind] + length - 1));
    byte[] steps = new byte[kind == 1 ? (length * (wide ? 3 : 2) + 7) / 8 : 0];
    for (int i = 0; i < length; i++) {
      int value = at + i == 0 ? 0 : (int) voxels.get(at + i - 1);
      if (kind == 1 && wide) {
        int code = random.nextInt(8);
        value += new int[] {0, 1, 2, 3, 4, -1, -2, -3}[code];
        for (int bit = 0; bit < 3; bit++) {
          steps[(3 * i + bit) / 8] |= (byte) ((code >> 2 - bit & 1) << 7 - (3 * i + bit) % 8);
        }
      } else if (kind == 1) {
        int code = random.nextInt(4);
        value += new int[] {0, 1, 2, -1}[code];
        steps[i / 4] |= (byte) (code << 2 * (i % 4));
      } else if (kind == 0 || i == 0) {
        value = random.nextInt(range);
        file.put(wide ? new byte[] {(byte) (value >> 8), (byte) value} : new byte[] {(byte) value});
      }
      voxels.set(at + i, Math.floorMod(value, range));
    }
    file.put(steps);
    return at + length;
  }
}
