package org.recut.phantom;

import java.nio.file.Path;
import java.util.List;
import org.recut.base.Job;
import org.recut.io.swc.SwcWriter;
import org.recut.io.tiff.TiffWriter;
import org.recut.tree.Forest;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The sample in {@code test-images}. */
public final class Sample {
  public static final Path FOLDER = Path.of("test-images");

  private Sample() {}

  /** What the sample is a picture of. */
  public static Phantom phantom() {
    return Phantom.of(new Size(320, 256, 40), new VoxelSize(0.6, 0.6, 1))
        .seed(6)
        .type(VoxelType.UINT8)
        .cells(3, new Growth(6, 6, 62, 19, 1, 0.4, 0.09, 0.01))
        .somaStretch(0.15)
        .somaGain(1.6)
        .brightness(120)
        .beading(0.3)
        .unevenness(0.3)
        .debris(25)
        .blurUm(0.4, 0.9)
        .background(10)
        .haze(8, 50)
        .noise(2)
        .build();
  }

  /** Writes the image and its true trees into the folder that is given. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    Phantom phantom = phantom();
    TiffWriter.write(folder.resolve("sample.tif"), Volume.of(phantom), Job.serial());
    List<Forest> trees = phantom.trees();
    for (int i = 0; i < trees.size(); i++) {
      SwcWriter.MICROMETRES.write(folder.resolve("truth/cell-" + (i + 1) + ".swc"), trees.get(i));
    }
  }
}
