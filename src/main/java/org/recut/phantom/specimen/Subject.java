package org.recut.phantom.specimen;

/** What a {@link Specimen} shows. Passing fibres may join any cells. */
public enum Subject {
  /** One cell with its soma. */
  ONE_CELL,
  /** Up to five cells with somas, whose neurites touch and cross. */
  SEVERAL_CELLS,
  /** Up to two dozen smaller cells. */
  FIELD_OF_CELLS,
  /** One to three arbors whose somas lie elsewhere. */
  ARBORS,
  /** Passing fibres alone. */
  FIBRES,
  /** No neuron at all. */
  NOTHING
}
