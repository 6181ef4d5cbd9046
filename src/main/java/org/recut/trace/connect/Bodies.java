package org.recut.trace.connect;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.connect.Stumps.Stump;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.Nearby;
import org.recut.trace.somas.SomaShape;
import org.recut.trace.somas.Somas;
import org.recut.tree.Soma;

/** Lays the somas' bodies into a signal, with the bridges that join their neurites to them. */
final class Bodies {
  private record Placed(Footing footing, double probability) {}

  private record Laid(Placed soma, VoxelList positions, Leaves missing, List<Stump> stumps) {}

  private final List<Laid> laid;

  /**
   * Finds what each soma takes up. One with no signal near it is left out.
   *
   * @param bridged the voxels of the bridges across other gaps
   */
  Bodies(List<Soma> somas, Somas found, Signal signal, VoxelList bridged, Job job) {
    List<Optional<Footing>> footings =
        job.map(somas.size(), i -> Footing.of(somas.get(i), found, signal));
    List<Placed> placed = new ArrayList<>();

    double widest = 0;
    for (int i = 0; i < somas.size(); i++) {
      if (footings.get(i).isPresent()) {
        placed.add(new Placed(footings.get(i).get(), found.probability(somas.get(i))));
        widest =
            Math.max(widest, footings.get(i).get().shape().map(SomaShape::longestUm).orElse(0.0));
      }
    }
    double reach = 2 * Territory.FARTHEST * widest;
    Nearby<Footing> nearby = new Nearby<>(reach);
    placed.forEach(soma -> nearby.add(soma.footing.centre(), soma.footing));
    laid = job.map(placed.size(), i -> lay(placed.get(i), nearby, signal, bridged));
  }

  private static Laid lay(Placed soma, Nearby<Footing> nearby, Signal signal, VoxelList bridged) {
    Footing own = soma.footing;
    if (own.shape().isEmpty()) {
      return new Laid(soma, VoxelList.of(own.start()), new Leaves(), List.of());
    }
    SomaShape shape = own.shape().get();
    List<Footing> rivals =
        nearby.around(own.centre()).stream()
            .filter(
                other ->
                    !other.centre().equals(own.centre())
                        && other.centre().distance(own.centre())
                            < 2 * Territory.FARTHEST * shape.longestUm())
            .toList();
    Territory territory = new Territory(own, shape, rivals, signal, bridged);
    return new Laid(
        soma,
        territory.positions(),
        territory.missing(),
        Stumps.around(shape, territory.positions(), bridged, signal));
  }

  /** The voxels that the signal lacks. Those that cross a gap are added to the bridged ones. */
  List<Leaves> missing(Signal signal, VoxelList bridged) {
    Accessor voxels = signal.accessor();
    List<Leaves> missing = new ArrayList<>();
    Leaves gaps = new Leaves();
    for (Laid body : laid) {
      missing.add(body.missing);
      for (Stump stump : body.stumps) {
        float light = stump.support() * signal.brightness()[voxels.voxelAt(stump.end())];
        for (Voxel at : stump.gap()) {
          if (voxels.voxelAt(at) == ABSENT && bridged.add(at)) {
            gaps.add(at.x(), at.y(), at.z(), light);
          }
        }
      }
    }
    missing.add(gaps);
    return missing;
  }

  /** The bodies in a signal to which the {@link #missing} voxels have been added. */
  List<SomaBody> in(Signal whole, Job job) {
    return job.map(
        laid.size(),
        whole::accessor,
        (voxels, i) -> {
          Laid body = laid.get(i);
          int[] members = new int[body.positions.size()];
          Arrays.setAll(members, member -> voxels.voxelAt(body.positions.get(member)));
          Footing footing = body.soma.footing;
          return new SomaBody(footing.centre(), footing.radiusUm(), body.soma.probability, members);
        });
  }
}
