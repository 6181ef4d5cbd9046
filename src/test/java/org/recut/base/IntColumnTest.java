package org.recut.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntColumnTest {
  @TempDir Path folder;

  private Job job(int pageBytes) {
    return new Job(3, Monitor.SILENT, new Spill(folder, pageBytes));
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 1 << 13, 1 << 20})
  void itHoldsWhatAListDoesWhateverThePages(int pageBytes) {
    Random random = new Random(pageBytes);
    try (Job job = job(pageBytes)) {
      IntColumn column = new IntColumn(job.spill());
      IntList list = new IntList();
      while (list.size() < 20_000) {
        int[] values = random.ints(2 + random.nextInt(300)).toArray();
        column.add(values[0]);
        list.add(values[0]);
        column.addAll(values, values.length);
        Arrays.stream(values).forEach(list::add);
        assertThat(column.removeLast()).isEqualTo(list.removeLast());
        int at = random.nextInt(list.size());
        assertThat(column.get(at)).isEqualTo(list.get(at));
        column.set(at, values[1]);
        list.set(at, values[1]);
      }
      assertThat(column.toArray()).isEqualTo(list.toArray());
      assertThat(column.copy(job).toArray()).isEqualTo(list.toArray());
      assertThat(job.spill().bytes() > 0).isEqualTo(pageBytes < 80_000);
    }
  }

  @Test
  void thePagesOfAClosedColumnAreUsedAgainAndShowNothingOfIt() {
    try (Job job = job(256)) {
      IntColumn.filled(1000, 7, job).close();
      long bytes = job.spill().bytes();
      assertThat(IntColumn.filled(1000, 0, job).toArray()).hasSize(1000).containsOnly(0);
      assertThat(job.spill().bytes()).isEqualTo(bytes).isPositive();
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "there an open file keeps its name")
  void aKillCouldLeaveNoFileBehind() {
    try (Job job = job(256)) {
      assertThat(IntColumn.filled(1000, 7, job).get(999)).isEqualTo(7);
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aFolderThatTakesNoFileIsNamedWithTheRemedy() {
    try (Job job = new Job(1, Monitor.SILENT, new Spill(folder.resolve("gone"), 256))) {
      assertThatThrownBy(() -> IntColumn.filled(1000, 0, job))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("gone", "scratch file", "Make room");
    }
  }
}
