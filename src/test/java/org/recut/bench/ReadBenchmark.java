package org.recut.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.recut.Outside;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.chunked.Pyramid;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.image.VoxelSum;
import org.recut.io.store.AtomicFiles;
import org.recut.segment.DensePass;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Survey;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.CacheFactory;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Reading beside tifffile, zarr and h5py, which wrote the files: 64 MiB of 16-bit noise. Each side
 * opens the file and copies it from the page cache into a slab of 32 planes, on one thread. What
 * counts is the process's CPU time, garbage collection included, in the best of some runs. Recut is
 * timed as the reader alone, and behind the cache of a run. Then a dense pass counts how often each
 * chunk is decoded, in these files and in an image of four times the cache.
 *
 * <p>Arguments, both optional: a folder to keep the files in, and a pattern of the names to run.
 */
public final class ReadBenchmark {
  private static final int RUNS = 5;
  private static final double RUN_SECONDS = 0.3;
  private static final Size SLAB = new Size(1024, 512, 32);
  private static final long CACHE_BYTES = 1 << 30;
  private static final Size LARGER = new Size(2048, 2048, 512);
  private static final List<String> FILES =
      List.of(
          "raw.tif",
          "deflate.tif",
          "tiled.tif",
          "raw.zarr",
          "blosc.zarr",
          "zstd.zarr",
          "gzip.n5",
          "contiguous.h5",
          "gzip.h5");
  private static final String PYTHON =
      """
      import os, sys, time, h5py, numcodecs, numpy as np, tifffile, zarr
      numcodecs.blosc.use_threads = False
      path, name, chunks = sys.argv[1], os.path.basename(sys.argv[1]), (32, 128, 128)
      kind = name.split('.')[0]
      if not os.path.exists(path):
          noise = np.random.default_rng(1).standard_normal((64, 512, 1024), 'f4')
          v = (200 + 12 * noise).astype('u2')
          if name.endswith('.tif'):
              tifffile.imwrite(path, v, **dict(raw={}, deflate=dict(compression='zlib'),
                  tiled=dict(compression='zlib', predictor=True, tile=(256, 256)))[kind])
          elif name.endswith('.h5'):
              with h5py.File(path, 'w') as f:
                  options = dict(chunks=chunks, compression='gzip', shuffle=True)
                  f.create_dataset('v', data=v, **(options if kind == 'gzip' else {}))
          else:
              codec = dict(raw=None, blosc=numcodecs.Blosc(), zstd=numcodecs.Zstd(3), gzip=numcodecs.GZip(1))
              store = zarr.N5Store(path) if name.endswith('.n5') else path
              zarr.array(v, store=store, chunks=chunks, compressor=codec[kind])
      def read():
          if name.endswith('.tif'):
              with tifffile.TiffFile(path) as tiff:
                  for z in range(0, 64, 32): tiff.asarray(key=range(z, z + 32), maxworkers=1, out=slab)
          elif name.endswith('.h5'):
              with h5py.File(path) as f:
                  for z in range(0, 64, 32): f['v'].read_direct(slab, np.s_[z:z + 32])
          else:
              array = zarr.open(zarr.N5Store(path) if name.endswith('.n5') else path, 'r')
              for z in range(0, 64, 32): array.get_basic_selection(np.s_[z:z + 32], out=slab)
      slab, times = np.ones((32, 512, 1024), 'u2'), []
      for _ in range(int(sys.argv[2])):
          start, reads = time.process_time(), 0
          while time.process_time() - start < float(sys.argv[3]):
              read()
              reads += 1
          times.append((time.process_time() - start) / reads)
      print(min(times), slab.sum(dtype='u8'))
      """;

