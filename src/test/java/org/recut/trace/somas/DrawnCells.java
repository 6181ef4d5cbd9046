package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Size;

/**
 * Small random scenes for the soma judges, close up on cell bodies of every kind and on what is
 * mistaken for them: loops, boutons, tufts, vessels, debris and haze. A neurite's light is about 1.
 */
final class DrawnCells {
  private final Random random;
  private final Sketch sketch;
  private final List<Soma> somas = new ArrayList<>();

  /** The typical soma's radius, and a neurite's, in pixels. */
  private final double radius;

  private final double calibre;
  private final double pixelUm;
  private final double beading;
  private final double boutons;
  private final double wander;
  private final boolean calibrated;
  private final boolean rings;

  /** How many more steps of neurite may be drawn. */
  private int budget;

  private DrawnCells(long seed, boolean rings) {
    this.rings = rings;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean stack = chance(0.4) && !rings;
    calibrated = chance(0.72);
    // With no voxel size, a body of a few pixels cannot be told from a speck.
    radius = logBetween(rings ? 6 : calibrated ? 2.2 : 4.5, stack ? 15 : 24);
    pixelUm = Math.min(2.6, logBetween(1.9, 13) / radius);
    calibre = Math.min(radius * logBetween(0.05, 0.26), 1.1 / pixelUm);
    int side = (int) Math.max(stack ? 72 : 150, radius * (stack ? 11 : 15));
    double spacing = stack ? logBetween(1, Math.min(4, radius)) : 1;
    int planes = stack ? (int) Math.max(8, Math.min(44, between(3, 7) * radius / spacing)) : 1;
    sketch = new Sketch(new Size(side, side, planes), spacing);
    beading = chance(0.5) ? between(0, 0.7) : 0;
    boutons = chance(0.45) ? logBetween(0.003, 0.04) : 0;
    wander = logBetween(0.03, 0.25);
  }

  /**
   * With {@code rings}, it is a plane of the hardest pair: somas that are dark inside, and loops.
   */
  static Labelled scene(long seed, boolean rings) {
    DrawnCells scene = new DrawnCells(seed, rings);
    scene.cells();
    scene.lookAlikes();
    scene.photograph();
    return new Labelled(
        scene.sketch, scene.calibrated ? scene.pixelUm : 0, scene.somas, at -> false, true);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double between(double least, double most) {
    return least + random.nextDouble() * (most - least);
  }

  private double logBetween(double least, double most) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }

  private boolean isFlat() {
    return sketch.size.z() == 1;
  }

  private Point place() {
    Size size = sketch.size;
    return new Point(
        between(0, size.x() - 1),
        between(0, size.y() - 1),
        between(0, size.z() - 1) * sketch.spacing);
  }

  private Point direction() {
    return new Point(
            random.nextGaussian(),
            random.nextGaussian(),
            isFlat() ? 0 : 0.7 * random.nextGaussian())
        .unit();
  }

  private void cells() {
    int count = chance(0.3) ? 0 : 1 + random.nextInt(chance(0.5) ? 2 : 7);
    int kind = rings ? 0 : random.nextInt(10);
    double gain = kind < 3 ? logBetween(0.6, 1.8) : logBetween(0.6, chance(0.4) ? 12 : 2.5);
    boolean bare = calibrated && chance(pixelUm > 1 ? 0.4 : 0.08) && radius * pixelUm > 3;
    boolean glial = !bare && kind >= 3 && chance(0.2);
    double range = chance(0.5) ? 0.8 : 0.25;
    for (int i = 0; i < count; i++) {
      double own = Math.max(1.8 / pixelUm, radius * logBetween(0.75, 1.3));
      Point centre =
          i > 0 && !glial && chance(0.15)
              ? somas
                  .get(0)
                  .centre()
                  .plus(direction().times(between(1, 1.2) * (own + somas.get(0).radiusUm())))
              : place();
      boolean inside =
          sketch
              .size
              .box()
              .contains(
                  (int) Math.floor(centre.x()),
                  (int) Math.floor(centre.y()),
                  (int) Math.floor(centre.z() / sketch.spacing));
      if (inside
          && somas.stream()
              .allMatch(
                  s -> s.centre().distance(centre) >= (glial ? 2 : 1) * (own + s.radiusUm()))) {
        somas.add(new Soma(centre, own));
        double level = logBetween(range, 1.2);
        Point axis = direction();
        arms(
            centre,
            own,
            axis,
            level,
            bare ? random.nextInt(2) : 1 + random.nextInt(chance(0.6) ? 4 : 9),
            glial,
            gain,
            kind < 3);
        if (!bare && !glial && own > 6 && chance(kind < 3 ? 0.4 : 0.15)) {
          brush(centre, own, level);
        }
        body(centre, own, axis, level * gain, kind, glial);
      }
    }
  }

