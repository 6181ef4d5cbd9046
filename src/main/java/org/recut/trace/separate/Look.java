package org.recut.trace.separate;

import org.recut.learn.Measurements;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

/**
 * What some cable looks like, as means over its length. Brightness and radius are logarithms, so
 * that their differences are ratios.
 */
final class Look {
  private static final double LN_2 = 0.693147;

  /** How many numbers a look takes in an array. */
  static final int SUMS = 7;

  private double grains;
  private double light;
  private double squaredLight;
  private double girth;
  private double flicker;
  private double bridged;
  private double probability;

  /** The look of a whole arm. */
  static Look of(Graph graph, Branch arm) {
    Look look = new Look();
    for (int i = 1; i < arm.size(); i++) {
      look.add(graph, arm.node(0, i - 1), arm.node(0, i));
    }
    return look;
  }

  /** The look that was {@link #store}d at an index. */
  static Look stored(double[] sums, int index) {
    Look look = new Look();
    int at = SUMS * index;
    look.grains = sums[at];
    look.light = sums[at + 1];
    look.squaredLight = sums[at + 2];
    look.girth = sums[at + 3];
    look.flicker = sums[at + 4];
    look.bridged = sums[at + 5];
    look.probability = sums[at + 6];
    return look;
  }

  void store(double[] sums, int index) {
    double[] own = {grains, light, squaredLight, girth, flicker, bridged, probability};
    System.arraycopy(own, 0, sums, SUMS * index, SUMS);
  }

  /** Adds the step from one node to the next. A soma is no cable. */
  void add(Graph graph, int from, int to) {
    int node = graph.isSoma(to) ? from : to;
    int other = graph.isSoma(from) ? node : from;
    double step = Math.max(0.01, graph.distance(other, node) / graph.grainUm());
    double level = light(graph, node);
    grains += step;
    light += step * level;
    squaredLight += step * level * level;
    girth += step * log(graph.radius(node) / graph.grainUm() + 0.25);
    flicker += Math.min(1, Math.abs(level - light(graph, other)));
    bridged += graph.has(node, Skeleton.BRIDGED) ? step : 0;
    probability += step * graph.probability(node);
  }

  void add(Look other) {
    grains += other.grains;
    light += other.light;
    squaredLight += other.squaredLight;
    girth += other.girth;
    flicker += other.flicker;
    bridged += other.bridged;
    probability += other.probability;
  }

  Look copy() {
    Look copy = new Look();
    copy.add(this);
    return copy;
  }

  static double light(Graph graph, int node) {
    return log(Math.max(Float.MIN_NORMAL, graph.brightness(node)));
  }

  private static double log(double value) {
    return LN_2 * Measurements.log2((float) value);
  }

  double grains() {
    return grains;
  }

  double light() {
    return mean(light);
  }

  double girth() {
    return mean(girth);
  }

  /** How much the brightness varies, at any scale. */
  double spread() {
    return Math.min(2, Math.sqrt(Math.max(0, mean(squaredLight) - light() * light())));
  }

  /** How much the brightness changes in a grain: beads. */
  double flicker() {
    return Math.min(1, mean(flicker));
  }

  double bridged() {
    return mean(bridged);
  }

  double probability() {
    return mean(probability);
  }

  private double mean(double sum) {
    return grains > 0 ? sum / grains : 0;
  }
}
