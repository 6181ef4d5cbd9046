package org.recut.trace.compact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Tiles;
import org.recut.volume.VoxelSize;

/**
 * Joins the tiles' parts into the skeleton of the whole image. Neighbours have both traced the
 * neurites that cross their border. Where a part runs along what an earlier one has, it adds no
 * nodes of its own but takes those, and goes on from them.
 */
public final class Stitch {
  private static final double AS_STRAIGHT_GRAINS = 2;

  private final Tiles tiles;
  private final VoxelSize voxel;
  private final List<Soma> somas;
  private final SharedSomas shared;

  /** By soma of the list, its node, or NONE if no tile has found signal near it. */
  private final int[] somaNodes;

  /** By tile, the somas that reach into it. */
  private final Map<Integer, IntList> somasOf = new HashMap<>();

  private double unit;

  /**
   * The skeleton, and what it lacks.
   *
   * @param lost the places in the list of the somas that have no signal near them, and so no node
   */
  public record Stitched(Skeleton skeleton, List<Integer> lost) {}

  /** What has to be known of a part before any is joined. */
  private record Glimpse(SkeletonPart somas, int[] places, int nodes) {}

  private Stitch(Tiles tiles, VoxelSize voxel, List<Soma> somas) {
    this.tiles = tiles;
    this.voxel = voxel;
    this.somas = somas;
    shared = new SharedSomas(somas);
    somaNodes = new int[somas.size()];
    Arrays.fill(somaNodes, Graph.NONE);
  }

  /**
   * Joins the parts of all tiles, each of which may be asked for twice.
   *
   * @param somas those of the whole image, in the order that their nodes are to have
   */
  public static Stitched of(
      Tiles tiles, VoxelSize voxel, IntFunction<SkeletonPart> parts, List<Soma> somas, Job job) {
    Stitch stitch = new Stitch(tiles, voxel, somas);
    Skeleton skeleton = tiles.count() == 1 ? stitch.alone(parts.apply(0)) : stitch.join(parts, job);
    return new Stitched(
        skeleton,
        IntStream.range(0, somas.size())
            .filter(soma -> stitch.somaNodes[soma] == Graph.NONE)
            .boxed()
            .toList());
  }

  private Skeleton alone(SkeletonPart part) {
    int[] places = shared.of(part);
    for (int node = 0; node < places.length; node++) {
      if (places[node] != SharedSomas.NONE) {
        somaNodes[places[node]] = node;
      }
    }
    return part.asSkeleton();
  }

  private Skeleton join(IntFunction<SkeletonPart> parts, Job job) {
    job.monitor().begin("join", tiles.count());
    try (Graph graph = withSomas(job.map(tiles.count(), tile -> glimpse(parts.apply(tile))), job)) {
      Seams seams = new Seams(tiles, voxel, graph);
      for (int tile = 0; tile < tiles.count(); tile++) {
        job.checkCancelled();
        seams.begin(tile);
        SkeletonPart part = parts.apply(tile);
        addEdges(part, addNodes(tile, part, graph, seams), graph, seams);
        job.monitor().advance(1);
      }
      WeakBridges.remove(graph, job);
      seams.trim();
      return graph.toSkeleton(job);
    }
  }

  private Glimpse glimpse(SkeletonPart part) {
    return new Glimpse(part.somasOnly(), shared.of(part), part.size());
  }

  /** A soma is as the tile that holds its centre has measured it, or else as the first that has. */
  private Graph withSomas(List<Glimpse> glimpses, Job job) {
    record Measured(SkeletonPart part, int node) {}
    Measured[] measured = new Measured[somas.size()];
    double weights = 0;
    for (int tile = 0; tile < glimpses.size(); tile++) {
      Glimpse it = glimpses.get(tile);
      unit += it.somas.unit() * it.nodes;
      weights += it.somas.unit() > 0 ? it.nodes : 0;
      for (int node = 0; node < it.places.length; node++) {
        int soma = it.places[node];
        if (soma != SharedSomas.NONE && (measured[soma] == null || tileOf(soma) == tile)) {
          measured[soma] = new Measured(it.somas, node);
        }
      }
    }
    unit /= Math.max(1, weights);
    int count = (int) Arrays.stream(measured).filter(it -> it != null).count();
    Graph graph =
        new Graph(count, Point.ORIGIN, glimpses.get(0).somas.grainUm(), true, job.spill());
    for (int soma = 0; soma < measured.length; soma++) {
      Measured it = measured[soma];
      if (it != null) {
        Point at = somas.get(soma).centre();
        somaNodes[soma] = add(it.part, it.node, at, it.part.marks()[it.node], graph);
        for (int tile : tiles.seeing(across(at, 0), across(at, 1), across(at, 2))) {
          somasOf.computeIfAbsent(tile, none -> new IntList()).add(somaNodes[soma]);
        }
      }
    }
    return graph;
  }

