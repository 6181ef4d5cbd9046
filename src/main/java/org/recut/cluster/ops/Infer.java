package org.recut.cluster.ops;

import java.util.List;
import java.util.stream.Stream;
import org.recut.segment.unet.Inference;
import org.recut.segment.unet.Levels;
import org.recut.segment.unet.Probabilities;
import org.recut.segment.unet.UNet;
import org.recut.segment.unet.UNetSettings;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/**
 * {@code infer[:neuron|neurite|soma]}: a U-Net's probability, to the bit as {@code predict} has it.
 */
@Plugin(type = ChunkOperation.class, name = "infer")
public final class Infer implements ChunkOperation {
  @Override
  public List<String> measure(Volume input, Call call) {
    UNetSettings settings = call.chain().network();
    Probabilities.Of which = which(call);
    try (UNet unet = UNet.open(settings, call.job().monitor())) {
      if (which == Probabilities.Of.SOMA && unet.model().classes() < 2) {
        throw call.refusal("this model has one class, and no soma", "Ask for neurite");
      }
      Levels levels = unet.measure(input, call.job());
      return Stream.of(
              levels.low(), levels.high(), levels.gain(), levels.offset(), UNet.checksum(settings))
          .map(Object::toString)
          .toList();
    }
  }

  @Override
  public Volume apply(Volume input, Call call) {
    UNetSettings settings = call.chain().network();
    if (!UNet.checksum(settings).equals(call.facts().get(4))) {
      throw call.refusal(
          "the model has changed since the plan was made", "Restore it, or plan again");
    }
    double[] of = call.facts().stream().limit(4).mapToDouble(Double::parseDouble).toArray();
    UNet unet = UNet.open(settings, call.job().monitor());
    call.atEnd(unet::close);
    Inference network = unet.over(input, new Levels(of[0], of[1], of[2], of[3]));
    return Volume.of(network.source(which(call), call.job()));
  }

  private static Probabilities.Of which(Call call) {
    return switch (call.argument()) {
      case "", "neuron" -> Probabilities.Of.NEURON;
      case "neurite" -> Probabilities.Of.NEURITE;
      case "soma" -> Probabilities.Of.SOMA;
      default -> throw call.refusal("there is no such class", "Give neuron, neurite or soma");
    };
  }

  @Override
  public boolean usesThreads() {
    return true;
  }
}
