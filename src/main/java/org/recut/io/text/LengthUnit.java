package org.recut.io.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;

/** A unit of length, as files spell it. */
public enum LengthUnit {
  PICOMETRE("0.000001"),
  ANGSTROM("0.0001"),
  NANOMETRE("0.001"),
  MICROMETRE("1"),
  MILLIMETRE("1000"),
  CENTIMETRE("10000"),
  INCH("25400"),
  METRE("1000000");

  private final String micrometres;

  LengthUnit(String micrometres) {
    this.micrometres = micrometres;
  }

  /** The unit of a name or symbol; empty for "pixel" and anything else that is not a length. */
  public static Optional<LengthUnit> named(String spelling) {
    // The micro sign comes as two letters, as ImageJ's escape, and mangled by code pages.
    String name =
        spelling
            .strip()
            .toLowerCase(Locale.ROOT)
            .replace("\\u00b5", "u")
            .replace("\u00e2\u00b5", "u")
            .replace('\u00b5', 'u')
            .replace('\u03bc', 'u')
            .replace('\ufffd', 'u')
            .replace("metre", "meter");
    return Optional.ofNullable(
        switch (name) {
          case "pm", "picometer", "picometers" -> PICOMETRE;
          case "\u00e5", "\\u00c5", "angstrom", "angstroms" -> ANGSTROM;
          case "nm", "nanometer", "nanometers" -> NANOMETRE;
          case "um", "micron", "microns", "micrometer", "micrometers" -> MICROMETRE;
          case "mm", "millimeter", "millimeters" -> MILLIMETRE;
          case "cm", "centimeter", "centimeters" -> CENTIMETRE;
          case "in", "inch", "inches" -> INCH;
          case "m", "meter", "meters" -> METRE;
          default -> null;
        });
  }

  /** Whether a spelling means steps of the image's own grid. */
  public static boolean isVoxel(String spelling) {
    return spelling.strip().toLowerCase(Locale.ROOT).matches("px|pix|vox|(pixel|voxel)s?");
  }

  /** Converts in decimal, so that 325 nm is the same number as 0.325 um. */
  public double toMicrometres(double length) {
    return this == MICROMETRE || !Double.isFinite(length)
        ? length
        : BigDecimal.valueOf(length).multiply(new BigDecimal(micrometres)).doubleValue();
  }
}
