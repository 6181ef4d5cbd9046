package org.recut.pipeline.identify;

import java.util.List;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.objects.Recipe;
import org.recut.plot.Canvas;
import org.recut.plot.Digits;
import org.recut.plot.Figure;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.Sweep;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** What NDNT marks in one plane at many thresholds. The sums are computed once. */
public final class ContactSheet {
  private static final int COLUMNS = 4;
  private static final int TILE = 320;
  private static final int GAP = 8;
  private static final int CAPTION = 22;

  private final Volume image;
  private final Ndnt ndnt;
  private final Box view;
  private final Sweep sweep;

  /** Adapts the recipe's filters to the whole image, as a run would. */
  public ContactSheet(Volume image, Recipe recipe, int z, Job job) {
    this.image = image;
    ndnt = recipe.segmentation().adapt(image, job);
    view = Overlay.view(image.size(), z);
    sweep = new Sweep(ndnt, view);
  }

  /** The threshold that the recipe gives, or that was chosen for the image. */
  public double threshold() {
    return ndnt.threshold();
  }

  /** The percentage of the picture that is marked. */
  public double markedPercent(double threshold) {
    Block mask = sweep.mask(threshold);
    long marked = IntStream.range(0, mask.byteCount()).filter(i -> mask.get(i) > 0).count();
    return 100.0 * marked / mask.byteCount();
  }

  /** A picture for each threshold, with its caption. */
  public Figure figure(List<Double> thresholds) {
    Overlay overlay = new Overlay(image.read(view));
    double aspect = view.height() * image.voxelSize().y() / (view.width() * image.voxelSize().x());
    int height = (int) Math.ceil(TILE * Math.min(1, aspect));
    int rows = (thresholds.size() + COLUMNS - 1) / COLUMNS;
    return new Figure(
        "Thresholds",
        GAP + Math.min(COLUMNS, thresholds.size()) * (TILE + GAP),
        rows * (CAPTION + height + GAP),
        canvas -> {
          for (int i = 0; i < thresholds.size(); i++) {
            double threshold = thresholds.get(i);
            int x = GAP + i % COLUMNS * (TILE + GAP);
            int y = CAPTION + i / COLUMNS * (CAPTION + height + GAP);
            canvas.text(caption(threshold), x, y - 5, Canvas.Label.START, 0);
            canvas.image(
                overlay.outlined(List.of(sweep.mask(threshold))), x, y, height / aspect, height);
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
