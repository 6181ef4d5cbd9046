package org.recut.bench;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.util.Locale;
import java.util.Map;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.phantom.Phantom;
import org.recut.segment.DensePass;
import org.recut.segment.unet.Inference;
import org.recut.segment.unet.Levels;
import org.recut.segment.unet.UNet;
import org.recut.segment.unet.UNetSegmenter;
import org.recut.segment.unet.UNetSettings;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * Patches a second from image to sparse grid, loading the model included, beside those of ONNX
 * Runtime alone on a tensor that is ready.
 */
public final class UNetRateBenchmark {
  private static final int ROUNDS = 2;

  private UNetRateBenchmark() {}

  /** Takes the number of threads; by default one for each processor. */
  public static void main(String[] arguments) throws IOException, OrtException {
    int threads =
        arguments.length > 0
            ? Integer.parseInt(arguments[0])
            : Runtime.getRuntime().availableProcessors();
    Volume image = crowded();
    UNetSegmenter segmenter =
        new UNetSegmenter(UNetSettings.DEFAULT, Levels.RAW, UNetSegmenter.USUAL_PROBABILITY);
    try (Job job = new Job(threads, Monitor.SILENT);
        UNet unet = UNet.open(UNetSettings.DEFAULT, Monitor.SILENT)) {
      Inference counted = unet.over(image, Levels.RAW);
      counted.stream(image.size().box(), job, cell -> {});
      int patches = (int) counted.patchesRun();
      double bare = 0;
      double whole = 0;
      for (int round = 0; round < ROUNDS; round++) {
        bare = Math.max(bare, bareRate(image, unet.model().patch(), patches, job));
        long start = System.nanoTime();
        DensePass.run(image, segmenter, job);
        whole = Math.max(whole, patches * 1e9 / (System.nanoTime() - start));
      }
      System.out.printf(
          Locale.ROOT,
          "%d patches of %s on %d threads: bare %.2f/s, segmenter %.2f/s, ratio %.2f%n",
          patches,
          unet.model().patch(),
          threads,
          bare,
          whole,
          whole / bare);
    }
  }

  private static Volume crowded() {
    Size size = new Size(336, 336, 136);
    Phantom phantom =
        Phantom.of(size, new VoxelSize(0.5, 0.5, 1))
            .cells(6)
            .debris(600)
            .blurUm(0.35, 0.9)
            .background(200)
            .noise(14)
            .build();
    return Volume.of(
        new BlockSource("crowded", Volume.of(phantom).read(size.box()), phantom.voxelSize()));
  }

  private static double bareRate(Volume image, Size patch, int patches, Job job)
      throws IOException, OrtException {
    Box box = patch.box();
    float[] voxels = new float[(int) box.voxels()];
    image.read(box).floats(0, voxels.length, voxels, 0);
    long[] shape = {1, 1, patch.z(), patch.y(), patch.x()};
    OrtEnvironment environment = OrtEnvironment.getEnvironment();
    try (InputStream model = UNet.class.getResourceAsStream("neurites.onnx");
        OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      try (OrtSession session = environment.createSession(model.readAllBytes(), options);
          OnnxTensor tensor =
              OnnxTensor.createTensor(environment, FloatBuffer.wrap(voxels), shape)) {
        job.forEach(job.threads(), i -> run(session, tensor));
        long start = System.nanoTime();
        job.forEach(patches, i -> run(session, tensor));
        return patches * 1e9 / (System.nanoTime() - start);
      }
    }
  }

  private static void run(OrtSession session, OnnxTensor tensor) {
    try {
      session.run(Map.of("image", tensor)).close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }
}
