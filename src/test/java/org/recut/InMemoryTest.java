package org.recut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import java.nio.file.Path;
import java.util.List;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.IntervalView;
import net.imglib2.view.Views;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.pipeline.Run;
import org.recut.pipeline.Runs;
import org.recut.pipeline.Tracing;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Volume;

/** An image in memory gives the trees that its file gives. */
public final class InMemoryTest {
  @TempDir static Path folder;
  private static Path file;
  private static RandomAccessibleInterval<UnsignedShortType> img;
  private static Run stored;

  @BeforeAll
  static void reconstructTheFile() {
    file = Runs.write(folder.resolve("cells.tif"), Runs.twoCells());
    Block voxels = Volume.of(Runs.twoCells()).read(Runs.SIZE.box());
    img = ArrayImgs.unsignedShorts(Runs.SIZE.x(), Runs.SIZE.y(), Runs.SIZE.z());
    int index = 0;
    for (UnsignedShortType voxel : Views.flatIterable(img)) {
      voxel.setReal(voxels.get(index++));
    }
    stored = Recut.image(file.toString()).threads(1).reconstruct(folder + "/run");
    assertThat(stored.neurons()).hasSize(2);
  }

  private static Tracing calibrated(Recut recut) {
    return recut.voxelSize(0.6, 0.6, 1).threads(1).reconstruct();
  }

  @Test
  void anImgOrAnImagePlusGivesTheRunFoldersResult() {
    Tracing plus = Recut.image(IJ.openImage(file.toString())).threads(2).reconstruct();
    for (Tracing made : List.of(calibrated(Recut.image(Views.translate(img, -7, 5, 100))), plus)) {
      assertThat(made.neurons()).isEqualTo(stored.neurons());
      assertThat(made.somas()).isEqualTo(stored.somas());
      assertThat(made.review()).isEqualTo(stored.review());
      assertThat(made.warnings()).isEmpty();
    }
  }

  private static <T extends RealType<T>> Recut as(T type) {
    return Recut.image(Converters.convert(img, (in, out) -> out.setReal(in.get()), type));
  }

  @Test
  void anyRealTypeWillDo() {
    List<Cell> expected = calibrated(Recut.image(img).threshold(170)).neurons();
    for (Recut recut :
        List.of(as(new LongType()), as(new DoubleType()), as(new Unsigned12BitType()))) {
      assertThat(calibrated(recut.threshold(170)).neurons()).isEqualTo(expected);
    }
    RandomAccessibleInterval<BitType> mask =
        Converters.convert(img, (in, out) -> out.set(in.get() > 170), new BitType());
    assertThat(calibrated(Recut.image(mask)).neurons()).hasSize(2);
  }

  @Test
  void aPlaneIsTracedAndAnUnknownScaleIsAWarning() {
    Tracing flat = Recut.image(Views.hyperSlice(img, 2, 14)).threads(1).reconstruct();
    assertThat(flat.neurons()).isNotEmpty().allMatch(cell -> cell.forest().z(0) == 0);
    assertThat(flat.warnings()).anyMatch(it -> it.contains("has no voxel size"));
    assertThat(flat.labels().dimensionsAsLongArray()).containsExactly(128, 96, 1);
  }

  @Test
  void onlyTheRegionOfAHugeImageIsRead() {
    RandomAccessibleInterval<UnsignedShortType> huge =
        Views.interval(Views.extendZero(img), new FinalInterval(1 << 20, 1 << 20, 1 << 20));
    Tracing part = calibrated(Recut.image(huge).region(0, 0, 0, 128, 96, 28));
    assertThat(part.neurons()).isEqualTo(stored.neurons());
    assertThat(part.foreground().getAt(1 << 19, 1 << 19, 5).get()).isFalse();
  }