  private void arms(
      Point centre,
      double own,
      Point axis,
      double level,
      int count,
      boolean glial,
      double gain,
      boolean hollow) {
    double cone = chance(0.5) ? 0 : between(0.2, hollow ? 0.4 : 0.7);
    for (int arm = 0; arm < (glial ? 2 + count / 2 : count); arm++) {
      Point heading = arm < 2 && chance(0.7) ? axis.times(1 - 2 * arm) : direction();
      Point start = centre.plus(heading.times(own * (hollow ? 1.05 : 0.8)));
      double base = cone * own * between(0.5, 1);
      for (double along = 0; along < 1 && base > calibre; along += 0.06) {
        sketch.ball(
            start.plus(heading.times(along * own * 1.3)),
            base + (calibre - base) * along,
            level * (1 + (Math.min(gain, 3) - 1) * (1 - along)));
      }
      budget = 1500;
      if (glial) {
        neurite(
            start,
            heading,
            own * between(0.12, 0.38),
            level * Math.min(gain, 3) * between(0.3, 0.9),
            own * between(0.8, 5),
            0.5 / own);
      } else {
        neurite(
            start,
            heading,
            calibre * logBetween(0.6, 1.5),
            level * logBetween(0.5, 1.3),
            radius * between(4, 14),
            logBetween(0.05, 0.6) / radius);
      }
    }
  }

