package org.recut.analysis;

/** Where a barcode's distances are measured from. */
public enum Origin {
  /** The root, as in SNT. */
  SOMA,
  /** The first node of each neurite, with the soma left out, as in the TMD package. */
  NEURITE
}
