package org.recut.io.swc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;

class SwcStructuresTest {
  @TempDir Path folder;

  private static Forest tree(Random random) {
    Forest.Builder tree = new Forest.Builder();
    for (int node = 0, size = 1 + random.nextInt(60); node < size; node++) {
      Point at = new Point(random.nextGaussian(), random.nextGaussian(), 0).times(100);
      tree.add(3, at, random.nextDouble(), node == 0 ? Forest.NONE : random.nextInt(node));
    }
    return tree.build();
  }

  @Test
  void treeByTreeIsTheSameAsAllAtOnce() {
    Random random = new Random(1);
    List<Forest> trees = Stream.generate(() -> tree(random)).limit(200).toList();
    Path whole = folder.resolve("whole.swc");
    Path streamed = folder.resolve("streamed.swc");
    SwcWriter.MICROMETRES.write(whole, Forest.of(trees), "a remark");
    try (Job job = new Job(3, Monitor.SILENT)) {
      SwcWriter.MICROMETRES.write(streamed, trees, job, "a remark");
    }
    assertThat(streamed).hasSameBinaryContentAs(whole);
    assertThat(SwcStructures.of(streamed)).contains(TreeFiles.read(whole).forest().trees());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# no nodes\n",
        "1 3 0 0 0 1 -1\n2 3 0 0 0 1 -1\n3 3 0 0 0 1 1\n",
        "1 3 0 0 0 1 2\n2 3 0 0 0 1 -1\n",
        "1 3 0 0 0 1 0\n",
        "1 3 0 0 0 1 -1\n3 3 0 0 0 1 1\n",
        "1 3 0 0 0 1 -1\n2 3 0 0 0 1 1",
        "1,3,0,0,0,1,-1\n",
        "1 3 0 0 0 1 -1\r\n"
      })
  void aFileOfAnotherFormIsLeftToTheFullReader(String text) throws IOException {
    assertThat(SwcStructures.of(Files.writeString(folder.resolve("edited.swc"), text))).isEmpty();
  }
}
