package org.recut.io.tiff;

import java.util.List;
import org.recut.base.BadInputException;
import org.recut.io.format.Calibration;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;

/**
 * What the directories of one file say, with the file closed again.
 *
 * @param pixelX the size of a pixel in the unit of the resolution tags; NaN if there are none
 */
record TiffFile(
    Location location,
    long bytes,
    List<TiffPage> pages,
    String description,
    double pixelX,
    double pixelY,
    long resolutionUnit) {
  private static final int INCH = 2;
  private static final int CENTIMETRE = 3;

  /** A pixel this large, given in inches or centimetres, is a screen's or a printer's. */
  private static final double PRINTED_PIXEL_UM = 20;

  static TiffFile read(Location location) {
    try (Blob blob = location.open()) {
      Directory first = Directory.first(blob);
      return new TiffFile(
          location,
          blob.size(),
          first.pages(),
          first.description(),
          first.pixelSize(Tag.X_RESOLUTION),
          first.pixelSize(Tag.Y_RESOLUTION),
          first.number(Tag.RESOLUTION_UNIT, INCH));
    }
  }

  /** The same file where only its pages are of further use; descriptions can be long. */
  TiffFile pagesOnly() {
    return new TiffFile(location, bytes, pages, "", pixelX, pixelY, resolutionUnit);
  }

  /** How many pages fit from the first one on, if they follow it with no directory of their own. */
  long roomForPages() {
    TiffPage first = pages.get(0);
    return first.run() == TiffPage.SCATTERED ? 1 : (bytes - first.run()) / first.bytes();
  }

  /** A page by its number. Files over 4 GB from ImageJ have a directory for the first alone. */
  Plane plane(int index) {
    if (index >= 0 && index < pages.size()) {
      return new Plane(location, pages.get(index), 0);
    }
    if (index < 0 || pages.size() > 1 || index >= roomForPages()) {
      throw truncated(index + 1L);
    }
    return new Plane(location, pages.get(0).following(index), 0);
  }

  BadInputException truncated(long promised) {
    long held = pages.size() > 1 ? pages.size() : roomForPages();
    return FileFaults.damaged(
        location, "it is truncated, with " + held + " of the " + promised + " planes it describes");
  }

  /** By the standard resolution tags alone. */
  Calibration calibration() {
    double unitUm =
        resolutionUnit == CENTIMETRE ? 1e4 : resolutionUnit == INCH ? 25400 : Double.NaN;
    return unlessPrinted(new Calibration(pixelX * unitUm, pixelY * unitUm, Double.NaN));
  }

  static Calibration unlessPrinted(Calibration calibration) {
    return calibration.x() < PRINTED_PIXEL_UM ? calibration : Calibration.NONE;
  }
}
