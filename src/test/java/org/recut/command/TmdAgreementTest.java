package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.Outside;
import org.recut.analysis.Bar;
import org.recut.analysis.BarMatching;
import org.recut.analysis.Barcode;
import org.recut.cli.Cli;

/** The commands against what the TMD package and SNT gave for the same files. */
class TmdAgreementTest {
  private static final String PYRAMID = "data/tmd/C010398B-P2.CNG";

  private static List<double[]> numbers(String csv, int headerLines) {
    return csv.lines()
        .skip(headerLines)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static Barcode bars(String csv, int birthColumn) {
    return new Barcode(
        numbers(csv, 1).stream()
            .map(row -> new Bar(row[birthColumn], row[birthColumn + 1]))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"data/tmd/AA0001", "data/tmd/AA0003", "data/tmd/AA0004", PYRAMID})
  void theBarsAreTmds(String cell) throws IOException {
    for (String filtration : List.of("path", "radial")) {
      Path swc = Outside.shared(cell + ".swc");
      Barcode ours =
          bars(Cli.ok("barcode", swc, "--filtration", filtration, "--origin", "neurite").out(), 0);
      Barcode theirs = bars(Files.readString(Outside.shared(cell + "." + filtration + ".csv")), 5);
      assertThat(ours.size()).isEqualTo(theirs.size());
      assertThat(BarMatching.bottleneck(ours, theirs)).isLessThan(1e-3);
    }
  }

  @Test
  void theImageAndTheImageDistanceAreTmds(@TempDir Path out) throws IOException {
    Path a = Outside.shared(PYRAMID + ".swc");
    Path b = Outside.shared("data/tmd/AA0003.swc");
    Cli call =
        Cli.ok("compare", a, b, "--filtration", "radial", "--origin", "neurite", "--out", out);
    assertThat(AnalysisCommandsTest.summary(call).get("image_distance"))
        .isCloseTo(830.581, within(0.1));
    List<double[]> ours = numbers(Files.readString(out.resolve("images.csv")), 1);
    List<double[]> theirs =
        numbers(Files.readString(Outside.shared(PYRAMID + ".radial.image100.csv")), 0);
    assertThat(ours).hasSize(100 * 100);
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i)[2]).isCloseTo(theirs.get(i / 100)[i % 100], within(1e-4));
    }
  }

  @Test
  void theBarsAreSnts() {
    Barcode ours =
        bars(Cli.ok("barcode", Outside.shared("data/formats/swc/SNT_OP_1-gs.swc")).out(), 0);
    assertThat(ours.size()).isEqualTo(49);
    assertThat(ours.totalLength()).isCloseTo(746.403, within(1e-3));
  }
}
