package org.recut.io.format;

import java.util.Optional;
import org.scijava.plugin.SciJavaPlugin;

/**
 * A reader of images. To add one, annotate a public class with {@code Plugin(type =
 * ImageFormat.class)} and put its jar on the class path. Formats are tried by priority, and Recut's
 * own have less than the default.
 */
@FunctionalInterface
public interface ImageFormat extends SciJavaPlugin {
  /** The chosen volume; or empty, to leave the candidate to the next format. */
  Optional<OpenImage> open(Candidate candidate, Selection selection);
}
