package org.recut.trace.compact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.grid.Voxel;
import org.recut.learn.Odds;
import org.recut.trace.signal.Frame;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.Tiles;
import org.recut.volume.VoxelSize;

/** Two tiles, which meet at x = 32, have each traced the same neurites a little differently. */
class StitchTest {
  private static final Tiles TILES =
      Tiles.of(new Size(64, 64, 1), VoxelSize.UNIT, new Size(32, 64, 8));
  private static final Frame FRAME =
      new Frame(new Voxel(0, 0, 0), TILES.extent().box(), VoxelSize.UNIT, 1.25);

  private static Graph stitch(List<Soma> somas, IntFunction<Graph> traced) {
    IntFunction<SkeletonPart> parts =
        tile -> SkeletonPart.of(traced.apply(tile).toSkeleton(), FRAME, 0, TILES.core(tile));
    return Graph.of(Stitch.of(TILES, VoxelSize.UNIT, parts, somas, Job.serial()).skeleton());
  }

  private static Graph graph(int somas) {
    return new Graph(somas, Point.ORIGIN, FRAME.grainUm(), true);
  }

  /** Adds a chain of nodes to one that is there, if any, and returns its last. */
  private static int chain(Graph graph, int from, int count, int marks, IntFunction<Point> at) {
    int last = from;
    for (int i = 0; i < count; i++) {
      int node = graph.add(at.apply(i), 1, 1, Forest.DENDRITE | marks);
      if (last != Graph.NONE) {
        graph.join(last, node);
      }
      last = node;
    }
    return last;
  }

  private static int pieces(Graph graph) {
    UnionFind sets = new UnionFind(graph.size());
    int pieces = graph.size();
    for (int link = 0; link < graph.linkCount(); link += 2) {
      pieces -= sets.union(graph.target(link), graph.target(link ^ 1)) ? 1 : 0;
    }
    return pieces;
  }

  private static int loops(Graph graph) {
    return graph.linkCount() / 2 - graph.size() + pieces(graph);
  }

  private static long tips(Graph graph) {
    return IntStream.range(0, graph.size()).filter(node -> graph.degree(node) == 1).count();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1.5})
  void neuritesThatCrossStayWholeAndApart(double apart) {
    Graph all =
        stitch(
            List.of(),
            tile -> {
              Graph graph = graph(0);
              for (int y : new int[] {10, 15}) {
                chain(
                    graph,
                    Graph.NONE,
                    50,
                    0,
                    i -> new Point(5 + i + 0.3 * tile, y + apart * tile, 0));
              }
              return graph;
            });
    assertThat(pieces(all)).isEqualTo(2);
    assertThat(loops(all)).isZero();
    assertThat(tips(all)).isEqualTo(4);
  }

  @Test
  void aNeuriteThatWeavesAlongTheBorderIsNeitherLostNorDoubled() {
    Random random = new Random(2);
    for (int round = 0; round < 50; round++) {
      double swing = 6 * random.nextDouble();
      double phase = 6 * random.nextDouble();
      double apart = random.nextDouble() * 1.6 - 0.8;
      Graph all =
          stitch(
              List.of(),
              tile -> {
                Graph graph = graph(0);
                chain(
                    graph,
                    Graph.NONE,
                    60,
                    0,
                    i ->
                        new Point(
                            31.5 + swing * Math.sin(phase + i / 7.0) + apart * tile, 2 + i, 0));
                return graph;
              });
      assertThat(pieces(all)).isOne();
      assertThat(loops(all)).isZero();
      assertThat(all.size()).isBetween(56, 62);
    }
  }

  @Test
  void aSomaThatBothHaveFoundIsOneNode() {
    Graph all =
        stitch(
            List.of(new Soma(new Point(31, 30, 0), 6)),
            tile -> {
              Graph graph = graph(1);
              int soma = graph.add(new Point(31 + tile, 30, 0), 6, 1, Forest.SOMA);
              chain(graph, soma, 20, 0, i -> new Point(24 - i, 30, 0));
              chain(graph, soma, 20, 0, i -> new Point(39 + i, 30, 0));
              return graph;
            });
    assertThat(all.somas()).isOne();
    assertThat(all.degree(0)).isEqualTo(2);
    assertThat(all.size()).isEqualTo(41);
  }

  @ParameterizedTest
  @CsvSource({"0.2,true,0", "0.9,true,1", "0.2,false,0"})
  void anImprobableBridgeStaysOnlyIfNothingElseJoinsItsEnds(
      double probability, boolean joined, int loops) {
    Graph all =
        stitch(
            List.of(),
            tile -> {
              Graph graph = graph(0);
              int upper = chain(graph, Graph.NONE, 50, 0, i -> new Point(5 + i, 10, 0));
              int lower = chain(graph, Graph.NONE, 50, 0, i -> new Point(5 + i, 20, 0));
              if (joined) {
                graph.join(chain(graph, upper, 9, 0, i -> new Point(54, 11 + i, 0)), lower);
              }
              int marks = Skeleton.BRIDGED | Odds.ofProbability(probability) << Skeleton.ODDS_SHIFT;
              graph.join(chain(graph, 0, 9, marks, i -> new Point(5, 11 + i, 0)), upper + 1);
              return graph;
            });
    assertThat(pieces(all)).isOne();
    assertThat(loops(all)).isEqualTo(loops);
  }
}
