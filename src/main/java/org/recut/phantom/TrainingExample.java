package org.recut.phantom;

import java.util.stream.Stream;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Micrograph;
import org.recut.phantom.specimen.Specimen;
import org.recut.tree.Forest;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** A small image and its {@link Labels}, both of one size. */
public record TrainingExample(Volume image, Volume labels) {
  private static final Size STACK = new Size(112, 112, 32);
  private static final Size PLANE = new Size(176, 176, 1);

  /**
   * A random {@link Specimen}, bright on dark; one seed in five gives a single plane. The shipped
   * U-Net learned from these.
   */
  public static TrainingExample random(long seed) {
    Size size = Math.floorMod(seed, 5) == 4 ? PLANE : STACK;
    Specimen specimen =
        Specimen.random(size, Noise.hash(seed, 0), kind -> kind != Damage.INVERSION);
    return new TrainingExample(specimen.image(), labels(specimen));
  }

  private static Volume labels(Specimen specimen) {
    Forest.Builder neurites = new Forest.Builder();
    Stream.concat(specimen.cells().stream(), specimen.passing().stream())
        .forEach(tree -> neurites.addAll(withoutSoma(tree)));
    Labels tubes = Labels.of(neurites.build(), specimen.size(), specimen.voxel());
    Micrograph somas = specimen.somaMask().mapped(share -> share > 0.5 ? Labels.SOMA : 0);
    // Eight bits saturate at a soma's label, so a soma hides the neurites in it.
    return Micrograph.of(Volume.of(tubes)).plus(somas, 1).volume(VoxelType.UINT8);
  }

  private static Forest withoutSoma(Forest tree) {
    if (tree.type(0) != Forest.SOMA) {
      return tree;
    }
    Forest.Builder stems = new Forest.Builder();
    for (int node = 1; node < tree.size(); node++) {
      stems.copy(tree, node, tree.parent(node) == 0 ? Forest.NONE : tree.parent(node) - 1);
    }
    return stems.build();
  }
}
