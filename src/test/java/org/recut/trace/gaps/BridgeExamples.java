package org.recut.trace.gaps;

import java.nio.file.Path;
import java.util.List;
import org.recut.learn.ExampleFile;
import org.recut.learn.Rehearsal;
import org.recut.learn.Reservoir;
import org.recut.learn.TracedCase;
import org.recut.learn.Truth;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/** Writes the examples for the judge {@code bridge}: {@code OUT CASE...}. */
public final class BridgeExamples {
  private BridgeExamples() {}

  public static void main(String[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      TracedCase known = TracedCase.of(Path.of(arguments[i]));
      try (Volume image = known.open()) {
        write(Rehearsal.of(known, image), Path.of(arguments[0]));
      }
    }
  }

  private static void write(Rehearsal rehearsal, Path out) {
    Reservoir examples = new Reservoir(1000);
    Gaps.find(
        Signal.of(rehearsal.foreground(), rehearsal.job()),
        rehearsal.image(),
        Gaps.DEFAULT_MAX_GAP_UM,
        gap -> {
          List<Point> way =
              gap.bridge().voxels().stream().map(at -> new Point(at.x(), at.y(), at.z())).toList();
          if (way.stream().noneMatch(rehearsal.truth()::isUnknown)) {
            examples.add(truth(way, rehearsal.truth()), 1, gap.measurements());
          }
          return 0;
        },
        rehearsal.job());
    try (ExampleFile file =
        new ExampleFile(out, "bridge", rehearsal.known().name(), GapEvidence.COUNT)) {
      examples.write(file, rehearsal.weight());
    }
  }

  /** A true bridge follows a neurite, and does not hop from one to another. */
  private static double truth(List<Point> way, Truth truth) {
    Point from = way.get(0);
    Point to = way.get(way.size() - 1);
    double near = way.stream().mapToDouble(truth::nearness).average().orElse(0);
    boolean joined = truth.joins(from, to, 1.5 * from.distance(to) + 8);
    return Math.max(0, (joined ? 1 : 0.2) * (near - 0.5) * 2);
  }
}
