package org.recut.pipeline.unet;

import java.nio.file.Path;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.io.image.ImageWriters;
import org.recut.segment.unet.Inference;
import org.recut.segment.unet.Probabilities;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/**
 * Which probability to write as an image, and in what form.
 *
 * @param thumbnail the factors by which an 8-bit image is shrunk; empty for floats at full size
 */
public record Prediction(Probabilities.Of which, Optional<Size> thumbnail) {
  /** Runs a network over its whole image, and writes the format that the name ends in. */
  public void write(Inference network, Path target, Job job) {
    Volume image = network.image();
    VoxelType type = thumbnail.isPresent() ? VoxelType.UINT8 : VoxelType.FLOAT32;
    try (Spool spool = new Spool(image, type, target)) {
      job.monitor().begin("predict", image.size().voxels());
      network.stream(
          image.size().box(),
          job,
          cell -> {
            if (!cell.isSkipped()) {
              spool.put(cell.block(which, type));
            }
            job.monitor().advance(cell.box().voxels());
          });
      Volume full = Volume.of(spool);
      Volume shown = thumbnail.map(by -> Volume.of(new Thumbnail(full, by))).orElse(full);
      ImageWriters.write(target, shown, job);
    }
  }
}
