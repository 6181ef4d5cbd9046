package org.recut.fiji.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.fiji.ImageJHost;
import org.recut.io.Pattern;
import org.recut.io.format.Candidate;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.ImageWriters;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/** The contracts with Fiji's libraries. Each runs when the real library is on the class path. */
public class BindingsTest {
  /** Skips the test without the library. */
  public static void assume(Library library) {
    assumeTrue(library.isInstalled(), library + " is not on the class path; see docs/fiji.md");
  }

  @ParameterizedTest
  @EnumSource
  void everySignatureResolves(Library library) {
    assume(library);
    assertThat(library.unresolved()).isEmpty();
    assertThat(library.report()).contains("ready");
  }

  @Test
  void theCacheLoadsOnceAndPassesFaultsOn() {
    assume(Library.CACHE);
    assertThat(new ImageJHost().caches()).isInstanceOf(CellCache.class);
    AtomicInteger loads = new AtomicInteger();
    LongFunction<Block> cache =
        new CellCache()
            .cache(
                index -> {
                  if (index < 0) {
                    throw new BadInputException("chunk", "it is damaged", "Mend it");
                  }
                  loads.incrementAndGet();
                  return new Block(new Size((int) index + 1, 1, 1).box(), VoxelType.UINT8);
                },
                4);
    IntStream.range(0, 400)
        .parallel()
        .forEach(i -> assertThat(cache.apply(i % 4).box().width()).isEqualTo(i % 4 + 1));
    assertThat(loads).hasValue(4);
    assertThatThrownBy(() -> cache.apply(-1)).isInstanceOf(BadInputException.class);
    IntStream.range(4, 8).forEach(cache::apply);
    System.gc();
    cache.apply(7);
    assertThat(loads).as("the newest is kept").hasValue(8);
    cache.apply(0);
    assertThat(loads).as("the oldest is not").hasValue(9);
  }

  private static OpenImage open(Path container) {
    return new N5Format()
        .open(new Candidate(Location.of(container)), Selection.DEFAULT)
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void n5ReadsWhatRecutWrites(VoxelType type, @TempDir Path scratch) {
    assume(Library.N5);
    Path container = scratch.resolve("a b.n5");
    ImageWriters.write(container, Pattern.volume(type), Job.serial());
    assertThat(open(container).voxelSize()).contains(Pattern.VOXEL);
    Pattern.assertReads(open(container), Pattern.block(type, 0, 0));
  }

  /** Recut's own reader has no xz, so these voxels can only have come through the library. */
  @Test
  void n5ReadsItsOwnCompressionsAndNamesADamagedChunk(@TempDir Path scratch)
      throws ReflectiveOperationException, IOException {
    assume(Library.N5);
    assertThat(new ImageJHost().formats()).singleElement().isInstanceOf(N5Format.class);
    String n5 = "org.janelia.saalfeldlab.n5.";
    Signature.N5_OPEN
        .owner()
        .getMethod(
            "save",
            RandomAccessibleInterval.class,
            Class.forName(n5 + "N5Writer"),
            String.class,
            int[].class,
            Class.forName(n5 + "Compression"))
        .invoke(
            null,
            Pattern.volume(VoxelType.UINT16).asImg(),
            Class.forName(n5 + "N5FSWriter").getConstructor(String.class).newInstance(scratch + ""),
            "raw",
            new int[] {16, 16, 4},
            Class.forName(n5 + "XzCompression").getConstructor().newInstance());
    Block expected = Pattern.block(VoxelType.UINT16, 0, 0);
    Pattern.assertReads(open(scratch), expected);
    Files.writeString(scratch.resolve("raw/1/1/1"), "damaged");
    assertThatThrownBy(() -> Pattern.assertReads(open(scratch), expected))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("1/1/1");
  }
}
