package org.recut.plot;

/**
 * A picture with one byte a pixel.
 *
 * @param pixels row after row from the top, each an unsigned index into the palette
 * @param palette up to 256 colours as 0xRRGGBB; see {@link Colours#ramp}
 */
public record Raster(int width, int height, byte[] pixels, int[] palette) {
  public Raster {
    if (width < 1 || height < 1 || pixels.length != width * height) {
      throw new IllegalArgumentException(pixels.length + " pixels for " + width + " x " + height);
    }
  }
}
