package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.cli.Cli;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/** Seeds beside the somas that are found, and the candidates in the run folder. */
class SeedsAndSomasTest {
  @TempDir private static Path shared;
  @TempDir private Path folder;

  @BeforeAll
  static void writeImage() {
    Runs.write(image(), Runs.twoCells());
  }

  private static Path image() {
    return shared.resolve("cells.tif");
  }

  private static List<Point> roots(Tracing result) {
    return result.neurons().stream().map(cell -> cell.forest().position(0)).toList();
  }

  @Test
  void seedsReplaceTheSomasUnlessTheyAreAdded() throws IOException {
    Path seeds = Files.writeString(folder.resolve("seeds.csv"), "x,y,z\n97,63,14\n");
    Path out = folder.resolve("out");
    Cli.ok("reconstruct", image(), "--out", out, "--seeds", seeds);
    assertThat(roots(Run.open(out))).hasSize(1);
    assertThat(Run.open(out).review())
        .filteredOn(place -> place.position().distance(Runs.FIRST_SOMA) < 2)
        .extracting(ReviewPlace::detail)
        .anyMatch(detail -> detail.contains("not taken for a soma"));

    Cli.ok("somas", "--run", out, "--add-seeds", "--to-end");
    List<Point> roots = roots(Run.open(out));
    assertThat(roots).hasSize(2);
    assertThat(roots.get(0).distance(new Point(58.2, 37.8, 14))).isLessThan(0.01);
    assertThat(roots.get(1).distance(Runs.FIRST_SOMA)).isLessThan(1);
    assertThat(
            Recut.image(image().toString()).seed(97, 63, 14).addSeeds(true).reconstruct().neurons())
        .hasSize(2);
  }

  @Test
  void aSeedInTheDarkGetsAWarningAndAReviewPlaceAndNoNeuron() {
    Tracing result =
        Recut.image(image().toString()).seed(122, 92, 2).seed(33, 33, 14).reconstruct();
    assertThat(result.neurons()).singleElement().matches(cell -> cell.forest().cable() > 50);
    assertThat(result.warnings()).anyMatch(it -> it.startsWith("Seed 1 has no signal near it"));
    assertThat(result.review())
        .extracting(ReviewPlace::detail)
        .contains("no foreground near this seed");
  }

  @Test
  void aRunWithoutItsCandidatesFindsTheSomasInItsForeground() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("segment", image(), "--out", out);
    Files.delete(out.resolve("soma-candidates.csv"));
    Cli.ok("somas", "--run", out, "--to-end");
    assertThat(roots(Run.open(out)))
        .hasSize(2)
        .anyMatch(root -> root.distance(Runs.FIRST_SOMA) < 1.5)
        .anyMatch(root -> root.distance(Runs.SECOND_SOMA) < 1.5);
  }

  @Test
  void aDamagedCandidateIsRefusedByItsFile() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("segment", image(), "--out", out);
    Runs.append(out.resolve("soma-candidates.csv"), "1,1,1,0.9" + ",-2".repeat(25));
    assertThat(Cli.refused("somas", "--run", out))
        .contains("soma-candidates.csv", "impossible size");
  }
}
