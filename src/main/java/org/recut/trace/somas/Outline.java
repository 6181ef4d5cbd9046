package org.recut.trace.somas;

import java.util.Arrays;
import org.recut.base.Ranks;

/** A body's edge within a plane, as its distance from a centre along rays, in micrometres. */
final class Outline {
  static final int RAYS = 24;

  /** Angles count in parts of which so many make a full turn. */
  static final int TURN = 4 * RAYS;

  /** An edge is sought at so many distances, each this much farther than the one before. */
  private static final int STEPS = 17;

  private static final float GROWTH = 1.1f;

  /** What it costs, in typical edges, to move by a step from one ray to the next; squared. */
  private static final float STIFFNESS = 0.09f;

  private static final int MOST_MOVE = 3;

  private static final float[] COSINES = new float[TURN];

  static {
    for (int i = 0; i < TURN; i++) {
      COSINES[i] = (float) StrictMath.cos(2 * Math.PI * i / TURN);
    }
  }

  final float x;
  final float y;
  final float[] reaches;

  /** That of the circle with the same area. */
  final float radius;

  Outline(float x, float y, float[] reaches) {
    this.x = x;
    this.y = y;
    this.reaches = reaches;
    float squares = 0;
    for (float reach : reaches) {
      squares += reach * reach;
    }
    radius = (float) Math.sqrt(squares / RAYS);
  }

  static Outline circle(float x, float y, float radius) {
    float[] reaches = new float[RAYS];
    Arrays.fill(reaches, radius);
    return new Outline(x, y, reaches);
  }

  static float cos(int angle) {
    return COSINES[angle % TURN];
  }

  static float sin(int angle) {
    return COSINES[(angle + 3 * TURN / 4) % TURN];
  }

  /** The distance to the edge at an angle. */
  float reach(int angle) {
    int ray = angle / 4 % RAYS;
    return reaches[ray] + angle % 4 / 4f * (reaches[(ray + 1) % RAYS] - reaches[ray]);
  }

  /** Where a ring lies: inside, a share of the way to the edge; outside, radii beyond it. */
  float distance(int angle, float ring) {
    return ring <= 1 ? ring * reach(angle) : reach(angle) + (ring - 1) * radius;
  }

  /** The grey levels all round a ring, at as many angles as the array holds. */
  float[] sample(Section section, float ring, float[] into) {
    for (int i = 0; i < into.length; i++) {
      int angle = i * TURN / into.length;
      float distance = distance(angle, ring);
      into[i] = section.at(x + distance * cos(angle), y + distance * sin(angle));
    }
    return into;
  }

  float distanceTo(Outline other) {
    return (float) Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** The smooth closed line near this one across which a section falls most, about its centroid. */
  Outline fitted(Section section) {
    return traced(section, x, y, radius).centred(section);
  }

  private Outline centred(Section section) {
    float dx = 0;
    float dy = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      float moment = reaches[ray] * reaches[ray] * reaches[ray];
      dx += moment * cos(4 * ray);
      dy += moment * sin(4 * ray);
    }
    float share = 2 / (3 * RAYS * radius * radius);
    boolean inside = section.contains(x + share * dx, y + share * dy);
    return inside ? traced(section, x + share * dx, y + share * dy, radius) : this;
  }

  private static Outline traced(Section section, float x, float y, float radius) {
    float[] distances = new float[STEPS + 2];
    distances[0] = radius * (float) StrictMath.pow(GROWTH, -(STEPS + 1) / 2.0);
    for (int step = 1; step < distances.length; step++) {
      distances[step] = distances[step - 1] * GROWTH;
    }
    int[] steps = bestLoop(edges(section, x, y, distances));
    float[] reaches = new float[RAYS];
    for (int ray = 0; ray < RAYS; ray++) {
      reaches[ray] =
          (distances[steps[(ray + RAYS - 1) % RAYS] + 1]
                  + 2 * distances[steps[ray] + 1]
                  + distances[steps[(ray + 1) % RAYS] + 1])
              / 4;
    }
    return new Outline(x, y, reaches);
  }

  /** By ray and step, the fall; it saturates, so that a bright neighbour does not draw the line. */
  private static float[] edges(Section section, float x, float y, float[] distances) {
    float[] edges = new float[RAYS * STEPS];
    float[] steepest = new float[RAYS];
    float[] levels = new float[distances.length];
    for (int ray = 0; ray < RAYS; ray++) {
      for (int step = 0; step < levels.length; step++) {
        levels[step] =
            section.at(x + distances[step] * cos(4 * ray), y + distances[step] * sin(4 * ray));
      }
      for (int step = 0; step < STEPS; step++) {
        float fall = levels[step] - levels[step + 2];
        edges[ray * STEPS + step] = fall;
        steepest[ray] = fall > steepest[ray] ? fall : steepest[ray];
      }
    }
    float typical = Math.max(Float.MIN_NORMAL, Ranks.select(steepest, 0, RAYS, RAYS / 2));
    for (int i = 0; i < edges.length; i++) {
      edges[i] = 2 * edges[i] / (Math.abs(edges[i]) + typical);
    }
    return edges;
  }

  /** The step on each ray. Running on for a while before and after the turn closes the loop. */
  private static int[] bestLoop(float[] edges) {
    int lead = RAYS / 3;
    int length = RAYS + 2 * lead;
    byte[] from = new byte[length * STEPS];
    float[] totals = new float[STEPS];
    float[] next = new float[STEPS];
    for (int i = 0; i < length; i++) {
      advance(totals, edges, i % RAYS * STEPS, next, from, i * STEPS);
      System.arraycopy(next, 0, totals, 0, STEPS);
    }
    int step = STEPS / 2;
    for (int other = 0; other < STEPS; other++) {
      step = totals[other] > totals[step] ? other : step;
    }
    int[] steps = new int[RAYS];
    for (int i = length - 1; i >= lead; i--) {
      steps[i % RAYS] = step;
      step = from[i * STEPS + step];
    }
    return steps;
  }

  private static void advance(
      float[] totals, float[] edges, int firstEdge, float[] next, byte[] from, int firstFrom) {
    for (int step = 0; step < STEPS; step++) {
      int best = step;
      float most = totals[step];
      int last = Math.min(STEPS - 1, step + MOST_MOVE);
      for (int before = Math.max(0, step - MOST_MOVE); before <= last; before++) {
        float total = totals[before] - STIFFNESS * (before - step) * (before - step);
        if (total > most) {
          most = total;
          best = before;
        }
      }
      next[step] = most + edges[firstEdge + step];
      from[firstFrom + step] = (byte) best;
    }
  }
}
