package org.recut.fiji.image;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Graphics;
import java.awt.Graphics2D;
import org.recut.volume.VoxelSize;

/**
 * One element of an overlay that stands for any number of trees, and paints what is in view. Unlike
 * outlines, it is not saved with the image.
 */
final class PaintedTrees extends Roi {
  private static final long serialVersionUID = 1L;

  /** An edge is bold within so many slices of the one on show, as an outline is. */
  private static final double NEAR_SLICES = 1.5;

  private final transient ImagePlus shown;
  private final transient TreePainter painter;
  private final transient VoxelSize voxel;

  PaintedTrees(ImagePlus shown, TreePainter painter, VoxelSize voxel) {
    super(0, 0, 1, 1);
    this.shown = shown;
    this.painter = painter;
    this.voxel = voxel;
  }

  TreePainter painter() {
    return painter;
  }

  @Override
  public void drawOverlay(Graphics graphics) {
    double zoom = ic == null ? 1 : ic.getMagnification();
    // ImageJ counts from a pixel's corner, and trees from its centre.
    double left = zoom * (0.5 - (ic == null ? 0 : ic.getSrcRect().x));
    double top = zoom * (0.5 - (ic == null ? 0 : ic.getSrcRect().y));
    double perSlice = TreePainter.NEAR_PIXELS / NEAR_SLICES;
    double[] toScreen = new double[12];
    toScreen[0] = zoom / voxel.x();
    toScreen[3] = left;
    toScreen[5] = zoom / voxel.y();
    toScreen[7] = top;
    toScreen[10] = perSlice / voxel.z();
    toScreen[11] = -perSlice * (shown.getZ() - 1);
    Graphics2D canvas = (Graphics2D) graphics.create();
    try {
      // Which trees are drawn must not depend on which part of the window is being repainted.
      canvas.setClip(
          0,
          0,
          ic == null ? shown.getWidth() : (int) Math.ceil(zoom * ic.getSrcRect().width),
          ic == null ? shown.getHeight() : (int) Math.ceil(zoom * ic.getSrcRect().height));
      painter.paint(canvas, toScreen);
    } finally {
      canvas.dispose();
    }
  }
}
