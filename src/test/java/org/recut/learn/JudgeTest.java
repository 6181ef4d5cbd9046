package org.recut.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JudgeTest {
  /** The hidden layer is no multiple of the eight outputs that are summed at a time. */
  @Test
  void aLogitIsThatOfThePlainSums() {
    int inputs = 5;
    int hidden = 11;
    Random random = new Random(1);
    float[] numbers = new float[hidden * (inputs + 2) + 1];
    ByteBuffer file = ByteBuffer.allocate(4 * (4 + numbers.length)).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(2).putInt(inputs).putInt(hidden).putInt(1);
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (float) random.nextGaussian();
      file.putFloat(numbers[i]);
    }
    float[] row = {0.5f, -1, 2, 0, 0.25f};
    int last = hidden * (inputs + 1);
    double expected = numbers[last];
    for (int j = 0; j < hidden; j++) {
      double sum = numbers[j];
      for (int i = 0; i < inputs; i++) {
        sum += row[i] * numbers[hidden * (i + 1) + j];
      }
      expected += Math.max(0, sum) * numbers[last + 1 + j];
    }
    assertThat((double) Judge.of(file.array()).scorer().logit(row))
        .isCloseTo(expected, within(1e-4));
  }

  @Test
  void oddsKeepAProbabilityAndNeverLookUnjudged() {
    for (double probability = 0; probability <= 1; probability += 1 / 64.0) {
      int code = Odds.ofProbability(probability);
      assertThat(code).isBetween(1, 255);
      assertThat((double) Odds.probability(code)).isCloseTo(probability, within(0.01));
    }
  }

  @Test
  void aRowHoldsOnlyNumbersAndMustBeFull() {
    Measurements row = new Measurements(3);
    row.add(Double.NaN);
    row.addBounded(Float.POSITIVE_INFINITY);
    assertThatThrownBy(row::finish).hasMessage("2 of 3 measurements");
    row.addLog(10);
    float[] values = row.finish();
    assertThat(values[0] + values[1]).isFinite();
    assertThat(values[2]).isCloseTo(3.322f, within(0.01f));
  }
}
