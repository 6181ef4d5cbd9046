package org.recut.fiji.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.Cell;
import org.recut.base.Monitor;
import org.recut.fiji.Installed;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.swc.SwcWriter;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The window on a volume of three terabytes, with a heap of one gigabyte. */
class LargeRunTest {
  @Test
  void onlyTheBoxInViewIsRead(@TempDir Path home) throws Exception {
    assertThat(Installed.run(User.class, home)).contains("corrected");
  }

  /** The sample over and over, counting what is read of it. */
  private record Repeated(Block tile, Size size, AtomicLong voxelsRead) implements VolumeSource {
    @Override
    public String name() {
      return "repeated";
    }

    @Override
    public VoxelType type() {
      return tile.type();
    }

    @Override
    public Optional<VoxelSize> voxelSize() {
      return Optional.empty();
    }

    @Override
    public Optional<Size> chunk() {
      return Optional.of(new Size(64, 64, 32));
    }

    @Override
    public void read(Block into) {
      voxelsRead.addAndGet(into.box().voxels());
      for (Box at : into.box().chunkAround(tile.box().size()).tiles(tile.box().size())) {
        new Block(at, tile.type(), tile.data()).copyTo(into);
      }
    }
  }

  /** Goes from the whole volume to one soma, removes it and puts it back. */
  public static final class User extends Hands {
    private static final Size TILE = new Size(320, 256, 40);
    private static final Size WHOLE = TILE.times(new Size(100, 100, 100));
    private static final Size TRACED_TILES = new Size(11, 10, 1);

    @Override
    protected void run(Path scratch) throws Exception {
      Path folder = scratch.resolve("brain");
      List<Point> somas = repeatTheSample(folder);
      Repeated source;
      try (Volume sample = Volume.of(Images.open(Installed.SAMPLE, Selection.DEFAULT))) {
        source = new Repeated(sample.read(TILE.box()), WHOLE, new AtomicLong());
      }
      ReviewWindow.open(
          new ReviewedRun(folder, Volume.of(source), false, () -> {}, (name, at) -> {}));
      front();
      assertThat(listed()).hasSameSizeAs(somas);
      screenshot("large-whole");
      assertThat(source.voxelsRead).hasValue(0);

      clickAt(somas.get(somas.size() / 2));
      await("a close-up", () -> canvas().port().thickness() < 40 && source.voxelsRead.get() > 0);
      Point soma = port().centre();
      assertThat(somas).anyMatch(it -> it.distance(soma) < 0.01);
      screenshot("large-close");
      press(KeyEvent.VK_S);
      clickAt(soma);
      awaitDecisions(1);
      assertThat(listed()).hasSize(somas.size() - 1);
      IJ.wait(600);
      clickAt(soma);
      awaitDecisions(2);
      assertThat(listed()).hasSameSizeAs(somas);
      assertThat(source.voxelsRead.get()).isLessThan(4_000_000);
      System.out.println("corrected");
    }

    /** Makes a run of the sample that of the large volume, and returns its somas. */
    private static List<Point> repeatTheSample(Path folder) throws IOException {
      Run sample = Recut.image(Installed.SAMPLE.toString()).reconstruct(folder.toString());
      List<Forest> trees = List.copyOf(Cell.forests(sample.neurons()));
      List<Point> somas = new ArrayList<>();
      try (RunFolder run = RunFolder.open(folder, true, Monitor.SILENT)) {
        run.publish(
            name -> name.startsWith(RunFiles.NEURONS) || name.equals(RunFiles.REVIEW),
            into -> {
              ImageIdentity input = sample.manifest().input();
              ReviewTable.write(into.resolve(RunFiles.REVIEW), List.of(), List.of(), input);
              for (Box at : TILE.times(TRACED_TILES).box().tiles(TILE)) {
                for (Forest tree : trees) {
                  Forest moved = tree.shifted(input.toUm(new Point(at.x0(), at.y0(), at.z0())));
                  somas.add(moved.position(0));
                  SwcWriter.MICROMETRES.write(
                      into.resolve("neurons/neuron-%05d.swc".formatted(somas.size())), moved);
                }
              }
            });
      }
      Files.delete(folder.resolve("cells.csv"));
      Path file = folder.resolve(RunFiles.MANIFEST);
      JsonObject manifest = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      manifest.getAsJsonObject("input").add("size", new Gson().toJsonTree(WHOLE));
      manifest.getAsJsonObject("input").add("region", new Gson().toJsonTree(WHOLE.box()));
      Files.writeString(file, manifest.toString());
      return somas;
    }
  }
}
