package org.recut.command;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.ImageCommand;
import org.recut.io.chunked.Pyramid;
import org.recut.io.format.Contents;
import org.recut.io.format.Limits;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.format.TreeFile;
import org.recut.io.image.ImageWriters;
import org.recut.io.image.Images;
import org.recut.io.image.OutputFormat;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut convert}. Its label is not plain "Convert...", which ImageJ has already. */
@Plugin(
    type = Command.class,
    name = "convert",
    menuPath = "Plugins>Recut>Tools>Convert Volume...",
    description =
        "Converts an image or a tree file to another format. Of an image, one channel and time"
            + " point is written, with its calibration and, but for TIFF, a resolution pyramid.",
    headless = true)
public final class ConvertCommand extends ImageCommand {
  private static final String BY_NAME = "auto";

  @Parameter(
      label = "Input",
      description = "An image file or folder, or a tree file.",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File in;

  @Parameter(
      label = "Output",
      description =
          "A name that ends in .tif, .ome.tif, .n5, .zarr or .precomputed; or in .swc, .eswc or"
              + " .traces.",
      style = "save",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File out;

  @Parameter(
      label = "Image format",
      description = "The format to write, for a name whose ending does not tell.",
      choices = {BY_NAME, "tiff", "n5", "zarr", "precomputed"},
      persist = false)
  private String format = BY_NAME;

  @Parameter(
      label = "Chunk size (voxels)",
      description = "The sides of the chunks to write, in voxels. Default: 128,128,64.",
      required = false,
      persist = false)
  @Usage("X,Y,Z")
  private String chunk_size = "";

  @Parameter(
      label = "Values are labels",
      description = "The values name objects, so coarser levels do not average them.",
      persist = false)
  @Usage(dialog = true)
  private boolean labels;

  @Parameter(
      label = "Three-point soma",
      description = "In SWC, write each soma as the three points of NeuroMorpho.Org.",
      persist = false)
  @Usage(dialog = true)
  private boolean three_point_soma;

  @Parameter(label = "Overwrite", description = "Replace the output if it exists.", persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @Override
  public String example() {
    return "planes/ brain.zarr --voxel-size 0.4,0.4,2";
  }

  @Override
  protected void run(Host host, Job job) {
    Path from = Values.path(in);
    Path to = Values.path(out);
    if (AtomicFiles.wouldReplace(to, from)) {
      throw new BadInputException(to, "writing it would replace the input", "Choose another name");
    }
    if (Files.exists(to) && !overwrite) {
      throw new BadInputException(
          to, "it is there already", "Choose another name, or add --overwrite");
    }
    if (TreeFiles.isTreeName(from) || TreeFiles.isTreeName(to)) {
      convertTrees(from, to, host);
    } else {
      convertImage(from, to, host, job);
    }
    host.print(to.toString());
  }

  private void convertTrees(Path from, Path to, Host host) {
    TreeFile trees = TreeFiles.read(from);
    trees.repairs().forEach(host.monitor()::warn);
    TreeFiles.write(
        to, choice().voxelSize().map(trees::calibrated).orElse(trees), three_point_soma);
  }

  private void convertImage(Path from, Path to, Host host, Job job) {
    OutputFormat target =
        format.equals(BY_NAME) ? OutputFormat.of(to) : Values.choice(OutputFormat.class, format);
    Size chunk =
        chunk_size.isBlank() ? Pyramid.DEFAULT_CHUNK : Values.size("--chunk-size", chunk_size);
    InputImage.Choice choice = choice();
    OpenImage source = Images.open(Location.of(from), choice.selection(), host.formats());
    try (InputImage image = opener(host).wrap(source, Optional.empty(), choice)) {
      warn(source.contents(), choice.selection(), host);
      Volume volume = image.volume();
      Pyramid plan =
          new Pyramid(
              volume.size(),
              volume.type(),
              choice.voxelSize().or(source::voxelSize),
              chunk,
              labels);
      Limits.chunkBytes("--chunk-size", plan.chunk().voxels(), volume.type().bytes());
      if (plan.voxelSize().isEmpty()) {
        String result = target == OutputFormat.PRECOMPUTED ? "1 um is written" : "none is written";
        host.monitor()
            .warn(
                from + " has no voxel size, so " + result + ". Give one with --voxel-size X,Y,Z.");
      }
      ImageWriters.write(to, target, volume, plan, job);
    }
  }

  private static void warn(Contents contents, Selection selection, Host host) {
    contents.warnings().forEach(host.monitor()::warn);
    if (contents.channels() > 1 && selection.channel() == Selection.UNSTATED) {
      host.monitor()
          .warn(
              "Only one of the "
                  + contents.channels()
                  + " channels is written; choose it with --channel.");
    }
    if (contents.timepoints() > 1) {
      host.monitor()
          .warn(
              "Only time point "
                  + selection.timepoint()
                  + " of "
                  + contents.timepoints()
                  + " is written; choose it with --timepoint.");
    }
  }
}
