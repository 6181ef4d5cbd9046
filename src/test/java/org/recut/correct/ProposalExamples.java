package org.recut.correct;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.recut.learn.ExampleFile;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.StoredTrees;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Writes the examples of a judge of proposals. The arguments are its name, {@code stray}, {@code
 * kin} or {@code heir}, the folder to write to, and the folders that {@code KnownRuns} wrote. The
 * second judge asks the first, which must be fitted before. An example's truth is the share of the
 * cable at stake that the correction puts right, where cable that it spoils counts double.
 */
public final class ProposalExamples {
  private static final double SPOILT = 2;

  /** Real images are few, and would otherwise hardly count. */
  private static final double REAL_WEIGHT = 3;

  /**
   * Separation seldom gives a branch to the wrong cell, so more such errors are made on purpose.
   */
  private static final int SPOILT_ROUNDS = 2;

  private static final int ERRORS_A_ROUND = 4;
  private static final double SPOILT_WEIGHT = 0.3;

  private static final int FREED_A_CELL = 12;

  /** The truth of a joint with the right cell at the wrong place. */
  private static final double ELSEWHERE = 0.2;

  private final HeldTrees trees;
  private final TrueCells truth;
  private double weight;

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
        if (args[0].equals("heir")) {
          run.heirs(new Random(name.hashCode()), out);
          continue;
        }
        run.teach(cuts, List.copyOf(run.trees.arbors), out);
        List<Arbor> before = List.copyOf(run.trees.arbors);
        Random random = new Random(name.hashCode());
        run.weight *= SPOILT_WEIGHT;
        for (int round = 0; round < SPOILT_ROUNDS; round++) {
          for (int error = 0; error < ERRORS_A_ROUND; error++) {
            run.spoil(random);
          }
          run.teach(
              cuts,
              run.trees.arbors.stream().filter(it -> it.isCell() && !before.contains(it)).toList(),
              out);
          run.trees.arbors.clear();
          run.trees.arbors.addAll(before);
        }
      }
    }
  }

  private void teach(boolean cuts, List<Arbor> arbors, ExampleFile out) {
    for (Arbor arbor : arbors) {
      if (cuts) {
        cuts(arbor, out);
      } else {
        moves(arbor, out);
      }
    }
  }

  /** Gives a branch to a cell that it touches, and shortens the stump that it leaves. */
  private void spoil(Random random) {
    List<Arbor> cells = trees.arbors.stream().filter(Arbor::isCell).toList();
    if (cells.size() < 2) {
      return;
    }
    int first = random.nextInt(cells.size());
    Arbor source = cells.get(first);
    Arbor host = cells.get((first + 1 + random.nextInt(cells.size() - 1)) % cells.size());
    List<Move> moves = new ArrayList<>();
    for (Touch touch : Touch.between(source, host)) {
      int edge = touch.node();
      for (int up = random.nextBoolean() ? 0 : random.nextInt(60);
          up > 0 && !source.beginsBranch(edge) && edge > 0;
          up--) {
        edge = source.parent(edge);
      }
      Move move = new Move(new Part(source, edge, touch.node()), host, touch.hostNode());
      double grains = edge > 0 ? move.part().cableUm() / trees.gauge().grainUm() : 0;
      boolean atSoma = host.isSoma(touch.hostNode());
      if (grains > 15 && grains < 500 && move.gap() < (atSoma ? Arbor.REACH : 3)) {
        moves.add(move);
      }
    }
    if (!moves.isEmpty()) {
      // Of two, the straighter: those are the ones that separation falls for.
      Move move =
          Stream.generate(() -> moves.get(random.nextInt(moves.size())))
              .limit(2)
              .max(Comparator.comparingDouble(ProposalExamples::straightness))
              .orElseThrow();
      int stump = move.part().cut();
      for (int up = random.nextInt(4); up > 0 && !source.beginsBranch(stump); up--) {
        stump = source.parent(stump);
      }
      trees.arbors.removeAll(List.of(source, host));
      trees.arbors.add(new Arbor(host.cell(), Splice.joined(move), trees.gauge()));
      trees.arbors.add(
          new Arbor(source.cell(), Splice.without(Part.beyond(source, stump)), trees.gauge()));
    }
  }

  /** Sets free some true branches, the stray ones, and each whole cell. */
  private void heirs(Random random, ExampleFile out) {
    List<Arbor> cells = trees.arbors.stream().filter(it -> cellOf(it).isPresent()).toList();
    for (Arbor cell : cells) {
      int own = cellOf(cell).orElseThrow();
      List<Arbor> others = cells.stream().filter(it -> !it.equals(cell)).toList();
      int[] cuts = Inquiry.of(cell, trees).cuts();
      int stray = 0;
      for (int edge : cuts) {
        if (!(stray > 0 && cell.leadsTo(stray, edge))
            && share(Part.beyond(cell, edge), own) < 0.25) {
          stray = edge;
          offer(Splice.of(Part.beyond(cell, edge)), others, out);
        }
      }
      for (int i = 0; i < FREED_A_CELL && cuts.length > 0; i++) {
        // Most branches are twigs, so every other one is taken nearer to the root.
        int twig = cuts[random.nextInt(cuts.length)];
        int[] above = Arrays.stream(cuts).filter(it -> cell.leadsTo(it, twig)).toArray();
        int edge = i % 2 == 0 ? twig : above[i % 4 == 1 ? 0 : random.nextInt(above.length)];
        int stump = edge;
        for (int up = random.nextInt(5); up > 0 && !cell.beginsBranch(stump); up--) {
          stump = cell.parent(stump);
        }
        if (share(Part.beyond(cell, edge), own) > 0.75) {
          Forest branch = Splice.of(Part.beyond(cell, edge));
          offer(branch, others, out);
          Arbor piece = new Arbor(Change.NO_CELL, branch, trees.gauge());
          Forest rest = Splice.without(Part.beyond(cell, stump));
          for (Move move : Heirs.moves(piece, new Arbor(cell.cell(), rest, trees.gauge()))) {
            boolean there = piece.path(move.part().start()) < Arbor.REACH;
            add(out, move.part(), there ? 1 : ELSEWHERE, Heirs.signs(move));
          }
        }
      }
      offer(Heirs.withoutSoma(cell.forest()), others, out);
      Heirs.stems(cell).trees().forEach(stem -> offer(stem, others, out));
    }
  }

  private void offer(Forest freed, List<Arbor> hosts, ExampleFile out) {
    Arbor piece = new Arbor(Change.NO_CELL, freed, trees.gauge());
    for (Arbor host : hosts) {
      for (Move move : Heirs.moves(piece, host)) {
        double gain = gain(share(move.part(), cellOf(host).orElseThrow()));
        add(out, move.part(), gain, Heirs.signs(move));
      }
    }
  }

  private static double straightness(Move move) {
    Point back = Stretch.back(move.host(), move.node(), Arbor.REACH).heading(Arbor.REACH);
    return -back.dot(move.part().course(Arbor.REACH).heading(Arbor.REACH));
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
        // Beyond a false joint all is stray, and shows no sign of it.
        int above = Stretch.back(arbor, edge, Arbor.REACH).last();
        if (arbor.isSoma(above)
            || truth.has(cell.get(), arbor.um(above))
            || share(part, cell.get()) > 0.5) {
          add(out, part, gain(1 - share(part, cell.get())), inquiry.cutSigns(edge));
        }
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
