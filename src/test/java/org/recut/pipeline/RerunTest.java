package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.grid.Foreground;
import org.recut.io.store.AtomicFiles;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.settings.RunJson;

/** Single stages, and what becomes of files that a person has changed. */
class RerunTest {
  @TempDir static Path shared;
  static Path image;
  static Map<String, String> straight;

  @TempDir Path folder;
  Path run;

  @BeforeAll
  static void reconstruct() {
    image = Runs.write(shared.resolve("cells.tif"), Runs.twoCells());
    Cli.ok("reconstruct", image, "--out", shared.resolve("run"));
    straight = Runs.results(shared.resolve("run"));
  }

  @BeforeEach
  void copyTheRun() throws IOException {
    run = Runs.copy(shared.resolve("run"), folder.resolve("run"));
  }

  @Test
  void stageByStageWithoutTheImageEqualsAStraightRun() throws IOException {
    Path out = folder.resolve("stages");
    Path own = Files.copy(image, folder.resolve("own.tif"));
    Cli.ok("segment", own, "--out", out);
    Files.delete(own);
    for (String stage : List.of("somas", "connect", "radii", "compact", "prune", "separate")) {
      assertThat(out.resolve("neurons")).doesNotExist();
      Manifest before = Run.open(out).manifest();
      Cli.ok(stage, "--run", out);
      assertThat(RunJson.tree(Run.open(out).manifest()).getAsJsonObject().getAsJsonArray("stages"))
          .as("no earlier stage ran again")
          .containsAll(RunJson.tree(before).getAsJsonObject().getAsJsonArray("stages"));
    }
    assertThat(Runs.results(out)).isEqualTo(straight);
  }

  @Test
  void aStageMakesWhatItsPredecessorsDidNotLeave() throws IOException {
    for (String stage : List.of("somas", "radii", "compact", "separate")) {
      AtomicFiles.deleteTree(run.resolve("stages"));
      Cli.ok(stage, "--run", run);
      Cli.ok("separate", "--run", run);
      assertThat(Runs.results(run)).as(stage).isEqualTo(straight);
    }
    Files.write(run.resolve("stages/compact.bin"), new byte[] {1, 0, 0, 0, 9});
    Cli.ok("prune", "--run", run, "--to-end");
    assertThat(Runs.results(run)).isEqualTo(straight);
  }

  @Test
  void aRerunKeepsItsSettingAndRemovesWhatFollows() {
    double cable = Run.open(run).neurons().get(0).forest().cable();
    Cli.ok("windows", "--run", run);
    Cli.ok("prune", "--run", run, "--min-branch-um", 24);
    assertThat(Runs.results(run))
        .containsOnlyKeys(
            "foreground.vdb",
            "projections.tif",
            "bridges.csv",
            "soma-candidates.csv",
            "somas.csv",
            "cells.csv");
    assertThat(Cli.refused("windows", "--run", run)).contains("recut separate");
    Cli.ok("connect", "--run", run, "--to-end");
    assertThat(Run.open(run).neurons().get(0).forest().cable()).isBetween(30.0, cable - 20);
  }

  @Test
  void editedSomasAreHonouredByWhateverRunsNext() throws IOException {
    Path somas = run.resolve("somas.csv");
    Files.writeString(somas, "x;y;z\r\n93;63;14\r\n");
    Cli.ok("prune", "--run", run, "--to-end");
    assertThat(Run.open(run).names()).containsExactly("neuron-002");
    String edited = Runs.append(somas, "33;33;14");
    Cli.ok("reconstruct", image, "--out", run);
    assertThat(Run.open(run).neuron("neuron-001").forest().position(0).distance(Runs.FIRST_SOMA))
        .isLessThan(1);
    Cli.ok("connect", "--run", run, "--overwrite", "--to-end");
    assertThat(Cli.refused("somas", "--run", run)).contains("somas.csv", "edited", "--overwrite");
    assertThat(Files.readString(somas)).isEqualTo(edited);

    Cli.ok("somas", "--run", run, "--overwrite", "--to-end");
    assertThat(Files.readString(run.resolve("replaced/1/somas.csv"))).isEqualTo(edited);
    assertThat(Runs.results(run)).isEqualTo(straight);
  }

