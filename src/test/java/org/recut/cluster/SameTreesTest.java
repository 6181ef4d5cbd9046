package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.cli.Cli;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Chunks and their order change no byte of the result. */
class SameTreesTest {
  @TempDir Path folder;

  private void check(Path image, List<String> chunkSizes, String... options) {
    Map<String, String> straight = Trials.straight(image, folder.resolve("straight"), options);
    Random random = new Random(9);
    for (String size : chunkSizes) {
      Path run = folder.resolve(size);
      Cli plan =
          Cli.ok(Trials.words(List.of("plan", image, "--out", run, "--chunk-size", size), options));
      List<Integer> order =
          new ArrayList<>(IntStream.range(0, Trials.figure(plan, "tasks")).boxed().toList());
      Collections.shuffle(order, random);
      for (int task : order.subList(0, Math.min(5, order.size() - 1))) {
        Cli.ok("work", "--run", run, "--task", task, "--threads", 1 + task % 3);
      }
      Cli.ok("work", "--run", run);
      Cli.ok("finish", "--run", run);
      assertThat(Trials.results(run)).as("chunks of " + size).isEqualTo(straight);
      assertThat(Run.open(run).manifest().of(Stage.SEGMENT).orElseThrow().counts())
          .isEqualTo(
              Run.open(folder.resolve("straight")).manifest().of(Stage.SEGMENT).get().counts());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--segmenter=auto", "--threshold=150", "--fg-percent=1", "--segmenter=ndnt"})
  void forEverySegmenter(String option) {
    check(Trials.image(folder), List.of("50,37,5", "999,999,999"), option, "--tile-size=48,48,32");
  }

  @Test
  void forTheUnetWithStatisticsOfTheWholeImage() {
    check(Trials.image(folder), List.of("64,96,28", "128,43,99"), "--clip-percent=0.01");
  }

  @Test
  void forARegionOfAChunkedImageWithSeeds() throws IOException {
    Path image = folder.resolve("cells.zarr");
    Cli.ok("convert", Trials.image(folder), image, "--chunk-size", "30,20,9");
    Path seeds = Files.writeString(folder.resolve("seeds.csv"), "x_um,y_um,z_um\n56,38,14\n");
    check(image, List.of("40,40,40"), "--region=13,5,3,127,90,27", "--seeds=" + seeds);
  }

  @Test
  void chunksTileTheVolumeAndShareNoLeaf() {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      Size volume =
          new Size(1 + random.nextInt(40), 1 + random.nextInt(30), 1 + random.nextInt(20));
      Size chunk = new Size(1 + random.nextInt(30), 1 + random.nextInt(30), 1 + random.nextInt(30));
      ChunkGrid grid = new ChunkGrid(volume, chunk, 8);
      List<Box> leaves =
          IntStream.range(0, grid.count())
              .boxed()
              .flatMap(task -> grid.box(task).tiles(new Size(8, 8, 8)).stream())
              .toList();
      assertThat(grid.count()).isEqualTo(volume.box().tiles(chunk).size());
      assertThat(leaves).containsExactlyInAnyOrderElementsOf(volume.box().tiles(new Size(8, 8, 8)));
    }
  }
}
