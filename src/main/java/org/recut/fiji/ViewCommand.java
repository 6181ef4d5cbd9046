package org.recut.fiji;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.shared.Words;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.ViewerWindow;
import org.recut.fiji.bound.ViewerWindow.Layer;
import org.recut.fiji.image.TreePainter;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.io.format.Calibration;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.store.Location;
import org.recut.pipeline.Run;
import org.recut.pipeline.StoredGrid;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Stage;
import org.recut.segment.threshold.Percentile;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A run's image, foreground and trees in BigDataViewer. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Recut>Tools>View in BigDataViewer...",
    description = "Shows a run's image, foreground and trees, reading only what is in view.")
public final class ViewCommand extends RunViewCommand {
  private static final int WHITE = 0xFFFFFF;
  private static final int DIM_MAGENTA = 0x701858;

  /** How far around a voxel of signal the image is read to set the display range. */
  private static final Size SAMPLE_REACH = new Size(128, 128, 8);

  /** The foreground is held whole if the heap has so many bytes for each of its voxels. */
  private static final int HEAP_PER_VOXEL = 128;

  @Parameter(label = Words.AUTOMATIC_LABEL, description = Words.AUTOMATIC, persist = false)
  @Usage(dialog = true)
  private boolean automatic;

  /** The command with its defaults. */
  public ViewCommand() {
    super(Optional.of(Library.VIEWER));
  }

  @Override
  void show(Run run, Host host, Job job) {
    List<Cell> neurons =
        run.has(Stage.SEPARATE) ? (automatic ? run.automatic() : run).neurons() : List.of();
    StoredGrid grid = run.grid(job);
    boolean held =
        run.manifest().activeVoxels() <= Runtime.getRuntime().maxMemory() / HEAP_PER_VOXEL;
    Box read = held ? grid.size().box() : nearTheSignal(run, neurons);
    Foreground foreground = grid.within(read, job);
    List<Layer> layers = new ArrayList<>();
    image(run, host).ifPresent(image -> layers.add(imageLayer(image, run, foreground, host, job)));
    List<Volume> mask =
        held
            ? MaskLevel.pyramid(foreground)
            : CloseMask.pyramid(
                grid.size(), run.voxelSize(), box -> grid.within(box, Job.serial()), host.caches());
    if (!held) {
      host.tell("The foreground is large, so it shows only when you zoom in.");
    }
    layers.add(new Layer("foreground", mask, layers.isEmpty() ? WHITE : DIM_MAGENTA, 0, 1));
    ViewerWindow.show("Recut: " + run.folder(), layers, new TreePainter(neurons, job)::paint);
  }

  /** Around the end of the first neuron, or else the middle of what was traced. */
  private static Box nearTheSignal(Run run, List<Cell> neurons) {
    ImageIdentity input = run.manifest().input();
    Box region = input.region();
    Point at =
        neurons.stream()
            .limit(1)
            .map(Cell::forest)
            .filter(tree -> tree.size() > 0)
            .map(tree -> input.toVoxels(tree.position(tree.size() - 1)))
            .findFirst()
            .orElse(
                new Point(
                        region.x0() + region.x1(),
                        region.y0() + region.y1(),
                        region.z0() + region.z1())
                    .times(0.5));
    return new Voxel((int) at.x(), (int) at.y(), (int) at.z()).around(0, 0, 0).grow(SAMPLE_REACH);
  }

  private Layer imageLayer(Volume image, Run run, Foreground foreground, Host host, Job job) {
    List<Volume> levels = new ArrayList<>(List.of(image));
    imageFile(run).ifPresent(file -> levels.addAll(coarser(file, run, host)));
    int count = foreground.grid().voxelCount();
    Voxel at = count == 0 ? new Voxel(0, 0, 0) : foreground.grid().locate(count / 2);
    Box one = new Size(1, 1, 1).box().shift(at.x(), at.y(), at.z());
    Volume sample = image.crop(one.grow(SAMPLE_REACH).intersect(image.size().box()));
    double black = Percentile.threshold(sample, 90, job);
    double white = Percentile.threshold(sample, 0.1, job);
    return new Layer("image", levels, WHITE, black, white > black ? white : black + 1);
  }

  /** The levels of the file's own pyramid above the one that was traced. */
  private static List<Volume> coarser(Path file, Run run, Host host) {
    Selection traced = run.manifest().input().selection();
    VoxelSize finest = run.voxelSize();
    int count;
    try (OpenImage whole = Images.open(Location.of(file), traced, host.formats())) {
      count = whole.contents().levels();
    }
    List<Volume> levels = new ArrayList<>();
    for (int level = traced.level() + 1; level < count; level++) {
      OpenImage source = Images.open(Location.of(file), traced.withLevel(level), host.formats());
      Calibration um =
          new Calibration(finest.x(), finest.y(), finest.z())
              .reduced(run.manifest().input().size(), source.size());
      levels.add(
          Volume.of(source, host.caches(), Volume.defaultCacheBytes() / count)
              .withVoxelSize(new VoxelSize(um.x(), um.y(), um.z())));
    }
    return levels;
  }
}
