package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * The slab being segmented and its two neighbours, moving down a block so that each is read once.
 */
final class SlabRing {
  private final Slab[] slabs = new Slab[3];

  private float[] near = new float[0];
  private Box region;
  private int centre;
  private int loaded;

  SlabRing(Volume image) {
    Arrays.setAll(slabs, i -> new Slab(image));
    region = image.size().box();
  }

  /** Starts at the top of a block with its halo. */
  void start(Box withHalo) {
    region = withHalo;
    loaded = region.z0() / EDGE;
  }

  /** Moves on to a layer of leaves. */
  void centreOn(int layer) {
    centre = layer;
    for (; loaded <= layer + 1 && loaded * EDGE < region.z1(); loaded++) {
      int z = loaded * EDGE;
      Box box = new Box(region.x0(), region.y0(), z, region.x1(), region.y1(), z + EDGE);
      slabs[loaded % slabs.length].load(box.intersect(region));
    }
  }

  /** The slab so many layers from the centre, or the nearest one in the image. */
  Slab slab(int offset) {
    int inside = Math.max(region.z0() / EDGE, Math.min((region.z1() - 1) / EDGE, centre + offset));
    return slabs[inside % slabs.length];
  }

  /** For each leaf of the centre slab, the greatest excess around it. */
  float[] nearExcess() {
    float[] own = slab(0).excess();
    near = near.length == own.length ? near : new float[own.length];
    slab(0).maps().greatest(slab(-1).excess(), own, slab(1).excess(), near);
    return near;
  }
}
