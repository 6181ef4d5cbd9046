package org.recut.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.somas.Somas;
import org.recut.tree.Soma;

/**
 * All that decides a run's result, apart from the image, in the order of the stages.
 *
 * @param seeds in micrometres of the whole image; with none, somas are searched for
 * @param orientation the {@link GrowthOrientation#table} for G-Cut
 */
public record Settings(
    Segmentation segmentation,
    double maxGapUm,
    List<Soma> seeds,
    double minSomaRadiusUm,
    Traversal traversal,
    double minBranchUm,
    Separate.Method separation,
    List<Double> orientation,
    SwcUnits swcUnits) {

  /** What a user who says nothing gets. */
  public static final Settings DEFAULT =
      new Settings(
          new Segmentation.Auto(),
          Gaps.DEFAULT_MAX_GAP_UM,
          List.of(),
          Somas.DEFAULT_MIN_RADIUS_UM,
          Traversal.FAST_MARCHING,
          Prune.DEFAULT_MIN_BRANCH_UM,
          Separate.Method.GCUT,
          table(GrowthOrientation.MOUSE),
          SwcUnits.UM);

  /** Gaps and somas are searched for in a cube of this reach, so its cost is cubed. */
  private static final int FARTHEST_UM = 100;

  public Settings {
    length("--max-gap-um", maxGapUm, FARTHEST_UM);
    length("--min-soma-radius-um", minSomaRadiusUm, FARTHEST_UM);
    length("--min-branch-um", minBranchUm, 1_000_000);
    seeds = List.copyOf(seeds);
    orientation = table(distribution(orientation));
  }

  private static void length(String flag, double um, int most) {
    if (!(um >= 0 && um <= most)) {
      throw new BadInputException(flag, um + " is out of range", "Give 0 to " + most + " um");
    }
  }

  private static List<Double> table(GrowthOrientation distribution) {
    return Arrays.stream(distribution.table()).boxed().toList();
  }

  private static GrowthOrientation distribution(List<Double> table) {
    return GrowthOrientation.of(table.stream().mapToDouble(Double::doubleValue).toArray());
  }

  GrowthOrientation growthOrientation() {
    return distribution(orientation);
  }

  /** With the settings of the segment stage. */
  public Settings withSegment(Segmentation method, double gapUm) {
    return new Settings(
        method,
        gapUm,
        seeds,
        minSomaRadiusUm,
        traversal,
        minBranchUm,
        separation,
        orientation,
        swcUnits);
  }

  /** With the settings of the somas stage. */
  public Settings withSomas(List<Soma> given, double radiusUm) {
    return new Settings(
        segmentation,
        maxGapUm,
        given,
        radiusUm,
        traversal,
        minBranchUm,
        separation,
        orientation,
        swcUnits);
  }

  /** With the setting of the connect stage. */
  public Settings withConnect(Traversal order) {
    return new Settings(
        segmentation,
        maxGapUm,
        seeds,
        minSomaRadiusUm,
        order,
        minBranchUm,
        separation,
        orientation,
        swcUnits);
  }

  /** With the setting of the prune stage. */
  public Settings withPrune(double branchUm) {
    return new Settings(
        segmentation,
        maxGapUm,
        seeds,
        minSomaRadiusUm,
        traversal,
        branchUm,
        separation,
        orientation,
        swcUnits);
  }

  /** With the method and the units of the separate stage. */
  public Settings withSeparate(Separate.Method method, SwcUnits units) {
    return new Settings(
        segmentation,
        maxGapUm,
        seeds,
        minSomaRadiusUm,
        traversal,
        minBranchUm,
        method,
        orientation,
        units);
  }

  /** With the distribution that the separate stage expects of branches. */
  public Settings withOrientation(GrowthOrientation expected) {
    return new Settings(
        segmentation,
        maxGapUm,
        seeds,
        minSomaRadiusUm,
        traversal,
        minBranchUm,
        separation,
        table(expected),
        swcUnits);
  }

  /** The first stage that other settings would make a difference to. */
  Optional<Stage> firstChange(Settings other) {
    return Arrays.stream(Stage.values()).filter(at -> !of(at).equals(other.of(at))).findFirst();
  }

  private List<Object> of(Stage stage) {
    return switch (stage) {
      case SEGMENT -> List.of(segmentation, maxGapUm);
      case SOMAS -> List.of(seeds, minSomaRadiusUm);
      case CONNECT -> List.of(traversal);
      case PRUNE -> List.of(minBranchUm);
      case SEPARATE -> List.of(separation, orientation, swcUnits);
      case RADII, COMPACT, REPORT -> List.of();
    };
  }
}
