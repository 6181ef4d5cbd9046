package org.recut.pipeline.correct;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recut.base.BadInputException;
import org.recut.correct.Correction;
import org.recut.correct.Correction.Action;
import org.recut.correct.Decision;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Listing;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvRow;
import org.recut.io.text.CsvTable;
import org.recut.io.text.Decimals;
import org.recut.io.text.TextFiles;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Point;

/**
 * {@code corrections.csv}: a person's decisions, in order. It is in voxels, which stay the same
 * when a rerun is given another voxel size. A note in {@code automatic/} says which corrections the
 * trees have been brought up to, and which of those found nothing to act on.
 */
public record CorrectionLog(Path folder, ImageIdentity image) {
  private static final List<String> COLUMNS =
      List.of(
          "action", "cell", "x", "y", "z", "to_x", "to_y", "to_z", "cut_x", "cut_y", "cut_z",
          "radius", "answer");

  private static final String DECLINED = "declined";
  private static final String ACCEPTED = "accepted";
  private static final String MEND = "Correct or remove that row";
  private static final int PLACES = 4;
  private static final int LARGEST_RADIUS = 2000;

  Path file() {
    return folder.resolve(RunFiles.CORRECTIONS);
  }

  private Path note() {
    return folder.resolve(RunFiles.AUTOMATIC).resolve("applied.txt");
  }

  public List<Decision> read() {
    if (!Files.exists(file())) {
      return List.of();
    }
    CsvTable table = RunFiles.table(file(), COLUMNS);
    List<Decision> decisions = new ArrayList<>();
    for (double[] numbers : table.numbers(IntStream.rangeClosed(2, 11).toArray())) {
      decisions.add(decision(table, table.rows().get(decisions.size()), numbers));
    }
    return decisions;
  }

  private Decision decision(CsvTable table, CsvRow row, double[] numbers) {
    Action action =
        Arrays.stream(Action.values())
            .filter(it -> it.toString().equals(row.cell(0)))
            .findFirst()
            .orElseThrow(
                () ->
                    table.fault(
                        row, "has an action that is none of " + List.of(Action.values()), MEND));
    Optional<Point> at = point(numbers, 0);
    Optional<Point> to = point(numbers, 3);
    if (at.isEmpty() || to.isEmpty() && (action == Action.JOIN || action == Action.GIVE)) {
      throw table.fault(row, "lacks a position", MEND);
    }
    if (numbers[9] < 0 || numbers[9] > LARGEST_RADIUS) {
      throw table.fault(row, "has a radius that is not from 0 to " + LARGEST_RADIUS, MEND);
    }
    if (!List.of("", ACCEPTED, DECLINED).contains(row.cell(12))) {
      throw table.fault(row, "has an answer that is neither accepted nor declined", MEND);
    }
    double radiusUm = Double.isNaN(numbers[9]) ? 0 : numbers[9] * image.voxelSizeUm().x();
    return new Decision(
        new Correction(action, at.get(), to.orElse(at.get()), point(numbers, 6), radiusUm),
        !row.cell(12).equals(DECLINED),
        row.cell(1));
  }

  private Optional<Point> point(double[] numbers, int first) {
    return Optional.of(new Point(numbers[first], numbers[first + 1], numbers[first + 2]))
        .filter(voxels -> Double.isFinite(voxels.length()))
        .map(image::toUm);
  }

  /** Replaces the file. With no decision there is none. */
  void write(List<Decision> decisions) {
    if (decisions.isEmpty()) {
      AtomicFiles.deleteTree(file());
    } else {
      table(decisions).write(file());
    }
  }

  private Csv table(List<Decision> decisions) {
    Csv csv = new Csv(COLUMNS);
    for (Decision decision : decisions) {
      Correction it = decision.correction();
      List<Object> row = new ArrayList<>(List.of(it.action(), decision.cell()));
      row.addAll(cells(Optional.of(it.at())));
      row.addAll(cells(Optional.of(it.to()).filter(to -> hasSecondPlace(it))));
      row.addAll(cells(it.severed()));
      row.add(it.radiusUm() > 0 ? rounded(it.radiusUm() / image.voxelSizeUm().x()) : Double.NaN);
      row.add(decision.accepted() ? ACCEPTED : DECLINED);
      csv.row(row);
    }
    return csv;
  }

  private static boolean hasSecondPlace(Correction it) {
    return it.action() == Action.JOIN || it.action() == Action.GIVE || !it.to().equals(it.at());
  }

  private List<Double> cells(Optional<Point> um) {
    Point at = um.map(image::toVoxels).orElse(new Point(Double.NaN, Double.NaN, Double.NaN));
    return List.of(rounded(at.x()), rounded(at.y()), rounded(at.z()));
  }

  private static double rounded(double value) {
    return Double.isNaN(value) ? value : Double.parseDouble(Decimals.format(value, PLACES));
  }

  /** A decision in the words of the command line, for a message. */
  String describe(Decision decision) {
    Point at = image.toVoxels(decision.correction().at());
    return decision.correction().action()
        + " at "
        + String.join(
            ",",
            Decimals.format(at.x(), 1),
            Decimals.format(at.y(), 1),
            Decimals.format(at.z(), 1));
  }

  private String checksum(List<Decision> decisions) {
    return Fingerprints.of(table(decisions.stream().filter(Decision::accepted).toList()) + "");
  }

  /** Whether the trees in the folder are those that these decisions make. */
  boolean isApplied(List<Decision> decisions) {
    if (!Files.exists(note())) {
      return decisions.stream().noneMatch(Decision::accepted)
          && Listing.visible(folder.resolve(RunFiles.AUTOMATIC)).isEmpty();
    }
    return TextFiles.read(note()).lines().findFirst().equals(Optional.of(checksum(decisions)));
  }

  /** A text that changes whenever the answer of {@link #requireApplied} may. */
  public String state() {
    return TreeIndex.stamp(file()) + " " + TreeIndex.stamp(note());
  }

  /** Refuses to let trees pass for the result that lack some of the corrections. */
  public void requireApplied() {
    if (!isApplied(read())) {
      throw new BadInputException(
          file(),
          "it has changed since the trees were last written",
          "Run recut correct --run " + folder + " to bring them up to date");
    }
  }

  /** A sentence for each correction that found nothing to act on when it was last applied. */
  public List<String> lapsed() {
    return Files.exists(note()) ? TextFiles.read(note()).lines().skip(1).toList() : List.of();
  }

  /** Notes that the trees are about to change. */
  void forgetApplied() {
    AtomicFiles.write(note(), "\n");
  }

  void noteApplied(List<Decision> decisions, List<String> lapsed) {
    StringBuilder text = new StringBuilder(checksum(decisions)).append('\n');
    lapsed.forEach(sentence -> text.append(sentence).append('\n'));
    AtomicFiles.write(note(), text);
  }
}
