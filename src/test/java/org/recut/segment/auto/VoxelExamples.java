package org.recut.segment.auto;

import java.nio.file.Path;
import org.recut.learn.ExampleFile;
import org.recut.learn.Rehearsal;
import org.recut.learn.Reservoir;
import org.recut.learn.TracedCase;
import org.recut.learn.Truth;
import org.recut.segment.DensePass;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/** Writes the examples for the judges {@code pixel} and {@code voxel}: {@code OUT CASE...}. */
public final class VoxelExamples {
  /** A soma must stay in the foreground, but is not what this judge is for. */
  private static final double SOMA_TRUTH = 0.5;

  private static final double SOMA_WEIGHT = 0.3;

  private VoxelExamples() {}

  public static void main(String[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      TracedCase known = TracedCase.of(Path.of(arguments[i]));
      try (Volume image = known.open()) {
        write(Rehearsal.of(known, image), Path.of(arguments[0]));
      }
    }
  }

  private static void write(Rehearsal rehearsal, Path out) {
    Truth truth = rehearsal.truth();
    Reservoir examples = new Reservoir(2500);
    LeafJudge.Opinion recorder =
        (x, y, z, evidence) -> {
          Point at = new Point(x, y, z);
          if (truth.isInSoma(at)) {
            examples.add(SOMA_TRUTH, SOMA_WEIGHT, evidence);
          } else if (!truth.isUnknown(at)) {
            double near = (truth.tolerance() + 0.5 - truth.distance(at)) / 1.5;
            examples.add(Math.max(0, Math.min(1, near)), 1, evidence);
          }
          return 0;
        };
    Volume image = rehearsal.image();
    DensePass.piece(
        image,
        new AutoSegmenter(rehearsal.survey(), flat -> recorder),
        image.size().box(),
        rehearsal.job());
    String judge = RidgeEvidence.isFlat(image.size()) ? "pixel" : "voxel";
    try (ExampleFile file =
        new ExampleFile(out, judge, rehearsal.known().name(), RidgeEvidence.COUNT)) {
      examples.write(file, rehearsal.weight());
    }
  }
}
