package org.recut.segment.unet;

import org.recut.volume.Size;

/** Patch in, patch out: all that inference needs of a network. Called from several threads. */
public interface PatchModel {
  Size patch();

  /** 1 for neurite alone; 2 for neurite and soma. */
  int classes();

  /** From a patch's voxels, x fastest and z slowest, to as many values for each class. */
  float[][] predict(float[] voxels);
}
