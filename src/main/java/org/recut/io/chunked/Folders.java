package org.recut.io.chunked;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.recut.base.BadInputException;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;

/** Walks the folders of a container for its images, and those of an array for its chunks. */
public final class Folders {
  /** How deep in a container an image is looked for. */
  public static final int MAX_DEPTH = 16;

  /** How many groups are looked into. */
  public static final int MAX_GROUPS = 10_000;

  private Folders() {}

  /** The image that a selection names, or the container's only one; it may be the root itself. */
  public static Location chosen(Location root, Selection selection, Predicate<Location> isImage) {
    Location named = root.resolve(selection.datasetPath());
    if (isImage.test(named)) {
      return named;
    }
    List<String> images = new ArrayList<>();
    List<String> groups = new ArrayList<>(List.of(""));
    for (int i = 0; i < groups.size(); i++) {
      for (String name : root.resolve(groups.get(i)).list()) {
        String path = groups.get(i) + name;
        if (name.endsWith("/") && !name.startsWith(".")) {
          (isImage.test(root.resolve(path)) ? images : groups).add(path);
        }
        if (groups.size() > MAX_GROUPS || path.split("/", 0).length > MAX_DEPTH) {
          throw tooManyGroups(root);
        }
      }
    }
    List<String> names =
        images.stream().map(path -> path.substring(0, path.length() - 1)).sorted().toList();
    if (names.isEmpty() && isImage.test(root)) {
      selection.requireNoDataset(root);
    }
    return root.resolve(selection.datasetOf(names, root));
  }

  /** The refusal to search a container that passes the limits. */
  public static BadInputException tooManyGroups(Object container) {
    return new BadInputException(
        container,
        "its groups pass the limit of " + MAX_GROUPS + " in all, or of " + MAX_DEPTH + " in depth",
        "Name the image in it with --dataset");
  }

  /** A chunk's position as a key, such as {@code 0/4/1}. */
  public static String key(long[] position, String separator) {
    return Arrays.stream(position).mapToObj(Long::toString).collect(Collectors.joining(separator));
  }

  /** Gives the position of each chunk under an array's folder, which is the numbers in its key. */
  public static void listChunks(Location array, int rank, Consumer<long[]> positions) {
    listChunks(array, "", rank, positions);
  }

  private static void listChunks(
      Location array, String under, int depth, Consumer<long[]> positions) {
    for (String name : array.resolve(under).list()) {
      if (name.matches("(c|[0-9]{1,9})/") && depth > 0) {
        listChunks(array, under + name, depth - 1, positions);
      } else if (name.matches("(c\\.)?[0-9]{1,9}(\\.[0-9]{1,9}){0,7}")) {
        String[] parts = (under + name).split("[c./]", -1);
        positions.accept(
            Arrays.stream(parts).filter(p -> !p.isEmpty()).mapToLong(Long::parseLong).toArray());
      }
    }
  }
}
