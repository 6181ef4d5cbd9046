import ij.IJ;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import org.recut.Corrections;
import org.recut.Recut;
import org.recut.Stages;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.command.framework.Table;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.Tracing;
import org.recut.pipeline.verdict.Doubt;
import org.recut.survey.Polarity;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/** A user's program that calls all that docs/api.md promises, and tells what it finds. */
public final class UsesTheApi implements BiFunction<String, String, List<String>> {
  private final List<String> found = new ArrayList<>();

  private final Monitor monitor =
      new Monitor() {
        @Override
        public void begin(String step, long total) {
          found.add("step " + step);
        }

        @Override
        public void advance(long amount) {}

        @Override
        public void warn(String message) {
          found.add("warning " + message);
        }

        @Override
        public boolean cancelled() {
          return false;
        }
      };

  @Override
  public List<String> apply(String image, String out) {
    Recut recut =
        Recut.image(image)
            .voxelSize(0.6, 0.6, 1)
            .channel(0)
            .timepoint(0)
            .level(0)
            .dataset("")
            .region(0, 0, 0, 128, 96, 28)
            .fgPercent(1)
            .segmenter(new Segmentation.Auto())
            .segmenter(new Segmentation.Percent(1))
            .segmenter("auto", Map.of())
            .segmenter(new Segmentation.Threshold(100))
            .threshold(170)
            .maxGapUm(8)
            .minSomaRadiusUm(3)
            .traversal(Traversal.FAST_MARCHING)
            .minBranchUm(2)
            .option("min_branch_um", 3)
            .separation(Separate.Method.GCUT)
            .swcUnits(SwcUnits.VOXEL)
            .swcUnits(SwcUnits.UM)
            .polarity(Polarity.BRIGHT)
            .threads(1)
            .overwrite()
            .monitor(monitor);
    Run whole = recut.reconstruct(out + "/whole");
    read(Recut.open(whole.folder().toString()));

    String somas = Path.of(out, "whole", "somas.csv").toString();
    Stages stages = recut.orientationFrom(out + "/whole/neurons").segment(out + "/steps");
    stages.threads(1).overwrite().monitor(monitor).somas().somas(3).somas(somas);
    stages.connect().connect(Traversal.BFS).radii().compact().prune().prune(5).separate();
    found.add("steps " + Recut.stages(out + "/steps").separate(Separate.Method.NEAREST).names());
    found.add("windows " + stages.windows(2) + " of " + stages.run().neurons().size());

    Corrections corrections = Recut.correct(out + "/steps").monitor(monitor);
    corrections.cut(68, 27, 13).join(33, 33, 14, 75, 25, 13).give(75, 25, 13, "neuron-002");
    corrections.undo().undo().undo().removeSoma("neuron-001").addSoma(33, 33, 14).undo();
    Run corrected = corrections.apply();
    found.add("corrected " + corrected.names() + " of " + corrected.automatic().names().size());

    Tracing seeded = recut.seeds(somas).seed(100, 20, 12).reconstruct();
    found.add("seeded " + seeded.somas().size() + " at " + seeded.voxelSize().x());
    RandomAccessibleInterval<BitType> mask = whole.foreground();
    RandomAccessibleInterval<UnsignedIntType> labels = whole.labels();
    found.add("voxel " + mask.getAt(93, 63, 14).get() + " " + labels.getAt(93, 63, 14).get());
    found.add("mask warns " + Recut.image(mask).monitor(monitor).reconstruct().warnings().size());
    found.add("plus " + Recut.image(IJ.openImage(image)).reconstruct().neurons().size());

    Table table = new Table("title", List.of("column"), List.of(List.of(7)));
    found.add(table.title() + table.columns() + table.rows());
    Recut.image(image).unet();
    try {
      Recut.image(image).unet(out + "/none.onnx");
    } catch (BadInputException e) {
      found.add("no model");
    }
    return found;
  }

  private void read(Run run) {
    Cell cell = run.neuron(run.names().get(1));
    Forest tree = cell.forest();
    Soma soma = run.somas().get(1);
    Point at = soma.centre();
    double apart = Math.abs(at.x() - tree.x(0) + at.y() - tree.y(0) + at.z() - tree.z(0));
    found.add(cell.name() + " roots " + tree.roots() + " tips " + tree.tips());
    found.add("root " + tree.type(0) + " " + tree.parent(0) + " " + (apart < 1));
    found.add("sound " + (tree.cable() > 50 && tree.radius(0) * soma.radiusUm() > tree.size() / 9));
    found.add("unassigned " + run.unassigned().size());
    List<String> reasons = run.reasons().stream().map(Doubt::reason).toList();
    found.add(
        "verdict " + run.verdict() + " " + reasons + " " + (run.confidence("neuron-001") > 0));
    Optional<ReviewPlace> worst = run.review().stream().findFirst();
    worst.ifPresent(
        it ->
            found.add(
                List.of(it.position(), it.neuron(), it.reason(), it.detail(), it.priority()) + ""));
  }
}
