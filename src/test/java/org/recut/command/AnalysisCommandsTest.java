package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.analysis.RandomTrees.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.RandomTrees;
import org.recut.cli.Cli;
import org.recut.io.swc.SwcWriter;
import org.recut.plot.Browser;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** The analysis commands on tree files. */
class AnalysisCommandsTest {
  private static final String FORK =
      "1 1 0 0 0 2 -1\n2 3 10 0 0 1 1\n3 3 30 0 0 1 2\n4 3 10 5 0 1 2\n";

  @TempDir Path folder;

  /** What {@code compare} printed. */
  static Map<String, Double> summary(Cli call) {
    return call.out()
        .lines()
        .skip(1)
        .map(line -> line.split(","))
        .collect(Collectors.toMap(row -> row[0], row -> Double.parseDouble(row[1])));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path write(String name, Forest tree) {
    SwcWriter.MICROMETRES.write(folder.resolve(name), tree);
    return folder.resolve(name);
  }

  private static Forest cell(int seed, double x) {
    return RandomTrees.grow(new Random(seed), Point.ORIGIN, 300, 15).shifted(new Point(x, 0, 0));
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void barcodePrintsBarsAndSavesPlots() throws IOException {
    Path swc = write("fork.swc", FORK);
    Path out = folder.resolve("out");
    assertThat(Cli.ok("barcode", swc, "--out", out).out()).isEqualTo("birth,death\n30,0\n15,10\n");
    assertThat(names(out))
        .containsExactly(
            "barcode.csv",
            "barcode.png",
            "barcode.svg",
            "diagram.png",
            "diagram.svg",
            "image.csv",
            "image.png",
            "image.svg");
    assertThat(Cli.refused("barcode", swc, "--out", out)).contains("barcode.csv", "--overwrite");
    assertThat(Cli.refused("barcode", swc, "--out", swc)).contains("it is a file");
  }

  @Test
  void measurePrintsARowACellWithItsShollProfile() throws IOException {
    Path straight = write("straight.swc", line(0, 0, 0, 0, 12, 0));
    assertThat(Cli.ok("measure", write("fork.swc", FORK), straight).out().lines())
        .satisfiesExactly(
            header -> assertThat(header).endsWith("sholl_10_um,sholl_20_um,sholl_30_um"),
            fork -> assertThat(fork).isEqualTo("fork,35,1,1,2,2,30,137.182879,30,5,0,1,10,1,1,1"),
            line -> assertThat(line).startsWith("straight,12,").endsWith(",1,0,0"));
  }

  @Test
  void lengthsBecomeMicrometres() throws IOException {
    Path voxels = write("voxels.swc", "# units: voxel\n" + FORK);
    assertThat(Cli.ok("barcode", write("mm.swc", "# units: mm\n" + FORK)).out())
        .contains("\n30000,0\n");
    assertThat(Cli.ok("barcode", voxels).err()).contains("in voxels", "--voxel-size");
    assertThat(Cli.ok("barcode", voxels, "--voxel-size", "2,1,1").out()).contains("\n60,0\n");
    assertThat(Cli.ok("barcode", write("plain.swc", FORK), "--voxel-size", "2,1,1").out())
        .contains("\n60,0\n");
    assertThat(
            Cli.ok("barcode", write("um.swc", "# units: um\n" + FORK), "--voxel-size", "2,1,1")
                .out())
        .contains("\n30,0\n");
  }

  @Test
  void aFileOfSeveralSomasIsSeveralCellsAndNamesAreNotRepeated() {
    Path both =
        write("both.swc", new Forest.Builder().addAll(cell(1, 0)).addAll(cell(2, 9)).build());
    Path first = write("one/cell.swc", cell(1, 0));
    Path second = write("two/cell.swc", cell(1, 0));
    assertThat(Cli.ok("measure", both, first, second).out().lines().map(row -> row.split(",")[0]))
        .containsExactly("cell", "both#1", "both#2", "cell", second.toString());
  }

  @Test
  void bIsTheReference() {
    Path test = write("test.swc", line(0, 0, 0, 60, 0, 0));
    Map<String, Double> summary =
        summary(Cli.ok("compare", test, write("gold.swc", line(0, 0, 0, 100, 0, 0))));
    assertThat(summary)
        .containsAllEntriesOf(Map.of("precision", 1.0, "recall", 0.63, "missed_um", 37.0))
        .containsAllEntriesOf(Map.of("added_um", 0.0, "bottleneck_um", 40.0, "dsa_um", 21.0));
  }

  @Test
  void cellsArePairedBySomaWhateverTheirNames() throws IOException {
    write("a/1.swc", cell(1, 100));
    write("a/2.swc", cell(2, 2000));
    write("a/extra.swc", cell(3, 4000));
    write("b/1.swc", cell(2, 2000));
    write("b/2.swc", cell(1, 100));
    Path out = folder.resolve("out");
    Map<String, Double> summary =
        summary(Cli.ok("compare", folder.resolve("a"), folder.resolve("b"), "--out", out));
    assertThat(summary)
        .containsAllEntriesOf(Map.of("paired_cells", 2.0, "recall", 1.0, "f1_per_cell", 1.0))
        .containsEntry("wasserstein_um", 0.0);
    assertThat(summary.get("added_um")).isCloseTo(cell(3, 0).cable(), within(0.01));
    assertThat(Files.readAllLines(out.resolve("pairs.csv")).stream().skip(1))
        .containsExactly("1,2,0,1,1,1,0,0,0,0,0,0", "2,1,0,1,1,1,0,0,0,0,0,0", "extra,,,,,,,,,,,");
    assertThat(Files.readAllLines(out.resolve("distances.csv")))
        .hasSize(6)
        .startsWith("cell,A:1,A:2,A:extra,B:1,B:2")
        .anyMatch(row -> row.matches("A:1,0(,[1-9][0-9.]*){3},0"));

    Cli.ok(
        "compare",
        folder.resolve("a"),
        folder.resolve("b"),
        "--out",
        out,
        "--overwrite",
        "--same-space",
        "no");
    assertThat(names(out)).contains("images.png").doesNotContain("pairs.csv", "cable.png");
  }

  @Test
  void cellsThatWereEachCentredHaveNoCableScore() {
    for (int i = 0; i < 4; i++) {
      write((i < 2 ? "a/" : "b/") + i + ".swc", cell(i, 0));
    }
    Cli call = Cli.ok("compare", folder.resolve("a"), folder.resolve("b"));
    assertThat(summary(call)).containsKey("bottleneck_um").doesNotContainKey("f1");
    assertThat(call.err()).contains("--same-space yes");
    assertThat(
            summary(
                Cli.ok("compare", folder.resolve("a"), folder.resolve("b"), "--same-space", "yes")))
        .containsKey("f1");
  }

  @Test
  void namesStayTextInEveryFile() throws Exception {
    Path cells = folder.resolve("=<script>alert(1)");
    write(cells.resolve("=<script>alert(2).swc").toString(), cell(1, 100));
    write(cells.resolve("@two.swc").toString(), cell(2, 900));
    write(cells.resolve("+three.swc").toString(), cell(3, 1900));
    Path out = folder.resolve("out");
    Cli.ok("compare", cells, cells, "--out", out);
    Cli.ok("measure", cells, "--out", out);
    Cli.ok("barcode", cells, "--out", out.resolve("bars"));
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.toList()) {
        if (file.toString().endsWith(".csv")) {
          assertThat(Files.readString(file)).doesNotContainPattern("(?m)(^|,)\"?[=+@]");
        } else if (file.toString().matches(".*\\.(svg|html)")) {
          assertThat(Files.readString(file)).doesNotContain("<script");
        }
      }
    }
    assertThat(Files.readString(out.resolve("measures.csv"))).contains("\n'=<script>alert(2),");
    String page = Files.readString(out.resolve("compare.html"));
    String script = "console.log(document.body.textContent.includes('script>alert(2)'))";
    assertThat(Browser.console(page, script, folder)).containsExactly("true");
  }

