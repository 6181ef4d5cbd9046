package org.recut.learn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.recut.base.Job;
import org.recut.io.store.Location;
import org.recut.io.swc.SwcWriter;
import org.recut.io.text.Json;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Embedding;
import org.recut.phantom.damage.Micrograph;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Writes parts of real traced images at other magnifications and with damage laid over them, as
 * case folders to fit judges on: {@code OUT ASSORTED EMBEDDED FAINT CASE...}, with so many copies
 * of each {@link Ordeal}. A third of a stack's assorted ones are projections.
 */
public final class DamagedCases {
  private static final Size STACK = new Size(224, 224, 56);
  private static final Size PLANE = new Size(512, 512, 1000);
  private static final List<Damage> MISHAPS =
      EnumSet.range(Damage.SPECKLE, Damage.STRIPES).stream()
          .filter(kind -> !Embedding.STRUCTURES.contains(kind))
          .toList();
  private static final List<Damage> NOISES =
      List.of(Damage.SHOT_NOISE, Damage.SHOT_NOISE, Damage.READ_NOISE, Damage.CORRELATED_NOISE);

  private enum Ordeal {
    /** A few mishaps, and moderate noise. */
    ASSORTED,
    /** Unlabelled tissue. */
    EMBEDDED,
    /** Heavy noise alone, lest the tissue teach that whatever is faint and beaded is false. */
    FAINT
  }

  private final TracedCase known;
  private final Dice dice;
  private final Ordeal ordeal;
  private final boolean flat;
  private final double zoom;
  private final double zoomZ;
  private final Box part;

  private DamagedCases(TracedCase known, Size size, int copy, Ordeal ordeal) {
    this.ordeal = ordeal;
    this.known = known;
    dice = new Dice(31L * known.name().hashCode() + copy);
    flat = size.z() == 1 || ordeal == Ordeal.ASSORTED && copy % 3 == 2;
    zoom = dice.chance(0.4) ? 1 : dice.spread(0.33, 1.7);
    zoomZ = zoom < 0.6 && !flat ? 0.5 : 1;
    Forest tree = known.neurites().get(0);
    Point centre = tree.position(dice.whole(0, tree.size() - 1));
    Size most = flat ? PLANE : STACK;
    Size extent =
        new Size((int) (most.x() / zoom), (int) (most.y() / zoom), (int) (most.z() / zoomZ));
    part =
        extent
            .box()
            .shift(
                start(centre.x(), extent.x(), size.x()),
                start(centre.y(), extent.y(), size.y()),
                start(centre.z(), extent.z(), size.z()))
            .intersect(size.box());
  }

  public static void main(String[] arguments) throws IOException {
    for (int i = 1 + Ordeal.values().length; i < arguments.length; i++) {
      TracedCase known = TracedCase.of(Path.of(arguments[i]));
      try (Volume image = known.open()) {
        int copy = 0;
        int argument = 1;
        for (Ordeal ordeal : Ordeal.values()) {
          for (int left = Integer.parseInt(arguments[argument++]); left > 0; left--, copy++) {
            Path folder = Path.of(arguments[0]).resolve(known.name() + "-damaged-" + copy);
            new DamagedCases(known, image.size(), copy, ordeal)
                .write(image, Files.createDirectories(folder));
          }
        }
      }
    }
  }

  private static int start(double centre, int extent, int length) {
    return (int) Math.max(0, Math.min(length - extent, centre - extent / 2.0));
  }

  private Point moved(Point at) {
    return new Point(
        (at.x() - part.x0() + 0.5) * zoom - 0.5,
        (at.y() - part.y0() + 0.5) * zoom - 0.5,
        flat ? 0 : (at.z() - part.z0() + 0.5) * zoomZ - 0.5);
  }

