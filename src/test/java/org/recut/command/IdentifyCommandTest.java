package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.Outside;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.io.tiff.TiffWriter;
import org.recut.objects.Tissue;
import org.recut.objects.Volumes;
import org.recut.objects.Volumes.Formula;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.settings.Settings;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** {@code identify}, {@code sweep}, {@code statistics} and {@code score}, as a user calls them. */
class IdentifyCommandTest {
  private static final Size SIZE = new Size(150, 100, 70);

  @TempDir static Path shared;
  private static Path image;
  private static Path run;
  private static String printed;

  @TempDir Path folder;

  @BeforeAll
  static void identify() {
    image = shared.resolve("<xmp>'; DROP TABLE image; --.tif");
    run = shared.resolve("run ?mode=ro #1 %20");
    TiffWriter.write(image, Volume.of(new Tissue(SIZE)), Job.serial());
    printed = Cli.ok("identify", image, "--out", run, "--threads", 1).out();
  }

  private static double cell(String csv, String firstCell, String column) {
    List<String> header = List.of(csv.lines().findFirst().orElseThrow().split(","));
    String row =
        csv.lines().skip(1).filter(line -> line.startsWith(firstCell)).findFirst().orElseThrow();
    return Double.parseDouble(row.split(",")[header.indexOf(column)]);
  }

  @Test
  void volumesTableAndDatabaseAgreeForOtherPrograms() {
    String script =
        """
        import csv, pathlib, sqlite3, sys, numpy as np, tifffile
        run = pathlib.Path(sys.argv[1])
        base = sqlite3.connect(run / "objects.sqlite")
        rows = list(csv.reader(open(run / "objects.csv")))
        stored = base.execute("select * from objects")
        assert rows[0] == [column[0] for column in stored.description]
        for row, kept in zip(rows[1:], stored.fetchall(), strict=True):
            assert np.allclose([float(v) for v in row[1:-1]], kept[1:-1]) and kept[-1] is None
        grey = tifffile.imread(sys.argv[2])
        labels = tifffile.imread(run / "cells.tif")
        assert ((tifffile.imread(run / "cells-flat.tif") > 0) == labels.any(0)).all()
        query = "select label, voxels, grey_mean, x_um from objects where class = 'cells'"
        for label, voxels, mean, x in base.execute(query):
            at = np.nonzero(labels == label)
            assert np.allclose([len(at[0]), grey[at].mean(), at[2].mean() * 0.65], [voxels, mean, x])
        print(labels.max(), base.execute("select name from image").fetchone()[0])
        """;
    assertThat(Outside.python("tifffile", script, run, image).strip())
        .isEqualTo((int) cell(printed, "cells", "count") + " " + image);
  }

  @Test
  void theReportHasPlotsAndKeepsNamesAsText() throws IOException {
    assertThat(Files.readString(run.resolve("report.html")).replaceAll("base64,[^\"]*", ""))
        .contains("Nearest neighbours", "<svg", "DROP TABLE")
        .doesNotContain("<xmp>", "NaN");
    assertThat(run.resolve("statistics.csv")).hasContent(printed);
  }

  @Test
  void theRecipeThatIsLeftGivesTheSameFilesOnMoreThreads() {
    Cli.ok(
        "identify", image, "--out", folder, "--recipe", run.resolve("recipe.ini"), "--threads", 3);
    for (String name : List.of("cells.tif", "vessels.tif", "objects.csv", "statistics.csv")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(run.resolve(name));
    }
  }

