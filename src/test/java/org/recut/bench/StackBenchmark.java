package org.recut.bench;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.store.AtomicFiles;
import org.recut.io.vaa3d.Vaa3d;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Run;
import org.recut.tree.Forest;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/**
 * {@code scripts/recut reconstruct} as a whole process, on an uncompressed phantom of 4 GiB and on
 * the sample, each in turn with a floor: one thread reading the phantom from the page cache and
 * comparing each voxel with a threshold. Run it from the project's root, on Linux, with 4 GiB free
 * in the temporary folder.
 */
public final class StackBenchmark {
  private static final Size SIZE = new Size(2048, 2048, 512);
  private static final int THRESHOLD = 285;
  private static final int ROUNDS = 5;
  private static final double TOLERANCE_UM = 1.5;

  private final Phantom phantom =
      TimedRun.cells(SIZE, 24)
          .type(VoxelType.UINT16)
          .brightness(300)
          .background(200)
          .noise(14)
          .build();
  private final Path folder;
  private final Path image;

  private StackBenchmark(Path folder) {
    this.folder = folder;
    image = folder.resolve("image.v3draw");
  }

  public static void main(String[] given) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("recut-benchmark");
    try {
      StackBenchmark benchmark = new StackBenchmark(folder);
      benchmark.render();
      String image = benchmark.image.toString();

      benchmark.measure("automatic", image, "--voxel-size", "0.5,0.5,1");
      benchmark.score();
      benchmark.measure(
          "threshold", image, "--voxel-size", "0.5,0.5,1", "--threshold=" + THRESHOLD);
      benchmark.score();
      benchmark.measure("the sample", "test-images/sample.tif");
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  private void render() throws IOException {
    ByteBuffer header = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    header.put((Vaa3d.RAW_KEY + "L").getBytes(StandardCharsets.US_ASCII)).putShort((short) 2);
    header.putInt(SIZE.x()).putInt(SIZE.y()).putInt(SIZE.z()).putInt(1).flip();
    try (FileChannel file = FileChannel.open(image, CREATE_NEW, WRITE);
        Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT)) {
      write(file, header, 0);
      List<Box> slabs = SIZE.box().tiles(new Size(SIZE.x(), SIZE.y(), 8));
      job.forEach(
          slabs.size(),
          i -> {
            Block slab = new Block(slabs.get(i), phantom.type());
            phantom.read(slab);
            write(file, ByteBuffer.wrap(slab.data()), header.limit() + (long) i * slab.byteCount());
          });
      file.force(false);
    }
  }

  private static void write(FileChannel file, ByteBuffer bytes, long at) {
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, at + bytes.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void measure(String name, String... words) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("scripts/recut", "reconstruct"));
    command.addAll(List.of(words));
    command.addAll(List.of("--out", folder.resolve("run").toString()));
    double[] floors = new double[ROUNDS];
    double[] times = new double[ROUNDS];
    long peakKilobytes = 0;
    // The first round builds the launcher, and fills the page cache.
    for (int round = -1; round < ROUNDS; round++) {
      AtomicFiles.deleteTree(folder.resolve("run"));
      floors[Math.max(0, round)] = floor();
      long start = System.nanoTime();
      peakKilobytes = Math.max(peakKilobytes, run(command));
      times[Math.max(0, round)] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(floors);
    Arrays.sort(times);
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f s, %.1f times the floor of %.2f s, in %d MB%n",
        name,
        times[ROUNDS / 2],
        times[ROUNDS / 2] / floors[ROUNDS / 2],
        floors[ROUNDS / 2],
        peakKilobytes >> 10);
  }

  private double floor() throws IOException {
    long start = System.nanoTime();
    int[] counts = new int[1024];
    byte[] data = new byte[128 << 10];
    try (FileChannel file = FileChannel.open(image)) {
      for (long at = file.size() - 2 * SIZE.voxels(); at < file.size(); at += data.length) {
        file.read(ByteBuffer.wrap(data), at);
        for (int from = 0; from < data.length; from += 4 * counts.length) {
          countAbove(data, from, counts);
        }
      }
    }
    if (Arrays.stream(counts).sum() == 0) {
      throw new IllegalStateException("the phantom has no signal");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** A count for each column, since the JIT does not always vectorise a loop with one sum. */
  private static void countAbove(byte[] data, int from, int[] counts) {
    for (int i = 0; i < counts.length; i++) {
      int two = Block.halfWord(data, from + 4 * i);
      counts[i] += (THRESHOLD - (two & 0xFFFF) >>> 31) + (THRESHOLD - (two >>> 16) >>> 31);
    }
  }

  /** Returns the peak resident memory in kB, which the system forgets when the process ends. */
  private long run(List<String> command) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, residentPeak(process));
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException(Files.readString(log));
    }
    return peak;
  }

  private static long residentPeak(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }

  private void score() {
    Forest.Builder truth = new Forest.Builder();
    phantom.trees().forEach(truth::addAll);
    Forest.Builder traced = new Forest.Builder();
    Run.open(folder.resolve("run")).neurons().forEach(cell -> traced.addAll(cell.forest()));
    System.out.printf(
        Locale.ROOT,
        "  f1 %.3f%n",
        CableScore.of(truth.build(), traced.build(), TOLERANCE_UM).f1());
  }
}
