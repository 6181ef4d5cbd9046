package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recut.grid.Voxel;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvRow;
import org.recut.io.text.CsvTable;
import org.recut.io.text.Decimals;
import org.recut.pipeline.settings.Binning;
import org.recut.trace.gaps.Bridge;

/** {@code bridges.csv}: the gaps that were joined, in voxels of the whole image. */
public final class BridgeTable {
  /** Those that every file has. */
  private static final List<String> COLUMNS =
      List.of("from_x", "from_y", "from_z", "to_x", "to_y", "to_z", "support");

  /** Without it a bridge is certain, as one that a person has added is. */
  private static final String PROBABILITY = "probability";

  /** Its bends, as in {@code 12 30 4 / 15 31 4}. Without it a bridge is straight. */
  private static final String VIA = "via";

  private BridgeTable() {}

  /** The bridges as they will be read back. */
  public static List<Bridge> rounded(List<Bridge> bridges) {
    return bridges.stream()
        .map(
            it ->
                new Bridge(
                    it.from(), it.to(), rounded(it.support()), rounded(it.probability()), it.via()))
        .toList();
  }

  private static float rounded(float share) {
    return (float) SomaTable.rounded(share);
  }

  /** Writes bridges of the traced lattice. */
  static void write(Path file, Iterable<Bridge> bridges, Binning lattice) {
    new Csv(Stream.concat(COLUMNS.stream(), Stream.of(PROBABILITY, VIA)).toList())
        .write(file, bridges, it -> row(it, lattice));
  }

  private static List<?> row(Bridge it, Binning lattice) {
    Voxel from = lattice.toImage(it.from());
    Voxel to = lattice.toImage(it.to());
    String via =
        it.via().stream()
            .map(lattice::toImage)
            .map(bend -> bend.x() + " " + bend.y() + " " + bend.z())
            .collect(Collectors.joining(" / "));
    return List.of(
        from.x(), from.y(), from.z(), to.x(), to.y(), to.z(), it.support(), it.probability(), via);
  }

  /** The bridges on the traced lattice; none if the user has removed the file. */
  static List<Bridge> read(Path file, Binning lattice) {
    if (!Files.exists(file)) {
      return List.of();
    }
    CsvTable table = RunFiles.table(file, COLUMNS);
    List<String> header = table.header().cells();
    List<Bridge> bridges = new ArrayList<>();
    for (double[] cells : table.numbers(0, 1, 2, 3, 4, 5, 6, header.indexOf(PROBABILITY))) {
      CsvRow row = table.rows().get(bridges.size());
      Optional<List<Voxel>> ends = places(Arrays.copyOf(cells, 6), lattice);
      Optional<List<Voxel>> via = places(numbers(row.cell(header.indexOf(VIA))), lattice);
      double probability = Double.isNaN(cells[7]) ? 1 : cells[7];
      if (ends.isEmpty() || !isShare(cells[6]) || !isShare(probability)) {
        throw table.fault(
            row,
            "has an end outside the image, or a support or probability that is not from 0 to 1",
            "Correct or remove that row");
      }
      if (via.isEmpty()) {
        throw table.fault(
            row,
            "has a bend that is not x, y and z of a voxel in the image",
            "Write bends as in 12 30 4 / 15 31 4, or leave " + VIA + " empty");
      }
      bridges.add(
          new Bridge(
              ends.get().get(0),
              ends.get().get(1),
              (float) cells[6],
              (float) probability,
              via.get()));
    }
    return bridges;
  }

  private static boolean isShare(double value) {
    return value >= 0 && value <= 1;
  }

  private static double[] numbers(String text) {
    return Pattern.compile("[\\s/]+")
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .mapToDouble(Decimals::parse)
        .toArray();
  }

  /** The places that x, y and z in turn stand for; empty unless all lie in the region. */
  private static Optional<List<Voxel>> places(double[] numbers, Binning lattice) {
    if (numbers.length % 3 != 0 || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    List<Voxel> places = new ArrayList<>();
    for (int i = 0; i < numbers.length; i += 3) {
      Voxel at = new Voxel((int) numbers[i], (int) numbers[i + 1], (int) numbers[i + 2]);
      if (!lattice.image().region().contains(at.x(), at.y(), at.z())) {
        return Optional.empty();
      }
      places.add(lattice.fromImage(at));
    }
    return Optional.of(places);
  }
}