  @Test
  void aSomaAloneGivesResults() throws IOException {
    Path soma = write("soma.swc", "1 1 5 5 5 3 -1\n");
    assertThat(
            Cli.ok("barcode", soma, "--origin", "neurite", "--out", folder.resolve("bars")).out())
        .isEqualTo("birth,death\n");
    assertThat(summary(Cli.ok("compare", soma, soma, "--out", folder.resolve("same"))))
        .containsEntry("image_distance", 0.0);
    assertThat(Cli.ok("measure", soma, "--out", folder.resolve("size")).out()).contains("soma,0,");
  }

  @Test
  void badInputIsRefusedWithARemedy() throws IOException {
    assertThat(Cli.refused("measure", folder)).contains("no SWC");
    Path swc = write("fork.swc", FORK);
    assertThat(Cli.refused("barcode", folder.resolve("absent.swc"))).contains("absent.swc");
    assertThat(Cli.refused("compare", swc, write("bad.swc", "1 1 0 0\n"))).contains("bad.swc");
    assertThat(Cli.refused("compare", swc)).contains("B is missing");
    assertThat(Cli.refused("compare", swc, "--snt")).contains("no tree is open in SNT");
    assertThat(Cli.refused("compare", swc, swc, "--snt")).contains("only one");
    assertThat(Cli.refused("compare", swc, swc, "--tolerance-um", "0")).contains("too small");
  }
}
