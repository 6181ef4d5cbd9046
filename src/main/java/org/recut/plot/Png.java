package org.recut.plot;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a raster as a PNG file with a palette. ImageIO would take longer to load than a run. */
public final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

  /** Eight bits, indexed colour, deflate, the standard filters, no interlacing. */
  private static final byte[] KIND = {8, 3, 0, 0, 0};

  private Png() {}

  public static byte[] of(Raster raster) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(8 + KIND.length);
    chunk(file, "IHDR", header.putInt(raster.width()).putInt(raster.height()).put(KIND).array());
    byte[] palette = new byte[3 * raster.palette().length];
    for (int i = 0; i < palette.length; i++) {
      palette[i] = (byte) (raster.palette()[i / 3] >> 16 - 8 * (i % 3));
    }
    chunk(file, "PLTE", palette);
    chunk(file, "IDAT", deflate(raster));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  /** The picture as the value of an attribute such as {@code src}. */
  public static String dataUri(Raster raster) {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(of(raster));
  }

  private static byte[] deflate(Raster raster) {
    int width = raster.width();
    // Each row starts with its filter, which is 0 for none.
    byte[] rows = new byte[(width + 1) * raster.height()];
    for (int y = 0; y < raster.height(); y++) {
      System.arraycopy(raster.pixels(), y * width, rows, y * (width + 1) + 1, width);
    }
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(rows);
      deflater.finish();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      while (!deflater.finished()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
      return packed.toByteArray();
    } finally {
      deflater.end();
    }
  }

  private static void chunk(ByteArrayOutputStream file, String name, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(name.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
