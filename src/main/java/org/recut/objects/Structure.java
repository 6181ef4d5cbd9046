package org.recut.objects;

/**
 * One object with all that is measured of it.
 *
 * @param relativeContrast its peak contrast over that of the image's typical object
 * @param overlap the share of it that lies in another channel's objects; NaN without that channel
 */
public record Structure(Shape shape, Grey grey, double relativeContrast, double overlap) {
  /** This object, found in a region that was cropped, in the coordinates of the whole image. */
  public Structure in(Region region) {
    return new Structure(shape.in(region), grey, relativeContrast, overlap);
  }
}
