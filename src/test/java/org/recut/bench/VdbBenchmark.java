package org.recut.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.io.store.AtomicFiles;
import org.recut.io.vdb.Vdb;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The first write and read of a process, beside writing the bare values. Arguments: millions of
 * active voxels, or a {@code .vdb} file; and {@code contrast} (8 bits of precision, as the auto
 * segmenter stores) or {@code grey} (16-bit levels). The made-up grid is of rods 3 voxels across.
 */
public final class VdbBenchmark {
  private static final Size SECTION = new Size(10_000, 18_000, 468);

  private VdbBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    String what = arguments.length > 0 ? arguments[0] : "1.5";
    boolean grey = arguments.length > 1 && arguments[1].equals("grey");
    Path folder = Files.createTempDirectory("recut-vdb");
    try (Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT)) {
      Foreground grid =
          what.endsWith(".vdb")
              ? Vdb.read(Path.of(what), job)
              : rods(Double.parseDouble(what) * 1e6, grey);
      long start = System.nanoTime();
      Vdb.write(grid, folder.resolve("grid.vdb"), job);
      long written = System.nanoTime();
      int voxels = Vdb.read(folder.resolve("grid.vdb"), job).grid().voxelCount();
      long read = System.nanoTime();
      writeBare(grid.voxels().values(), folder.resolve("bare"));
      double bare = (System.nanoTime() - read) / 1e9;
      System.out.printf(
          "%d voxels, %.0f a leaf: %.2f bytes a voxel; write %.3f s, read %.3f s;"
              + " bare floats %.3f s; write ratio %.1f%n",
          voxels,
          (double) voxels / grid.grid().leafCount(),
          (double) Files.size(folder.resolve("grid.vdb")) / voxels,
          (written - start) / 1e9,
          (read - written) / 1e9,
          bare,
          (written - start) / 1e9 / bare);
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  private static Foreground rods(double voxels, boolean grey) {
    Random random = new Random(1);
    long[] mask = new long[8];
    Arrays.fill(mask, 2, 5, 0xFFFFFFL << 16);
    float[] dense = new float[512];
    List<Leaves> rods = new ArrayList<>();
    for (long made = 0; made < voxels; made += 72 * 100) {
      Leaves rod = new Leaves();
      int x = 8 * random.nextInt(SECTION.x() / 8 - 100);
      int y = 8 * random.nextInt(SECTION.y() / 8);
      int z = 8 * random.nextInt(SECTION.z() / 8);
      for (int leaf = 0; leaf < 100; leaf++) {
        for (int i = 0; i < dense.length; i++) {
          dense[i] = grey ? 300 + random.nextInt(4000) : 4 * (64 + random.nextInt(192));
        }
        rod.add(x + 8 * leaf, y, z, mask, dense);
      }
      rods.add(rod);
    }
    return new Foreground(FloatGrid.of(rods), Foreground.Values.INTENSITY, SECTION, VoxelSize.UNIT);
  }

  private static void writeBare(float[] values, Path path) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 18);
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      for (int at = 0; at < values.length; at += 1 << 16) {
        int count = Math.min(1 << 16, values.length - at);
        buffer.clear().asFloatBuffer().put(values, at, count);
        file.write(buffer.limit(4 * count));
      }
    }
  }
}
