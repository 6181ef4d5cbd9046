package org.recut.io.image;

import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.chunked.PyramidFormat;
import org.recut.io.n5.N5Writer;
import org.recut.io.precomputed.PrecomputedWriter;
import org.recut.io.zarr.ZarrWriter;

/** The formats that volumes are written in. All but TIFF are folders of chunks, with a pyramid. */
public enum OutputFormat {
  TIFF(".tif", ".tiff"),
  N5(".n5"),
  ZARR(".zarr"),
  PRECOMPUTED(".precomputed");

  private final String ending;
  private final String otherEnding;

  OutputFormat(String... endings) {
    ending = endings[0];
    otherEnding = endings[endings.length - 1];
  }

  /** The format that the ending of a path or address names. */
  public static OutputFormat of(Object target) {
    String name = target.toString().toLowerCase(Locale.ROOT);
    for (OutputFormat format : values()) {
      if (name.endsWith(format.ending) || name.endsWith(format.otherEnding)) {
        return format;
      }
    }
    throw new BadInputException(
        target,
        "its ending names no image format",
        "End the name in .tif, .ome.tif, .n5, .zarr or .precomputed");
  }

  /** Empty for TIFF. */
  Optional<PyramidFormat> chunked() {
    return switch (this) {
      case TIFF -> Optional.empty();
      case N5 -> Optional.of(new N5Writer());
      case ZARR -> Optional.of(new ZarrWriter());
      case PRECOMPUTED -> Optional.of(new PrecomputedWriter());
    };
  }
}
