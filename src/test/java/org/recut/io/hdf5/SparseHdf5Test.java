package org.recut.io.hdf5;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.io.Pattern;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

class SparseHdf5Test {
  /** Two million chunks reach the paged blocks of every kind of index. */
  @Test
  void everyIndexFindsItsFewChunks(@TempDir Path folder) {
    Pattern.python(
        folder,
        "h5py",
        """
        kinds = dict(tree=('earliest', None), fixed=('latest', (300, 250, 400)),
                     extensible=('latest', (200, 250, None)), tree2=('latest', (None, None, 400)))
        for name, (version, largest) in kinds.items():
            with h5py.File(name + '.h5', 'w', libver=version) as f:
                d = f.create_dataset('v', (200, 200, 400), 'u2', chunks=(2, 2, 2), maxshape=largest, compression='gzip')
                for n in range(40): d[n * n % 200, n * 37 % 200, n * 10] = n + 1
        """);
    for (String name : List.of("tree", "fixed", "extensible", "tree2")) {
      try (Volume volume =
          Volume.of(Images.open(folder.resolve(name + ".h5"), Selection.DEFAULT))) {
        assertThat(volume.size().box().tiles(new Size(10, 50, 50)))
            .as(name)
            .filteredOn(volume::mayHoldSignal)
            .hasSize(40);
        for (int n = 0; n < 40; n++) {
          Box voxel = new Size(1, 1, 1).box().shift(n * 10, n * 37 % 200, n * n % 200);
          assertThat(volume.read(voxel).get(0)).as(name).isEqualTo(n + 1);
          assertThat(volume.read(voxel.shift(4, 0, 0)).get(0)).as(name).isZero();
          assertThat(volume.mayHoldSignal(voxel)).as(name).isTrue();
        }
      }
    }
  }
}