  private int tileOf(int soma) {
    Point at = somas.get(soma).centre();
    return tiles.at(across(at, 0), across(at, 1), across(at, 2));
  }

  private int across(Point um, int axis) {
    return (int) Math.round((axis == 0 ? um.x() : axis == 1 ? um.y() : um.z()) / voxel.along(axis));
  }

  private int add(SkeletonPart part, int node, Point at, int marks, Graph graph) {
    float brightness = Signal.inUnit(part.brightness(node), part.unit(), unit);
    return graph.add(at, part.radius(node), brightness, marks);
  }

  /**
   * For each node of a part, the node that it has become; as {@code -1 - node} if that is a twin.
   */
  private int[] addNodes(int tile, SkeletonPart part, Graph graph, Seams seams) {
    int[] places = shared.of(part);
    IntList unknown = somasOf.getOrDefault(tile, new IntList());
    int[] numbers = new int[part.size()];
    for (int node = 0; node < part.somas(); node++) {
      if (places[node] == SharedSomas.NONE) {
        int marks = part.marks()[node] & ~Skeleton.TYPE | Forest.DENDRITE;
        numbers[node] = add(part, node, part.position(node), marks, graph);
      } else {
        int own = somaNodes[places[node]];
        numbers[node] = own;
        unknown.retain(soma -> soma != own);
      }
    }
    for (int node = part.somas(); node < numbers.length; node++) {
      Point at = part.position(node);
      boolean onSeam = seams.isOnASeam(at);
      int twin = somaAround(at, unknown, graph);
      twin = twin == Graph.NONE && onSeam ? seams.twin(at, part.radius(node)) : twin;
      numbers[node] =
          twin == Graph.NONE ? add(part, node, at, part.marks()[node], graph) : -1 - twin;
      if (onSeam && twin == Graph.NONE) {
        seams.keep(numbers[node], at);
      }
    }
    return numbers;
  }

  /** A tile that saw too little of a body to know it for a soma has traced inside it. */
  private static int somaAround(Point at, IntList unknown, Graph graph) {
    for (int i = 0; i < unknown.size(); i++) {
      int soma = unknown.get(i);
      if (graph.position(soma).distance(at) <= graph.radius(soma)) {
        return soma;
      }
    }
    return Graph.NONE;
  }

  /**
   * An edge at a twin comes after the rest, so that it doubles no way. One in the core is left out
   * only for a way that is about as straight. One beyond it is needed only if there is no way
   * nearby.
   */
  private static void addEdges(SkeletonPart part, int[] numbers, Graph graph, Seams seams) {
    int[] edges = part.edges();
    IntList inCore = new IntList();
    IntList beyond = new IntList();
    for (int end = 0; end < edges.length; end += 2) {
      int a = edges[end];
      int b = edges[end + 1];
      if (numbers[a] >= 0 && numbers[b] >= 0) {
        graph.join(numbers[a], numbers[b]);
      } else if (!graph.isSoma(node(numbers[a])) || !graph.isSoma(node(numbers[b]))) {
        boolean own =
            a >= part.somas() && seams.isInCore(part.position(a))
                || b >= part.somas() && seams.isInCore(part.position(b));
        (own ? inCore : beyond).add(end);
      }
    }
    for (IntList ends : List.of(inCore, beyond)) {
      for (int i = 0; i < ends.size(); i++) {
        int a = node(numbers[edges[ends.get(i)]]);
        int b = node(numbers[edges[ends.get(i) + 1]]);
        double limit =
            ends == inCore
                ? graph.distance(a, b) + AS_STRAIGHT_GRAINS * graph.grainUm()
                : Detours.limit(graph, a, b);
        if (!Detours.areWithin(graph, a, b, limit)) {
          graph.join(a, b);
        }
      }
    }
  }

  private static int node(int number) {
    return Math.max(number, -1 - number);
  }
}