  private ReadBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = arguments.length > 0 ? Path.of(arguments[0]) : Files.createTempDirectory("recut");
    Files.createDirectories(folder);
    System.out.println("file           python_s  reader  with_cache  decodes_a_chunk");
    for (String name : FILES) {
      if (arguments.length < 2 || name.matches(arguments[1])) {
        compare(folder.resolve(name));
      }
    }
    if (arguments.length < 2 || "larger".matches(arguments[1])) {
      for (Size chunk : List.of(Pyramid.DEFAULT_CHUNK, new Size(LARGER.x(), 128, 1))) {
        System.out.println("4 GiB in chunks of " + chunk + ": " + decodes(Noise.of(chunk)));
      }
    }
    if (arguments.length == 0) {
      AtomicFiles.deleteTree(folder);
    }
  }

  private static void compare(Path file) {
    String[] python =
        Outside.python("tifffile, zarr, h5py", PYTHON, file, RUNS, RUN_SECONDS).strip().split(" ");
    double baseline = Double.parseDouble(python[0]);
    Block slab = new Block(SLAB.box(), VoxelType.UINT16);
    double alone = seconds(() -> readAlone(file, slab));
    check(slab, python[1]);
    double cached = seconds(() -> readCached(file, slab));
    check(slab, python[1]);
    System.out.printf(
        Locale.ROOT,
        "%-14s %8.3f %7.2f %11.2f  %s%n",
        file.getFileName(),
        baseline,
        alone / baseline,
        cached / baseline,
        decodes(Images.open(file, Selection.DEFAULT)));
  }

  private static void readAlone(Path file, Block slab) {
    try (OpenImage image = Images.open(file, Selection.DEFAULT)) {
      Block chunk = new Block(image.chunk().orElse(Size.ZERO).box(), image.type());
      for (Box box : image.size().box().tiles(SLAB)) {
        if (image.chunk().isEmpty()) {
          image.read(slab.reuse(box));
          continue;
        }
        for (Box part : box.tiles(image.chunk().get())) {
          image.read(chunk.reuse(part));
          chunk.reuse(part).copyTo(slab.reuse(box));
        }
      }
    }
  }

  private static void readCached(Path file, Block slab) {
    try (Volume volume = Volume.of(Images.open(file, Selection.DEFAULT))) {
      volume.size().box().tiles(SLAB).forEach(box -> volume.read(slab.reuse(box)));
    }
  }

  private static double seconds(Runnable read) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      double start = processSeconds();
      int reads = 0;
      for (; processSeconds() - start < RUN_SECONDS; reads++) {
        read.run();
      }
      best = Math.min(best, (processSeconds() - start) / reads);
    }
    return best;
  }

  private static double processSeconds() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        / 1e9;
  }

  private static void check(Block slab, String sum) {
    BlockSource voxels = new BlockSource("slab", slab, Optional.empty());
    if (!VoxelSum.of(voxels, slab.box(), Job.serial()).toString().equals(sum)) {
      throw new IllegalStateException("Recut and Python read different voxels");
    }
    slab.clear();
  }

  private static String decodes(VolumeSource image) {
    AtomicLong loads = new AtomicLong();
    CacheFactory counting =
        (loader, capacity) ->
            CacheFactory.LEAST_RECENTLY_USED.cache(
                index -> {
                  loads.incrementAndGet();
                  return loader.apply(index);
                },
                capacity);
    try (Volume volume = Volume.of(image, counting, CACHE_BYTES);
        Job job = new Job(2, Monitor.SILENT)) {
      if (image.chunk().isEmpty()) {
        return "no chunks";
      }
      DensePass.run(volume, new AutoSegmenter(Survey.NONE), job);
      int chunks = image.size().box().tiles(image.chunk().get()).size();
      return String.format(Locale.ROOT, "%.2f", loads.get() / (double) chunks);
    }
  }

  /** An image that is larger than the cache, with the same noise in every chunk. */
  private record Noise(
      String name,
      Size size,
      VoxelType type,
      Optional<VoxelSize> voxelSize,
      Optional<Size> chunk,
      Block values)
      implements VolumeSource {
    static Noise of(Size chunk) {
      Block values = new Block(chunk.box(), VoxelType.UINT16);
      Random random = new Random(1);
      for (int i = 0; i < chunk.voxels(); i++) {
        values.set(i, 200 + 12 * random.nextGaussian());
      }
      return new Noise(
          "noise", LARGER, values.type(), Optional.empty(), Optional.of(chunk), values);
    }

    @Override
    public void read(Block into) {
      System.arraycopy(values.data(), 0, into.data(), 0, into.byteCount());
    }
  }
}
