package org.recut.io.format;

import java.util.Optional;
import org.recut.io.store.Location;

/** A reader that a caller puts in front of the built-in ones. */
@FunctionalInterface
public interface ImageFormat {
  /** The chosen volume; or empty, to leave the location to the next reader. */
  Optional<OpenImage> open(Location location, Selection selection);
}
