package org.recut.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.recut.Outside;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.Pattern;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.image.VoxelSum;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.io.trees.TreeFiles;

/**
 * How long it takes to refuse a header that claims too much, or a chunk that inflates to 512 MB, in
 * a fresh process with a 256 MB heap. The baseline is the second that a refusal may take.
 */
public final class LimitsBenchmark {
  private static final String PYTHON =
      """
      import struct, zlib
      def put(path, data):
          os.makedirs(os.path.dirname(path) or '.', exist_ok=True)
          open(path, 'wb').write(data if isinstance(data, bytes) else json.dumps(data).encode())
      packer = zlib.compressobj(9, wbits=-15)
      run = packer.compress(bytes(1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH)
      zeros, gzipped = b'\\x78\\x9c' + run * 512, b'\\x1f\\x8b\\x08' + bytes(7) + run * 512
      def tiff(name, width, height, compression, data):
          fields = {256: width, 257: height, 258: 16, 259: compression, 273: 8, 279: len(data)}
          put(name, struct.pack('<2sHI', b'II', 42, 8 + len(data)) + data + struct.pack('<H', len(fields))
              + b''.join(struct.pack('<HHII', t, 4, 1, v) for t, v in fields.items()) + bytes(4))
      tiff('wide.tif', 1 << 31, 1 << 31, 1, bytes(64))
      tiff('strip.tif', 20000, 20000, 8, bytes(64))
      tiff('inflating.tif', 1024, 1024, 8, zeros)
      def array(name, shape, chunks):
          put(name + '/.zarray', dict(zarr_format=2, shape=shape, chunks=chunks, dtype='<u2',
              compressor=dict(id='zlib'), fill_value=0, order='C', filters=None))
      array('wide.zarr', [1 << 40] * 3, [8] * 3)
      array('chunk.zarr', [1000] * 3, [700] * 3)
      array('axes.zarr', [2] * 40, [1] * 40)
      array('inflating.zarr', [100] * 3, [100] * 3); put('inflating.zarr/0.0.0', zeros)
      put('nested.zarr/zarr.json', b'{"a":' + b'[' * 100000)
      put('inflating.n5/attributes.json', dict(dimensions=[100] * 3, blockSize=[100] * 3,
          dataType='uint8', compression=dict(type='gzip')))
      put('inflating.n5/0/0/0', struct.pack('>HH3I', 0, 3, 100, 100, 100) + gzipped)
      put('chunk.precomputed/info', dict(data_type='uint8', num_channels=1, scales=[dict(
          key='k', size=[9999] * 3, chunk_sizes=[[9999] * 3], resolution=[1] * 3, encoding='raw')]))
      put('wide.v3draw', b'raw_image_stack_by_hpengL' + struct.pack('<h4i', 2, 90000, 90000, 900, 1))
      put('nested.xml', b'<SpimData>' + b'<a>' * 100000)
      put('inflating.traces', gzipped)
      with h5py.File('chunk.h5', 'w') as f: f.create_dataset('v', (999,) * 3, 'u2', chunks=(999,) * 3)
      with h5py.File('wide.h5', 'w') as f: f.create_dataset('v', (1 << 30, 1 << 30), 'u1', chunks=(8, 8))
      with h5py.File('inflating.h5', 'w') as f:
          d = f.create_dataset('v', (100,) * 3, 'u2', chunks=(100,) * 3, compression='gzip')
          d.id.write_direct_chunk((0, 0, 0), zeros)
      """;

  private LimitsBenchmark() {}

  /** With a folder, tries its files in this process. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0) {
      Path folder = Path.of(arguments[0]);
      Location.of(folder).list().stream().sorted().forEach(name -> refuse(folder.resolve(name)));
      return;
    }
    Path folder = Files.createTempDirectory("recut");
    write(folder);
    refuseInSmallHeap(folder).forEach(System.out::println);
    AtomicFiles.deleteTree(folder);
  }

  /** Writes the oversized files. */
  public static void write(Path folder) {
    Pattern.python(folder, "h5py", PYTHON);
  }

  /** For each file, the seconds that its refusal took and the message. */
  public static List<String> refuseInSmallHeap(Path folder) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    return Outside.run(
            List.of(
                java,
                "-Xmx256m",
                "-cp",
                classes,
                LimitsBenchmark.class.getName(),
                folder.toString()))
        .lines()
        .toList();
  }

  private static void refuse(Path file) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long startCpu = clock.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    String outcome = "was read";
    try {
      if (TreeFiles.isTreeName(file)) {
        TreeFiles.read(file);
      } else {
        try (OpenImage image = Images.open(file, Selection.DEFAULT)) {
          VoxelSum.of(image, image.size().box(), Job.serial());
        }
      }
    } catch (BadInputException e) {
      outcome = e.getMessage().replace(file.getParent() + "/", "");
    }
    System.out.printf(
        Locale.ROOT,
        "%.2f s (%.2f s of CPU)  %s%n",
        (System.nanoTime() - start) / 1e9,
        (clock.getCurrentThreadCpuTime() - startCpu) / 1e9,
        outcome);
  }
}
