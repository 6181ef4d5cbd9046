package org.recut.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.recut.analysis.BarMatching;
import org.recut.analysis.Barcode;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.analysis.Filtration;
import org.recut.analysis.Origin;
import org.recut.analysis.PersistenceImage;
import org.recut.analysis.PlaneLimits;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.io.store.AtomicFiles;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.Run;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Table 1 of the Recut paper on traced stacks: how far the persistence images of the default
 * reconstruction, and of {@code --traversal bfs}, lie from those of the reference traces.
 *
 * <p>The argument is a folder of cases. Each has {@code image.tif}, {@code gold.swc} in voxels,
 * {@code case.json}, and {@code seeds.csv} if the cell has no soma.
 */
public final class ImageDistanceBenchmark {
  /**
   * What {@code case.json} says.
   *
   * @param untraced two corners of a box, in voxels, that the reference leaves out
   * @param apart whether the image has another arbor that the reference leaves out
   */
  private record Facts(double[] voxel_size, double[][] untraced, boolean apart) {
    Point um(double[] voxel) {
      return new Point(
          voxel[0] * voxel_size[0], voxel[1] * voxel_size[1], voxel[2] * voxel_size[2]);
    }
  }

  private ImageDistanceBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    List<Path> cases;
    try (Stream<Path> all = Files.list(Path.of(arguments[0]))) {
      cases = all.filter(folder -> Files.exists(folder.resolve("gold.swc"))).sorted().toList();
    }
    System.out.println(
        "| case | bars: reference, default, bfs | image distance: default | bfs | ratio"
            + " | Wasserstein (um): default | bfs |\n|---|---|---|---|---|---|---|");
    List<List<Barcode>> groups = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Path folder : cases) {
      Facts facts = new Gson().fromJson(Files.readString(folder.resolve("case.json")), Facts.class);
      if (!facts.apart) {
        double[] um = facts.voxel_size;
        Forest gold = TreeFiles.read(folder.resolve("gold.swc")).forest();
        List<Barcode> three =
            List.of(
                barcode(gold.scaled(um[0], um[1], um[2])),
                barcode(reconstruct(folder, facts)),
                barcode(reconstruct(folder, facts, "--traversal", "bfs")));
        print(folder.getFileName().toString(), three.stream().map(List::of).toList());
        for (int i = 0; i < three.size(); i++) {
          groups.get(i).add(three.get(i));
        }
      }
    }
    print("**all " + groups.get(0).size() + "**", groups);
  }

  /** One row for the reference, the default and bfs, on the joint limits of all three. */
  private static void print(String name, List<List<Barcode>> groups) {
    PlaneLimits limits = PlaneLimits.of(groups.stream().flatMap(List::stream).toList());
    List<PersistenceImage> means = new ArrayList<>();
    int[] bars = new int[groups.size()];
    double[] wasserstein = new double[groups.size()];
    for (int i = 0; i < groups.size(); i++) {
      List<Barcode> cells = groups.get(i);
      means.add(PersistenceImage.mean(PersistenceImage.of(cells, limits, Job.serial()), limits));
      for (int cell = 0; cell < cells.size(); cell++) {
        bars[i] += cells.get(cell).size();
        wasserstein[i] +=
            BarMatching.wasserstein(groups.get(0).get(cell), cells.get(cell)) / cells.size();
      }
    }
    double ours = means.get(0).distance(means.get(1));
    double bfs = means.get(0).distance(means.get(2));
    System.out.printf(
        Locale.ROOT,
        "| %s | %d, %d, %d | %.0f | %.0f | %.2f | %.0f | %.0f |%n",
        name,
        bars[0],
        bars[1],
        bars[2],
        ours,
        bfs,
        ours / bfs,
        wasserstein[1],
        wasserstein[2]);
  }

  private static Barcode barcode(Forest forest) {
    return Barcode.of(forest, Filtration.PATH, Origin.SOMA);
  }

  /** All neurons of a run as one forest, without the cable that the reference leaves out. */
  private static Forest reconstruct(Path folder, Facts facts, String... flags) throws IOException {
    Path out = Files.createTempDirectory("recut-case");
    try {
      double[] um = facts.voxel_size;
      List<Object> call = new ArrayList<>(List.of("reconstruct", folder.resolve("image.tif")));
      Collections.addAll(call, "--out", out, "--voxel-size", um[0] + "," + um[1] + "," + um[2]);
      if (Files.exists(folder.resolve("seeds.csv"))) {
        Collections.addAll(call, "--seeds", folder.resolve("seeds.csv"));
      }
      call.addAll(List.of(flags));
      Cli.ok(call.toArray());
      Forest.Builder all = new Forest.Builder();
      Cell.forests(Run.open(out).neurons()).forEach(all::addAll);
      return facts.untraced == null
          ? all.build()
          : without(
              all.build(), new Bounds(facts.um(facts.untraced[0]), facts.um(facts.untraced[1])));
    } finally {
      AtomicFiles.deleteTree(out);
    }
  }

  /** Drops the nodes in a box that lead to nothing outside it. */
  private static Forest without(Forest forest, Bounds box) {
    boolean[] kept = new boolean[forest.size()];
    for (int node = forest.size() - 1; node >= 0; node--) {
      kept[node] |= !box.meets(new Bounds(forest.position(node), forest.position(node)));
      if (kept[node] && forest.parent(node) != Forest.NONE) {
        kept[forest.parent(node)] = true;
      }
    }
    Forest.Builder rest = new Forest.Builder();
    int[] place = new int[forest.size()];
    for (int node = 0; node < forest.size(); node++) {
      if (kept[node]) {
        int parent = forest.parent(node);
        place[node] = rest.copy(forest, node, parent == Forest.NONE ? parent : place[parent]);
      }
    }
    return rest.build();
  }
}
