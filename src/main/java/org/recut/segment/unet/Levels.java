package org.recut.segment.unet;

/**
 * A change of grey levels: clip to a range, multiply, add. Any chain of clipping and scaling is one
 * of these, so four numbers hold all that a model's preprocessing needs to know of the whole image.
 */
public record Levels(double low, double high, double gain, double offset) {
  /** Changes no voxel. */
  public static final Levels RAW = new Levels(-Float.MAX_VALUE, Float.MAX_VALUE, 1, 0);

  double apply(double level) {
    return (level < low ? low : level > high ? high : level) * gain + offset;
  }

  /** This, then a multiplication and an addition. */
  Levels thenLinear(double factor, double addend) {
    return new Levels(low, high, gain * factor, offset * factor + addend);
  }

  /** This, then clipping to a range. */
  Levels thenClip(double least, double most) {
    if (Math.max(apply(low), apply(high)) <= least) {
      return thenLinear(0, least);
    }
    if (Math.min(apply(low), apply(high)) >= most) {
      return thenLinear(0, most);
    }
    if (gain == 0) {
      return this;
    }
    double a = (least - offset) / gain;
    double b = (most - offset) / gain;
    return new Levels(Math.max(low, Math.min(a, b)), Math.min(high, Math.max(a, b)), gain, offset);
  }
}
