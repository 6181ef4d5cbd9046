package org.recut.io.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.bench.LimitsBenchmark;

/** Headers that claim too much, and chunks that inflate too far, in a process with a small heap. */
class LimitsTest {
  @Test
  void eachIsRefusedInASmallHeap(@TempDir Path folder) {
    LimitsBenchmark.write(folder);
    List<String> lines = LimitsBenchmark.refuseInSmallHeap(folder);
    assertThat(lines)
        .hasSize(16)
        .allMatch(line -> line.matches(".*(limit|declared size|truncated).*"));
  }
}
