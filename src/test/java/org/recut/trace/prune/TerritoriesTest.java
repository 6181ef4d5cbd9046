package org.recut.trace.prune;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.trace.Tangle;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

class TerritoriesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void treesGrownApartAreThoseOfOneSearchOverAllNodes(int seed) {
    Job job = Job.serial();
    Graph graph = Graph.of(Tangle.of(seed, 15, job), job);
    int[] expected = parentsByOneSearch(graph);
    Territories territories = new Territories(graph, job);
    int[] visits = new int[graph.size()];
    for (int territory = 0; territory < territories.count(); territory++) {
      territories.tree(territory);
      RootedTree again = territories.tree(territory);
      for (int member = 0; member < again.size(); member++) {
        visits[again.node(member)]++;
        boolean fromSoma = member > 0 && graph.isSoma(territory);
        assertThat(fromSoma ? again.node(again.parent(member)) : Graph.NONE)
            .isEqualTo(expected[again.node(member)]);
      }
    }
    assertThat(visits).containsOnly(1);
    assertThat(territories.count()).isGreaterThan(graph.somas() + 2);
  }

  private static int[] parentsByOneSearch(Graph graph) {
    int[] parents = new int[graph.size()];
    Arrays.fill(parents, Graph.NONE);
    LongHeap links = new LongHeap();
    IntStream.range(0, graph.somas()).forEach(soma -> offer(graph, soma, 0, links));
    while (!links.isEmpty()) {
      float cost = links.lowestFloatKey();
      int link = links.remove();
      int node = graph.target(link);
      if (!graph.isSoma(node) && parents[node] == Graph.NONE) {
        parents[node] = graph.target(link ^ 1);
        offer(graph, node, cost, links);
      }
    }
    return parents;
  }

  private static void offer(Graph graph, int node, float cost, LongHeap links) {
    for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
      float trust = 0.05f + graph.probability(graph.target(link));
      links.add(cost + (float) graph.length(link) / trust, link);
    }
  }
}
