package org.recut.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.recut.base.Job;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;

/** A small image for whole runs, and ways to compare their folders. */
public final class Runs {
  public static final Size SIZE = new Size(128, 96, 28);
  public static final VoxelSize VOXEL = new VoxelSize(0.6, 0.6, 1);
  public static final Point FIRST_SOMA = new Point(20, 20, 14);
  public static final Point SECOND_SOMA = new Point(56, 38, 14);

  private Runs() {}

  /** Two cells on a background of 100. The first is the larger. */
  public static Phantom twoCells() {
    return Phantom.of(SIZE, VOXEL)
        .trees(
            Shapes.star(
                FIRST_SOMA,
                7,
                0.8,
                new Point(62, 12, 12),
                new Point(14, 48, 16),
                new Point(6, 18, 14)),
            Shapes.star(SECOND_SOMA, 6, 0.8, new Point(26, 46, 10), new Point(70, 20, 18)))
        .blurUm(0.3, 0.6)
        .background(100)
        .noise(5)
        .build();
  }

  /** Writes an image as a TIFF. */
  public static Path write(Path file, VolumeSource image) {
    TiffWriter.write(file, Volume.of(image), image.voxelSize(), Job.serial(), voxels -> {});
    return file;
  }

  /** The checksum of every file below a folder, hidden ones too. */
  public static Map<String, String> files(Path folder) {
    Map<String, String> sums = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      all.filter(Files::isRegularFile)
          .forEach(
              file ->
                  sums.put(
                      folder.relativize(file).toString().replace('\\', '/'),
                      Fingerprints.of(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sums;
  }

  /** The same for the files that depend on nothing but the image and the settings. */
  public static Map<String, String> results(Path folder) {
    Map<String, String> sums = files(folder);
    sums.keySet().removeIf(name -> name.matches("run.json|report.html|stages/.*|replaced/.*"));
    return sums;
  }

  /** Adds a line to a file, as a person might, and returns the new text. */
  public static String append(Path file, String line) throws IOException {
    String text = Files.readString(file, ISO_8859_1) + line + "\n";
    Files.writeString(file, text, ISO_8859_1);
    return text;
  }

  /** Copies a folder with all in it. */
  public static Path copy(Path from, Path to) throws IOException {
    for (String name : files(from).keySet()) {
      Files.createDirectories(to.resolve(name).getParent());
      Files.copy(from.resolve(name), to.resolve(name));
    }
    return to;
  }
}
