package org.recut.trace.separate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.trace.separate.Claims.Claim;
import org.recut.trace.skeleton.Graph;

class GraphCutTest {
  private final List<String> warnings = new ArrayList<>();

  private GraphCut cut(int arms, List<Claim> claims, GraphCut.Solver solver) {
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    try (Job job = new Job(1, monitor)) {
      return GraphCut.of(arms, claims, solver, job);
    }
  }

  /** Two somas claim a chain from its two ends, and each lags in the other's half. */
  private static List<Claim> chain(int arms, Random random) {
    List<Claim> claims = new ArrayList<>();
    for (int i = 0; i < arms; i++) {
      float lag = Math.max(0, 20f * (i + 0.5f) / arms - 10);
      for (int soma = 0; soma < 2; soma++) {
        int arm = soma == 0 ? i : arms - 1 - i;
        int parent = i == 0 ? Graph.NONE : arm + 2 * soma - 1;
        claims.add(
            new Claim(
                soma, arm, 3 * random.nextDouble(), 0.7 + 4 * random.nextDouble(), parent, lag));
      }
    }
    return claims;
  }

  /** Each soma has a stretch from its own end, and what lies between is no cell's. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theLinearProgrammeFindsTheCutsThatTryingAllDoes(int seed) {
    int arms = 12;
    List<Claim> claims = chain(arms, new Random(seed));
    int[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int first = 0; first <= arms; first++) {
      for (int second = first; second <= arms; second++) {
        int from = first;
        int to = second;
        int[] somas =
            IntStream.range(0, arms)
                .map(arm -> arm < from ? 0 : arm < to ? Graph.NONE : 1)
                .toArray();
        double cost = cost(claims, somas);
        best = cost < least ? somas : best;
        least = Math.min(least, cost);
      }
    }
    GraphCut cut = cut(arms, claims, AssignmentProgramme::solve);
    assertThat(cut.somas).isEqualTo(best);
    assertThat(warnings).isEmpty();
  }

  private static double cost(List<Claim> claims, int[] somas) {
    double sum = 0;
    for (Claim claim : claims) {
      if (somas[claim.arm()] == claim.soma()) {
        sum += claim.cost();
      } else if (claim.parent() == Graph.NONE || somas[claim.parent()] == claim.soma()) {
        sum += claim.refusal();
      }
    }
    for (int arm : IntStream.range(0, somas.length).filter(i -> somas[i] == Graph.NONE).toArray()) {
      sum += claims.stream().filter(it -> it.arm() == arm).mapToDouble(Claim::cost).min().orElse(0);
    }
    return sum;
  }

  @Test
  void claimsThatAreDroppedFromALargeGroupAreCountedAndReported() {
    GraphCut cut = cut(300, chain(300, new Random(1)), group -> new double[group.size()]);
    assertThat(cut.droppedClaims()).isBetween(1, 300);
    assertThat(cut.failures()).isZero();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("too entangled", " " + cut.droppedClaims() + " ");
  }

  @Test
  void aSolversFailureIsCountedAndReportedAndTheNearerSomaWins() {
    GraphCut cut = cut(12, chain(12, new Random(1)), group -> null);
    assertThat(cut.failures()).isPositive();
    assertThat(cut.droppedClaims()).isEqualTo(12);
    assertThat(cut.somas).containsExactly(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1);
    assertThat(warnings).singleElement().asString().contains("failed");
  }
}
