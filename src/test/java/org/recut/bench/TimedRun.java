package org.recut.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.store.AtomicFiles;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A whole reconstruction into a scratch folder, and what its {@code run.json} says it cost. */
record TimedRun(Manifest manifest, int neurons, long gridFileBytes) {
  static final Stage[] GRAPH_STAGES = {Stage.CONNECT, Stage.RADII, Stage.COMPACT, Stage.PRUNE};
  static final Settings THRESHOLD =
      Settings.DEFAULT.with(Settings.SEGMENTATION, new Segmentation.Threshold(40));

  /** Noiseless cells of about 110,000 voxels each, rendered as they are read. */
  static Phantom.Builder cells(Size size, int count) {
    return Phantom.of(size, new VoxelSize(0.5, 0.5, 1))
        .seed(1)
        .type(VoxelType.UINT8)
        .blurUm(0.35, 0.9)
        .cells(count, new Growth(7, 8, 330, 95, 1.3, 0.7, 0.06, 0));
  }

  static TimedRun of(VolumeSource source, Settings settings, int threads) {
    try {
      Path folder = Files.createTempDirectory("recut-benchmark");
      try (Job job = new Job(threads, Monitor.SILENT)) {
        InputImage image =
            InputImage.Opener.PLAIN.wrap(source, Optional.empty(), InputImage.Choice.DEFAULT);
        Run run = new Reconstruction(folder, false, job).start(image, settings, Stage.REPORT);
        return new TimedRun(
            run.manifest(), run.names().size(), Files.size(folder.resolve(RunFiles.FOREGROUND)));
      } finally {
        AtomicFiles.deleteTree(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double seconds(Stage... stages) {
    return Arrays.stream(stages)
        .mapToDouble(stage -> manifest.of(stage).orElseThrow().seconds())
        .sum();
  }

  long activeVoxels() {
    return manifest.of(Stage.SEGMENT).orElseThrow().counts().get("active_voxels").longValue();
  }
}
