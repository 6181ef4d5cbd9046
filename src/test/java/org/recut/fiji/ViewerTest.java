package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.awt.Component;
import java.awt.Frame;
import java.awt.Graphics2D;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.fiji.bound.BindingsTest;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.ViewerWindow;
import org.recut.fiji.image.TreePainter;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.CacheFactory;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class ViewerTest {
  @Test
  void oneVoxelShowsAtEveryLevelOfTheMaskAndOfALargeOneOnlyFromNear() {
    Leaves leaves = new Leaves();
    leaves.add(4999, 77, 30, -2);
    Foreground one =
        new Foreground(
            FloatGrid.of(List.of(leaves)),
            Foreground.Values.INTENSITY,
            new Size(5000, 100, 31),
            VoxelSize.UNIT);
    List<Volume> levels = MaskLevel.pyramid(one);
    assertThat(levels).hasSize(4);
    List<Box> asked = new ArrayList<>();
    List<Volume> inParts =
        CloseMask.pyramid(
            one.imageSize(),
            one.voxelSize(),
            box -> {
              asked.add(box);
              return new Foreground(
                  one.voxels().inside(box, Job.serial()),
                  one.kind(),
                  one.imageSize(),
                  one.voxelSize());
            },
            CacheFactory.LEAST_RECENTLY_USED);
    for (int level = 0; level < levels.size(); level++) {
      Size size = levels.get(level).size();
      Block end = levels.get(level).read(new Box(size.x() - 9, 0, 0, size.x(), size.y(), size.z()));
      byte[] expected = new byte[end.byteCount()];
      expected[end.index(4999 >> level, 77 >> level, 30 >> level)] = 1;
      assertThat(end.data()).isEqualTo(expected);
      asked.clear();
      assertThat(inParts.get(level).read(end.box()).data())
          .isEqualTo(level < 2 ? expected : new byte[expected.length]);
      assertThat(asked).hasSize(level < 2 ? 1 : 0).allMatch(box -> box.width() <= 512);
    }
  }

  @Test
  void anEdgeIsBoldOnlyInTheSlice() {
    Forest.Builder tree = new Forest.Builder();
    int bend =
        tree.add(0, new Point(20, 5, 0), 0.1, tree.add(0, new Point(0, 5, 0), 0.1, Forest.NONE));
    tree.add(0, new Point(20, 20, 30), 0.1, tree.add(0, new Point(20, 10, 30), 0.1, bend));
    BufferedImage screen = new BufferedImage(50, 50, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = screen.createGraphics();
    canvas.setClip(0, 0, 50, 50);
    new TreePainter(List.of(new Cell("n", tree.build())), Job.serial())
        .paint(canvas, new double[] {2, 0, 0, 1, 0, 2, 0, 0, 0, 0, 2, 0});
    assertThat(screen.getRGB(20, 10)).isEqualTo(0xFF000000 | Colours.bright(0));
    assertThat(screen.getRGB(41, 30) >>> 24).isBetween(1, 128);
  }

  @Test
  void theRealViewerShowsARunAndReadsOnlyWhatIsInView(@TempDir Path home) throws Exception {
    BindingsTest.assume(Library.VIEWER);
    assertThat(Installed.run(User.class, home)).contains("closed");
  }

  /** Looks at the pixels of the real window. */
  public static final class User extends Session {
    @Override
    protected void run(Path scratch) throws Exception {
      Path out = scratch.resolve("run");
      Recut.image(Installed.SAMPLE.toString()).reconstruct(out.toString());
      IJ.run("View in BigDataViewer...", "run=[" + out + "]");
      Frame viewer = shown(Frame.class, it -> it.getTitle().startsWith("Recut: "));
      await("a tree", () -> shows(viewer, colour -> colour == Colours.bright(0)));
      await("the image", () -> shows(viewer, colour -> colour == 0x0A0A0A));
      await(
          "the foreground",
          () -> shows(viewer, colour -> (colour >> 16) - (colour >> 8 & 0xFF) == 0x70 - 0x18));
      screenshot("viewer");
      viewer.dispose();

      Deep deep = new Deep(new AtomicLong(), new AtomicBoolean());
      Window window =
          ViewerWindow.show(
              "deep",
              List.of(new ViewerWindow.Layer("deep", List.of(Volume.of(deep)), 0x00FF00, 0, 1)),
              (canvas, matrix) -> {});
      await("the deep image", () -> shows(window, colour -> colour == 0x00FF00));
      assertThat(deep.voxelsRead.get()).isBetween(1L, deep.size().voxels() / 10);
      window.dispose();
      await("the volume is closed with its window", deep.closed::get);
      System.out.println("closed");
    }

    private static boolean shows(Window window, IntPredicate wanted) {
      Component canvas =
          within(window)
              .filter(it -> it.getClass().getSimpleName().equals("InteractiveDisplayCanvas"))
              .findFirst()
              .orElseThrow();
      BufferedImage copy =
          new BufferedImage(canvas.getWidth(), canvas.getHeight(), BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = copy.createGraphics();
      graphics.setClip(0, 0, copy.getWidth(), copy.getHeight());
      canvas.paint(graphics);
      return Arrays.stream(
              copy.getRGB(0, 0, copy.getWidth(), copy.getHeight(), null, 0, copy.getWidth()))
          .anyMatch(pixel -> wanted.test(pixel & 0xFFFFFF));
    }
  }

  private record Deep(AtomicLong voxelsRead, AtomicBoolean closed) implements VolumeSource {
    @Override
    public String name() {
      return "deep";
    }

    @Override
    public Size size() {
      return new Size(512, 512, 4000);
    }

    @Override
    public VoxelType type() {
      return VoxelType.UINT8;
    }

    @Override
    public Optional<VoxelSize> voxelSize() {
      return Optional.empty();
    }

    @Override
    public Optional<Size> chunk() {
      return Optional.empty();
    }

    @Override
    public void read(Block into) {
      voxelsRead.addAndGet(into.box().voxels());
      Arrays.fill(into.data(), (byte) 2);
    }

    @Override
    public void close() {
      closed.set(true);
    }
  }
}
