package org.recut.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void numbersAgreeWithTheJdk() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(10) - 6);
      int places = random.nextInt(7);
      String text = Decimals.format(value, places);
      BigDecimal rounded = new BigDecimal(value).setScale(places, RoundingMode.HALF_UP);
      assertThat(text).isEqualTo(rounded.stripTrailingZeros().toPlainString());
      assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
      assertThat(Decimals.parse(Decimals.exact(value))).isEqualTo(value);
    }
    assertThat(Decimals.format(-1e20, 4)).isEqualTo("-100000000000000000000");
    assertThat(Decimals.parse("\u22121.5e2")).isEqualTo(-150);
    for (String other :
        new String[] {"", "-", ".", "1.2.3", "1-2", "1f", "0x10", "1e999", "Infinity"}) {
      assertThat(Decimals.parse(other)).as(other).isNaN();
    }
  }

  @Test
  void csvKeepsTextAsText() {
    String text =
        new Csv("name", "value")
            .row("=1+1", -2.5)
            .row("a,\"b\"\nc", Double.NaN)
            .row("-", 7)
            .toString();
    assertThat(text).isEqualTo("name,value\n'=1+1,-2.5\n\"a,\"\"b\"\"\nc\",\n'-,7\n");
    assertThat(CsvRow.split(text, ','))
        .extracting(row -> row.line() + ":" + row.cell(0))
        .containsExactly("1:name", "2:'=1+1", "3:a,\"b\"\nc", "5:'-");
  }

  @Test
  void everySpellingOfTheMicrometreIsKnown() {
    for (String name :
        new String[] {"\u00b5m", "\u03bcm", "\\u00B5m", "\u00c2\u00b5m", "MICRONS", "micrometre"}) {
      assertThat(LengthUnit.named(name)).as(name).contains(LengthUnit.MICROMETRE);
    }
    assertThat(LengthUnit.named("pixel")).isEmpty();
  }
}
