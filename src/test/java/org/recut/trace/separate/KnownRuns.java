package org.recut.trace.separate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.recut.base.Job;
import org.recut.io.swc.SwcWriter;
import org.recut.learn.TracedCase;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.BlockSource;
import org.recut.volume.VoxelSize;

/**
 * Writes run folders with their true cells in {@code gold/}, in voxels, for the judge of proposals.
 * The arguments are the folder to write to, a folder of traced neurons for {@link Crowd}, and then
 * cases. The crowds and overlays are others than those that separation was fitted on.
 */
public final class KnownRuns {
  private static final int CROWDS = 200;
  private static final int FIRST_CROWD = 1000;

  /** Not op1 and op6, which the scored crossings use. */
  private static final Pattern OVERLAID = Pattern.compile("op[37]|(da|fly|human|optic)-\\d+");

  private KnownRuns() {}

  public static void main(String[] args) {
    Path out = Path.of(args[0]);
    List<Forest> morphologies = TracedCase.trees(Path.of(args[1]));
    List<Path> cases = Arrays.stream(args).skip(2).map(Path::of).sorted().toList();
    List<Runnable> real = new ArrayList<>();
    for (Path first : cases) {
      String name = first.getFileName().toString();
      real.add(() -> write(out.resolve(name), () -> KnownImage.read(first)));
      List<Path> alike = cases.stream().filter(it -> source(it).equals(source(first))).toList();
      int overlays = !OVERLAID.matcher(name).matches() ? 0 : name.startsWith("op") ? 16 : 2;
      for (int i = 0; i < overlays; i++) {
        Path second = alike.get(i % alike.size());
        String both = name + "-over-" + i;
        real.add(
            () ->
                write(
                    out.resolve(both),
                    () ->
                        Superimposed.of(
                            KnownImage.read(first), KnownImage.read(second), both.hashCode())));
      }
    }
    // In turns, so that a part of the runs is already a fair sample.
    for (int i = 0; i < Math.max(CROWDS, real.size()); i++) {
      long seed = FIRST_CROWD + i;
      if (i < CROWDS) {
        write(out.resolve("crowd-" + seed), () -> Crowd.of(seed, morphologies));
      }
      if (i < real.size()) {
        real.get(real.size() - 1 - i).run();
      }
    }
  }

  private static String source(Path folder) {
    return folder.getFileName().toString().replaceAll("[^a-z].*", "");
  }

  private static void write(Path folder, Supplier<KnownImage> maker) {
    if (Files.exists(folder.resolve("gold"))) {
      return;
    }
    KnownImage known = maker.get();
    VoxelSize um = known.voxel();
    List<Soma> seeds = new ArrayList<>();
    for (Point at : known.seeds()) {
      seeds.add(new Soma(new Point(at.x() * um.x(), at.y() * um.y(), at.z() * um.z()), 0));
    }
    try (InputImage image =
        InputImage.Opener.PLAIN.wrap(
            new BlockSource("known image", known.voxels(), Optional.of(um)),
            Optional.empty(),
            InputImage.Choice.DEFAULT)) {
      new Reconstruction(folder, true, Job.serial())
          .start(image, Settings.DEFAULT.with(Settings.SEEDS, seeds), Stage.SEPARATE);
    }
    for (int i = 0; i < Math.min(known.trees().size(), Math.max(1, seeds.size())); i++) {
      SwcWriter.VOXELS.write(folder.resolve("gold/cell-" + i + ".swc"), known.trees().get(i));
    }
  }
}
