package org.recut.analysis;

/** The function on a tree whose barcode is taken. */
public enum Filtration {
  /** The distance from the origin along the cable. */
  PATH,
  /** The distance from the origin in a straight line. */
  RADIAL
}
