package org.recut.segment.unet;

import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** Small float images, and predictions of them as plain arrays. */
final class Pictures {
  private Pictures() {}

  static Volume of(Size size, IntToDoubleFunction voxel) {
    Block block = new Block(size.box(), VoxelType.FLOAT32);
    for (int i = 0; i < size.voxels(); i++) {
      block.set(i, voxel.applyAsDouble(i));
    }
    return Volume.of(new BlockSource("picture", block, Optional.empty()));
  }

  static Volume random(Size size) {
    Random random = new Random(size.voxels());
    return of(size, i -> random.nextDouble());
  }

  static float[] voxels(Volume image) {
    return voxels(image, image.size().box());
  }

  static float[] voxels(Volume image, Box box) {
    float[] values = new float[(int) box.voxels()];
    image.read(box).floats(0, values.length, values, 0);
    return values;
  }

  static float[] predicted(Inference inference) {
    return voxels(Volume.of(inference.source(Probabilities.Of.NEURITE, Job.serial())));
  }

  static float[] predicted(UNetSettings settings, Volume image) {
    try (UNet unet = UNet.open(settings, Monitor.SILENT)) {
      return predicted(unet.over(image, unet.measure(image, Job.serial())));
    }
  }

  static double greatestDifference(float[] a, float[] b) {
    double greatest = a.length == b.length ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      greatest = Math.max(greatest, Math.abs(a[i] - b[i]));
    }
    return greatest;
  }
}
