package org.recut.phantom;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.volume.Box;
import org.recut.volume.Volume;

class SampleTest {
  private static Volume open(Path folder) {
    return Volume.of(Images.open(folder.resolve("sample.tif"), Selection.DEFAULT));
  }

  /** Voxels are compared, since another system's zlib may pack them differently. */
  @Test
  void theGeneratorReproducesTheSample(@TempDir Path folder) {
    Sample.main(new String[] {folder.toString()});
    try (Volume kept = open(Sample.FOLDER);
        Volume made = open(folder)) {
      Box all = made.size().box();
      assertThat(kept.voxelSize()).isEqualTo(made.voxelSize());
      assertThat(kept.read(all).data()).isEqualTo(made.read(all).data());
    }
    for (int cell = 1; cell <= 3; cell++) {
      String name = "truth/cell-" + cell + ".swc";
      assertThat(Sample.FOLDER.resolve(name)).hasSameTextualContentAs(folder.resolve(name));
    }
    assertThat(Sample.FOLDER.resolve("sample.tif").toFile().length()).isLessThan(2_000_000);
  }
}
