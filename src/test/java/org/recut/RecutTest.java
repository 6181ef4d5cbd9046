package org.recut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.BadInputException;
import org.recut.cli.Cli;
import org.recut.pipeline.Run;
import org.recut.pipeline.Runs;
import org.recut.pipeline.SwcUnits;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;

/** The facade does what the command line does. */
class RecutTest {
  @TempDir Path folder;

  @Test
  void wholeOrStageByStageItGivesTheCommandLinesFiles() {
    String image = Runs.write(folder.resolve("cells.tif"), Runs.twoCells()).toString();
    Path flags = folder.resolve("flags");
    Cli.ok(
        "reconstruct",
        image,
        "--out",
        flags,
        "--voxel-size=0.5,0.5,1",
        "--threshold=170",
        "--region=1,2,3,120,90,27",
        "--max-gap-um=4",
        "--min-soma-radius-um=2",
        "--traversal=bfs",
        "--min-branch-um=25",
        "--separation=nearest",
        "--swc-units=voxel");
    Recut recut =
        Recut.image(image)
            .voxelSize(0.5, 0.5, 1)
            .threshold(170)
            .region(1, 2, 3, 120, 90, 27)
            .maxGapUm(4)
            .swcUnits(SwcUnits.VOXEL)
            .threads(1);
    Run stepwise =
        recut
            .segment(folder + "/steps")
            .somas(2)
            .connect(Traversal.BFS)
            .radii()
            .compact()
            .prune(25)
            .separate(Separate.Method.NEAREST);
    Run whole =
        recut
            .minSomaRadiusUm(2)
            .traversal(Traversal.BFS)
            .minBranchUm(25)
            .separation(Separate.Method.NEAREST)
            .reconstruct(folder + "/whole");
    for (Run run : new Run[] {stepwise, whole}) {
      assertThat(run.neurons()).hasSize(2);
      assertThat(run.manifest().settings()).isEqualTo(Recut.open(flags + "").manifest().settings());
      assertThat(Runs.results(run.folder())).isEqualTo(Runs.results(flags));
    }
    assertThat(Recut.stages(flags + "").windows(5)).isEqualTo(2);
  }

  @Test
  void seedsAreInVoxels() {
    String image = Runs.write(folder.resolve("cells.tif"), Runs.twoCells()).toString();
    Recut recut = Recut.image(image).threshold(170).seed(93, 63, 14);
    assertThat(recut.reconstruct(folder + "/a").somas())
        .singleElement()
        .matches(soma -> soma.centre().distance(Runs.SECOND_SOMA) < 1);
    assertThatThrownBy(() -> recut.seed(500, 0, 0).reconstruct(folder + "/b"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("outside the image");
  }
}
