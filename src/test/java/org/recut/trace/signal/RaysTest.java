package org.recut.trace.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.grid.DenseMask;
import org.recut.grid.Directions;
import org.recut.grid.Voxel;

class RaysTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aRayMeetsTheSameInAndOutOfFocus(int seed) {
    DenseMask mask = DenseMask.random(seed, false);
    Rays rays = new Rays(mask.grid().grid(), mask.box());
    Random random = new Random(seed);
    Voxel middle = mask.voxel(random.nextInt(mask.on().length));
    rays.focus(middle.around(6, 6, 4).intersect(mask.box()));
    for (int trial = 0; trial < 3000; trial++) {
      Voxel at = mask.voxel(random.nextInt(mask.on().length));
      int direction = random.nextInt(Directions.COUNT);
      int reach = 1 + random.nextInt(12);
      assertThat(rays.cast(at.x(), at.y(), at.z(), direction, reach))
          .isEqualTo(walk(mask, at, direction, reach));
    }
  }

  private static int walk(DenseMask mask, Voxel from, int d, int reach) {
    for (int k = 1; k <= reach; k++) {
      Voxel at = from.plus(k * Directions.dx(d), k * Directions.dy(d), k * Directions.dz(d));
      if (!mask.box().contains(at.x(), at.y(), at.z())) {
        return Rays.OUTSIDE;
      }
      if (mask.on()[mask.index(at.x(), at.y(), at.z())]) {
        return k;
      }
    }
    return Rays.MISS;
  }
}