  @Test
  void twoRegionsAddUpToTheWhole() {
    String left = Cli.ok("statistics", run, "--region", "0,0,0,60,999,999", "--out", folder).out();
    String right = Cli.ok("statistics", run, "--region", "60,0,0,150,100,70").out();
    for (List<String> figure :
        List.of(List.of("cells", "count"), List.of("vessels", "length_um"))) {
      double part = cell(left, figure.get(0), figure.get(1));
      assertThat(part).isPositive();
      assertThat(part + cell(right, figure.get(0), figure.get(1)))
          .isGreaterThan(part)
          .isCloseTo(cell(printed, figure.get(0), figure.get(1)), withinPercentage(1e-4));
    }
    assertThat(folder.resolve("report.html")).content().contains("0,0,0,60,100,70");
    assertThat(Cli.refused("statistics", run, "--region", "200,0,0,300,9,9")).contains("outside");
    assertThat(Cli.refused("statistics", image)).contains("no database of objects");
  }

  @Test
  void readsADatabaseOfFormatOne() throws IOException {
    try (InputStream sample = getClass().getResourceAsStream("objects-1.sqlite")) {
      Files.copy(sample, folder.resolve("objects.sqlite"));
    }
    String table = Cli.ok("statistics", folder).out();
    assertThat(cell(table, "cells", "count")).isEqualTo(4);
    assertThat(cell(table, "vessels", "length_um")).isCloseTo(77.8715, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "n5", "zarr", "precomputed"})
  void aRegionIsWrittenInAnyFormatWithTheWholeImagesCoordinates(String format) throws IOException {
    String table =
        Cli.ok(
                "identify",
                image,
                "--out",
                folder,
                "--region",
                "90,10,20,150,70,50",
                "--format",
                format)
            .out();
    assertThat(cell(Files.readString(folder.resolve("objects.csv")), "cells", "x_um"))
        .isGreaterThan(90 * 0.65);
    assertThat(Cli.ok("statistics", folder, "--region", "90,0,0,999,999,999").out())
        .isEqualTo(table);
    Path cells = folder.resolve("cells." + format);
    assertThat(cell(Cli.ok("score", cells, cells).out(), "", "dice")).isEqualTo(1);
    assertThat(Cli.refused("score", cells, image)).contains("same size");
  }

  private Path write(String name, Formula formula) {
    Path file = folder.resolve(name);
    TiffWriter.write(
        file,
        Volumes.of(new Size(80, 60, 15), VoxelType.UINT16, VoxelSize.UNIT, formula),
        Job.serial());
    return file;
  }

  @Test
  void myelinIsKeptOnlyOnTheLabelledAxon() throws IOException {
    Random random = new Random(1);
    Path axon =
        write(
            "axon.tif",
            (x, y, z) ->
                100
                    + 5 * random.nextGaussian()
                    + (x < 50 && Math.hypot(y - 20, z - 7) < 2.5 ? 300 : 0));
    Path myelin =
        write(
            "myelin.tif",
            (x, y, z) ->
                100
                    + 5 * random.nextGaussian()
                    + (x > 30 && x < 70 && Math.hypot(y % 25 - 20, z - 7) < 2.5 ? 300 : 0));
    Object[] call = {
      "identify",
      myelin,
      "--preset",
      "bright-fibres",
      "--out",
      folder,
      "--overwrite",
      "--overlap-image",
      axon,
      "--min-overlap",
      0
    };
    assertThat(cell(Cli.ok(Arrays.copyOf(call, 7)).out(), "fibres", "count")).isEqualTo(2);
    assertThat(cell(Cli.ok(call).out(), "fibres", "count")).isEqualTo(1);
    String objects = Files.readString(folder.resolve("objects.csv"));
    assertThat(cell(objects, "fibres", "y_um")).isCloseTo(20, withinPercentage(1));
    assertThat(cell(objects, "fibres", "overlap")).isBetween(0.45, 0.55);
    call[call.length - 1] = 0.6;
    assertThat(Cli.ok(call).err()).contains("Nothing was found");

    Path both = folder.resolve("both.tif");
    String merge =
        "import sys, numpy, tifffile as t; t.imwrite(sys.argv[3], numpy.stack([t.imread(f) for f in"
            + " sys.argv[1:3]], 1), imagej=True, metadata={'axes': 'ZCYX'})";
    Outside.python("tifffile", merge, axon, myelin, both);
    Cli.ok(
        "identify",
        both,
        "--preset",
        "bright-fibres",
        "--out",
        folder,
        "--overwrite",
        "--channel",
        1,
        "--overlap-channel",
        0);
    assertThat(folder.resolve("objects.csv")).hasContent(objects);
  }

