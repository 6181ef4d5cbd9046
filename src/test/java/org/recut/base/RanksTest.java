package org.recut.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RanksTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 1000})
  void selectsWhatSortingWouldAndLeavesTheRestAlone(int distinct) {
    Random random = new Random(distinct);
    for (int round = 0; round < 200; round++) {
      float[] values = new float[3 + random.nextInt(40)];
      for (int i = 0; i < values.length; i++) {
        values[i] = random.nextInt(distinct) - 2;
      }
      int end = values.length - 1;
      int index = 1 + random.nextInt(end - 1);
      float[] sorted = values.clone();
      Arrays.sort(sorted, 1, end);

      assertThat(Ranks.select(values, 1, end, index)).isEqualTo(sorted[index]);
      Arrays.sort(values, 1, index);
      Arrays.sort(values, index + 1, end);
      assertThat(values).isEqualTo(sorted);
    }
  }
}