  @Test
  void somasWrittenBeforeTheSomasStageStandInForIt() throws IOException {
    Path out = folder.resolve("own");
    Cli.ok("segment", image, "--out", out);
    Files.writeString(out.resolve("somas.csv"), "x,y,z\n93,63,14\n");
    Cli.ok("separate", "--run", out);
    assertThat(Run.open(out).neurons()).hasSize(1);
  }

  @Test
  void aBadEditIsRefusedAndCostsNoResult() throws IOException {
    Runs.append(run.resolve("somas.csv"), "5000,1,1,1");
    Map<String, String> before = Runs.files(run);
    assertThat(Cli.refused("connect", "--run", run)).contains("somas.csv", "outside the image");
    assertThat(Runs.files(run)).isEqualTo(before);
    Files.copy(
        shared.resolve("run/somas.csv"),
        run.resolve("somas.csv"),
        StandardCopyOption.REPLACE_EXISTING);
    Runs.append(run.resolve("bridges.csv"), "1,1,1,9999,1,1,0.5");
    assertThat(Cli.refused("connect", "--run", run)).contains("bridges.csv", "line");
  }

  @Test
  void editedAndProofreadFilesAreNeverLost() throws IOException {
    String edited = Runs.append(run.resolve("neurons/neuron-002.swc"), "# checked");
    Files.writeString(run.resolve("neurons/notes.txt"), "mine");
    Files.writeString(
        Files.createDirectory(run.resolve("proofread")).resolve("neuron-001.swc"), "mine");
    Map<String, String> before = Runs.files(run);
    assertThat(Cli.refused("prune", "--run", run)).contains("neuron-002.swc", "--overwrite");
    assertThat(Cli.refused("reconstruct", image, "--out", run, "--threshold", 200))
        .contains("--overwrite");
    assertThat(Runs.files(run)).isEqualTo(before);

    assertThat(Cli.ok("reconstruct", image, "--out", run, "--overwrite").err())
        .contains("replaced", "proofread/");
    assertThat(Files.readString(run.resolve("replaced/1/neurons/neuron-002.swc")))
        .isEqualTo(edited);
    assertThat(run.resolve("neurons/notes.txt")).hasContent("mine");
    assertThat(run.resolve("proofread/neuron-001.swc")).hasContent("mine");
    assertThat(Runs.results(run)).containsAllEntriesOf(straight);
  }

  @Test
  void anEditedForegroundIsTracedAfresh() {
    Foreground all = Run.open(run).foreground(Job.serial());
    Foreground part =
        new Foreground(
            all.voxels().filter(voxel -> all.grid().locate(voxel).x() < 60, Job.serial()),
            all.kind(),
            all.imageSize(),
            all.voxelSize());
    Vdb.write(part, run.resolve("foreground.vdb"), Job.serial());
    Cli.ok("separate", "--run", run);
    assertThat(Run.open(run).somas()).hasSize(1);
  }

  @Test
  void theSameRunIsLeftAloneAndMissingResultsAreMadeAgain() {
    Map<String, String> before = Runs.files(run);
    assertThat(Cli.ok("reconstruct", image, "--out", run).out()).startsWith("2 neurons");
    assertThat(Cli.ok("segment", image, "--out", run).err()).contains("already");
    assertThat(Runs.files(run)).isEqualTo(before);
    for (String name : List.of("neurons", "somas.csv", "foreground.vdb")) {
      AtomicFiles.deleteTree(run.resolve(name));
      Cli.ok("reconstruct", image, "--out", run);
      assertThat(Runs.results(run)).as(name).isEqualTo(straight);
    }
  }
}
