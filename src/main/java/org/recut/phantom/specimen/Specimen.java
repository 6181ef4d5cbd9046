package org.recut.phantom.specimen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Embedding;
import org.recut.phantom.damage.Micrograph;
import org.recut.phantom.damage.Mounting;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A small image with its truth, of which a seed decides everything: the pixel size, the cells,
 * their label, and the damage. The range is far wider than that of real images, so that a model
 * fitted on many specimens has little left to be surprised by.
 *
 * <pre>{@code
 * Specimen any = Specimen.random(new Size(192, 192, 48), seed);
 * Specimen clean = Specimen.of(new Size(256, 256, 1), Subject.ONE_CELL, seed, kind -> false);
 * }</pre>
 */
public final class Specimen {
  private final Subject subject;
  private final Microscope scope;
  private final Preparation tissue;
  private final Dye dye;
  private final Map<Damage, Double> damage;
  private final Mounting mounting;
  private final VoxelType type;
  private final long exposure;

  private Specimen(
      Size size,
      Subject subject,
      long seed,
      Function<Dice, Map<Damage, Double>> mishaps,
      boolean mayMount) {
    Dice dice = new Dice(seed);
    this.subject = subject;
    scope = Microscope.random(size, dice);
    tissue = Preparation.random(subject, scope, dice);
    dye = Dye.random(scope, dice);
    exposure = dice.seed();
    damage = mishaps.apply(dice);
    if (damage.containsKey(Damage.MASK)) {
      type = VoxelType.UINT8;
    } else if (damage.containsKey(Damage.PROBABILITIES)) {
      type = VoxelType.FLOAT32;
    } else {
      type = dice.chance(0.45) ? VoxelType.UINT8 : VoxelType.UINT16;
    }
    if (mayMount && !damage.containsKey(Damage.MASK) && dice.chance(0.15)) {
      long key = dice.seed();
      mounting = dice.chance(0.55) ? Mounting.padded(size, key) : Mounting.turned(size, key);
    } else {
      mounting = Mounting.none(size);
    }
  }

  /** Any subject, with any damage. One in seven lies on a canvas somewhat larger than the size. */
  public static Specimen random(Size size, long seed) {
    return random(size, seed, kind -> true);
  }

  /** The same specimen, spared the kinds of damage that are not allowed. */
  public static Specimen random(Size size, long seed, Predicate<Damage> allowed) {
    Dice dice = new Dice(seed);
    double lot = dice.between(0, 100);
    Subject subject =
        lot < 21
            ? Subject.ONE_CELL
            : lot < 49
                ? Subject.SEVERAL_CELLS
                : lot < 62
                    ? Subject.FIELD_OF_CELLS
                    : lot < 87 ? Subject.ARBORS : lot < 94 ? Subject.FIBRES : Subject.NOTHING;
    return new Specimen(size, subject, dice.seed(), mishaps(size, subject, allowed), true);
  }

  /** A given subject at exactly this size, with random damage of the kinds that are allowed. */
  public static Specimen of(Size size, Subject subject, long seed, Predicate<Damage> allowed) {
    return new Specimen(size, subject, seed, mishaps(size, subject, allowed), false);
  }

  /** A cell or a few, at exactly this size, in the {@link Embedding} of unlabelled tissue. */
  public static Specimen embedded(Size size, long seed) {
    Dice dice = new Dice(seed);
    Subject subject =
        dice.oneOf(
            List.of(Subject.ARBORS, Subject.ARBORS, Subject.ONE_CELL, Subject.SEVERAL_CELLS));
    return new Specimen(size, subject, dice.seed(), Embedding::random, false);
  }

  private static Function<Dice, Map<Damage, Double>> mishaps(
      Size size, Subject subject, Predicate<Damage> allowed) {
    return dice -> {
      Map<Damage, Double> chosen = Mishaps.random(subject, size.z() == 1, dice);
      chosen.keySet().removeIf(allowed.negate());
      return chosen;
    };
  }

  public Subject subject() {
    return subject;
  }

  public Size size() {
    return mounting.canvas();
  }

  public VoxelSize voxel() {
    return scope.voxel();
  }

  /** The radius of its thinnest neurites before the blur, in pixels. */
  public double calibre() {
    return scope.calibre();
  }

