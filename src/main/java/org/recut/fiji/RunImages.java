package org.recut.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.fiji.image.FrontImage;
import org.recut.pipeline.settings.ImageIdentity;

/** Finds the window that shows the image that a run was made from. */
final class RunImages {
  private static final String SHOWS = "org.recut.shows";

  private RunImages() {}

  /** Notes that Recut opened this image to show one volume of a file. */
  static void mark(ImagePlus image, ImageIdentity input) {
    image.setProperty(SHOWS, key(input));
  }

  private static String key(ImageIdentity input) {
    return input.path() + input.selection() + input.fingerprint();
  }

  /** The open image that is the run's; the one in front if several are. */
  static Optional<ImagePlus> onShow(ImageIdentity input, Optional<ImagePlus> front) {
    int[] ids = Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]);
    return Stream.concat(front.stream(), Arrays.stream(ids).mapToObj(WindowManager::getImage))
        .filter(image -> image != null && shows(image, input))
        .findFirst();
  }

  private static boolean shows(ImagePlus image, ImageIdentity input) {
    FrontImage open = new FrontImage(image);
    if (image.getProperty(SHOWS) != null) {
      return key(input).equals(image.getProperty(SHOWS));
    }
    return open.size().equals(input.size())
        && (image.getTitle().equals(input.name())
            || open.origin().map(Path::toString).equals(Optional.of(input.path())));
  }
}
