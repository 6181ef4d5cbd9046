package org.recut.phantom;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * How trees take up the label, and the blur through which they are seen: turns trees into strokes.
 * {@link Phantom.Builder} explains each setting.
 */
record Stain(
    double brightness,
    double somaGain,
    double beading,
    double unevenness,
    boolean hollow,
    double somaStretch,
    Point blurUm) {
  private static final double BEAD_UM = 1.8;
  private static final double UNEVEN_UM = 14;
  private static final double MEMBRANE_UM = 1.6;

  /** The strokes of a forest. The key decides its beads and the shapes of its somas. */
  List<Stroke> strokes(Forest trees, long key) {
    List<Stroke> strokes = new ArrayList<>();
    double[] pathUm = new double[trees.size()];
    int[] soma = new int[trees.size()];
    for (int node = 0; node < trees.size(); node++) {
      int parent = trees.parent(node);
      if (trees.type(node) == Forest.SOMA) {
        soma[node] = node;
        strokes.add(soma(trees.position(node), somaRadii(trees, node, key)));
      } else {
        soma[node] = parent == Forest.NONE ? Forest.NONE : soma[parent];
      }
      // A jump at each side branch keeps sister branches from sharing one pattern of beads.
      double startUm = parent == node - 1 && node > 0 ? pathUm[parent] : 100.0 * node;
      pathUm[node] = startUm + trees.edgeLength(node);
      if (trees.type(node) != Forest.SOMA) {
        addEdge(trees, node, soma[node], startUm, key, strokes);
      }
    }
    return strokes;
  }

  private void addEdge(
      Forest trees, int node, int soma, double startUm, long key, List<Stroke> strokes) {
    for (Piece piece : Piece.ofEdge(trees, node)) {
      if (hollow && soma != Forest.NONE) {
        Point offset = piece.to().minus(trees.position(soma));
        if (Stroke.over(offset, somaRadii(trees, soma, key)).length() < 1) {
          continue;
        }
      }
      Point radii = new Point(1, 1, 1).times(piece.radiusUm());
      double peak = peak(startUm + piece.alongUm(), key);
      strokes.add(Stroke.blurred(piece.from(), piece.to(), radii, blurUm, peak));
    }
  }

  private double peak(double pathUm, long key) {
    double bead = 1 - beading * Noise.ease(Noise.smooth(key, pathUm / BEAD_UM));
    return brightness
        * bead
        * (1 - unevenness * Noise.ease(Noise.smooth(~key, pathUm / UNEVEN_UM)));
  }

  /** The half axes of a soma. */
  Point somaRadii(Forest trees, int node, long key) {
    long shape = Noise.hash(key, node);
    Point stretch =
        new Point(Noise.smooth(shape, 0), Noise.smooth(shape, 1), Noise.smooth(shape, 2));
    return stretch
        .times(2 * somaStretch)
        .plus(new Point(1, 1, 1).times(1 - somaStretch))
        .times(trees.radius(node));
  }

  private Stroke soma(Point centre, Point radii) {
    Stroke solid = Stroke.blurred(centre, centre, radii, blurUm, brightness * somaGain);
    return hollow ? solid.hollowed(Math.max(0, 1 - MEMBRANE_UM / radii.x())) : solid;
  }

  /** Specks that belong to no cell, from a quarter as bright as a neurite to twice as bright. */
  List<Stroke> debris(int count, Point corner, Random random) {
    List<Stroke> strokes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Point at =
          new Point(
              corner.x() * random.nextDouble(),
              corner.y() * random.nextDouble(),
              corner.z() * random.nextDouble());
      double radius = 0.2 + 1.8 * random.nextDouble() * random.nextDouble();
      double peak = brightness * (0.25 + 1.75 * random.nextDouble() * random.nextDouble());
      strokes.add(Stroke.blurred(at, at, new Point(radius, radius, radius), blurUm, peak));
    }
    return strokes;
  }
}
