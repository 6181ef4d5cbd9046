package org.recut.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.objects.mask.Contact;
import org.recut.objects.mask.LabelledRuns;
import org.recut.objects.mask.Mask;
import org.recut.objects.mask.RunMask;
import org.recut.objects.mask.Tiling;
import org.recut.objects.mask.Watershed;
import org.recut.segment.ndnt.Ndnt;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** FLoRIN's first two stages: threshold, clean, group, measure and classify. */
public final class Identify {
  private final Volume image;
  private final Recipe recipe;
  private final Job job;
  private final Ndnt ndnt;
  private final Tiling tiling;

  /**
   * The objects of another channel of the same image.
   *
   * @param leastShare an object is kept if some of it, and at least this share, lies in them
   */
  public record Overlap(RunMask mask, double leastShare) {}

  /** Adapts the recipe to a sample of the image. */
  public Identify(Volume image, Recipe recipe, Job job) {
    this.image = image;
    this.recipe = recipe;
    this.job = job;
    VoxelSize voxel = image.voxelSize();
    Size halo = recipe.steps().stream().map(step -> step.halo(voxel)).reduce(Size.ZERO, Size::plus);
    if (recipe.grouping() instanceof Recipe.Split split) {
      RecipeStep.checkRadius("split_max_radius_um", split.maxRadiusUm(), voxel);
    }
    ndnt = recipe.segmentation().adapt(image, job);
    tiling = Tiling.of(image, ndnt.halo().plus(halo));
  }

  /** The threshold that was given or chosen. */
  public double threshold() {
    return ndnt.threshold();
  }

  /** The objects of each class, in the recipe's order. */
  public List<Population> populations(Optional<Overlap> overlap) {
    LabelledRuns objects = group(clean());
    List<Shape> shapes = Shape.of(objects, image.voxelSize(), job);
    List<Grey> greys = Grey.of(objects, image, ndnt, tiling, job);
    double typical = typicalContrast(shapes, greys);
    Measured all = new Measured(objects, shapes, greys, typical, overlap);
    int[] classes = all.structures().stream().mapToInt(this::classOf).toArray();
    List<Population> populations = new ArrayList<>();
    for (int i = 0; i < recipe.classes().size(); i++) {
      int own = i;
      ClassRule rule = recipe.classes().get(i);
      Measured members =
          regroup(all, label -> classes[label] == own ? label : LabelledRuns.DROPPED);
      if (rule.joined()) {
        members = regroup(members, members.labels.touching(job)::find);
      }
      if (overlap.isPresent()) {
        members = overlapping(members, overlap.get().leastShare);
      }
      populations.add(new Population(rule, members.labels, members.structures()));
    }
    return populations;
  }

  /** The voxels of all classes' objects. */
  public RunMask foreground() {
    return populations(Optional.empty()).stream()
        .map(population -> population.labels().runs())
        .reduce(RunMask.empty(image.size()), RunMask::plus);
  }

  private RunMask clean() {
    Mask mask = Mask.of(ndnt);
    for (RecipeStep step : recipe.steps()) {
      mask = step.apply(mask, tiling, image.voxelSize(), job);
    }
    return RunMask.of(mask, tiling, job);
  }

  private LabelledRuns group(RunMask mask) {
    if (recipe.grouping() instanceof Recipe.Split split) {
      return Watershed.split(
          mask, image.voxelSize(), split.neckUm(), split.maxRadiusUm(), Watershed.BLOCK, job);
    }
    return recipe.grouping() instanceof Recipe.Stitched stitched
        ? LabelledRuns.stitched(mask, stitched.leastOverlap(), job)
        : LabelledRuns.components(mask, Contact.FULL, job);
  }

  /**
   * The median of the peak contrasts, each weighing as much as a ball of its object's thickness. So
   * neither countless specks nor one vast network of vessels decides it.
   */
  private static double typicalContrast(List<Shape> shapes, List<Grey> greys) {
    double[] weights = shapes.stream().mapToDouble(s -> Math.pow(s.thicknessUm(), 3)).toArray();
    double left = Arrays.stream(weights).sum() / 2;
    Comparator<Integer> byContrast = Comparator.comparingDouble(i -> greys.get(i).peakContrast());
    for (int i : IntStream.range(0, weights.length).boxed().sorted(byContrast).toList()) {
      left -= weights[i];
      if (left <= 0) {
        return greys.get(i).peakContrast();
      }
    }
    return 1;
  }

  private int classOf(Structure structure) {
    return IntStream.range(0, recipe.classes().size())
        .filter(i -> recipe.classes().get(i).accepts(structure))
        .findFirst()
        .orElse(LabelledRuns.DROPPED);
  }

  private Measured overlapping(Measured members, double leastShare) {
    double[] shares = members.structures().stream().mapToDouble(Structure::overlap).toArray();
    return regroup(
        members, i -> shares[i] > 0 && shares[i] >= leastShare ? i : LabelledRuns.DROPPED);
  }

  /** Grey levels add up, so the image need not be read again. */
  private Measured regroup(Measured old, IntUnaryOperator groupOf) {
    LabelledRuns labels = old.labels.regroup(groupOf);
    int[] numbers = old.labels.numbering(groupOf);
    Grey[] greys = new Grey[labels.count()];
    Arrays.fill(greys, Grey.NONE);
    for (int label = 0; label < numbers.length; label++) {
      if (numbers[label] != LabelledRuns.DROPPED) {
        greys[numbers[label]] = greys[numbers[label]].plus(old.greys.get(label));
      }
    }
    List<Shape> shapes = Shape.of(labels, image.voxelSize(), job);
    return new Measured(labels, shapes, List.of(greys), old.typicalContrast, old.overlap);
  }

  private record Measured(
      LabelledRuns labels,
      List<Shape> shapes,
      List<Grey> greys,
      double typicalContrast,
      Optional<Overlap> overlap) {
    List<Structure> structures() {
      Optional<long[]> inside = overlap.map(other -> labels.voxelsIn(other.mask));
      List<Structure> structures = new ArrayList<>();
      for (int i = 0; i < labels.count(); i++) {
        double voxels = (double) shapes.get(i).voxels();
        structures.add(
            new Structure(
                shapes.get(i),
                greys.get(i),
                greys.get(i).peakContrast() / typicalContrast,
                inside.isPresent() ? inside.get()[i] / voxels : Double.NaN));
      }
      return structures;
    }
  }
}
