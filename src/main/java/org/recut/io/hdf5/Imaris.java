package org.recut.io.hdf5;

import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.io.chunked.Axes;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.Limits;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.FileFaults;
import org.recut.io.text.Decimals;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Imaris 5.5: a dataset for each level, time point and channel, padded to whole chunks. */
final class Imaris {
  /** The group that marks a file as Imaris's. */
  static final String FIRST_LEVEL = "DataSet/ResolutionLevel 0";

  private Imaris() {}

  static OpenImage open(Hdf5File file, Selection selection) {
    Object name = file.location();
    int levels = count(file, "DataSet", "ResolutionLevel ");
    String level = "DataSet/ResolutionLevel " + selection.levelOf(levels, name);
    int timepoints = count(file, level, "TimePoint ");
    String timepoint = "/TimePoint " + selection.timepointOf(timepoints, name);
    int channels = count(file, level + timepoint, "Channel ");
    String volume = timepoint + "/Channel " + selection.channelOf(channels, name);

    Optional<Node> info = file.find("DataSetInfo/Image");
    Size full = size(file, FIRST_LEVEL + volume, info);
    Size size = selection.level() == 0 ? full : size(file, level + volume, Optional.empty());
    List<String> warnings = new ArrayList<>();
    Calibration calibration =
        info.map(i -> calibration(i, full, warnings)).orElse(Calibration.NONE);
    Optional<VoxelSize> voxelSize = calibration.reduced(full, size).voxelSize(size.z(), warnings);
    Hdf5Array array = Hdf5Array.of(file.get(level + volume + "/Data"), name);
    return new OpenImage(
        array.open(new Axes("zyx"), Selection.DEFAULT, size, voxelSize),
        new Contents("Imaris", channels, timepoints, levels, warnings));
  }

  private static int count(Hdf5File file, String path, String prefix) {
    long count =
        file.get(path) instanceof Group group
            ? group.getChildren().keySet().stream().filter(name -> name.startsWith(prefix)).count()
            : 0;
    return Limits.count(count, Limits.MAX_PLANES, prefix + "groups", file.location());
  }

  /** Without the padding: as the channel says, or else the image's info, or else the dataset. */
  private static Size size(Hdf5File file, String channel, Optional<Node> info) {
    long[] padded = Hdf5Array.of(file.get(channel + "/Data"), file.location()).shape();
    if (padded.length != 3) {
      throw FileFaults.damaged(file.location(), channel + " does not have three axes");
    }
    long[] sides = new long[3];
    for (int axis = 0; axis < 3; axis++) {
      String letter = "XYZ".substring(axis, axis + 1);
      double stated = number(file.get(channel), "ImageSize" + letter);
      if (Double.isNaN(stated) && info.isPresent()) {
        stated = number(info.get(), letter);
      }
      sides[axis] = Double.isNaN(stated) ? padded[2 - axis] : (long) stated;
    }
    Size size = Limits.size(sides[0], sides[1], sides[2], file.location());
    if (size.x() > padded[2] || size.y() > padded[1] || size.z() > padded[0]) {
      throw FileFaults.damaged(
          file.location(), "it claims " + size + " voxels, more than it stores");
    }
    return size;
  }

  /** The extents run from the outer face of the first voxel to that of the last. */
  private static Calibration calibration(Node info, Size full, List<String> warnings) {
    double[] spacings = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double spacing =
          (number(info, "ExtMax" + axis) - number(info, "ExtMin" + axis)) / full.along(axis);
      spacings[axis] =
          Double.isFinite(spacing)
              ? BigDecimal.valueOf(Math.abs(spacing)).round(new MathContext(10)).doubleValue()
              : Double.NaN;
    }
    String unit = Hdf5File.text(info, "Unit");
    // A micro sign, stored a byte at a time, comes back as letters that are not ASCII.
    String plain = unit.isEmpty() ? "um" : unit.replaceAll("[^\\p{ASCII}]+", "u");
    return Calibration.of(spacings[0], spacings[1], spacings[2], plain, warnings);
  }

  private static double number(Node node, String attribute) {
    return Decimals.parse(Hdf5File.text(node, attribute).replace(',', '.'));
  }
}
