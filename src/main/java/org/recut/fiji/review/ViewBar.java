package org.recut.fiji.review;

import java.awt.BorderLayout;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.KeyStroke;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.volume.Box;

/** The controls under the canvas: how deep a slab is shown, where it lies, and from which side. */
final class ViewBar {
  private static final List<String> SLABS = List.of("Thin slab", "Thick slab", "All slices");
  private static final double THICK = 4;

  private final ReviewCanvas canvas;
  private final Point voxel;
  private final Box region;
  private final double thinUm;
  private final JComboBox<String> slab = new JComboBox<>(SLABS.toArray(String[]::new));
  private final JSlider depth = new JSlider();
  private final JLabel where = new JLabel();
  private final JCheckBox side = new JCheckBox();
  private final JCheckBox hide = new JCheckBox();
  private final JPanel panel;
  private boolean updating;

  ViewBar(ReviewCanvas canvas, ImageIdentity input, double thinUm) {
    this.canvas = canvas;
    this.thinUm = thinUm;
    voxel = input.toUm(new Point(1, 1, 1));
    region = input.region();
    slab.setName("slab");
    slab.setFocusable(false);
    slab.addActionListener(
        event -> change(port -> port.withThickness(thicknesses().get(slab.getSelectedIndex()))));
    depth.setFocusable(false);
    depth.setToolTipText("Moves the slab, as do the keys , and . and scrolling with Shift.");
    depth.addChangeListener(
        event -> change(port -> port.atDepth(depth.getValue() * port.depth(voxel))));
    Controls.keyed(
        side,
        "From the side",
        KeyEvent.VK_V,
        () -> change(port -> port.from(side.isSelected() ? View.XZ : View.XY)));
    Controls.keyed(
        hide, "Hide trees", KeyEvent.VK_H, () -> canvas.setTreesShown(!hide.isSelected()));
    side.setEnabled(region.depth() > 1);
    Controls.bind(canvas, KeyStroke.getKeyStroke(','), () -> canvas.step(-1));
    Controls.bind(canvas, KeyStroke.getKeyStroke('.'), () -> canvas.step(1));
    where.setPreferredSize(new JLabel("rows 00000 to 00000").getPreferredSize());
    panel = Controls.around(depth, BorderLayout.WEST, Controls.row(slab));
    panel.add(Controls.row(where, side, hide), BorderLayout.EAST);
  }

  JPanel panel() {
    return panel;
  }

  private List<Double> thicknesses() {
    return List.of(thinUm, THICK * thinUm, Viewport.ALL);
  }

  private void change(UnaryOperator<Viewport> how) {
    if (!updating) {
      canvas.look(how.apply(canvas.port()));
    }
  }

  /** Follows the canvas. */
  void update() {
    Viewport port = canvas.port();
    boolean fromAbove = port.view() == View.XY;
    int first = fromAbove ? region.z0() : region.y0();
    int last = (fromAbove ? region.z1() : region.y1()) - 1;
    double middle = port.depth(port.centre()) / port.depth(voxel);
    double reach = port.thickness() / 2 / port.depth(voxel);
    updating = true;
    slab.setSelectedIndex(
        port.thickness() == Viewport.ALL ? 2 : port.thickness() < THICK * thinUm ? 0 : 1);
    depth
        .getModel()
        .setRangeProperties(
            (int) Math.max(first, Math.min(last, Math.round(middle))),
            0,
            first,
            last,
            depth.getValueIsAdjusting());
    depth.setEnabled(port.thickness() != Viewport.ALL);
    side.setSelected(!fromAbove);
    updating = false;
    // ImageJ counts slices from 1, and rows from 0.
    int base = fromAbove ? 1 : 0;
    where.setText(
        (fromAbove ? "slices " : "rows ")
            + (base + Math.round(Math.max(first, middle - reach)))
            + " to "
            + (base + Math.round(Math.min(last, middle + reach))));
  }
}
