package org.recut.pipeline.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.recut.base.BadInputException;
import org.recut.io.store.Listing;
import org.recut.io.trees.TreeFiles;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.tree.Forest;

/** Neurons that a lab has traced, as examples of how its cells grow. */
public final class Examples {
  private Examples() {}

  /** The growth orientation of the trees in a file, or in all the tree files of a folder. */
  public static GrowthOrientation orientation(Path path) {
    List<Path> files =
        Files.isDirectory(path)
            ? Listing.visible(path).stream()
                .map(path::resolve)
                .filter(TreeFiles::isTreeName)
                .toList()
            : List.of(path);
    List<Forest> trees = files.stream().map(file -> TreeFiles.read(file).forest()).toList();
    try {
      return GrowthOrientation.fit(trees);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          path,
          "it holds no tree with a branch",
          "Give a folder of traced neurons as SWC files",
          e);
    }
  }
}
