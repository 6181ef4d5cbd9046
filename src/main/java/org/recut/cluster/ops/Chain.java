package org.recut.cluster.ops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.aws.Addresses;
import org.recut.io.store.Location;
import org.recut.pipeline.input.InputImage;
import org.recut.segment.unet.UNetSettings;
import org.recut.volume.Volume;

/** Puts operations together in the order given, and holds what they have opened. */
public final class Chain implements AutoCloseable {
  private final Addresses addresses;
  private final UNetSettings network;
  private final Job job;
  private final List<String> imagesRead = new ArrayList<>();
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private boolean usesThreads;

  /** A chain whose {@code infer} runs this network. */
  public Chain(Addresses addresses, UNetSettings network, Job job) {
    this.addresses = addresses;
    this.network = network;
    this.job = job;
  }

  /**
   * Checks each operation against the volume that it will get, and lets it measure that.
   *
   * @param saves is told the address and the volume of each saving step
   */
  public List<Invocation> plan(Volume image, List<String> words, BiConsumer<String, Volume> saves) {
    List<Invocation> given = words.stream().map(Invocation::parse).toList();
    List<ChunkOperation> operations = given.stream().map(Catalogue::find).toList();
    if (operations.isEmpty() || !(operations.get(operations.size() - 1) instanceof Save)) {
      throw new BadInputException(
          "the operations", "their result would be lost", "End them with save:VOLUME");
    }
    List<Invocation> steps = new ArrayList<>();
    Volume volume = image;
    for (int i = 0; i < given.size(); i++) {
      Invocation asked = given.get(i);
      ChunkOperation operation = operations.get(i);
      Volume input = i == 0 ? volume : Derived.remembered(volume);
      List<String> facts = operation.measure(input, new Call(asked, this, job));
      steps.add(new Invocation(asked.name(), asked.argument(), List.copyOf(facts)));
      // Measuring has the threads, so what it reads must not ask for them too.
      volume = operation.apply(volume, new Call(steps.get(i), this, Job.serial()));
      if (operation instanceof Save) {
        saves.accept(facts.get(0), volume);
      }
    }
    return steps;
  }

  /**
   * Builds the lazy volumes of planned steps.
   *
   * @param saves is given the volume of each saving step, and returns what later steps read
   */
  public void build(Volume image, List<Invocation> steps, UnaryOperator<Volume> saves) {
    List<ChunkOperation> operations = steps.stream().map(Catalogue::find).toList();
    Volume volume = image;
    for (int i = 0; i < steps.size(); i++) {
      ChunkOperation operation = operations.get(i);
      // Parallel loops do not nest: the last step that wants the threads reads the others on them.
      boolean threaded =
          operation.usesThreads()
              && operations.stream().skip(i + 1L).noneMatch(ChunkOperation::usesThreads);
      usesThreads |= threaded;
      volume = operation.apply(volume, new Call(steps.get(i), this, threaded ? job : Job.serial()));
      volume = operation instanceof Save ? saves.apply(volume) : volume;
    }
  }

  /** Whether a step that was built spreads a box over the threads itself. */
  public boolean usesThreads() {
    return usesThreads;
  }

  /** The addresses of the further images that the operations have opened. */
  public List<String> imagesRead() {
    return imagesRead;
  }

  InputImage open(String address) {
    InputImage image = InputImage.Opener.PLAIN.open(locate(address), InputImage.Choice.DEFAULT);
    imagesRead.add(image.identity().path());
    atEnd(image::close);
    return image;
  }

  Location locate(String address) {
    return addresses.locate(address);
  }

  UNetSettings network() {
    return network;
  }

  void atEnd(Runnable release) {
    releases.push(release);
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
