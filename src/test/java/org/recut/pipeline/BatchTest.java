package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.cli.Cli;
import org.recut.io.store.Listing;

/** A folder of images, one of them bad. */
class BatchTest {
  @TempDir Path folder;

  @Test
  void itGoesOnPastABadFileAndResumes() throws IOException {
    Path good = Runs.write(folder.resolve("b, good.tif"), Runs.twoCells());
    Files.copy(good, folder.resolve("c.ome.tif"));
    Files.writeString(folder.resolve("c.seeds.csv"), "x,y,z\n93,63,14\n");
    Files.writeString(folder.resolve("=a.tif"), "no image");
    Files.writeString(folder.resolve("notes.txt"), "no image either");
    Path out = folder.resolve("results");

    Cli first = Cli.run("batch", folder, "--out", out, "--threshold", 170);
    assertThat(first.status()).isEqualTo(2);
    assertThat(first.err()).contains("1 of its 3 images failed");
    assertThat(first.out().lines())
        .satisfiesExactly(
            header -> assertThat(header).startsWith("image,status,neurons"),
            row -> assertThat(row).startsWith("'=a.tif,failed,,").contains("not an image"),
            row -> assertThat(row).startsWith("\"b, good.tif\",done,2,"),
            row -> assertThat(row).startsWith("c.ome.tif,done,1,"));
    assertThat(out.resolve("summary.csv")).hasContent(first.out());

    Map<String, String> done = Runs.files(out.resolve("c"));
    Files.delete(folder.resolve("=a.tif"));
    assertThat(Cli.ok("batch", folder, "--out", out, "--threshold", 170).out()).hasLineCount(3);
    assertThat(Runs.files(out.resolve("c"))).isEqualTo(done);
    assertThat(Cli.refused("batch", folder, "--out", out, "--pattern", "*.ims")).contains("*.ims");
    assertThat(Cli.refused("batch", good, "--out", out)).contains("not a folder");
  }

  @Test
  void imagesOfOneStemGetAFolderEach() throws IOException {
    Files.copy(Runs.write(folder.resolve("a.tif"), Runs.twoCells()), folder.resolve("a.tiff"));
    Cli.ok("batch", folder, "--out", folder.resolve("out"), "--threshold", 170, "--overwrite");
    assertThat(Listing.visible(folder.resolve("out")))
        .containsExactly("a.tif.run", "a.tiff.run", "summary.csv");
  }
}
