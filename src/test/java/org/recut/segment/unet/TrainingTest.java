package org.recut.segment.unet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Outside;
import org.recut.base.Monitor;
import org.recut.cli.Cli;
import org.recut.phantom.TrainingExample;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** The training script, from Java's examples through export and back into Java. */
class TrainingTest {
  private static final String SCRIPTS = "scripts/unet";

  /** Trains twice and fine-tunes once, then saves what PyTorch itself answers for one patch. */
  private static final String TRAIN =
      """
      import sys
      from pathlib import Path
      sys.path.insert(0, sys.argv[1])
      import numpy, torch, network, train
      folder = Path(sys.argv[2])
      patch = torch.tensor(numpy.fromfile(folder / "patch", "<f4").reshape(1, 1, 40, 96, 96))
      export = network.export

      def answer_then_export(unet, path):
          with torch.no_grad():
              unet.eval()(patch).numpy().tofile(path.with_suffix(".answer"))
          export(unet, path)

      network.export = answer_then_export
      for name, more in (("new", []), ("again", []), ("tuned", ["--start", "shipped"])):
          sys.argv = ["train.py", str(folder), "--steps", "2", "--out", f"{folder}/{name}.onnx", *more]
          train.main()
      with torch.no_grad():
          network.load(train.SHIPPED)(patch).numpy().tofile(folder / "shipped.answer")
      """;

  @TempDir Path folder;

  @Test
  void javaAnswersAsPyTorchDoes() throws IOException {
    Cli.ok("labels", "--phantoms", 3, "--out", folder);
    Volume image = TrainingExample.random(1).image();
    float[] patch = Patches.read(image, new Size(96, 96, 40).box());
    ByteBuffer bytes = ByteBuffer.allocate(4 * patch.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(patch);
    Files.write(folder.resolve("patch"), bytes.array());
    Outside.python("torch, onnx, tifffile", TRAIN, SCRIPTS, folder);

    assertThat(folder.resolve("again.onnx")).hasSameBinaryContentAs(folder.resolve("new.onnx"));
    assertThat(Pictures.greatestDifference(answer("tuned", 0), answer("shipped", 0)))
        .isBetween(1e-3, 0.9);
    for (String name : List.of("new", "tuned", "shipped")) {
      String model = name.equals("shipped") ? "" : folder.resolve(name + ".onnx").toString();
      try (UNet unet = UNet.open(UNetSettings.of(model), Monitor.SILENT)) {
        float[][] classes = unet.model().predict(patch);
        for (int c = 0; c < 2; c++) {
          assertThat(Pictures.greatestDifference(classes[c], answer(name, c))).isLessThan(1e-4);
        }
      }
    }
  }

  private float[] answer(String name, int channel) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(name + ".answer"));
    float[] values = new float[bytes.length / 8];
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.nativeOrder())
        .asFloatBuffer()
        .get(channel * values.length, values);
    return values;
  }
}
