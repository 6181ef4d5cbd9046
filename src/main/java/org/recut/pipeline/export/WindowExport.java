package org.recut.pipeline.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.text.Csv;
import org.recut.io.tiff.TiffWriter;
import org.recut.io.vdb.GridSource;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * Fills {@code windows/} with a cropped image and a tree for each neuron.
 *
 * @param fromGrid whether the traced channel is rebuilt from the sparse grid instead of being read
 * @param image where the image is, if it has moved since the run
 * @param channels others to crop as well
 */
public record WindowExport(
    double marginUm, boolean fromGrid, Optional<Path> image, List<Integer> channels) {
  public static final double DEFAULT_MARGIN_UM = 10;

  /** Writes the windows of a run, and returns how many there are. */
  public int write(Path folder, InputImage.Opener opener, boolean overwrite, Job job) {
    try (RunFolder locked = RunFolder.open(folder, overwrite, job.monitor())) {
      Run run = Run.open(folder);
      List<Cell> neurons = run.neurons();
      Predicate<String> replaced = name -> name.startsWith(RunFiles.WINDOWS + "/");
      locked.guard(replaced);
      List<Volume> volumes = new ArrayList<>();
      try {
        volumes.add(traced(run, opener, job));
        for (int channel : channels) {
          volumes.add(
              run.image(opener, imagePath(run).orElseThrow(() -> gone(run)), channel).volume());
        }
        locked.publish(
            replaced, into -> write(into.resolve(RunFiles.WINDOWS), run, neurons, volumes, job));
      } finally {
        volumes.forEach(Volume::close);
      }
      return neurons.size();
    }
  }

  private Optional<Path> imagePath(Run run) {
    return image.or(run::imagePath);
  }

  private static BadInputException gone(Run run) {
    return new BadInputException(
        run.manifest().input().name(),
        "the run's image is not where it was, and other channels can only come from it",
        "Give its path with --image");
  }

  private Volume traced(Run run, InputImage.Opener opener, Job job) {
    ImageIdentity then = run.manifest().input();
    Optional<Path> path = imagePath(run);
    if (fromGrid || path.isEmpty()) {
      Volume rebuilt = Volume.of(new GridSource(then.name(), run.foreground(job)));
      if (!fromGrid) {
        job.monitor()
            .warn(
                then.name()
                    + " is not where it was, so the windows are rebuilt from the sparse grid."
                    + " To crop the image itself, give its path with --image.");
      }
      return rebuilt;
    }
    InputImage now = run.image(opener, path.get(), then.selection().channel());
    if (image.isEmpty() && !now.identity().fingerprint().equals(then.fingerprint())) {
      job.monitor().warn(path.get() + " has changed since the run.");
    }
    return now.volume();
  }

  private void write(Path into, Run run, List<Cell> neurons, List<Volume> volumes, Job job) {
    List<Window> windows =
        neurons.stream()
            .map(it -> Window.around(it.forest(), marginUm, run.manifest().input()))
            .toList();
    job.monitor()
        .begin(
            "windows", volumes.size() * windows.stream().mapToLong(it -> it.box().voxels()).sum());
    Csv offsets =
        new Csv("neuron", "x", "y", "z", "width", "height", "depth", "x_um", "y_um", "z_um");
    for (int i = 0; i < neurons.size(); i++) {
      String name = neurons.get(i).name();
      Box box = windows.get(i).box();
      Point um = windows.get(i).offsetUm();
      offsets.row(
          name,
          box.x0(),
          box.y0(),
          box.z0(),
          box.width(),
          box.height(),
          box.depth(),
          um.x(),
          um.y(),
          um.z());
      run.manifest()
          .settings()
          .get(Settings.SWC_UNITS)
          .write(
              into.resolve(name + ".swc"),
              windows.get(i).toWindow(neurons.get(i).forest()),
              run.voxelSize(),
              "window offset in voxels: " + box.x0() + " " + box.y0() + " " + box.z0());
      for (int c = 0; c < volumes.size(); c++) {
        TiffWriter.write(
            into.resolve(name + (c == 0 ? "" : "-channel-" + channels.get(c - 1)) + ".tif"),
            volumes.get(c).crop(box),
            Optional.of(run.voxelSize()),
            job,
            job.monitor()::advance);
      }
    }
    offsets.write(into.resolve("windows.csv"));
  }
}
