package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
import org.recut.base.Release;
import org.recut.cli.Cli;
import org.recut.grid.Foreground;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.ResumablePass;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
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

  @Test
  void aForegroundFromElsewhereGivesTheSameRun() throws IOException {
    Reconstruction work = new Reconstruction(folder, false, Job.serial());
    try (InputImage input = open()) {
      work.reserve(input.identity(), Settings.DEFAULT);
      Path plan = Files.writeString(folder.resolve("plan.json"), "{}");
      ImageWork here = () -> input;
      Settings stored = Run.open(folder).manifest().settings();
      Pass.Found elsewhere = here.densePass(here.approach(stored, Job.serial()), Job.serial());
      ImageWork done =
          new ImageWork() {
            @Override
            public InputImage image() {
              return input;
            }

            @Override
            public Pass.Found densePass(Approach approach, Job job) {
              return elsewhere;
            }
          };
      work.start(done, Settings.DEFAULT, Stage.REPORT);
      Files.delete(plan);
    }
    assertThat(Runs.results(folder)).isEqualTo(straight);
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

  private Foreground pass(double threshold, AtomicInteger readsLeft) {
    Phantom tube =
        Phantom.of(new Size(16, 8000, 16), VoxelSize.UNIT)
            .trees(Shapes.tube(2, new Point(8, 0, 8), new Point(8, 8000, 8)))
            .build();
    InputImage input =
        InputImage.Opener.PLAIN.wrap(
            new Failing(tube, readsLeft), "", "1", InputImage.Choice.DEFAULT);
    Approach approach =
        new Approach(Survey.NONE, new Segmentation.Threshold(threshold), Polarity.BRIGHT);
    return new ResumablePass(approach, input.volume(), input.identity(), folder, Duration.ZERO)
        .run(Job.serial())
        .foreground();
  }

  @Test
  void blocksThatAnotherReleaseSavedAreDoneAgain() throws IOException {
    AtomicInteger reads = new AtomicInteger(1000);
    pass(100, reads);
    int all = 1000 - reads.get();
    for (String name : Runs.files(folder).keySet()) {
      if (name.endsWith(".json")) {
        Path list = folder.resolve(name);
        Files.writeString(list, Files.readString(list).replace(Release.VERSION, "0.0.9"));
      }
    }
    reads.set(1000);
    pass(100, reads);
    assertThat(1000 - reads.get()).isEqualTo(all);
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
    Foreground whole = pass(100, reads);
    int all = 1000 - reads.get();
    ResumablePass.forget(folder);
    assertThatThrownBy(() -> pass(100, new AtomicInteger(all * 3 / 4))).hasMessage("unplugged");
    assertThatThrownBy(() -> pass(101, new AtomicInteger(all * 3 / 4))).hasMessage("unplugged");
    Foreground resumed = pass(100, new AtomicInteger(all * 3 / 4));
    assertThat(resumed.voxels().values()).isEqualTo(whole.voxels().values());
    assertThat(resumed.grid().bounds()).isEqualTo(whole.grid().bounds());
  }
}
