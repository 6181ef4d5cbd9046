package org.recut.command.shared;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.ShownImage;
import org.recut.command.framework.Topic;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.io.aws.Addresses;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.volume.Box;
import org.scijava.plugin.Parameter;

/** A command that works on one volume of an image: a file's, or the open image's. */
public abstract class ImageCommand extends RecutCommand {
  /** The description of a subclass's {@code image} parameter, which is not {@code required}. */
  protected static final String IMAGE =
      "An image file, or a folder of planes. In ImageJ, leave it blank for the open image.";

  @Parameter(
      label = "Voxel size (um)",
      description = "The spacing of voxels as X,Y,Z in um. Default: the image's own.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", dialog = true, topic = Topic.IMAGE)
  private String voxel_size = "";

  @Parameter(
      label = "Channel (from 0)",
      description = "The channel, from 0. Default: the first, or in ImageJ the one on show.",
      required = false,
      persist = false)
  @Usage(value = "N", topic = Topic.IMAGE)
  private String channel = "";

  @Parameter(
      label = "Time point (from 0)",
      description = "The time point, from 0. Default: the first, or in ImageJ the one on show.",
      required = false,
      persist = false)
  @Usage(value = "N", topic = Topic.IMAGE)
  private String timepoint = "";

  @Parameter(
      label = "Resolution level",
      description = "The level of a pyramid; 0 is the finest.",
      min = "0",
      persist = false)
  @Usage(topic = Topic.IMAGE)
  private int level;

  @Parameter(
      label = "Dataset",
      description = "Which image, in a file that holds several.",
      required = false,
      persist = false)
  @Usage(value = "NAME", topic = Topic.IMAGE)
  private String dataset = "";

  @Parameter(
      label = "Region (voxels)",
      description =
          "Only the voxels from X0,Y0,Z0 up to, but not including, X1,Y1,Z1, counting from 0."
              + " Default: all, or in ImageJ the bounds of the ROI.",
      required = false,
      persist = false)
  @Usage(value = "X0,Y0,Z0,X1,Y1,Z1", topic = Topic.IMAGE)
  private String region = "";

  @Parameter(label = Words.S3_LABEL, description = Words.S3, required = false, persist = false)
  @Usage(value = "URL", topic = Topic.OTHER)
  private String s3_endpoint = "";

  @Override
  protected List<String> rehearse(Host host) {
    choice();
    Optional<String> image =
        CommandType.of(getClass()).option("image").map(option -> option.text(this));
    if (image.isEmpty() || Addresses.isS3(image.get())) {
      return List.of();
    }
    try (InputImage input = openQuietly(host, new File(image.get()))) {
      return rehearse(input, host);
    }
  }

  /** The rest of the rehearsal, once the image has opened. */
  protected List<String> rehearse(InputImage input, Host host) {
    return input.warnings();
  }

  /** Where paths and {@code s3://} addresses lead. */
  protected final Addresses addresses() {
    return new Addresses(s3_endpoint);
  }

  /** A file or folder of this machine, as it was spelled, or else an address in S3. */
  protected final Location location(File file) {
    return Addresses.isS3(file.getPath())
        ? addresses().locate(file.getPath())
        : Location.of(Values.path(file));
  }

  /** Opens the file, or the open image if there is none, and shows the warnings about it. */
  protected final InputImage open(Host host, @Nullable File image) {
    InputImage input = openQuietly(host, image);
    input.warnings().forEach(host.monitor()::warn);
    return input;
  }

  /** As {@link #open}, for a caller that passes the warnings on itself. */
  protected final InputImage openQuietly(Host host, @Nullable File image) {
    if (image != null && !Values.isBlank(image)) {
      return opener(host).open(location(image), choice());
    }
    ShownImage open =
        host.openImage()
            .orElseThrow(
                () -> new BadInputException("image", "none is given or open", "Give or open one"));
    InputImage.Choice choice = choice(open.channel(), open.timepoint(), open.region());
    return opener(host)
        .wrap(
            open.source(choice.selection().channel(), choice.selection().timepoint()),
            open.file(),
            choice);
  }

  /** The same region of a second file, or of the open image, which must be of the same size. */
  protected static InputImage openBeside(
      Host host, Optional<Path> file, Selection selection, ImageIdentity first) {
    InputImage.Choice choice =
        new InputImage.Choice(
            selection, Optional.of(first.voxelSizeUm()), Optional.of(first.region()));
    InputImage second =
        file.isPresent()
            ? opener(host).open(file.get(), choice)
            : opener(host)
                .wrap(
                    host.openImage()
                        .orElseThrow()
                        .source(selection.channel(), selection.timepoint()),
                    file,
                    choice);
    if (!second.identity().size().equals(first.size())) {
      second.close();
      throw new BadInputException(
          second.identity().name(),
          "it has "
              + second.identity().size()
              + " voxels, and "
              + first.name()
              + " has "
              + first.size(),
          "Give two images of the same size");
    }
    second.warnings().forEach(host.monitor()::warn);
    return second;
  }

  /** What the parameters choose of a file. */
  protected final InputImage.Choice choice() {
    return choice(Selection.UNSTATED, 0, Optional.empty());
  }

  private InputImage.Choice choice(int usualChannel, int usualTimepoint, Optional<Box> roi) {
    return new InputImage.Choice(
        new Selection(
            channel.isBlank() ? usualChannel : Values.index("--channel", channel),
            timepoint.isBlank() ? usualTimepoint : Values.index("--timepoint", timepoint),
            level,
            dataset),
        Values.voxelSize("--voxel-size", voxel_size),
        Values.box("--region", region).or(() -> roi));
  }

  /** Opens images with the host's formats and cache. */
  public static InputImage.Opener opener(Host host) {
    return new InputImage.Opener(host.formats(), host.caches());
  }
}
