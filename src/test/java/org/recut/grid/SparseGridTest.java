package org.recut.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.volume.Box;

class SparseGridTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void holdsExactlyTheVoxelsThatWentIn(int seed) {
    DenseMask mask = DenseMask.random(seed, false);
    FloatGrid grid = mask.grid();
    Accessor accessor = new Accessor(grid.grid());
    for (int i = 0; i < mask.on().length; i++) {
      int voxel = accessor.voxelAt(mask.voxel(i));
      assertThat(voxel != SparseGrid.ABSENT).isEqualTo(mask.on()[i]);
      if (mask.on()[i]) {
        assertThat(grid.values()[voxel]).isEqualTo(i);
        assertThat(grid.grid().locate(voxel)).isEqualTo(mask.voxel(i));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void listsTheVoxelsOfABox(int seed) {
    DenseMask mask = seed > 3 ? DenseMask.wide(seed) : DenseMask.random(seed, false);
    Box box = mask.box().shift(seed, -2 * seed, seed % 3 - 1);
    List<Integer> visited = new ArrayList<>();
    Patch patch = new Patch(mask.grid().grid());
    for (patch.start(box); patch.next(); ) {
      for (int i = 0; i < patch.size(); i++) {
        visited.add(mask.index(patch.x(i), patch.y(i), patch.z(i)));
      }
    }
    List<Integer> inside =
        IntStream.range(0, mask.on().length)
            .filter(
                i ->
                    mask.on()[i]
                        && box.contains(mask.voxel(i).x(), mask.voxel(i).y(), mask.voxel(i).z()))
            .boxed()
            .toList();
    assertThat(visited.stream().sorted().toList()).isEqualTo(inside);
  }

  @Test
  void listsALargeBoxInSmallPortions() {
    Box box = new Box(0, 0, 0, 40, 40, 40);
    boolean[] all = new boolean[(int) box.voxels()];
    Arrays.fill(all, true);
    Patch patch = new Patch(new DenseMask(box, all).grid().grid());
    BitSet seen = new BitSet();
    for (patch.start(box); patch.next(); ) {
      assertThat(patch.size()).isLessThan(all.length / 10);
      IntStream.range(0, patch.size()).map(patch::voxel).forEach(seen::flip);
    }
    assertThat(seen.cardinality()).isEqualTo(all.length);
  }

  @Test
  void movesAndFiltersWithItsValues() {
    DenseMask mask = DenseMask.random(7, false);
    FloatGrid grid = mask.grid();
    FloatGrid moved =
        FloatGrid.of(
            grid.leaves(
                voxel -> grid.values()[voxel] % 2 == 0, new Voxel(-13, 6, 131), Job.serial()));
    assertThat(moved.values())
        .hasSize(
            (int)
                IntStream.range(0, mask.on().length)
                    .filter(i -> mask.on()[i] && i % 2 == 0)
                    .count());
    moved
        .grid()
        .forEachVoxel(
            (voxel, x, y, z) ->
                assertThat(moved.values()[voxel]).isEqualTo(mask.index(x + 13, y - 6, z - 131)));
  }

  @Test
  void spansSignedCoordinatesAndMergesByTheGreaterValue() {
    Leaves first = new Leaves();
    Leaves second = new Leaves();
    first.add(Integer.MIN_VALUE, -1, 0, 1);
    first.add(2_000_000_000, 5, -9, 2);
    second.add(2_000_000_000, 5, -9, 3);
    FloatGrid grid = FloatGrid.of(List.of(first, second));
    assertThat(grid.values()).containsExactly(3, 1);
    assertThat(grid.grid().bounds())
        .isEqualTo(new Box(Integer.MIN_VALUE, -1, -9, 2_000_000_001, 6, 1));
  }
}
