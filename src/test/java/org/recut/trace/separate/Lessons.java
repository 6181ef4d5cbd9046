package org.recut.trace.separate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;

/**
 * The skeletons that the judges of separation are fitted on. The arguments of a program are the
 * folder to write to, and then folders of two kinds: cases, and one of traced neurons for {@link
 * Crowd}, which is the one with no image. Skeletons are kept in the output's {@code skeletons/},
 * which must be deleted when an earlier stage has changed.
 */
final class Lessons {
  private static final int CROWDS = 240;
  private static final int SUPERIMPOSED = 24;

  /** Real images are few, and would otherwise hardly count. */
  private static final double REAL_WEIGHT = 9;

  private final Path kept;
  private final BiConsumer<String, KnownSkeleton> action;

  private Lessons(Path out, BiConsumer<String, KnownSkeleton> action) {
    kept = out.resolve("skeletons");
    this.action = action;
  }

  static void forEach(String[] args, BiConsumer<String, KnownSkeleton> action) {
    Lessons lessons = new Lessons(Path.of(args[0]), action);
    List<Forest> morphologies = new ArrayList<>();
    List<Path> clean = new ArrayList<>();
    for (Path folder : Arrays.stream(args).skip(1).map(Path::of).sorted().toList()) {
      List<Path> traces = KnownImage.traces(folder);
      if (!Files.exists(folder.resolve("image.tif"))) {
        traces.forEach(file -> morphologies.add(TreeFiles.read(file).forest()));
      } else if (!traces.isEmpty() && lessons.teach(folder) && isOverlaid(folder)) {
        clean.add(folder);
      }
    }
    for (int i = 0; i < CROWDS && !morphologies.isEmpty(); i++) {
      long seed = i;
      lessons.teach("crowd-" + seed, () -> Crowd.of(seed, morphologies));
    }
    for (int i = 0; i < SUPERIMPOSED && !clean.isEmpty(); i++) {
      long seed = i;
      Path first = clean.get(i % clean.size());
      Path second = clean.get(i / clean.size() % clean.size());
      lessons.teach(
          "overlaid-" + seed,
          () -> Superimposed.of(KnownImage.read(first), KnownImage.read(second), seed));
    }
  }

  /** Teaches a case, and one with seeds for roots also without them; says whether it did. */
  private boolean teach(Path folder) {
    String name = folder.getFileName().toString();
    Json facts = Json.read(Location.of(folder.resolve("case.json")));
    if (facts.get("polarity").text("bright").equals("dark") || facts.has("apart")) {
      return false;
    }
    teach(name, () -> KnownImage.read(folder));
    if (Files.exists(folder.resolve("seeds.csv"))) {
      teach(name + "-unseeded", () -> KnownImage.read(folder).unseeded());
    }
    return true;
  }

  private void teach(String name, Supplier<KnownImage> image) {
    action.accept(name, KnownSkeleton.kept(kept.resolve(name), image));
  }

  /** The stacks on a dark ground, but for the two that the images of crossings are made of. */
  private static boolean isOverlaid(Path folder) {
    return List.of("frog", "op3", "op7").contains(folder.getFileName().toString());
  }

  /** How much an image's examples count. */
  static double weight(String name) {
    return name.startsWith("crowd") || name.startsWith("drawn") ? 1 : REAL_WEIGHT;
  }
}
