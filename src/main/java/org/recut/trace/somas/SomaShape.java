package org.recut.trace.somas;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.recut.tree.Point;

/**
 * The space that a cell body takes up, in the image's micrometres: an outline in its middle plane,
 * which narrows above and below as an ellipsoid does.
 *
 * @param reachesUm the distance to the edge in equally spaced directions, from +x toward +y
 * @param halfDepthUm how far it reaches above and below its centre
 */
public record SomaShape(Point centre, List<Double> reachesUm, double halfDepthUm) {
  /** The directions in which the outline of a found body is measured. */
  public static final int RAYS = Outline.RAYS;

  /** Lengths are rounded to this many parts of a micrometre, so that a table holds them exactly. */
  private static final double PARTS = 1000;

  public SomaShape {
    reachesUm = List.copyOf(reachesUm);
    if (reachesUm.isEmpty() || !(halfDepthUm > 0) || !reachesUm.stream().allMatch(r -> r > 0)) {
      throw new IllegalArgumentException("a soma's extent must be above 0");
    }
  }

  /** A sphere. */
  public static SomaShape ball(Point centre, double radiusUm) {
    return new SomaShape(centre, List.of(radiusUm), radiusUm);
  }

  static SomaShape of(Point centre, Outline outline, double halfDepthUm) {
    List<Double> reaches = new ArrayList<>();
    for (float reach : outline.reaches) {
      reaches.add(Math.max(1 / PARTS, rounded(reach)));
    }
    return new SomaShape(
        new Point(rounded(centre.x()), rounded(centre.y()), rounded(centre.z())),
        reaches,
        Math.max(1 / PARTS, rounded(halfDepthUm)));
  }

  static double rounded(double value) {
    return Math.rint(value * PARTS) / PARTS;
  }

  /** Writes its centre, the number of its reaches, those, and its half depth. */
  public void write(DataOutputStream out) throws IOException {
    out.writeDouble(centre.x());
    out.writeDouble(centre.y());
    out.writeDouble(centre.z());
    out.writeInt(reachesUm.size());
    for (double reach : reachesUm) {
      out.writeDouble(reach);
    }
    out.writeDouble(halfDepthUm);
  }

  /** Undoes {@link #write}. */
  public static SomaShape read(ByteBuffer in) {
    Point centre = new Point(in.getDouble(), in.getDouble(), in.getDouble());
    List<Double> reaches = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      reaches.add(in.getDouble());
    }
    return new SomaShape(centre, reaches, in.getDouble());
  }

  /** The same shape about another centre. */
  public SomaShape at(Point other) {
    return new SomaShape(other, reachesUm, halfDepthUm);
  }

  /** This shape, grown to hold a ball of a radius if that is greater than its own. */
  public SomaShape widenedTo(double radiusUm) {
    return radiusUm <= radiusUm()
        ? this
        : new SomaShape(
            centre,
            reachesUm.stream().map(reach -> Math.max(reach, radiusUm)).toList(),
            Math.max(halfDepthUm, radiusUm));
  }

  /** That of the circle with the outline's area. */
  public double radiusUm() {
    double squares = 0;
    for (double reach : reachesUm) {
      squares += reach * reach;
    }
    return rounded(Math.sqrt(squares / reachesUm.size()));
  }

  /** The greatest distance from the centre to the outline. */
  public double longestUm() {
    double longest = 0;
    for (double reach : reachesUm) {
      longest = Math.max(longest, reach);
    }
    return longest;
  }

  /** The distance to the outline in the direction of a step within the plane. */
  public double reachUm(double dx, double dy) {
    int rays = reachesUm.size();
    double turn = (StrictMath.atan2(dy, dx) / (2 * Math.PI) + 1) * rays;
    double first = reachesUm.get((int) turn % rays);
    return first + (turn - (int) turn) * (reachesUm.get(((int) turn + 1) % rays) - first);
  }

  /** How far out a position is: 0 at the centre, and 1 on the surface. */
  public double outwardness(Point at) {
    Point step = at.minus(centre);
    double across = (step.x() * step.x() + step.y() * step.y());
    double reach = reachUm(step.x(), step.y());
    return Math.sqrt(across / (reach * reach) + step.z() * step.z() / (halfDepthUm * halfDepthUm));
  }

  /** Whether this is a much smaller body in or on another: its cap, a lobe, or a trunk's base. */
  boolean isPartOf(SomaShape other) {
    double ratio = radiusUm() / other.radiusUm();
    double outward = other.outwardness(centre);
    return outward < 1.1
        ? ratio * ratio * halfDepthUm < 0.4 * other.halfDepthUm
        : ratio < 0.65 && 1 / outwardness(other.centre) + 1 / outward > 0.8;
  }

  /** Whether the two share so much that they cannot be two bodies, not even touching ones. */
  boolean overlaps(SomaShape other) {
    double own = outwardness(other.centre);
    double others = other.outwardness(centre);
    // Each reaches the reciprocal of that share of the way to the other's centre.
    return 1 / own + 1 / others > 1.35 || Math.min(own, others) < 1.25;
  }
}
