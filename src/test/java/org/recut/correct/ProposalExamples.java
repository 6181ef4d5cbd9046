package org.recut.correct;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.learn.ExampleFile;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.StoredTrees;

/**
 * Writes the examples of a judge of proposals. The arguments are its name, {@code stray} or {@code
 * kin}, the folder to write to, and the folders that {@code KnownRuns} wrote. The second judge asks
 * the first, which must be fitted before. An example's truth is the share of the cable at stake
 * that the correction puts right, where cable that it spoils counts double.
 */
public final class ProposalExamples {
  private static final double SPOILT = 2;

  /** Real images are few, and would otherwise hardly count. */
  private static final double REAL_WEIGHT = 4;

  private final HeldTrees trees;
  private final TrueCells truth;
  private final double weight;

  /** By true cell and arbor: whether each node lies on that cell. */
  private final Map<List<Object>, boolean[]> owned = new HashMap<>();

  private ProposalExamples(Path folder) {
    Run run = Run.open(folder);
    trees =
        new HeldTrees(
            StoredTrees.gauge(run.manifest()), run.neurons(), run.unassigned(), run.review());
    truth = new TrueCells(folder.resolve("gold"), run.voxelSize());
    weight = folder.getFileName().toString().startsWith("crowd") ? 1 : REAL_WEIGHT;
  }

  public static void main(String[] args) {
    boolean cuts = args[0].equals("stray");
    for (Path folder : Arrays.stream(args).skip(2).map(Path::of).toList()) {
      ProposalExamples run = new ProposalExamples(folder);
      int measures = cuts ? Signs.CUT_MEASURES : Signs.JOIN_MEASURES;
      String name = folder.getFileName().toString();
      try (ExampleFile out = new ExampleFile(Path.of(args[1]), args[0], name, measures)) {
        for (Arbor arbor : run.trees.arbors) {
          if (cuts) {
            run.cuts(arbor, out);
          } else {
            run.moves(arbor, out);
          }
        }
      }
    }
  }

  /** The true cell of a traced one; the only one, if there is one of each. */
  private Optional<Integer> cellOf(Arbor arbor) {
    boolean alone = truth.count() == 1 && trees.arbors.stream().filter(Arbor::isCell).count() == 1;
    return !arbor.isCell()
        ? Optional.empty()
        : alone ? Optional.of(0) : truth.rootedAt(arbor.um(0));
  }

  private void cuts(Arbor arbor, ExampleFile out) {
    Optional<Integer> cell = cellOf(arbor);
    if (cell.isPresent()) {
      Inquiry inquiry = Inquiry.of(arbor, trees);
      for (int edge : inquiry.cuts()) {
        Part part = Part.beyond(arbor, edge);
        add(out, part, gain(1 - share(part, cell.get())), inquiry.cutSigns(edge));
      }
    }
  }

  private void moves(Arbor arbor, ExampleFile out) {
    Optional<Integer> from = cellOf(arbor);
    if (arbor.isCell() && from.isEmpty()) {
      return;
    }
    Inquiry inquiry = Inquiry.of(arbor, trees);
    for (Arbor host : inquiry.others) {
      Optional<Integer> to = cellOf(host);
      for (Move move : to.isPresent() ? inquiry.moves(host) : List.<Move>of()) {
        double won = gain(share(move.part(), to.get()));
        double rid = from.map(cell -> gain(1 - share(move.part(), cell))).orElse(won);
        add(out, move.part(), Math.min(won, (won + rid) / 2), inquiry.joinSigns(move));
      }
    }
  }

  private static double gain(double rightShare) {
    return rightShare - SPOILT * (1 - rightShare);
  }

  private void add(ExampleFile out, Part part, double gain, float[] signs) {
    double grains = Math.min(400, part.cableUm() / trees.gauge().grainUm());
    out.add(Math.max(0, gain), weight * Math.sqrt(grains), signs);
  }

  /** The share of a part that is a true cell's. Its first grains may be near anything. */
  private double share(Part part, int cell) {
    Arbor arbor = part.arbor();
    boolean[] own =
        owned.computeIfAbsent(
            List.of(cell, arbor),
            unused -> {
              boolean[] marks = new boolean[arbor.size()];
              for (int node = 0; node < marks.length; node++) {
                marks[node] = truth.has(cell, arbor.um(node));
              }
              return marks;
            });
    double right = 0;
    double all = 1e-9;
    for (int node = part.top() + 1; node < arbor.end(part.top()); node++) {
      if (part.has(node)) {
        boolean atJoint = arbor.at(node).distance(arbor.at(part.start())) < 3;
        double length = arbor.tree.edgeLength(node) * (atJoint ? 0.1 : 1);
        all += length;
        right += own[node] ? length : 0;
      }
    }
    return right / all;
  }
}
