package org.recut.fiji.image;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.recut.base.BadInputException;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.volume.ImgSource;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.scijava.Named;

/**
 * An ImgLib2 image with the axes and calibration that it has if it is ImageJ2's {@code Dataset} or
 * {@code ImgPlus}. Their library is Fiji's, so their {@code axis(int)} is called by its name.
 */
public final class LabelledImg {
  private static final List<String> SPACE = List.of("X", "Y", "Z");
  private static final String CHANNEL = "Channel";
  private static final String TIME = "Time";
  private static final String UNKNOWN = "Unknown";

  private record Dimension(String label, long length, double spacing, String unit) {}

  private LabelledImg() {}

  /** The chosen channel and time point, as a view. Closing it leaves the image as it is. */
  public static VolumeSource source(
      RandomAccessibleInterval<? extends RealType<?>> image, Selection chosen) {
    String name =
        image instanceof Named named && named.getName() != null ? named.getName() : "the image";
    chosen.requireNoDataset(name);
    chosen.levelOf(1, name);
    List<Dimension> axes = axes(image, name);
    int channels = count(axes, CHANNEL);
    int timepoints = count(axes, TIME);
    int channel = chosen.channelOf(channels, name);
    int timepoint = chosen.timepointOf(timepoints, name);
    RandomAccessibleInterval<? extends RealType<?>> view = image;
    for (int d = axes.size() - 1; d >= 0; d--) {
      String label = axes.get(d).label;
      if (!SPACE.contains(label)) {
        int at = label.equals(CHANNEL) ? channel : label.equals(TIME) ? timepoint : 0;
        view = Views.hyperSlice(view, d, view.min(d) + at);
        axes.remove(d);
      }
    }
    for (int d = 0; d < axes.size(); d++) {
      int from = labels(axes).indexOf(SPACE.get(d));
      view = from == d ? view : Views.permute(view, from, d);
      Collections.swap(axes, from, d);
    }
    List<String> warnings = new ArrayList<>();
    if (axes.size() == 2 && timepoints > 1) {
      warnings.add(
          name
              + " is a series in time of single planes. If they are a z stack, label that axis Z.");
    }
    return new OpenImage(
        new ImgSource(name, view, voxelSize(axes, warnings)),
        new Contents("ImgLib2", channels, timepoints, 1, warnings));
  }

  /** The image's axes, of which those with no label have become the missing ones of space. */
  private static List<Dimension> axes(RandomAccessibleInterval<?> image, String name) {
    List<Dimension> axes = new ArrayList<>();
    for (int d = 0; d < image.numDimensions(); d++) {
      axes.add(axis(image, d));
    }
    for (String missing : SPACE) {
      int d = labels(axes).indexOf(UNKNOWN);
      if (d >= 0 && !labels(axes).contains(missing)) {
        Dimension axis = axes.get(d);
        axes.set(d, new Dimension(missing, axis.length, axis.spacing, axis.unit));
      }
    }
    List<String> labels = labels(axes);
    boolean clear = labels.containsAll(List.of("X", "Y"));
    for (Dimension axis : axes) {
      boolean known = SPACE.contains(axis.label) || List.of(CHANNEL, TIME).contains(axis.label);
      clear &= known ? Collections.frequency(labels, axis.label) == 1 : axis.length == 1;
    }
    if (!clear) {
      throw new BadInputException(
          name,
          "its axes are " + String.join(", ", labels),
          "Give x and y, or x, y and z; Views.hyperSlice takes one channel or time point");
    }
    return axes;
  }

  private static Dimension axis(RandomAccessibleInterval<?> image, int d) {
    if (Arrays.stream(image.getClass().getMethods()).noneMatch(it -> it.getName().equals("axis"))) {
      return new Dimension(UNKNOWN, image.dimension(d), Double.NaN, "");
    }
    try {
      Object axis = image.getClass().getMethod("axis", int.class).invoke(image, d);
      Object type = axis.getClass().getMethod("type").invoke(axis);
      Method scale = axis.getClass().getMethod("averageScale", double.class, double.class);
      return new Dimension(
          String.valueOf(type.getClass().getMethod("getLabel").invoke(type)),
          image.dimension(d),
          (Double) scale.invoke(axis, 0.0, 1.0),
          Objects.toString(axis.getClass().getMethod("unit").invoke(axis), ""));
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          image.getClass().getName(),
          "its axes cannot be read (" + e + ")",
          "Give a plain view of its x, y and z, and the voxel size",
          e);
    }
  }

  private static List<String> labels(List<Dimension> axes) {
    return axes.stream().map(Dimension::label).toList();
  }

  private static int count(List<Dimension> axes, String label) {
    int d = labels(axes).indexOf(label);
    return d < 0 ? 1 : Math.toIntExact(axes.get(d).length);
  }

  private static Optional<VoxelSize> voxelSize(List<Dimension> space, List<String> warnings) {
    double[] um = {Double.NaN, Double.NaN, Double.NaN};
    for (int d = 0; d < space.size(); d++) {
      um[d] = Calibration.micrometres(space.get(d).spacing, space.get(d).unit, warnings);
    }
    return new Calibration(um[0], um[1], um[2]).voxelSize(count(space, "Z"), warnings);
  }
}
