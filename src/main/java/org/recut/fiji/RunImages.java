package org.recut.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.shared.ImageCommand;
import org.recut.fiji.image.FrontImage;
import org.recut.io.format.Selection;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.volume.Volume;

/** Finds the image that a run was made from: its file, or the window that shows it. */
final class RunImages {
  private RunImages() {}

  /** The traced channel of the whole image, from a file or else from a window. */
  static Optional<Volume> volume(
      Run run, Optional<Path> file, Optional<ImagePlus> front, Host host) {
    ImageIdentity input = run.manifest().input();
    Selection traced = input.selection();
    return file.map(path -> run.image(ImageCommand.opener(host), path, traced.channel()).volume())
        .or(
            () ->
                onShow(input, front)
                    .map(it -> new FrontImage(it).source(traced.channel(), traced.timepoint()))
                    .map(source -> Volume.of(source).withVoxelSize(run.voxelSize())));
  }

  /** The open image that is the run's; the one in front if several are. */
  static Optional<ImagePlus> onShow(ImageIdentity input, Optional<ImagePlus> front) {
    int[] ids = Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]);
    return Stream.concat(front.stream(), Arrays.stream(ids).mapToObj(WindowManager::getImage))
        .filter(image -> image != null && shows(image, input))
        .findFirst();
  }

  private static boolean shows(ImagePlus image, ImageIdentity input) {
    FrontImage open = new FrontImage(image);
    return open.size().equals(input.size())
        && (image.getTitle().equals(input.name())
            || open.origin().map(Path::toString).equals(Optional.of(input.path())));
  }

  /** The foreground as an image, read as it is looked at, and so after the command has ended. */
  static Volume foreground(Run run) {
    return run.grid(Job.serial()).asImage();
  }
}