  /** The damage that it has, with the strengths. */
  public Map<Damage, Double> damage() {
    return Collections.unmodifiableMap(damage);
  }

  /** One tree for each cell, in micrometres. Its root is its soma, if it has one. */
  public List<Forest> cells() {
    return tissue.cells().stream().map(this::inMicrometres).toList();
  }

  /** The neurites that belong to no cell, in micrometres. */
  public List<Forest> passing() {
    return tissue.passing().stream().map(this::inMicrometres).toList();
  }

  private Forest inMicrometres(Forest tree) {
    Forest.Builder result = new Forest.Builder();
    double pixelUm = voxel().x();
    for (int i = 0; i < tree.size(); i++) {
      Point at = mounting.moved(scope.inVoxels(tree.position(i)));
      Point um = new Point(at.x() * pixelUm, at.y() * pixelUm, at.z() * voxel().z());
      result.add(tree.type(i), um, tree.radius(i) * pixelUm, tree.parent(i));
    }
    return result.build();
  }

  /** 1 inside the somas and 0 outside. They are not spheres, as the trees would have it. */
  public Micrograph somaMask() {
    return mounting.apply(tissue.somaMask(scope));
  }

  /** Renders the image, anew at each call. */
  public Volume image() {
    return micrograph().volume(type);
  }

  /** The same before it is rounded and clipped to its type, for further damage. */
  public Micrograph micrograph() {
    Dice dice = new Dice(exposure);
    Micrograph image = tissue.light(dye, scope, dice);
    for (Map.Entry<Damage, Double> entry : damage.entrySet()) {
      if (entry.getKey() != Damage.STUCK_PIXELS) {
        image = entry.getKey().apply(image, entry.getValue(), dice.seed());
      }
    }
    if (!damage.containsKey(Damage.MASK) && !damage.containsKey(Damage.PROBABILITIES)) {
      image = digitised(image, dice);
    }
    // Nobody sets the camera's gain by its stuck pixels.
    Double stuck = damage.get(Damage.STUCK_PIXELS);
    return mounting.apply(
        stuck == null ? image : Damage.STUCK_PIXELS.apply(image, stuck, dice.seed()));
  }

  /** With a gain and an offset that suit the type: faint neurites get levels, though somas clip. */
  private Micrograph digitised(Micrograph image, Dice dice) {
    boolean zeroed =
        damage.containsKey(Damage.CLIPPED_BACKGROUND) || damage.containsKey(Damage.CUT_OUT);
    boolean dark = damage.containsKey(Damage.INVERSION);
    boolean bytes = type == VoxelType.UINT8;
    double black = zeroed || dark ? 0 : image.quantile(0.002);
    double top = bytes ? 240 : dice.spread(1000, 60000);
    double fitted = top / Math.max(image.contrast(), image.brightest() - black);
    double most = top / (image.quantile(0.98) - black + image.contrast());
    double gain =
        dark
            ? fitted
            : Math.min(most, Math.max(fitted * dice.spread(0.6, 2), 14 / image.contrast()));
    double offset = zeroed || dice.chance(0.3) ? 0 : bytes ? dice.spread(1, 15) : top / 25;
    return image
        .mapped(value -> offset + gain * (value - black))
        .withContrast(gain * image.contrast());
  }

  /** What was drawn, in words. */
  public String description() {
    List<String> parts = new ArrayList<>();
    parts.add(
        String.format(
            Locale.ROOT,
            "%s: %d cells, %d passing fibres; calibre %.2f px, blur %.2f px and %.2f planes;"
                + " beading %.2f, faint stretches %.2f",
            words(subject),
            tissue.cells().size(),
            tissue.passing().size(),
            scope.calibre(),
            scope.blur(),
            scope.axialBlur(),
            dye.beading(),
            dye.faint()));
    tissue.somas().stream()
        .map(soma -> words(soma.filling()) + " somas")
        .distinct()
        .forEach(parts::add);
    damage.forEach(
        (kind, strength) ->
            parts.add(String.format(Locale.ROOT, "%s %.2f", words(kind), strength)));
    if (!size().equals(scope.size())) {
      parts.add(mounting.angle() == 0 ? "padded" : "turned");
    }
    return String.join("; ", parts);
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