  private void write(Volume whole, Path folder) throws IOException {
    Micrograph source = Micrograph.of(whole.crop(part));
    Micrograph image =
        Micrograph.of(Volume.of(new Zoomed(zoom < 1 ? source.blurred(0.4 / zoom, 0) : source)));
    Forest tree = known.neurites().get(0);
    Forest.Builder trace = new Forest.Builder();
    List<Point> inside = new ArrayList<>();
    for (int node = 0; node < tree.size(); node++) {
      Point at = moved(tree.position(node));
      trace.add(tree.type(node), at, tree.radius(node) * zoom, tree.parent(node));
      if (holds(image.size(), at)) {
        inside.add(at);
      }
    }
    TiffWriter.write(
        folder.resolve("image.tif"), damaged(image.withContrastAt(inside)), Job.serial());
    SwcWriter.VOXELS.write(folder.resolve("gold.swc"), trace.build());
    if (!known.seeds().isEmpty() && !inside.isEmpty()) {
      Point seed = inside.get(0);
      Files.writeString(
          folder.resolve("seeds.csv"), "x,y,z\n" + seed.x() + "," + seed.y() + "," + seed.z());
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    VoxelSize voxel = image.voxel();
    facts.put("voxel_size", List.of(voxel.x(), voxel.y(), voxel.z()));
    facts.put("others", known.others());
    facts.put(
        "somas",
        numbers(
            known.somas().stream()
                .map(this::moved)
                .filter(at -> holds(image.size(), at))
                .toList()));
    facts.put("untraced", numbers(known.untraced().stream().map(this::moved).toList()));
    Json.write(Location.of(folder.resolve("case.json")), facts);
  }

  private static boolean holds(Size size, Point at) {
    return Math.min(at.x(), Math.min(at.y(), at.z())) >= 0
        && size.box().contains((int) (at.x() + 0.5), (int) (at.y() + 0.5), (int) (at.z() + 0.5));
  }

  private static List<List<Double>> numbers(List<Point> points) {
    return points.stream().map(at -> List.of(at.x(), at.y(), at.z())).toList();
  }

  private Set<Damage> mishaps() {
    Set<Damage> kinds = EnumSet.noneOf(Damage.class);
    for (int count = dice.whole(0, 2); count > 0; count--) {
      kinds.add(dice.oneOf(MISHAPS));
    }
    if (!kinds.isEmpty() || dice.chance(0.7)) {
      kinds.add(dice.oneOf(NOISES));
    } else if (dice.chance(0.4)) {
      kinds.add(Damage.MASK);
    }
    return kinds;
  }

  private Volume damaged(Micrograph clean) {
    Map<Damage, Double> fixed =
        switch (ordeal) {
          case ASSORTED -> Map.of();
          case EMBEDDED -> Embedding.random(dice);
          case FAINT ->
              Map.of(
                  dice.chance(0.7) ? Damage.SHOT_NOISE : Damage.READ_NOISE, dice.between(0.7, 1));
        };
    Set<Damage> kinds = fixed.isEmpty() ? mishaps() : fixed.keySet();
    Micrograph image = clean;
    for (Damage kind : kinds) {
      Double strength = fixed.get(kind);
      image = kind.apply(image, strength == null ? dice.between(0, 0.7) : strength, dice.seed());
    }
    double floor = kinds.isEmpty() ? 0 : Math.min(0, image.quantile(0));
    double gain = kinds.isEmpty() ? 1 : Math.min(8, 60000 / (image.brightest() - floor + 1e-9));
    return image.mapped(value -> (value - floor) * gain).volume(VoxelType.UINT16);
  }

  /** The part at its new size: linear within a plane, and the greatest of the planes it joins. */
  private final class Zoomed implements VolumeSource {
    private final Micrograph source;

    Zoomed(Micrograph source) {
      this.source = source;
    }

    @Override
    public void read(Block into) {
      Box box = into.box();
      int planes = flat ? part.depth() : (int) (1 / zoomZ);
      for (int i = 0; i < box.voxels(); i++) {
        double x = (box.x0() + i % box.width() + 0.5) / zoom - 0.5;
        double y = (box.y0() + i / box.width() % box.height() + 0.5) / zoom - 0.5;
        int first = (box.z0() + i / box.width() / box.height()) * planes;
        double most = 0;
        for (int z = first; z < first + planes; z++) {
          most = Math.max(most, between(x, y, z));
        }
        into.set(i, most);
      }
    }

    private double between(double x, double y, int z) {
      double sum = 0;
      for (int corner = 0; corner < 4; corner++) {
        Point at = new Point(Math.floor(x) + corner % 2, Math.floor(y) + (corner >> 1), z);
        double weight = (1 - Math.abs(at.x() - x)) * (1 - Math.abs(at.y() - y));
        sum += weight > 0 ? weight * source.at(at) : 0;
      }
      return sum;
    }

    @Override
    public String name() {
      return known.name();
    }

    @Override
    public Size size() {
      return new Size(
          (int) (part.width() * zoom),
          (int) (part.height() * zoom),
          flat ? 1 : (int) (part.depth() * zoomZ));
    }

    @Override
    public VoxelType type() {
      return VoxelType.FLOAT32;
    }

    @Override
    public Optional<VoxelSize> voxelSize() {
      VoxelSize voxel = known.voxel();
      return Optional.of(new VoxelSize(voxel.x() / zoom, voxel.y() / zoom, voxel.z() / zoomZ));
    }

    @Override
    public Optional<Size> chunk() {
      return Optional.empty();
    }

    @Override
    public void close() {}
  }
}
