package org.recut.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Any number of rooted trees in flat arrays; a neuron is a forest with one root. Immutable. Nodes
 * count from 0 and a parent always comes before its children, so a forward loop walks down the
 * trees and a backward loop walks up them, with no recursion. The unit of length is the maker's:
 * micrometres in everything that Recut traces.
 */
public final class Forest {
  /** The parent of a root. */
  public static final int NONE = -1;

  /** SWC's type for a node of unknown kind. */
  public static final int UNDEFINED = 0;

  /** SWC's type for a soma. */
  public static final int SOMA = 1;

  /** SWC's type for a dendrite. */
  public static final int DENDRITE = 3;

  /** x, y, z and radius of each node in turn. */
  private final double[] spheres;

  private final int[] types;
  private final int[] parents;

  private Forest(double[] spheres, int[] types, int[] parents) {
    this.spheres = spheres;
    this.types = types;
    this.parents = parents;
  }

  /** The trees of several forests, one forest after another. */
  public static Forest of(List<Forest> forests) {
    Builder all = new Builder();
    forests.forEach(all::addAll);
    return all.build();
  }

  public int size() {
    return parents.length;
  }

  public double x(int node) {
    return spheres[4 * node];
  }

  public double y(int node) {
    return spheres[4 * node + 1];
  }

  public double z(int node) {
    return spheres[4 * node + 2];
  }

  public Point position(int node) {
    return new Point(x(node), y(node), z(node));
  }

  public double radius(int node) {
    return spheres[4 * node + 3];
  }

  /** The node's SWC type. */
  public int type(int node) {
    return types[node];
  }

  /** A lower node, or {@link #NONE}. */
  public int parent(int node) {
    return parents[node];
  }

  /** The distance from a node to its parent; 0 at a root. */
  public double edgeLength(int node) {
    return parents[node] == NONE ? 0 : position(node).distance(position(parents[node]));
  }

  /** The summed length of all edges. */
  public double cable() {
    double sum = 0;
    for (int node = 0; node < size(); node++) {
      sum += edgeLength(node);
    }
    return sum;
  }

  /** How many children each node has. */
  public int[] childCounts() {
    int[] counts = new int[size()];
    for (int parent : parents) {
      if (parent != NONE) {
        counts[parent]++;
      }
    }
    return counts;
  }

  /** The number of nodes with no child. */
  public int tips() {
    return (int) Arrays.stream(childCounts()).filter(count -> count == 0).count();
  }

  /** The number of nodes with no parent. */
  public int roots() {
    return (int) Arrays.stream(parents).filter(parent -> parent == NONE).count();
  }

  /** Each tree on its own, in the order of their roots. */
  public List<Forest> trees() {
    List<Builder> builders = new ArrayList<>();
    int[] tree = new int[size()];
    int[] renumbered = new int[size()];
    for (int node = 0; node < size(); node++) {
      int parent = parents[node];
      if (parent == NONE) {
        builders.add(new Builder());
      }
      tree[node] = parent == NONE ? builders.size() - 1 : tree[parent];
      renumbered[node] =
          builders.get(tree[node]).copy(this, node, parent == NONE ? NONE : renumbered[parent]);
    }
    return builders.stream().map(Builder::build).toList();
  }

  /** The same trees numbered depth first; siblings keep their order. */
  public Forest depthFirst() {
    int[] below = new int[size()];
    for (int node = size() - 1; node >= 0; node--) {
      below[node]++;
      if (parents[node] != NONE) {
        below[parents[node]] += below[node];
      }
    }
    Forest sorted = new Forest(new double[spheres.length], new int[size()], new int[size()]);
    int[] place = new int[size()];
    int[] nextChild = new int[size()];
    int nextRoot = 0;
    for (int node = 0; node < size(); node++) {
      int parent = parents[node];
      if (parent == NONE) {
        place[node] = nextRoot;
        nextRoot += below[node];
      } else {
        place[node] = nextChild[parent];
        nextChild[parent] += below[node];
      }
      nextChild[node] = place[node] + 1;
      System.arraycopy(spheres, 4 * node, sorted.spheres, 4 * place[node], 4);
      sorted.types[place[node]] = types[node];
      sorted.parents[place[node]] = parent == NONE ? NONE : place[parent];
    }
    return sorted;
  }

  /** Every coordinate multiplied by its axis's factor, and every radius by the factor of x. */
  public Forest scaled(double x, double y, double z) {
    double[] factors = {x, y, z, x};
    double[] scaled = new double[spheres.length];
    Arrays.setAll(scaled, i -> spheres[i] * factors[i & 3]);
    return new Forest(scaled, types, parents);
  }

  public Forest shifted(Point by) {
    double[] offsets = {by.x(), by.y(), by.z(), 0};
    double[] shifted = new double[spheres.length];
    Arrays.setAll(shifted, i -> spheres[i] + offsets[i & 3]);
    return new Forest(shifted, types, parents);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Forest that
        && Arrays.equals(spheres, that.spheres)
        && Arrays.equals(types, that.types)
        && Arrays.equals(parents, that.parents);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(spheres) + Arrays.hashCode(parents);
  }

  /** Collects nodes, parents first. */
  public static final class Builder {
    private double[] spheres = new double[64];
    private int[] types = new int[16];
    private int[] parents = new int[16];
    private int size;

    /** Adds a node under an earlier one, or under {@link #NONE}, and returns its number. */
    public int add(int type, Point position, double radius, int parent) {
      if (parent < NONE || parent >= size) {
        throw new IllegalArgumentException("node " + size + " cannot have parent " + parent);
      }
      if (size == parents.length) {
        spheres = Arrays.copyOf(spheres, 8 * size);
        types = Arrays.copyOf(types, 2 * size);
        parents = Arrays.copyOf(parents, 2 * size);
      }
      spheres[4 * size] = position.x();
      spheres[4 * size + 1] = position.y();
      spheres[4 * size + 2] = position.z();
      spheres[4 * size + 3] = radius;
      types[size] = type;
      parents[size] = parent;
      return size++;
    }

    /** Adds a node of another forest under a parent in this one, and returns its number. */
    public int copy(Forest from, int node, int parent) {
      return add(from.type(node), from.position(node), from.radius(node), parent);
    }

    /** Adds all the trees of another forest. */
    public Builder addAll(Forest from) {
      int first = size;
      for (int node = 0; node < from.size(); node++) {
        copy(from, node, from.parent(node) == NONE ? NONE : first + from.parent(node));
      }
      return this;
    }

    public Forest build() {
      return new Forest(
          Arrays.copyOf(spheres, 4 * size),
          Arrays.copyOf(types, size),
          Arrays.copyOf(parents, size));
    }
  }
}
