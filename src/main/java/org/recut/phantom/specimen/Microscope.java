package org.recut.phantom.specimen;

import org.recut.phantom.damage.Dice;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The field of view and how sharply it is seen. Cells grow in pixels, along z as well, since it is
 * their size in pixels that makes an image easy or hard.
 *
 * @param blur the point spread's deviation across, in pixels
 * @param axialBlur the same along z, in planes
 * @param calibre the radius of a thin neurite, in pixels
 */
record Microscope(Size size, VoxelSize voxel, double blur, double axialBlur, double calibre) {
  static Microscope random(Size size, Dice dice) {
    double pixelUm = dice.chance(0.5) ? dice.spread(0.07, 2.5) : dice.spread(0.2, 1.2);
    pixelUm = Math.rint(pixelUm * 1000) / 1000;
    double aspect = size.z() == 1 ? 1 : Math.min(dice.spread(1, 5), Math.max(1, 5 / pixelUm));
    double fineness = Math.pow(0.4 / pixelUm, 0.55);
    double blur = Math.max(0.4, Math.min(2.4, fineness * dice.spread(0.45, 1.3)));
    double axial = Math.max(0.4, Math.min(3, blur * dice.spread(1.2, 5) / aspect));
    double calibre = Math.max(0.3, Math.min(3.5, fineness * dice.spread(0.4, 1.7)));
    VoxelSize voxel = new VoxelSize(pixelUm, pixelUm, Math.rint(pixelUm * aspect * 1000) / 1000);
    return new Microscope(size, voxel, blur, size.z() == 1 ? 0 : axial, calibre);
  }

  double aspect() {
    return voxel.z() / voxel.x();
  }

  /** The longer side of the field. */
  double span() {
    return Math.max(size.x(), size.y());
  }

  /** From the first plane to the last, in pixels. */
  double thickness() {
    return (size.z() - 1) * aspect();
  }

  /** How freely neurites head along z: 0 in a plane, 1 in a deep stack. */
  double depth() {
    return Math.min(1, 1.3 * thickness() / span());
  }

  /** The radius that a thin neurite seems to have, in which the details of an arbor are sized. */
  double detail() {
    return Math.max(1, Math.hypot(calibre, blur));
  }

  boolean sees(Point place) {
    return Math.min(place.x(), Math.min(place.y(), place.z())) >= 0
        && place.x() <= size.x() - 1
        && place.y() <= size.y() - 1
        && place.z() <= thickness();
  }

  /** A place that keeps this share of the field from each face. */
  Point place(double margin, Dice dice) {
    return new Point(
        (size.x() - 1) * dice.between(margin, 1 - margin),
        (size.y() - 1) * dice.between(margin, 1 - margin),
        thickness() * dice.between(margin, 1 - margin));
  }

  Point inVoxels(Point place) {
    return new Point(place.x(), place.y(), place.z() / aspect());
  }

  /** About what share of its brightness the blur leaves to a tube of this radius. */
  double dimming(double radius) {
    double across = Math.max(0.85, radius);
    double deep = Math.max(0.85, radius / aspect());
    return across / Math.hypot(across, 1.25 * blur) * deep / Math.hypot(deep, 1.25 * axialBlur);
  }
}