  /** Neurites, often the brighter, that run along a body's side, as they do in a culture. */
  private void brush(Point centre, double own, double level) {
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      Point side = direction();
      Point along = new Point(-side.y(), side.x(), 0).unit();
      double width = Math.min(calibre, 0.2 * own) * logBetween(0.7, 1.3);
      double light = level * logBetween(0.7, 2);
      for (int sign = -1; sign <= 1; sign += 2) {
        budget = 300;
        neurite(
            centre.plus(side.times(own * between(0.95, 1.1))),
            along.times(sign),
            width,
            light,
            radius * 6,
            0.1 / radius);
      }
    }
  }

  /** Kinds 0 to 2 have a bright rim, 3 a dark nucleus, 4 a bright one, and the rest are solid. */
  private void body(Point centre, double own, Point axis, double level, int kind, boolean glial) {
    double stretch = Math.sqrt(logBetween(1, chance(0.3) ? 2.8 : 1.5));
    double tall = isFlat() ? 1 : logBetween(0.6, 1.7);
    double rough = glial ? between(0.08, 0.2) : between(0, 0.08);
    Point[] lobes = {direction().times(2.5), direction().times(3.5), direction().times(5)};
    Point[] spots = {direction().times(4), direction().times(7), direction().times(11)};
    double mottle = chance(0.5) ? between(0, 0.15) : 0;
    double inside = kind == 0 ? Math.max(0, between(-0.2, rings ? 0.1 : 0.35)) : between(0.3, 0.9);
    double wall = Math.max(0.7 / own, logBetween(0.05, 0.25));
    double dome = chance(0.5) ? between(0, 0.6) : 0;
    Point nucleus = direction().times(between(0, 0.3));
    double nucleusRadius = between(0.4, 0.7);
    double soft = Math.max(1 / own, logBetween(0.03, 0.3));
    Point along = new Point(axis.x(), axis.y(), 0).unit();
    sketch.paint(
        centre,
        own * 1.5 * Math.max(stretch, tall),
        false,
        (x, y, z) -> {
          Point at =
              new Point(
                      (x * along.x() + y * along.y()) / stretch,
                      (y * along.x() - x * along.y()) * stretch,
                      z / tall)
                  .times(1 / own);
          if (at.length() > 1.6) {
            return 0;
          }
          double out = at.length() / (1 + rough * waves(lobes, at.unit()));
          double light = (1 + mottle * waves(spots, at)) * step((1 - out) / soft);
          if (kind < 3) {
            return level * light * (inside + (1 - inside) * step((out - 1 + 1.5 * wall) / wall));
          }
          double core = step((nucleusRadius - at.distance(nucleus)) / 0.2);
          double share = kind == 3 ? 1 - core * (1.1 - inside) : kind == 4 ? 0.6 + 0.4 * core : 1;
          return level * light * share * (1 - dome * Math.min(1, out * out));
        });
    if (level > 2 && chance(0.6)) {
      haze(centre, own * between(1, 2.2), level * between(0.04, 0.25));
    }
  }

  private static double waves(Point[] waves, Point at) {
    double sum = 0;
    for (Point wave : waves) {
      sum += StrictMath.sin(wave.dot(at) + 40 * wave.x());
    }
    return sum;
  }

  private static double step(double value) {
    return Math.max(0, Math.min(1, value + 0.5));
  }

  private void haze(Point centre, double sigma, double level) {
    sketch.paint(
        centre,
        3 * sigma,
        true,
        (x, y, z) -> {
          double left = Math.max(0, 1 - (x * x + y * y + z * z) / (9 * sigma * sigma));
          return level * left * left * left * left;
        });
  }

  private void neurite(
      Point from, Point start, double width, double level, double length, double forks) {
    Point at = from;
    Point heading = start;
    double stride = Math.max(0.7, width / 2);
    double phase = between(0, 99);
    double own = width;
    for (double along = 0; along < length && budget-- > 0; along += stride) {
      double wave = StrictMath.sin(phase + along / (2 + 2 * width));
      sketch.ball(at, own * (1 + 0.4 * beading * wave), level * (1 - beading * (1 - wave) / 2));
      if (chance(boutons * stride / Math.max(1, width))
          || along + stride >= length && chance(20 * boutons)) {
        bouton(at, heading, own, level);
      }
      if (chance(forks * stride)) {
        Point side = heading.plus(direction().times(1.2)).unit();
        neurite(
            at,
            side,
            own * between(0.55, 0.95),
            level * between(0.6, 1),
            (length - along) * between(0.4, 1),
            forks);
        own *= 0.9;
      }
      heading = heading.plus(direction().times(wander * 1.5)).unit();
      at = at.plus(heading.times(stride));
    }
  }

  private void bouton(Point at, Point heading, double width, double level) {
    double swollen =
        Math.min(Math.max(width, 0.7) * between(1.3, 2.8), Math.min(0.45 * radius, 1.6 / pixelUm));
    Point end = at.plus(heading.plus(direction().times(0.5)).times(swollen * between(0, 2)));
    sketch.line(at, end, swollen, level * logBetween(0.9, 2));
  }

  private void lookAlikes() {
    for (int i = chance(0.55) || somas.isEmpty() ? (int) logBetween(1, 30) : 0; i > 0; i--) {
      Point at = place();
      Point heading = direction();
      double width = calibre * logBetween(0.5, 1.6);
      double level = logBetween(0.25, 1.5);
      budget = 1200;
      neurite(at, heading, width, level, radius * 12, 0.1 / radius);
      neurite(at, heading.times(-1), width, level, radius * 12, 0.1 / radius);
    }
    for (int i = chance(0.3) ? 1 + random.nextInt(3) : 0; i > 0; i--) {
      tuft(place());
    }
    for (int i = chance(0.3) || rings ? 1 + random.nextInt(4) : 0; i > 0; i--) {
      loop(place());
    }
    if (chance(0.15)) {
      budget = 400;
      Point at = place();
      Point heading = direction();
      double width = radius * between(0.35, 1);
      double level = logBetween(0.3, 2);
      for (int sign = -1; sign <= 1; sign += 2) {
        neurite(at, heading.times(sign), width, level, radius * 25, 0.08 / radius);
      }
    }
    for (int i = chance(0.3) ? 1 + random.nextInt(4) : 0; i > 0; i--) {
      varicosity(place());
    }
    // The tissue's own faint bodies, which may be as large as somas, and have no neurites.
    double faint = logBetween(0.04, 0.22);
    double grain = radius * logBetween(0.3, 1.1);
    for (int i = chance(0.3) ? (int) logBetween(3, 80) : 0; i > 0; i--) {
      Point at = place();
      Point end = at.plus(direction().times(grain * between(0, 2)));
      sketch.line(at, end, grain * between(0.5, 1), faint * between(0.4, 1));
    }
    if (chance(0.15)) {
      // A thick axon that ends in view, often with a slight swelling.
      Point end = place();
      double width = Math.min(radius * between(0.3, 1), 2.6 / pixelUm);
      double level = logBetween(0.7, 2);
      Point heading = direction();
      sketch.ball(end, width * between(1, 1.25), level);
      sketch.line(end, end.plus(heading.times(5 * width)), width, level);
      budget = 300;
      neurite(end.plus(heading.times(5 * width)), heading, width, level, radius * 12, 0);
    }
    // Round debris may be as large as the smallest somas, which differ in having neurites.
    for (int i = chance(0.3) ? 1 + random.nextInt(6) : 0; i > 0; i--) {
      double size = Math.min(1.2 * radius, between(1.3, 2.5) / pixelUm);
      double level = logBetween(0.5, 3);
      if (chance(0.5)) {
        haze(place(), 0.85 * size, level);
      } else {
        sketch.ball(place(), size, level);
      }
    }
    double largest = Math.min(0.5 * radius, 1.7 / pixelUm);
    double speck = logBetween(0.3, 3);
    for (int i = chance(0.5) ? (int) logBetween(3, 300) : 0; i > 0; i--) {
      Point at = place();
      for (int part = chance(0.15) ? 5 : 1; part > 0; part--) {
        sketch.ball(
            at.plus(direction().times(largest * between(0, 2))),
            largest * logBetween(0.25, 1),
            speck * logBetween(0.2, 1));
      }
    }
  }

  /** A lumpy, blotchy stretch of an axon, as its terminals are under a membrane label. */
  private void varicosity(Point centre) {
    double reach = Math.min(radius * between(0.3, 0.9), 2.2 / pixelUm);
    double level = logBetween(0.6, 1.8);
    Point heading = direction();
    for (int sign = chance(0.6) ? -1 : 1; sign <= 1; sign += 2) {
      budget = 400;
      neurite(
          centre, heading.times(sign), Math.min(calibre, reach / 2), 0.7 * level, radius * 10, 0);
    }
    double length = reach * between(0.5, 3);
    for (int lump = 6 + random.nextInt(25); lump > 0; lump--) {
      Point at =
          centre
              .plus(heading.times(length * between(-1, 1)))
              .plus(direction().times(reach * between(0.3, 0.9)));
      sketch.ball(at, reach * between(0.15, 0.5), level * logBetween(0.35, 1));
    }
  }

  private void tuft(Point centre) {
    double reach = radius * between(0.8, 2.5);
    double level = logBetween(0.6, 1.6);
    double width = Math.min(calibre, reach / 8);
    budget = 300;
    neurite(centre, direction(), calibre, level, radius * 10, 0);
    for (int twig =
            (int) Math.min(60, between(0.8, 2.2) * reach / Math.max(1, width) * (isFlat() ? 1 : 3));
        twig > 0;
        twig--) {
      budget = 100;
      Point start = centre.plus(direction().times(reach * between(0, 0.8)));
      neurite(
          start,
          direction(),
          width * between(0.6, 1.1),
          level * between(0.5, 1.2),
          reach * between(0.3, 1),
          1 / reach);
    }
  }

  /** Neurites that close a space, each running on beyond its corners. */
  private void loop(Point centre) {
    int sides = 3 + random.nextInt(4);
    double reach = Math.max(4 * calibre, radius * between(0.6, 2));
    Point[] corners = new Point[sides];
    for (int i = 0; i < sides; i++) {
      double angle = 2 * Math.PI * (i + between(0, 0.6)) / sides;
      corners[i] =
          centre.plus(
              new Point(StrictMath.cos(angle), StrictMath.sin(angle), 0)
                  .times(reach * between(0.8, 1.4)));
    }
    double bulge = between(0, 0.3);
    for (int i = 0; i < sides; i++) {
      Point next = corners[(i + 1) % sides];
      Point middle = corners[i].toward(next, 0.5).toward(centre, -bulge);
      double width = calibre * logBetween(0.7, 1.4);
      double level = logBetween(0.6, 1.3);
      sketch.line(corners[i], middle, width, level);
      sketch.line(middle, next, width, level);
      budget = chance(0.7) ? 300 : 0;
      neurite(next, next.minus(middle).unit(), width, level, radius * 8, 0);
    }
  }

  private void photograph() {
    double blur = Math.min(radius / 3.5, logBetween(0.5, 1.1) * Math.max(1, radius / 12));
    sketch.blur(blur, Math.min(radius * 0.7, blur * between(1.5, 3.5)));
    boolean mask = chance(0.05);
    if (mask) {
      double level = between(0.12, 0.2);
      sketch.map(value -> value > level ? 1 : 0);
      return;
    }
    double cloud = logBetween(0.03, 0.35);
    for (int i = chance(0.45) ? (int) logBetween(2, isFlat() ? 60 : 15) : 0; i > 0; i--) {
      haze(place(), radius * logBetween(0.4, isFlat() ? 3 : 1.5), cloud * between(0.3, 1));
    }
    if (chance(0.35)) {
      sketch.noise(
          random,
          logBetween(0.015, 0.11) / (isFlat() ? 1 : 1.5),
          0,
          Math.min(6, radius * logBetween(0.15, 0.6)),
          true);
    }
    if (chance(0.15)) {
      Point normal = direction();
      double level = logBetween(0.05, 0.6);
      sketch.paint(
          place(),
          2.0 * sketch.size.x(),
          true,
          (x, y, z) -> level * step((normal.x() * x + normal.y() * y + normal.z() * z) / 3));
    }
    double noise = logBetween(0.008, radius > 8 ? 0.22 : 0.1);
    sketch.noise(
        random,
        noise,
        chance(0.6) ? logBetween(0.5, 6) : 0,
        chance(0.3) ? between(0.4, 1.2) : 0,
        false);
    double top = chance(0.45) ? logBetween(0.5, 3) : Double.POSITIVE_INFINITY;
    double floor = chance(0.25) ? between(0, 2.5) * noise : Double.NEGATIVE_INFINITY;
    sketch.map(value -> Math.max(Math.min(floor, top / 3), Math.min(top, value)));
  }
}
