package org.recut.objects;

import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The numbers that describe an object: the columns of its table, and what a rule may test. */
public enum Measure {
  X_UM(s -> s.shape().centroid().x()),
  Y_UM(s -> s.shape().centroid().y()),
  Z_UM(s -> s.shape().centroid().z()),
  X0(s -> s.shape().box().x0()),
  Y0(s -> s.shape().box().y0()),
  Z0(s -> s.shape().box().z0()),
  X1(s -> s.shape().box().x1()),
  Y1(s -> s.shape().box().y1()),
  Z1(s -> s.shape().box().z1()),
  VOXELS(s -> (double) s.shape().voxels()),
  VOLUME_UM3(s -> s.shape().volumeUm3()),
  SURFACE_UM2(s -> s.shape().surfaceUm2()),
  THICKNESS_UM(s -> s.shape().thicknessUm()),
  SPHERICITY(s -> s.shape().sphericity()),
  MAJOR_AXIS_UM(s -> s.shape().axes().majorUm()),
  MIDDLE_AXIS_UM(s -> s.shape().axes().middleUm()),
  MINOR_AXIS_UM(s -> s.shape().axes().minorUm()),
  ELONGATION(s -> s.shape().axes().elongation()),
  DIRECTION_X(s -> s.shape().axes().direction().x()),
  DIRECTION_Y(s -> s.shape().axes().direction().y()),
  DIRECTION_Z(s -> s.shape().axes().direction().z()),
  GREY_MEAN(s -> s.grey().mean()),
  GREY_SD(s -> s.grey().deviation()),
  GREY_MIN(s -> s.grey().min()),
  GREY_MAX(s -> s.grey().max()),
  CONTRAST(s -> s.grey().peakContrast()),
  RELATIVE_CONTRAST(Structure::relativeContrast),
  OVERLAP(Structure::overlap);

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final ToDoubleFunction<Structure> function;

  Measure(ToDoubleFunction<Structure> function) {
    this.function = function;
  }

  public double of(Structure structure) {
    return function.applyAsDouble(structure);
  }

  /** Whether it counts voxels. */
  public boolean isWhole() {
    return compareTo(X0) >= 0 && compareTo(VOXELS) <= 0;
  }

  /** Its name in tables and rules. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