  @Test
  void ndntTracesBrightAndDarkNeurites() {
    for (int sign : new int[] {1, -1}) {
      Random random = new Random(2);
      Path line =
          write(
              "line.tif",
              (x, y, z) ->
                  500
                      + 5 * random.nextGaussian()
                      + (x > 9 && x < 71 && Math.hypot(y - 20, z - 7) < 2 ? sign * 200 : 0));
      Path out = folder.resolve("traced" + sign);
      Cli.ok("reconstruct", line, "--out", out, sign > 0 ? "--segmenter=ndnt" : "--ndnt-dark");
      // The rod is 60 long, and pruning may take its thickness off either blunt end.
      assertThat(Run.open(out).neurons())
          .singleElement()
          .satisfies(cell -> assertThat(cell.forest().cable()).isBetween(50.0, 62.0));
      assertThat(Run.open(out).manifest().settings().get(Settings.SEGMENTATION))
          .isInstanceOf(Segmentation.Ndnt.class);
    }
  }

  @Test
  void scoreCountsTrueAndFalseCentres() throws IOException {
    Path labels = write("labels.tif", (x, y, z) -> y < 3 && z < 3 && x < 30 ? 1 + x / 10 : 0);
    Path mask = write("mask.tif", (x, y, z) -> y < 3 && z < 3 && x < 20 ? 255 : 0);
    Path centres = Files.writeString(folder.resolve("centres.csv"), "x,y,z\n4,1,1\n70,50,9\n");
    assertThat(Cli.ok("score", labels, mask, "--centres", centres).out().lines())
        .containsExactly(
            "dice,mean_hausdorff_um,max_hausdorff_um,centres,found,false,false_outside_mask",
            "0.8,0.916667,10,2,1,2,1");
  }

  @Test
  void aSweepMarksLessAsTheThresholdRises() {
    String table = Cli.ok("sweep", image, "--out", folder).out();
    List<Double> marked =
        table.lines().skip(1).map(line -> -Double.parseDouble(line.split(",")[1])).toList();
    assertThat(marked).hasSize(12).isSorted().doesNotHaveDuplicates();
    assertThat(folder.resolve("sweep.svg")).content().containsOnlyOnce("(the recipe");
    assertThat(Cli.refused("sweep", image, "--plane", 70)).contains("0 to 69");
    assertThat(Cli.refused("sweep", image, "--thresholds", "0.1,25")).contains("25");
  }

  @Test
  void badInputIsRefusedAndNothingIsLost() throws IOException {
    assertThat(Cli.refused("identify", image, "--out", run)).contains("--overwrite");
    Path input = Files.copy(image, folder.resolve("cells.tif"));
    assertThat(Cli.refused("identify", input, "--out", folder, "--overwrite")).contains("input");
    assertThat(input).hasSameBinaryContentAs(image);
    Path out = folder.resolve("out");
    assertThat(Cli.refused("identify", image, "--out", input)).contains("cells.tif");
    assertThat(Cli.refused("identify", image, "--out", out, "--threshold", 120)).contains("share");
    assertThat(Cli.refused("identify", image, "--out", out, "--min-overlap", 0.5))
        .contains("--overlap-channel");
    assertThat(Cli.refused("identify", image, "--out", out, "--voxel-size", "0.004,0.004,0.03"))
        .contains("voxel size");
    assertThat(Cli.refused("identify", image, "--out", out, "--voxel-size", "650,650,650"))
        .contains("voxel size");
    assertThat(Cli.refused("identify", image, "--out", out, "--recipe", image)).contains("line 1");
  }
}
