package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.recut.Outside;
import org.recut.cli.Cli;

/** Files from other programs, against the readings that the reference data states for them. */
class ManifestTest {
  private static final Map<String, String> REFUSED =
      Map.of(
          "NeuroM_repeated_id.swc", "line 6 has a repeated id",
          "xyz2swc_NonStandard.swc", "line 8 has \"NA\" for z",
          "xyz2swc_neuron_Imaris_IMS.ims", "not HDF5",
          "webknossos_png", "png",
          "cloud-volume_test_seg_unsharded", "compresso");

  @TestFactory
  Stream<DynamicTest> everyFileGivesItsReading() throws IOException {
    Path root = Outside.shared("data/formats");
    return Files.readAllLines(root.resolve("MANIFEST.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[1], () -> check(row[0], root.resolve(row[0]).resolve(row[1]), row[6])));
  }

  private static void check(String format, Path path, String reading) throws IOException {
    String refusal = REFUSED.get(path.getFileName().toString());
    if (refusal != null) {
      assertThat(Cli.refused("info", path, "--json", "--sum")).contains(refusal);
      return;
    }
    switch (format) {
      case "swc" -> checkSwc(info(path), reading);
      case "traces" -> {
        JsonObject info = info(path);
        assertThat(number(info, "nodes")).isEqualTo(first(reading, "points_excluding_fitted="));
        assertThat(number(info, "roots"))
            .isEqualTo(
                first(reading, "paths=") - first(reading, "copies=") - first(reading, "startson="));
      }
      case "marker_apo" ->
          checkSeeds(info(path), reading, path.toString().endsWith(".marker") ? 1 : 0);
      case "precomputed" ->
          assertThat(info(path, "--sum").toString())
              .contains("[10,20,30]", "\"levels\":3", "uint16", "[0.003,0.004,0.005]", "\"sum\":0");
      case "v3draw" -> {
        // A packed file has a raw twin.
        Path twin = Path.of(path.toString().replace(".v3dpbd", ".v3draw"));
        assertThat(sum(path)).isEqualTo(twin.equals(path) ? first(reading, "sum=") : sum(twin));
      }
      case "ims" -> checkImage(path.resolve("image.ims"), reading, "--timepoint");
      case "bdv" -> {
        try (Stream<Path> files = Files.list(path)) {
          checkImage(
              files.filter(f -> f.toString().endsWith(".xml")).findAny().orElseThrow(),
              reading,
              "--level");
        }
      }
      case "ometiff" -> assertThat(sum(path)).isEqualTo(first(reading, "sum="));
      default -> checkImage(path, reading, "--level");
    }
    if (format.equals("ometiff")) {
      checkShape(info(path), reading, 0);
      assertThat(info(path).get("voxel_size_um").toString())
          .isEqualTo(reading.contains("PhysicalSizeX") ? "[0.25,0.25,1.0]" : "null");
    }
  }

  private static void checkSwc(JsonObject info, String reading) {
    for (String key : List.of("nodes", "roots", "soma_nodes", "tips", "cable", "missing_parents")) {
      double stated = reading.contains(key) ? first(reading, "\\b" + key + "=") : 0;
      assertThat(number(info, key)).as(key).isCloseTo(stated, within(0.001));
    }
  }

  private static void checkSeeds(JsonObject info, String reading, int origin) {
    assertThat(number(info, "points")).isEqualTo(first(reading, "points="));
    double[] stated = numbers(reading.substring(reading.indexOf("xyz="), reading.indexOf(" (")));
    double[] read = numbers(info.get("seeds_um").toString());
    for (int i = 0; i < stated.length; i++) {
      assertThat(read[i / 3 * 4 + i % 3]).isCloseTo(stated[i] - origin, within(1e-9));
    }
  }

  /** The reading has a shape and a sum for each level, or for each time point. */
  private static void checkImage(Path path, String reading, String flag) {
    List<MatchResult> sums = Pattern.compile("sum=(\\S+)").matcher(reading).results().toList();
    assertThat(sums).isNotEmpty();
    for (int i = 0; i < sums.size(); i++) {
      JsonObject info = info(path, flag, i);
      checkShape(info, reading, i);
      double sum = 0;
      for (int channel = 0; channel < number(info, "channels"); channel++) {
        sum += number(info(path, flag, i, "--channel", channel, "--sum"), "sum");
      }
      assertThat(sum).isCloseTo(Double.parseDouble(sums.get(i).group(1)), withinPercentage(1e-10));
      if (reading.contains("scale=")) {
        double[] scale = numbers(nth(reading, "scale=(\\[.*?])", i));
        double[] voxel = numbers(info.get("voxel_size_um").toString());
        double unit = reading.contains("nanometer") ? 1000 : 1;
        assertThat(voxel[0]).isEqualTo(scale[scale.length - 1] / unit);
        assertThat(voxel[1]).isEqualTo(scale[scale.length - 2] / unit);
      } else {
        assertThat(info.get("voxel_size_um").toString())
            .isEqualTo(reading.contains("voxel_xyz") ? "[1.0,1.0,10.0]" : "null");
      }
    }
  }

  private static void checkShape(JsonObject info, String reading, int index) {
    double[] shape = numbers(nth(reading, "shape=(\\(.*?\\))", index));
    double[] size = numbers(info.get("size").toString());
    assertThat(size).startsWith(shape[shape.length - 1], shape[shape.length - 2]);
    double third =
        reading.contains("axes=CYX")
            ? number(info, "channels")
            : reading.contains("axes=TYX") ? number(info, "timepoints") : size[2];
    assertThat(third).isEqualTo(shape.length > 2 ? shape[shape.length - 3] : 1);
    assertThat(info.get("type").getAsString()).isEqualTo(nth(reading, "dtype=(\\w+)", index));
  }

  /** Over all channels and time points. */
  private static double sum(Path path) {
    JsonObject info = info(path);
    double sum = 0;
    for (int t = 0; t < number(info, "timepoints"); t++) {
      for (int c = 0; c < number(info, "channels"); c++) {
        sum += number(info(path, "--sum", "--channel", c, "--timepoint", t), "sum");
      }
    }
    return sum;
  }

  private static JsonObject info(Path path, Object... flags) {
    List<Object> words = new ArrayList<>(List.of("info", path, "--json"));
    words.addAll(Arrays.asList(flags));
    return JsonParser.parseString(Cli.ok(words.toArray()).out()).getAsJsonObject();
  }

  private static double number(JsonObject info, String key) {
    return info.get(key).getAsDouble();
  }

  private static double first(String reading, String key) {
    return Double.parseDouble(nth(reading, key + "([-0-9.]+)", 0));
  }

  private static String nth(String reading, String pattern, int index) {
    return Pattern.compile(pattern).matcher(reading).results().toList().get(index).group(1);
  }

  private static double[] numbers(String text) {
    return Pattern.compile("-?[0-9.]+")
        .matcher(text)
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group()))
        .toArray();
  }
}
