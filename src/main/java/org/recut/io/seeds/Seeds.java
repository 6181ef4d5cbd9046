package org.recut.io.seeds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recut.base.BadInputException;
import org.recut.io.format.TreeFile;
import org.recut.io.store.FileStore;
import org.recut.io.swc.SomaPoints;
import org.recut.io.text.TextFiles;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/**
 * The seeds of a file or folder, in its order.
 *
 * @param somas in micrometres from the centre of the image's first voxel; there may be none
 * @param warnings what had to be assumed, as whole sentences that the user must be shown
 */
public record Seeds(List<Soma> somas, List<String> warnings) {
  private static final String ORIGINAL_NAME = "marker_[0-9_.-]+";

  public Seeds {
    somas = List.copyOf(somas);
    warnings = List.copyOf(warnings);
  }

  /** Whether a file is named as a table or a marker file is. */
  public static boolean isSeedName(Path file) {
    return name(file).matches("(?s).*\\.(csv|tsv|marker|apo)|" + ORIGINAL_NAME);
  }

  /**
   * Reads a table, a Vaa3D marker or APO file, the roots of a tree file, or a folder of markers or
   * trees.
   */
  public static Seeds read(Path path, VoxelSize voxel) {
    List<Soma> somas = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<Path> files = Files.isDirectory(path) ? filesIn(path) : List.of(path);
    boolean unitAssumed = false;
    for (Path file : files) {
      if (TreeFiles.isTreeName(file)) {
        TreeFile trees = TreeFiles.read(file);
        warnings.addAll(trees.repairs());
        unitAssumed |= trees.unit().isEmpty();
        somas.addAll(roots(trees, voxel));
      } else {
        somas.addAll(parse(file, voxel, warnings));
      }
    }
    if (unitAssumed && !voxel.equals(VoxelSize.UNIT)) {
      warnings.add(
          path
              + ": The unit of the trees is ambiguous, and is taken as micrometres. If they are in"
              + " voxels, add the line \"# units: voxel\" to each file.");
    }
    return new Seeds(somas, warnings);
  }

  private static List<Soma> parse(Path file, VoxelSize voxel, List<String> warnings) {
    String text = TextFiles.read(file);
    String name = name(file);
    if (name.endsWith(".apo") || text.startsWith("##n,orderinfo")) {
      return Markers.APO.parse(text, file, voxel, voxel.x());
    }
    if (name.endsWith(".marker") || text.startsWith("##x,y,z")) {
      return Markers.MARKER.parse(text, file, voxel, voxel.x());
    }
    if (name.matches(ORIGINAL_NAME)) {
      return Markers.parseOriginal(text, file, voxel);
    }
    if (text.startsWith("PK\3\4")) {
      throw new BadInputException(file, "it is a workbook or an archive", "Save the sheet as CSV");
    }
    return SeedTable.parse(text, file, voxel, warnings);
  }

  private static List<Path> filesIn(Path folder) {
    FileStore store = new FileStore(folder);
    List<Path> files =
        store.list("").stream()
            .filter(name -> !name.startsWith(".") && !name.endsWith("/"))
            .sorted()
            .map(store::path)
            .filter(file -> name(file).startsWith("marker_") || TreeFiles.isTreeName(file))
            .toList();
    if (files.isEmpty()) {
      throw new BadInputException(
          folder,
          "the folder holds no marker_* files and no SWC files",
          "Give the folder that has them, or a CSV file");
    }
    return files;
  }

  /** A root that is no soma gives no radius: its own is that of a neurite. */
  private static List<Soma> roots(TreeFile trees, VoxelSize voxel) {
    return trees.calibrated(voxel).forest().trees().stream()
        .map(
            tree ->
                tree.type(0) == Forest.SOMA
                    ? SomaPoints.of(tree).soma()
                    : new Soma(tree.position(0), 0))
        .toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
