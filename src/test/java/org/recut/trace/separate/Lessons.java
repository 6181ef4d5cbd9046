package org.recut.trace.separate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.learn.TracedCase;
import org.recut.tree.Forest;

/**
 * The skeletons that the judges of separation are fitted on. The arguments of a program are the
 * folder to write to, and then folders of two kinds: cases, and one of traced neurons for {@link
 * Crowd}, which is the one with no image. Skeletons are kept in the output's {@code skeletons/},
 * which must be deleted when an earlier stage has changed.
 */
final class Lessons {
  private static final int CROWDS = 300;
  private static final int OVERLAYS_EACH = 3;

  /** The images that are laid over each other. Not op1 and op6, which the scored crossings use. */
  private static final Pattern OVERLAID = Pattern.compile("frog|op[37]|(da|fly|human|optic)-\\d+");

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
    Map<String, List<Path>> sources = new TreeMap<>();
    for (Path folder : Arrays.stream(args).skip(1).map(Path::of).sorted().toList()) {
      if (!Files.exists(folder.resolve("image.tif"))) {
        morphologies.addAll(TracedCase.trees(folder));
      } else if (lessons.teach(folder)) {
        String name = folder.getFileName().toString();
        if (OVERLAID.matcher(name).matches()) {
          sources
              .computeIfAbsent(name.replaceAll("[^a-z].*", ""), k -> new ArrayList<>())
              .add(folder);
        }
      }
    }
    for (int i = 0; i < CROWDS && !morphologies.isEmpty(); i++) {
      long seed = i;
      lessons.teach("crowd-" + seed, () -> Crowd.of(seed, morphologies));
    }
    for (List<Path> alike : sources.values()) {
      lessons.overlay(alike);
    }
  }

  /** Lays each image of one source over itself, and over others of that source. */
  private void overlay(List<Path> alike) {
    for (int i = 0; i < OVERLAYS_EACH * alike.size(); i++) {
      Path first = alike.get(i % alike.size());
      Path second = alike.get((i + i / alike.size()) % alike.size());
      String name = first.getFileName() + "-overlaid-" + i;
      teach(
          name,
          () -> Superimposed.of(KnownImage.read(first), KnownImage.read(second), name.hashCode()));
    }
  }

  /** Teaches a case, and one with seeds for roots also without them; says whether it did. */
  private boolean teach(Path folder) {
    String name = folder.getFileName().toString();
    // An image that is "apart" has a second arbor, which nobody has traced.
    if (TracedCase.trees(folder).isEmpty()
        || Json.read(Location.of(folder.resolve("case.json"))).has("apart")) {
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

  /** How much an image's examples count. */
  static double weight(String name) {
    return name.startsWith("crowd") || name.startsWith("drawn")
        ? 1
        : name.contains("overlaid") ? REAL_WEIGHT / 3 : REAL_WEIGHT;
  }
}
