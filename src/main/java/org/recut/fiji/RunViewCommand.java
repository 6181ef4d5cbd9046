package org.recut.fiji;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.fiji.bound.Library;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.volume.Volume;
import org.scijava.plugin.Parameter;

/** A command that shows a run in a window: Recut's own, or that of another of Fiji's programs. */
public abstract class RunViewCommand extends RecutCommand {
  @Parameter(
      label = "Run folder",
      description = "The output folder of Reconstruct Neurons.",
      style = "directory",
      persist = false)
  @Usage(dialog = true)
  private File run;

  @Parameter(
      label = "Image",
      description = "Where the image is, if it has moved since the run.",
      required = false,
      persist = false)
  private @Nullable File image;

  private final Optional<Library> program;

  RunViewCommand(Optional<Library> program) {
    this.program = program;
  }

  abstract void show(Run run, Host host, Job job);

  /** Refuses where the program cannot be shown, so that no dialog is filled in for nothing. */
  final void requireProgram() {
    program.ifPresent(Library::require);
    if (GraphicsEnvironment.isHeadless()) {
      throw new BadInputException("Fiji", "it has no display", "Start it without --headless");
    }
  }

  @Override
  public final String example() {
    return "";
  }

  @Override
  protected final void run(Host host, Job job) {
    requireProgram();
    show(Run.open(Values.path(run)), host, job);
  }

  /** The file that was given for the image, if one was. */
  final Optional<Path> movedImage() {
    return Values.optionalPath(image);
  }

  /** The file that was given, or else the run's own if it is still there. */
  final Optional<Path> imageFile(Run of) {
    return movedImage().or(of::imagePath);
  }

  /** The traced channel of the whole image: from its file, or else from a window, or a warning. */
  final Optional<Volume> image(Run of, Host host) {
    ImageIdentity input = of.manifest().input();

    Optional<Volume> found = RunImages.volume(of, imageFile(of), Optional.empty(), host);
    if (found.isEmpty()) {
      host.monitor()
          .warn(
              input.name()
                  + " is neither open nor where it was, so only its foreground is shown. Open it"
                  + " first, or give its path under More settings.");
    }
    return found;
  }
}
