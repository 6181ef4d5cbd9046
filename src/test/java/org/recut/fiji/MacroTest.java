package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Outside;
import org.recut.cli.Cli;

/** Macros in plain ImageJ, with Recut in its plugins folder and none of Fiji's libraries. */
class MacroTest {
  @TempDir static Path home;
  private static Path imageJ;
  private static Path reference;

  @BeforeAll
  static void install() throws Exception {
    imageJ = Installed.plainImageJ(home.resolve("Image J"));
    reference = home.resolve("reference");
    Cli.ok("reconstruct", Installed.SAMPLE, "--out", reference);
  }

  private static String batch(Path macro, String argument) {
    return Outside.run(
        List.of(imageJ.toString(), "-batch", macro.toAbsolutePath().toString(), argument));
  }

  @Test
  void theExampleGivesTheTreesOfTheCommandLine(@TempDir Path scratch) throws Exception {
    Path out = scratch.resolve("a run");
    batch(Path.of("scripts/Recut_Reconstruct.ijm"), Installed.SAMPLE + "|" + out);
    assertThat(Installed.neurons(out)).isNotEmpty().isEqualTo(Installed.neurons(reference));
    assertThat(out.resolve("overview.png")).isNotEmptyFile();
    assertThat(Files.readAllLines(out.resolve("neurons.csv")))
        .hasSize(Installed.neurons(out).size() + 1);
  }

  @Test
  void keysAreTheFlagsAndAFaultEndsTheMacro(@TempDir Path scratch) throws Exception {
    Path seeds = Files.writeString(scratch.resolve("my seeds.csv"), "x,y,z\n100,100,20\n");
    Path flags = scratch.resolve("flags");
    Cli.ok(
        "reconstruct",
        Installed.SAMPLE,
        "--out",
        flags,
        "--seeds",
        seeds,
        "--voxel-size",
        "1,1,2",
        "--swc-units",
        "voxel",
        "--threshold",
        "40");
    String macro =
        """
        dir = getArgument();
        image = "%s";
        keys = " seeds=[" + dir + "/my seeds.csv] voxel_size=1,1,2 swc_units=voxel threshold=40";
        run("Reconstruct Neurons...", "image=&image out=[" + dir + "/file]");
        run("Reconstruct Neurons...", "image=&image overwrite out=[" + dir + "/file]" + keys);
        run("TIFF Virtual Stack...", "open=[" + image + "]");
        run("Reconstruct Neurons...", "out=[" + dir + "/virtual]" + keys);
        run("Reconstruct Neurons...", "overwrite=true out=[" + dir + "/virtual]");
        run("Check Installation");
        run("Proofread in SNT...", "run=[" + dir + "/file]");
        print("went on");
        """;
    String log =
        batch(
            Files.writeString(scratch.resolve("keys.ijm"), macro.formatted(Installed.SAMPLE)),
            scratch.toString());
    // A folder that held another run goes on from that run's names.
    assertThat(Installed.neurons(scratch.resolve("file")).values())
        .containsExactlyInAnyOrderElementsOf(Installed.neurons(flags).values());
    assertThat(Installed.neurons(scratch.resolve("virtual")).values())
        .containsExactlyInAnyOrderElementsOf(Installed.neurons(reference).values());
    assertThat(log)
        .contains(
            "BigDataViewer: not installed.", "Recut: SNT: it is not installed.", "Neuroanatomy")
        .doesNotContain("went on", "Exception");
  }

  @Test
  void theHeadlessScriptGoesOnPastABadFileAndThenFails(@TempDir Path scratch) throws Exception {
    Path images = Files.createDirectory(scratch.resolve("my images"));
    Files.writeString(images.resolve("a.tif"), "no image");
    Files.copy(Installed.SAMPLE, images.resolve("b.tif"));
    Path out = scratch.resolve("out");
    List<String> script =
        List.of("scripts/headless_batch", imageJ.toString(), images.toString(), out.toString());
    assertThatThrownBy(() -> Outside.run(script)).isInstanceOf(AssertionError.class);
    assertThat(Installed.neurons(out.resolve("b"))).isEqualTo(Installed.neurons(reference));
    Files.delete(images.resolve("a.tif"));
    assertThat(Outside.run(script)).contains("Every image is done");
  }
}
