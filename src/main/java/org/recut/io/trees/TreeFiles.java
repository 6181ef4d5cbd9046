package org.recut.io.trees;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.io.format.TreeFile;
import org.recut.io.swc.SwcReader;
import org.recut.io.swc.SwcWriter;
import org.recut.io.text.TextFiles;
import org.recut.io.traces.TracesReader;
import org.recut.io.traces.TracesWriter;
import org.recut.tree.Forest;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** SWC, ESWC and SNT's {@code .traces}, in any encoding, gzipped or not. */
public final class TreeFiles {
  /** More decimals than Recut's own trees need, since other files may be in millimetres. */
  private static final int PLACES = 6;

  private TreeFiles() {}

  /** Whether a file's name is that of a tree file. */
  public static boolean isTreeName(Path file) {
    return name(file).matches("(?s).*\\.(e?swc|traces)(\\.gz)?");
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  /** The trees of a file. The caller shows its repairs. */
  public static TreeFile read(Path file) {
    String text = TextFiles.read(file);
    return text.stripLeading().startsWith("<")
        ? TracesReader.parse(text, file)
        : SwcReader.parse(text, file);
  }

  /** Writes trees in the format of the file's ending. */
  public static void write(Path file, TreeFile trees, boolean threePointSoma) {
    String name = name(file);
    SwcWriter swc = new SwcWriter(trees.unit(), PLACES, threePointSoma);
    if (name.endsWith(".swc")) {
      swc.write(file, trees.forest());
    } else if (name.endsWith(".eswc")) {
      swc.writeExtended(file, trees.forest());
    } else if (name.endsWith(".traces")) {
      boolean inVoxels = trees.unit().equals(TreeFile.VOXELS);
      VoxelSize voxel = inVoxels ? VoxelSize.UNIT : trees.voxelSize().orElse(VoxelSize.UNIT);
      String unit = inVoxels ? "pixels" : trees.unit().isEmpty() ? "unknown" : trees.unit();
      String whole = String.valueOf(file.getFileName());
      new TracesWriter(enclosing(trees.forest(), voxel), voxel, unit)
          .write(file, Map.of(whole.substring(0, whole.lastIndexOf('.')), trees.forest()));
    } else {
      throw new BadInputException(
          file, "its ending names no tree format", "End the name in .swc, .eswc or .traces");
    }
  }

  private static Size enclosing(Forest forest, VoxelSize voxel) {
    int x = 1;
    int y = 1;
    int z = 1;
    for (int node = 0; node < forest.size(); node++) {
      x = Math.max(x, (int) (forest.x(node) / voxel.x() + 1.5));
      y = Math.max(y, (int) (forest.y(node) / voxel.y() + 1.5));
      z = Math.max(z, (int) (forest.z(node) / voxel.z() + 1.5));
    }
    return new Size(x, y, z);
  }
}
