package org.recut.command;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.UNetCommand;
import org.recut.io.image.ImageWriters;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.unet.Prediction;
import org.recut.segment.unet.Inference;
import org.recut.segment.unet.Probabilities;
import org.recut.segment.unet.UNet;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut predict}. */
@Plugin(
    type = Command.class,
    name = "predict",
    menuPath = "Plugins>Recut>Tools>Predict with U-Net...",
    description =
        "Writes a U-Net's probabilities for an image. The network sees overlapping patches, so the"
            + " image may be of any size.",
    headless = true)
public final class PredictCommand extends UNetCommand {
  @Parameter(label = "Image", description = IMAGE, required = false, persist = false)
  @Usage(positional = true, dialog = true)
  private @Nullable File image;

  @Parameter(
      label = "Output volume",
      description = "The volume to write, in the format that its name ends in.",
      style = "save",
      persist = false)
  @Usage(value = "VOLUME", dialog = true)
  private File out;

  @Parameter(
      label = "Probability of",
      description = "The class to write; neuron is neurite and soma together.",
      choices = {"neuron", "neurite", "soma"},
      persist = false)
  @Usage(dialog = true)
  private String probability_of = "neuron";

  @Parameter(
      label = "Thumbnail (shrink by)",
      description =
          "Write 8 bits, shrunk by these whole factors; 1,1,1 keeps the size. Default: 32-bit floats.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", dialog = true)
  private String thumbnail = "";

  @Parameter(label = "Overwrite", description = "Replace the output if it exists.", persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @Override
  public String example() {
    return "stack.tif --out preview.tif --thumbnail 4,4,2";
  }

  @Override
  protected void run(Host host, Job job) {
    Path target = Values.path(out);
    ImageWriters.checkName(target);
    if (Files.exists(target) && !overwrite) {
      throw new BadInputException(target, "it exists", "Choose another name, or give --overwrite");
    }
    Prediction prediction =
        new Prediction(
            Values.choice(Probabilities.Of.class, probability_of),
            thumbnail.isBlank()
                ? Optional.empty()
                : Optional.of(Values.size("--thumbnail", thumbnail)));
    try (UNet unet = UNet.open(unetSettings(), job.monitor());
        InputImage input = open(host, image)) {
      if (prediction.which() == Probabilities.Of.SOMA && unet.model().classes() < 2) {
        throw new BadInputException(
            "--probability-of", "this model has one class, and no soma", "Ask for neurite");
      }
      Inference network = unet.over(input.volume(), unet.measure(input.volume(), job));
      prediction.write(network, target, job);
      host.tell(
          "Wrote %s from %d patches; %d more held no signal."
              .formatted(target, network.patchesRun(), network.patchesSkipped()));
    }
  }
}
