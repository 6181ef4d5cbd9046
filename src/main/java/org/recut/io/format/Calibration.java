package org.recut.io.format;

import java.util.List;
import java.util.Optional;
import org.recut.io.text.LengthUnit;
import org.recut.io.text.TextFiles;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** The spacing that a file states, in micrometres; NaN along an axis where it states none. */
public record Calibration(double x, double y, double z) {
  public static final Calibration NONE = new Calibration(Double.NaN, Double.NaN, Double.NaN);

  /** Three spacings in one unit, as the file spells it. */
  public static Calibration of(double x, double y, double z, String unit, List<String> warnings) {
    return new Calibration(
        micrometres(x, unit, warnings),
        micrometres(y, unit, warnings),
        micrometres(z, unit, warnings));
  }

  /** A spacing in micrometres; NaN, and perhaps a warning, if its unit is not a known length. */
  public static double micrometres(double spacing, String unit, List<String> warnings) {
    Optional<LengthUnit> known = LengthUnit.named(unit);
    if (known.isPresent()) {
      return known.get().toMicrometres(spacing);
    }
    String warning = "The file's unit of length, " + TextFiles.quote(unit) + ", is not known.";
    if (!unit.isBlank() && !LengthUnit.isVoxel(unit) && !warnings.contains(warning)) {
      warnings.add(warning);
    }
    return Double.NaN;
  }

  /** Whether at least the size of a pixel is known. */
  public boolean isStated() {
    return usable(x) && usable(y);
  }

  /** The spacing of a level that is coarser by these factors. */
  public Calibration times(double alongX, double alongY, double alongZ) {
    return new Calibration(x * alongX, y * alongY, z * alongZ);
  }

  /** The spacing of a level whose factors are not stated, and so are told from the two sizes. */
  public Calibration reduced(Size full, Size level) {
    return times(
        factor(full.x(), level.x()), factor(full.y(), level.y()), factor(full.z(), level.z()));
  }

  /** A whole factor where rounding explains the rest, as when 27 planes are halved to 13. */
  private static double factor(int full, int reduced) {
    double ratio = (double) full / reduced;
    double power = Math.pow(2, Math.rint(Math.log(ratio) / Math.log(2)));
    for (double whole : new double[] {power, Math.rint(ratio)}) {
      if (Math.abs(full / whole - reduced) < 1) {
        return whole;
      }
    }
    return ratio;
  }

  /** The voxel size of so many planes. Where only z is unknown it is 1 um, with a warning. */
  public Optional<VoxelSize> voxelSize(int planes, List<String> warnings) {
    if (!isStated()) {
      return Optional.empty();
    }
    if (!usable(z) && planes > 1) {
      warnings.add(
          "The file gives the size of a pixel but not the distance between planes, which is taken"
              + " as 1 um. Give --voxel-size X,Y,Z if it is not.");
    }
    return Optional.of(new VoxelSize(x, y, usable(z) ? z : 1));
  }

  private static boolean usable(double spacing) {
    return spacing > 1e-9 && spacing < 1e9;
  }
}
