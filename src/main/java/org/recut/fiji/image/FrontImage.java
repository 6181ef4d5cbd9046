package org.recut.fiji.image;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.FileInfo;
import java.awt.Rectangle;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.command.framework.ShownImage;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.text.Decimals;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;

/** An image of ImageJ's as a command's input. A colour image has three channels, red first. */
public record FrontImage(ImagePlus image) implements ShownImage {
  @Override
  public Size size() {
    return new Size(image.getWidth(), image.getHeight(), image.getNSlices());
  }

  @Override
  public int channel() {
    return image.isRGB() ? Selection.UNSTATED : image.getC() - 1;
  }

  @Override
  public int timepoint() {
    return image.getT() - 1;
  }

  @Override
  public VolumeSource source(int channel, int timepoint) {
    Selection chosen = Selection.DEFAULT.withChannel(channel).withTimepoint(timepoint);
    int channels = image.isRGB() ? 3 : image.getNChannels();
    int t = chosen.timepointOf(image.getNFrames(), image.getTitle());
    int c =
        image.isRGB() && channel == Selection.UNSTATED
            ? StackSource.onlyColour(image, t)
            : chosen.channelOf(channels, image.getTitle());
    List<String> warnings = new ArrayList<>();
    if (image.getNSlices() == 1 && image.getNFrames() > 1) {
      warnings.add(
          image.getTitle()
              + " is a series in time of single planes. If they are a z stack, say so in"
              + " Image > Properties.");
    }
    return new OpenImage(
        new StackSource(image, c, t, voxelSize(warnings)),
        new Contents("ImageJ", channels, image.getNFrames(), 1, warnings));
  }

  private Optional<VoxelSize> voxelSize(List<String> warnings) {
    ij.measure.Calibration stated = image.getCalibration();
    return new Calibration(
            Calibration.micrometres(stated.pixelWidth, stated.getXUnit(), warnings),
            Calibration.micrometres(stated.pixelHeight, stated.getYUnit(), warnings),
            Calibration.micrometres(stated.pixelDepth, stated.getZUnit(), warnings))
        .voxelSize(image.getNSlices(), warnings);
  }

  @Override
  public Optional<Box> region() {
    Roi roi = image.getRoi();
    if (roi == null || !roi.isArea()) {
      return Optional.empty();
    }
    Rectangle at = roi.getBounds();
    return Optional.of(new Box(at.x, at.y, 0, at.x + at.width, at.y + at.height, size().z()));
  }

  @Override
  public List<Point> seeds() {
    return RoiSeeds.of(image);
  }

  /** The file or folder that ImageJ opened it from, whatever has been done to it since. */
  public Optional<Path> origin() {
    FileInfo info = image.getOriginalFileInfo();
    if (info == null || info.directory == null || info.directory.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(info.directory, info.fileName == null ? "" : info.fileName))
          .map(path -> path.toAbsolutePath().normalize())
          .filter(Files::exists);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<Path> file() {
    return origin().filter(path -> !image.changes && readsAlike(path));
  }

  /**
   * A run reopens its file later, so Recut's own readers must find these voxels there. They do not
   * for one series of many, for a reordered hyperstack, or for a format that only Bio-Formats has.
   */
  private boolean readsAlike(Path path) {
    Selection shown =
        Selection.DEFAULT.withChannel(Math.max(0, channel())).withTimepoint(timepoint());
    int z = size().z() / 2;
    int y = size().y() / 2;
    Box sample = new Box(0, y - 128, z, size().x(), y + 128, z + 1).intersect(size().box());
    try (Volume stored = Volume.of(Images.open(path, shown));
        Volume open = Volume.of(source(shown.channel(), shown.timepoint()))) {
      if (!stored.size().equals(size()) || stored.type() != open.type()) {
        return false;
      }
      Block there = stored.read(sample);
      return Arrays.equals(there.data(), open.read(sample).data());
    } catch (BadInputException e) {
      return false;
    }
  }

  /** What a command would take of it, in a sentence. */
  public String describe() {
    List<String> parts = new ArrayList<>(List.of(image.getTitle()));
    parts.add(
        voxelSize(new ArrayList<>())
            .map(
                um ->
                    "voxels of "
                        + brief(um.x())
                        + " x "
                        + brief(um.y())
                        + " x "
                        + brief(um.z())
                        + " um")
            .orElse("no voxel size"));
    if (image.getNChannels() > 1) {
      parts.add("the channel on show");
    }
    region().ifPresent(box -> parts.add("the bounds of its ROI"));
    int points = seeds().size();
    if (points > 0) {
      parts.add(points + (points == 1 ? " marked point" : " marked points"));
    }
    return String.join(", ", parts) + ".";
  }

  private static String brief(double length) {
    return Decimals.format(length, 4);
  }
}
