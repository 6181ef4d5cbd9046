package org.recut.segment.unet;

import java.util.Arrays;
import org.recut.volume.Size;

/**
 * A model for voxels of another size: each patch is resized to the model's own, and the answer is
 * resized back. Blending then happens among the image's voxels, whatever the model's are.
 */
record Resampled(PatchModel model, Size patch) implements PatchModel {
  @Override
  public int classes() {
    return model.classes();
  }

  @Override
  public float[][] predict(float[] voxels) {
    float[][] answer = model.predict(resize(voxels, patch, model.patch()));
    return Arrays.stream(answer).map(c -> resize(c, model.patch(), patch)).toArray(float[][]::new);
  }

  private static float[] resize(float[] values, Size from, Size to) {
    float[] planes = resizeAxis(values, from.x() * from.y(), from.z(), to.z());
    float[] rows = resizeAxis(planes, from.x(), from.y(), to.y());
    return resizeAxis(rows, 1, from.x(), to.x());
  }

  /** Linear interpolation, whose tent widens when shrinking so that no thin neurite is missed. */
  private static float[] resizeAxis(float[] values, int step, int from, int to) {
    if (from == to) {
      return values;
    }
    int lines = values.length / (step * from);
    float[] resized = new float[lines * to * step];
    double scale = (double) from / to;
    double reach = Math.max(1, scale);
    for (int i = 0; i < to; i++) {
      double centre = (i + 0.5) * scale - 0.5;
      int first = Math.max(0, (int) Math.floor(centre - reach) + 1);
      int last = Math.min(from - 1, (int) Math.ceil(centre + reach) - 1);
      double total = 0;
      for (int j = first; j <= last; j++) {
        total += reach - Math.abs(j - centre);
      }
      for (int j = first; j <= last; j++) {
        float weight = (float) ((reach - Math.abs(j - centre)) / total);
        for (int line = 0; line < lines; line++) {
          int source = (line * from + j) * step;
          int target = (line * to + i) * step;
          for (int n = 0; n < step; n++) {
            resized[target + n] += weight * values[source + n];
          }
        }
      }
    }
    return resized;
  }
}