  @Test
  void theViewsShowTheForegroundAndWhoseItIs() {
    Tracing part = calibrated(Recut.image(img).threshold(170).region(3, 2, 1, 128, 96, 28));
    RandomAccessibleInterval<UnsignedIntType> labels = part.labels();
    RandomAccessibleInterval<BitType> foreground = part.foreground();
    int[] counts = new int[3];
    for (Cursor<BitType> at = foreground.localizingCursor(); at.hasNext(); ) {
      boolean isSignal = at.next().get();
      int label = labels.getAt(at).getInteger();
      counts[label] += isSignal ? 1 : 0;
      boolean inside =
          at.getIntPosition(0) >= 3 && at.getIntPosition(1) >= 2 && at.getIntPosition(2) >= 1;
      assertThat(isSignal).isEqualTo(inside && img.getAt(at).get() > 170);
      if (label > 0 && !isSignal) {
        Forest tree = part.neurons().get(label - 1).forest();
        Point um =
            new Point(0.6 * at.getIntPosition(0), 0.6 * at.getIntPosition(1), at.getIntPosition(2));
        assertThat(um.distance(tree.position(0))).isLessThan(tree.radius(0) + 1e-6);
      }
    }
    assertThat(counts[0]).as("signal of no neuron").isLessThan(counts[2] / 100);
    for (Tracing made : List.of(part, stored)) {
      assertThat(made.labels().getAt(33, 33, 14).get()).as("the first soma").isEqualTo(1);
      assertThat(made.labels().getAt(100, 20, 12).get()).as("its far tip").isEqualTo(1);
      assertThat(made.labels().getAt(93, 63, 14).get()).as("the second soma").isEqualTo(2);
    }
  }

  /** Stands in for ImageJ2's axis and its type, by the names of their methods. */
  public record StandInAxis(String getLabel, double scale, String unit) {
    public StandInAxis type() {
      return this;
    }

    public double averageScale(double from, double to) {
      return scale;
    }
  }

  /** Stands in for an ImgPlus. */
  public static final class StandInImgPlus extends IntervalView<UnsignedShortType> {
    private final StandInAxis[] axes;

    StandInImgPlus(RandomAccessibleInterval<UnsignedShortType> image, StandInAxis... axes) {
      super(image, image);
      this.axes = axes;
    }

    public StandInAxis axis(int d) {
      return axes[d];
    }
  }

  @Test
  void labelledAxesBringTheirOrderChannelsAndUnits() {
    RandomAccessibleInterval<UnsignedShortType> blank =
        ArrayImgs.unsignedShorts(img.dimensionsAsLongArray());
    StandInImgPlus zcxy =
        new StandInImgPlus(
            Views.permute(Views.permute(Views.stack(List.of(blank, img)), 0, 2), 1, 3),
            new StandInAxis("Z", 1, "micron"),
            new StandInAxis("Channel", 1, null),
            new StandInAxis("X", 600, "nm"),
            new StandInAxis("Y", 600, "nm"));
    Tracing made = Recut.image(zcxy).channel(1).threads(1).reconstruct();
    assertThat(made.voxelSize()).isEqualTo(Runs.VOXEL);
    assertThat(made.neurons()).isEqualTo(stored.neurons());
    assertThatThrownBy(() -> Recut.image(zcxy).channel(2).reconstruct())
        .hasMessageContaining("it has 2 channels");
  }

  @Test
  @SuppressWarnings("unchecked") // as a script would pass it
  void whatCannotBeTracedIsRefused() {
    assertThatThrownBy(() -> Recut.image(ArrayImgs.floats(8, 8, 8, 2)).reconstruct())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("hyperSlice");
    Object colours = ArrayImgs.argbs(8, 8);
    assertThatThrownBy(
            () -> Recut.image((RandomAccessibleInterval<DoubleType>) colours).reconstruct())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("ARGBType");
    assertThatThrownBy(() -> Recut.image(img).seed(500, 0, 0).reconstruct())
        .hasMessageContaining("outside the image");
  }
}
