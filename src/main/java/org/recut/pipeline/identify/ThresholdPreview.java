package org.recut.pipeline.identify;

import java.util.List;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.objects.Recipe;
import org.recut.plot.Canvas;
import org.recut.plot.Digits;
import org.recut.plot.Figure;
import org.recut.plot.Raster;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.Sweep;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * What NDNT marks in a plane at any threshold. The sums are computed only when the plane changes.
 */
public final class ThresholdPreview {
  private static final int COLUMNS = 4;
  private static final int TILE = 320;
  private static final int GAP = 8;
  private static final int CAPTION = 22;

  private final Volume image;
  private final Ndnt ndnt;
  private Plane plane;

  private record Plane(Box box, Sweep sweep, Overlay overlay) {}

  /** Adapts the recipe's filters to the image, as a run would, and starts at a plane. */
  public ThresholdPreview(Volume image, Recipe recipe, int z, Job job) {
    this.image = image;
    ndnt = new Ndnt(image, recipe.segmentation().settings(image.voxelSize()), job);
    plane = load(z);
  }

  private Plane load(int z) {
    Box box = Overlay.view(image.size(), z);
    return new Plane(box, new Sweep(ndnt, box), new Overlay(image.read(box)));
  }

  /** The threshold that the recipe gives, or that was chosen for the image. */
  public double threshold() {
    return ndnt.threshold();
  }

  public int planes() {
    return image.size().z();
  }

  /** The plane on show, from 0. */
  public int plane() {
    return plane.box.z0();
  }

  /** Shows another plane from now on. */
  public void moveTo(int z) {
    plane = z == plane() ? plane : load(z);
  }

  /** The plane with what is marked outlined. */
  public Raster picture(double threshold) {
    return plane.overlay.outlined(List.of(plane.sweep.mask(threshold)));
  }

  /** The percentage of the picture that is marked. */
  public double markedPercent(double threshold) {
    Block mask = plane.sweep.mask(threshold);
    long marked = IntStream.range(0, mask.byteCount()).filter(i -> mask.get(i) > 0).count();
    return 100.0 * marked / mask.byteCount();
  }

  /** A picture for each threshold, with its caption. */
  public Figure contactSheet(List<Double> thresholds) {
    double aspect =
        plane.box.height() * image.voxelSize().y() / (plane.box.width() * image.voxelSize().x());
    int height = (int) Math.ceil(TILE * Math.min(1, aspect));
    int rows = (thresholds.size() + COLUMNS - 1) / COLUMNS;
    return new Figure(
        "Thresholds in plane " + plane(),
        GAP + Math.min(COLUMNS, thresholds.size()) * (TILE + GAP),
        rows * (CAPTION + height + GAP),
        canvas -> {
          for (int i = 0; i < thresholds.size(); i++) {
            double threshold = thresholds.get(i);
            int x = GAP + i % COLUMNS * (TILE + GAP);
            int y = CAPTION + i / COLUMNS * (CAPTION + height + GAP);
            canvas.text(caption(threshold), x, y - 5, Canvas.Label.START, 0);
            canvas.image(picture(threshold), x, y, height / aspect, height);
          }
        });
  }

  private String caption(double threshold) {
    return "threshold "
        + Digits.plain(threshold, 4)
        + (threshold == threshold() ? " (the recipe's)" : "")
        + ": "
        + Digits.plain(markedPercent(threshold), 1)
        + " % marked";
  }
}
