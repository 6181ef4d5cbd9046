package org.recut.segment.ndnt;

/** The planes of an array, one after another. In N dimensions a plane has N - 1 of them. */
@FunctionalInterface
interface Planes {
  /** Overwrites the array with the next plane, the first axis running fastest. */
  void next(int[] into);
}
