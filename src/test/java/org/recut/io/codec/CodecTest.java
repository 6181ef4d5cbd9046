package org.recut.io.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.scalableminds.bloscjava.Blosc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import net.jpountz.lz4.LZ4BlockOutputStream;
import org.junit.jupiter.api.Test;
import org.recut.base.BadInputException;
import org.recut.io.Pattern;
import org.recut.volume.VoxelType;

class CodecTest {
  private static final byte[] PLAIN = Pattern.block(VoxelType.UINT16, 0, 0).data();

  private static byte[] decode(Codec codec, byte[] packed, int size) {
    byte[] plain = new byte[size];
    codec.decodeExactly(packed, 0, packed.length, plain, 0, size, "chunk");
    return plain;
  }

  private static Map<Codec, byte[]> packed() throws IOException {
    ByteArrayOutputStream lz4 = new ByteArrayOutputStream();
    try (OutputStream out = new LZ4BlockOutputStream(lz4, 4096)) {
      out.write(PLAIN);
    }
    return Map.of(
        Codec.RAW, PLAIN,
        Codec.DEFLATE, Deflate.gzip(new byte[0], PLAIN, PLAIN.length),
        Codec.ZSTD, Libraries.zstd(PLAIN, PLAIN.length),
        Codec.BLOSC, Blosc.compress(PLAIN, 2, Blosc.Compressor.LZ4),
        Codec.LZ4_STREAM, lz4.toByteArray());
  }

  @Test
  void aChunkMustHaveExactlyItsDeclaredSize() throws IOException {
    packed()
        .forEach(
            (codec, packed) -> {
              assertThat(decode(codec, packed, PLAIN.length)).as("%s", codec).isEqualTo(PLAIN);
              assertThatThrownBy(() -> decode(codec, packed, PLAIN.length - 1), "%s", codec)
                  .hasMessageContaining("declared size");
              assertThatThrownBy(() -> decode(codec, packed, PLAIN.length + 1), "%s", codec)
                  .hasMessageContaining("truncated");
              assertThatThrownBy(
                      () -> decode(codec, Arrays.copyOf(packed, packed.length / 2), PLAIN.length),
                      "%s",
                      codec)
                  .isInstanceOf(BadInputException.class);
            });
  }

  @Test
  void theNativeDecoderReportsACorruptBlock() throws IOException {
    byte[] packed = packed().get(Codec.BLOSC);
    Arrays.fill(packed, 16, packed.length, (byte) 0x7F);
    assertThatThrownBy(() -> decode(Codec.BLOSC, packed, PLAIN.length))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void readsTheExamplesOfTheSpecifications() {
    HexFormat hex = HexFormat.of();
    byte[] oneToSix = hex.parseHex("000100020003000400050006");
    String bzip2 =
        "425a6839314159265359023e0dd200000040007f002000310c010d31a87394337c5dc914e1424008f83748";
    assertThat(decode(Codec.BZIP2, hex.parseHex(bzip2), 12)).as("N5").isEqualTo(oneToSix);
    assertThat(decode(Codec.PACKBITS, hex.parseHex("feaa0280002afdaa0380002a22f7aa"), 24))
        .as("TIFF 6.0")
        .isEqualTo(hex.parseHex("aaaaaa80002aaaaaaaaa80002a22" + "aa".repeat(10)));
  }

  @Test
  void randomBytesStayInsideTheirRangeOrAreRefused() {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 6000; round++) {
      Codec codec = Codec.values()[round % Codec.values().length];
      byte[] packed = new byte[random.nextInt(60)];
      random.nextBytes(packed);
      byte[] into = new byte[60];
      try {
        assertThat(codec.decode(packed, 0, packed.length, into, 10, 40, "chunk")).isBetween(0, 40);
      } catch (BadInputException e) {
        refused++;
      }
      assertThat(into).as("%s", codec).startsWith(new byte[10]).endsWith(new byte[10]);
    }
    assertThat(refused).isBetween(1, 5999);
  }
}
