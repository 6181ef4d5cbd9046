package org.recut.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.recut.base.BadInputException;
import org.recut.base.IfAbsent;
import org.recut.base.Job;
import org.recut.base.Release;
import org.recut.cluster.ops.Chain;
import org.recut.cluster.ops.Invocation;
import org.recut.io.aws.Addresses;
import org.recut.io.image.PyramidWriter;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.segment.unet.UNetSettings;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * A chain of operations that saves volumes. The tasks of each saved volume follow those of the one
 * before.
 *
 * @param network what {@code infer} runs
 */
public record VolumePlan(
    int formatVersion,
    @IfAbsent("''") String recutVersion,
    ImageIdentity input,
    String s3Endpoint,
    UNetSettings network,
    List<Invocation> steps,
    List<Output> outputs)
    implements Plan {

  /** Plans the operations that these words name, and measures what they need of the whole image. */
  public static VolumePlan of(
      InputImage image,
      Addresses addresses,
      Size chunkSize,
      UNetSettings network,
      List<String> operations,
      Job job) {
    List<Output> outputs = new ArrayList<>();
    try (Chain chain = new Chain(addresses, network, job)) {
      List<Invocation> steps =
          chain.plan(
              image.volume(),
              operations,
              (address, volume) -> outputs.add(Output.of(address, volume, chunkSize)));
      List<String> used = new ArrayList<>(chain.imagesRead());
      used.add(image.identity().path());
      for (Output output : outputs) {
        output.requireApartFrom(used);
        used.add(output.address());
      }
      return new VolumePlan(
          VERSION,
          Release.VERSION,
          image.identity(),
          addresses.s3Endpoint(),
          network,
          steps,
          outputs);
    }
  }

  /** The number of an output's first task; for the one after the last, the count of all. */
  int firstTask(int output) {
    return outputs.subList(0, output).stream().mapToInt(it -> it.grid().count()).sum();
  }

  int outputOf(int task) {
    int output = 0;
    while (task >= firstTask(output + 1)) {
      output++;
    }
    return output;
  }

  @Override
  public int taskCount() {
    return firstTask(outputs.size());
  }

  @Override
  public Box box(int task) {
    int output = outputOf(task);
    return outputs.get(output).grid().box(task - firstTask(output));
  }

  @Override
  public void prepare(PlanFolder folder, boolean overwrite, Job job) {
    for (Output output : outputs) {
      if (Output.contains(output.address(), folder.root().toString())) {
        throw new BadInputException(
            output.address(), "the run folder is inside it", "Give another --out");
      }
      Output.requireReplaceable(folder.addresses().locate(output.address()), overwrite);
    }
    // A format that cannot be written in pieces is refused here, before anything is removed.
    List<PyramidWriter> writers =
        outputs.stream().map(it -> it.writer(folder.addresses())).toList();
    for (Output output : outputs) {
      // Blocks of zeros are not written, so none of an older volume's may stay.
      folder.addresses().locate(output.address()).deleteTree();
    }
    writers.forEach(PyramidWriter::writeMetadata);
  }

  @Override
  public Product open(PlanFolder folder, Supplier<InputImage> image, Job job) {
    return new Volumes(this, folder, image.get().volume(), job);
  }
}
