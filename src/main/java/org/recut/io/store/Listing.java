package org.recut.io.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The names in a folder of this machine, in order; none if it is no folder. */
public final class Listing {
  private Listing() {}

  /** Those that are not hidden. */
  public static List<String> visible(Path folder) {
    List<String> names = all(folder);
    names.removeIf(name -> name.startsWith("."));
    return names;
  }

  /** The hidden ones too. */
  public static List<String> all(Path folder) {
    List<String> names = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        entries.forEach(entry -> names.add(entry.getFileName().toString()));
      } catch (IOException e) {
        throw FileFaults.reading(folder, e);
      }
    }
    names.sort(null);
    return names;
  }
}
