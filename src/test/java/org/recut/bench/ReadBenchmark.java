package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.recut.Outside;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.store.AtomicFiles;
import org.recut.segment.AutoSegmenter;
import org.recut.segment.DensePass;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.CacheFactory;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Reading beside tifffile, zarr and h5py, which wrote the files. Both sides open the file and read
 * it from the page cache in slabs of 32 planes, on one thread, and the best of some runs counts.
 * Then a dense pass counts how often each chunk is decoded behind the default cache.
 *
 * <p>Arguments: a folder to keep the files in, and a pattern of the names to run. Both are
 * optional.
 */
public final class ReadBenchmark {
  private static final int RUNS = 4;
  private static final int SLAB_PLANES = 32;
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
          start = time.perf_counter()
          read()
          times.append(time.perf_counter() - start)
      print(min(times), slab.sum(dtype='u8'))
      """;

  private ReadBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = arguments.length > 0 ? Path.of(arguments[0]) : Files.createTempDirectory("recut");
    Files.createDirectories(folder);
    System.out.println("file            recut_s  python_s  ratio  decodes_a_chunk");
    for (String name : FILES) {
      if (arguments.length < 2 || name.matches(arguments[1])) {
        compare(folder.resolve(name));
      }
    }
    if (arguments.length == 0) {
      AtomicFiles.deleteTree(folder);
    }
  }

  private static void compare(Path file) {
    String[] python = Outside.python("tifffile, zarr, h5py", PYTHON, file, RUNS).strip().split(" ");
    Block slab = null;
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      try (Volume volume = Volume.of(Images.open(file, Selection.DEFAULT))) {
        Size size = volume.size();
        for (Box box : size.box().tiles(new Size(size.x(), size.y(), SLAB_PLANES))) {
          slab = slab == null ? new Block(box, volume.type()) : slab.reuse(box);
          volume.read(slab);
        }
      }
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    long sum = 0;
    for (int i = (int) slab.box().voxels() - 1; i >= 0; i--) {
      sum += (long) slab.get(i);
    }
    if (sum != Long.parseLong(python[1])) {
      throw new IllegalStateException(file + " was read differently");
    }
    double baseline = Double.parseDouble(python[0]);
    System.out.printf(
        Locale.ROOT,
        "%-15s %7.3f %9.3f %6.2f  %s%n",
        file.getFileName(),
        best,
        baseline,
        best / baseline,
        decodes(file));
  }

  private static String decodes(Path file) {
    AtomicLong loads = new AtomicLong();
    CacheFactory counting =
        (loader, capacity) ->
            CacheFactory.LEAST_RECENTLY_USED.cache(
                index -> {
                  loads.incrementAndGet();
                  return loader.apply(index);
                },
                capacity);
    OpenImage image = Images.open(file, Selection.DEFAULT);
    try (Volume volume = Volume.of(image, counting, Volume.defaultCacheBytes());
        Job job = new Job(2, Monitor.SILENT)) {
      if (image.chunk().isEmpty()) {
        return "no chunks";
      }
      DensePass.run(volume, new AutoSegmenter(), job);
      int chunks = image.size().box().tiles(image.chunk().get()).size();
      return String.format(Locale.ROOT, "%.2f", loads.get() / (double) chunks);
    }
  }
}
