package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.QuietMonitor;
import org.recut.cli.Cli;
import org.recut.grid.FloatGrid;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.tiles.RawSignal;
import org.recut.survey.Polarity;
import org.recut.survey.Survey;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Runs that are killed, cancelled or finished elsewhere end as a straight one does. */
class ResumeTest {
  @TempDir static Path shared;
  static Path image;
  static Map<String, String> straight;

  @TempDir Path folder;

  @BeforeAll
  static void reconstruct() {
    image = Runs.write(shared.resolve("cells.tif"), Runs.twoCells());
    Cli.ok("reconstruct", image, "--out", shared.resolve("run"));
    straight = Runs.results(shared.resolve("run"));
  }

  private static InputImage open() {
    return InputImage.Opener.PLAIN.open(image, InputImage.Choice.DEFAULT);
  }

  @Test
  void aKilledProcessLeavesNoLockAndNoHarm() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "org.recut.cli.Main",
                "reconstruct",
                image.toString(),
                "--out",
                folder.toString())
            .start();
    while (!Files.exists(folder.resolve("run.json")) && process.isAlive()) {
      process.waitFor(1, TimeUnit.MILLISECONDS);
    }
    process.destroyForcibly().waitFor();
    assertThat(folder.resolve("run.json")).exists();
    Cli.ok("reconstruct", image, "--out", folder);
    assertThat(Runs.results(folder)).isEqualTo(straight);
  }

  /** The state of a kill half way through moving a stage's files in, over those of an older run. */
  @Test
  void filesOfAnInterruptedExchangeDoNotPassForEdited() throws IOException {
    Runs.copy(shared.resolve("run"), folder);
    Manifest done = Manifest.read(folder);
    Runs.append(folder.resolve("neurons/neuron-001.swc"), "# the newer tree");
    Map<String, String> incoming =
        Map.of(
            "neurons/neuron-001.swc",
            Fingerprints.of(folder.resolve("neurons/neuron-001.swc")),
            "neurons/neuron-002.swc",
            "1:not moved yet");
    Files.writeString(
        folder.resolve("run.json"),
        RunJson.text(done.before(Stage.SEPARATE).withFiles(done.files(), incoming)));
    Files.writeString(
        Files.createDirectory(folder.resolve(".recut-staging")).resolve("review.csv"), "half");
    assertThat(Cli.ok("reconstruct", image, "--out", folder).err()).isEmpty();
    assertThat(Runs.results(folder)).isEqualTo(straight);
  }

  @Test
  void aRunThatIsCancelledInAnyStageGoesOn() {
    for (String stage : List.of("segment", "connect", "compact")) {
      Path out = folder.resolve(stage);
      Monitor escape =
          new Monitor() {
            private boolean pressed;

            @Override
            public void begin(String step, long total) {
              pressed |= step.equals(stage);
            }

            @Override
            public boolean cancelled() {
              return pressed;
            }
          };
      try (InputImage input = open()) {
        Reconstruction work = new Reconstruction(out, false, new Job(1, escape));
        assertThatThrownBy(() -> work.start(input, Settings.DEFAULT, Stage.REPORT))
            .isInstanceOf(CancellationException.class);
      }
      Cli.ok("reconstruct", image, "--out", out);
      assertThat(Runs.results(out)).as(stage).isEqualTo(straight);
    }
  }

  /** A long, thin image whose drive fails after so many reads. */
  private record Failing(Phantom image, AtomicInteger readsLeft) implements VolumeSource {
    @Override
    public String name() {
      return image.name();
    }

    @Override
    public Size size() {
      return image.size();
    }

    @Override
    public VoxelType type() {
      return image.type();
    }

    @Override
    public Optional<VoxelSize> voxelSize() {
      return image.voxelSize();
    }

    @Override
    public Optional<Size> chunk() {
      return Optional.empty();
    }

    @Override
    public void read(Block into) {
      if (readsLeft.getAndDecrement() <= 0) {
        throw new IllegalStateException("unplugged");
      }
      image.read(into);
    }
  }

  private FloatGrid pass(Path saved, AtomicInteger readsLeft, Monitor monitor) {
    Phantom tube =
        Phantom.of(new Size(16, 8000, 16), VoxelSize.UNIT)
            .trees(Shapes.tube(2, new Point(8, 0, 8), new Point(8, 8000, 8)))
            .build();
    InputImage input =
        InputImage.Opener.PLAIN.wrap(
            new Failing(tube, readsLeft), "", "1", InputImage.Choice.DEFAULT);
    Approach approach = new Approach(Survey.NONE, new Segmentation.Threshold(100), Polarity.BRIGHT);
    RawSignal raw = new RawSignal(approach.pass(input.volume()), Optional.of(saved), Duration.ZERO);
    raw.segment(tube.size().box(), new Job(1, monitor));
    return raw.within(tube.size().box());
  }

  @Test
  void aDamagedSaveIsDoneAgainWithAWarning() throws IOException {
    FloatGrid whole = pass(folder, new AtomicInteger(1000), Monitor.SILENT);
    Path file = folder.resolve(Runs.files(folder).keySet().iterator().next());
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 3] ^= 1;
    Files.write(file, bytes);
    List<String> warnings = new ArrayList<>();
    FloatGrid again =
        pass(folder, new AtomicInteger(1000), new QuietMonitor(Monitor.SILENT, warnings::add));
    assertThat(warnings).singleElement().asString().contains("damaged");
    assertThat(again.values()).isEqualTo(whole.values());
  }

  @Test
  void blocksOfTheReleaseThatHadNoSurveyAreDoneAgainWithAWarning() throws IOException {
    Path saved = Files.createDirectory(folder.resolve(".recut-segment-released"));
    Files.copy(
        Path.of("src/test/resources/org/recut/pipeline/run-1/foreground.vdb"),
        saved.resolve("a.vdb"));
    Files.writeString(
        saved.resolve("a.vdb.json"),
        "{format_version: 1, blocks: [{x0: 0, y0: 0, z0: 0, x1: 128, y1: 96, z1: 28}]}");
    assertThat(Cli.ok("reconstruct", image, "--out", folder).err()).contains("are done again");
    assertThat(Runs.results(folder)).isEqualTo(straight);
  }

  @Test
  void theDensePassGoesOnFromItsSavedBlocks() {
    AtomicInteger reads = new AtomicInteger(1000);
    FloatGrid whole = pass(folder.resolve("straight"), reads, Monitor.SILENT);
    int all = 1000 - reads.get();
    Path saved = folder.resolve("broken");
    assertThatThrownBy(() -> pass(saved, new AtomicInteger(all * 3 / 4), Monitor.SILENT))
        .hasMessage("unplugged");
    FloatGrid resumed = pass(saved, new AtomicInteger(all * 3 / 4), Monitor.SILENT);
    assertThat(resumed.values()).isNotEmpty().isEqualTo(whole.values());
    assertThat(resumed.grid().bounds()).isEqualTo(whole.grid().bounds());
  }
}
