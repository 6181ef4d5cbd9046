package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A random image in which neurites touch far more often than in most real ones: cells, arbors of
 * cells that lie outside, and passing fibres, each with a stain of its own.
 */
final class Crowd {
  private static final Size TILE = new Size(32, 32, 16);
  private static final int AXON = 2;

  private final Random random;
  private final List<Forest> morphologies;
  private final Size size;
  private final VoxelSize voxel;
  private final Point corner;
  private final double lateralUm;
  private final double axialUm;
  private final boolean additive;

  /** What a cell's trunks have in radius beyond its twigs; they are brighter too. */
  private final double trunkUm;

  private final double spinesPerUm;

  /** How far all neurites are bent aside, within a few micrometres. */
  private final double wiggleUm;

  private final float[] light;
  private final List<Forest> trees = new ArrayList<>();
  private final List<Point> somas = new ArrayList<>();

  private Crowd(long seed, List<Forest> morphologies) {
    random = new Random(new Random(seed).nextLong() ^ seed * 0x9E3779B97F4A7C15L);
    this.morphologies = morphologies;
    double pixel = between(0.3, 0.8);
    boolean flat = chance(0.15);
    int width = (int) (flat ? between(350, 700) : between(200, 440));
    size = new Size(width, width, flat ? 1 : (int) between(36, 110));
    voxel = new VoxelSize(pixel, pixel, flat ? pixel : pixel * between(1.2, 3.2));
    corner = new Point((width - 1) * pixel, (width - 1) * pixel, (size.z() - 1) * voxel.z());
    lateralUm = pixel * between(0.5, 1.1);
    axialUm = voxel.z() * between(0.6, 1.3);
    additive = chance(0.5);
    trunkUm = chance(0.55) ? 0 : between(0.4, 1.8);
    spinesPerUm = chance(0.7) ? 0 : between(0.1, 0.8);
    wiggleUm = chance(0.5) ? 0 : between(0.2, 1.2);
    light = new float[(int) size.voxels()];
  }

  /** Half of the cells are grown, and half are these traced ones, turned and scaled. */
  static KnownImage of(long seed, List<Forest> morphologies) {
    return new Crowd(seed, morphologies).compose();
  }

  private KnownImage compose() {
    boolean alone = chance(size.z() == 1 ? 0.35 : 0.12);
    int cells = alone ? 1 : chance(0.1) ? 0 : 1 + random.nextInt(size.z() == 1 ? 3 : 4);
    double beading = chance(0.75) ? between(0.1, 0.5) : between(0.5, 0.85);
    double gain = between(1, 8);
    double unlike = between(1.1, 3);
    for (int i = 0; i < cells; i++) {
      addCell(between(1 / unlike, 1), beading, gain);
    }
    if (cells == 0 || !alone && chance(0.8)) {
      addPassers(beading);
    }
    paint(stain(between(0.5, 1.5)).debris((int) between(2, 40)).build());
    List<Forest> inVoxels =
        trees.stream().map(it -> it.scaled(1 / voxel.x(), 1 / voxel.y(), 1 / voxel.z())).toList();
    List<Point> roots = inVoxels.stream().limit(somas.size()).map(it -> it.position(0)).toList();
    return new KnownImage(photograph(), voxel, inVoxels, roots);
  }

  private void addCell(double brightness, double beading, double gain) {
    Point centre = place(0.2);
    double radiusUm = between(4, 9);
    if (somas.stream().anyMatch(other -> other.distance(centre) < 24)) {
      return;
    }
    Forest cell = inside(wiggled(arbor(centre, radiusUm, chance(0.2)))).trees().get(0);
    boolean hollow = gain < 2 && chance(0.6);
    trees.add(cell);
    somas.add(centre);
    paint(
        stain(brightness)
            .trees(cell)
            .beading(beading)
            .somaGain(gain)
            .hollowSomas(hollow)
            .somaStretch(between(0.01, 0.25))
            .build());
    addTrunks(cell, brightness, beading);
    addSpines(cell, brightness);
    if (gain > 3) {
      glare(centre, radiusUm * between(1.2, 2.2), brightness * between(0.2, 1));
    }
  }

  /** Paints the cell again where much cable hangs from it, thicker and brighter, in three steps. */
  private void addTrunks(Forest cell, double brightness, double beading) {
    double[] beyond = new double[cell.size()];
    for (int node = cell.size() - 1; node > 0; node--) {
      beyond[cell.parent(node)] += beyond[node] + cell.edgeLength(node);
    }
    for (int step = 1; step <= 3 && trunkUm > 0; step++) {
      Forest.Builder trunks = new Forest.Builder();
      int[] numbers = new int[cell.size()];
      trunks.add(Forest.DENDRITE, cell.position(0), trunkUm, Forest.NONE);
      for (int node = 1; node < cell.size(); node++) {
        if (beyond[node] > 20 * step * step) {
          double near = 1 / (1 + cell.position(node).distance(cell.position(0)) / 25);
          double radius = cell.radius(node) + trunkUm * near * step / 2;
          numbers[node] =
              trunks.add(Forest.DENDRITE, cell.position(node), radius, numbers[cell.parent(node)]);
        }
      }
      double gain = additive ? 0.5 : 1 + 0.5 * step;
      paint(stain(gain * brightness).trees(trunks.build()).beading(beading / 2).build());
    }
  }

  private void addSpines(Forest cell, double brightness) {
    Forest.Builder spines = new Forest.Builder();
    for (int node = 1; node < cell.size() && spinesPerUm > 0; node++) {
      for (double left = cell.edgeLength(node) * spinesPerUm; chance(left); left--) {
        Point foot = cell.position(node).toward(cell.position(cell.parent(node)), between(0.01, 1));
        Point head = foot.plus(heading().times(cell.radius(node) + between(0.8, 2.5)));
        spines.addAll(Shapes.tube(between(0.15, 0.5), foot.toward(head, 0.7), head));
      }
    }
    paint(stain(brightness * between(0.5, 1.2)).trees(spines.build()).build());
  }

  private Forest wiggled(Forest tree) {
    Point[] waves = new Point[6];
    Point[] sways = new Point[waves.length];
    Arrays.setAll(waves, i -> gaussian().times(between(0.1, 0.45)));
    Arrays.setAll(sways, i -> heading().times(wiggleUm * 0.6));
    Forest.Builder bent = new Forest.Builder();
    for (int node = 0; node < tree.size(); node++) {
      Point at = tree.position(node);
      Point from = at.minus(tree.position(0));
      for (int i = 0; i < waves.length && node > 0; i++) {
        at = at.plus(sways[i].times(StrictMath.sin(from.dot(waves[i]))));
      }
      bent.add(tree.type(node), at, tree.radius(node), tree.parent(node));
    }
    return bent.build();
  }

  private void addPassers(double cellBeading) {
    double cableUm =
        corner.x()
            * corner.y()
            * (size.z() == 1 ? between(0.002, 0.015) : corner.z() * between(0.0008, 0.005));
    boolean likeCells = chance(0.25);
    double beading = likeCells ? cellBeading : between(0.4, 0.95);
    double wander = between(0.03, 0.16);
    double arbors = chance(0.5) ? 0 : between(0.03, 0.3);
    for (double left = Math.min(cableUm, 12_000); left > 0; left -= 20) {
      Forest passer =
          chance(arbors)
              ? arbor(outside(), 5, chance(0.5))
              : fibre(wander * between(0.7, 1.4), between(0.15, likeCells ? 0.8 : 0.45));
      Forest seen = inside(wiggled(passer));
      if (seen.size() > 1) {
        trees.addAll(seen.trees());
        paint(stain(between(0.25, 1.4)).trees(seen).beading(beading).build());
        left -= seen.cable();
      }
    }
  }

  private Phantom.Builder stain(double brightness) {
    return Phantom.of(size, voxel)
        .type(VoxelType.FLOAT32)
        .seed(random.nextLong())
        .blurUm(lateralUm, axialUm)
        .brightness(brightness)
        .unevenness(between(0.05, 0.6));
  }

  private Forest arbor(Point centre, double somaUm, boolean withAxon) {
    Forest shape = chance(0.6) ? morphologies.get(random.nextInt(morphologies.size())) : grown();
    Point u = gaussian().unit();
    Point v = gaussian();
    v = v.minus(u.times(v.dot(u))).unit();
    Point w =
        new Point(
            u.y() * v.z() - u.z() * v.y(),
            u.z() * v.x() - u.x() * v.z(),
            u.x() * v.y() - u.y() * v.x());
    double scale = between(0.5, 1.1);
    double squash = size.z() == 1 ? 0 : chance(0.5) ? 1 : Math.min(1, corner.z() / corner.x());
    double thinnest = between(0.2, 0.5);
    Forest.Builder tree = new Forest.Builder();
    int[] numbers = new int[shape.size()];
    tree.add(Forest.SOMA, centre, somaUm, Forest.NONE);
    for (int node = 1; node < shape.size(); node++) {
      int parent = shape.parent(node) == Forest.NONE ? Forest.NONE : numbers[shape.parent(node)];
      Point from = shape.position(node).minus(shape.position(0)).times(scale);
      Point at = centre.plus(new Point(from.dot(u), from.dot(v), from.dot(w) * squash));
      numbers[node] =
          parent == Forest.NONE || shape.type(node) == AXON && !withAxon
              ? Forest.NONE
              : tree.add(
                  Forest.DENDRITE,
                  at,
                  Math.max(thinnest, Math.min(1.3, shape.radius(node))),
                  parent);
    }
    return tree.build();
  }

  private Forest grown() {
    double reach = between(60, 180);
    Growth growth =
        new Growth(
            5,
            2 + random.nextInt(6),
            reach,
            reach * between(0.18, 0.4),
            between(0.5, 1.3),
            between(0.2, 0.5),
            between(0.05, 0.25),
            chance(0.3) ? between(0.02, 0.15) : 0);
    return Phantom.of(new Size(64, 64, 64), new VoxelSize(8, 8, 8))
        .seed(random.nextLong())
        .cells(1, growth)
        .build()
        .trees()
        .get(0);
  }

  /** Most run from face to face, and some end on the way. Many are aimed past a soma. */
  private Forest fibre(double wander, double radiusUm) {
    Point start =
        !somas.isEmpty() && chance(0.25)
            ? somas.get(random.nextInt(somas.size())).plus(heading().times(between(6, 35)))
            : place(0);
    Point first = heading();
    List<Point> points = new ArrayList<>(List.of(start));
    for (int sign = -1; sign <= 1; sign += 2) {
      Point at = start;
      Point heading = first.times(sign);
      for (double left = chance(0.1) ? between(10, 100) : 600; left > 0 && holds(at); left--) {
        heading = heading.plus(inPlane(gaussian()).times(wander)).unit();
        at = at.plus(heading);
        points.add(sign < 0 ? 0 : points.size(), at);
      }
    }
    return Shapes.tube(radiusUm, points.toArray(Point[]::new));
  }

  /** The parts of a tree that lie in the image, the root's first. */
  private Forest inside(Forest tree) {
    Forest.Builder parts = new Forest.Builder();
    int[] numbers = new int[tree.size()];
    Arrays.fill(numbers, Forest.NONE);
    for (int node = 0; node < tree.size(); node++) {
      if (holds(tree.position(node))) {
        int parent = tree.parent(node);
        numbers[node] = parts.copy(tree, node, parent == Forest.NONE ? parent : numbers[parent]);
      }
    }
    return parts.build();
  }

  private void paint(Phantom layer) {
    Block block = new Block(TILE.box(), layer.type());
    for (Box tile : size.box().tiles(TILE)) {
      if (layer.mayHoldSignal(tile)) {
        block = block.reuse(tile);
        layer.read(block);
        for (int z = tile.z0(), i = 0; z < tile.z1(); z++) {
          for (int y = tile.y0(); y < tile.y1(); y++) {
            for (int x = tile.x0(); x < tile.x1(); x++, i++) {
              shine(x, y, z, (float) block.get(i));
            }
          }
        }
      }
    }
  }

  private void glare(Point centre, double reachUm, double peak) {
    int reach = (int) (2.5 * reachUm / voxel.x());
    int x0 = (int) (centre.x() / voxel.x());
    int y0 = (int) (centre.y() / voxel.y());
    Box box =
        new Box(x0 - reach, y0 - reach, 0, x0 + reach, y0 + reach, size.z()).intersect(size.box());
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        for (int x = box.x0(); x < box.x1(); x++) {
          double far = centre.distance(new Point(x * voxel.x(), y * voxel.y(), z * voxel.z()));
          if (far < 2.5 * reachUm) {
            shine(x, y, z, (float) (peak * StrictMath.exp(-far * far / (reachUm * reachUm))));
          }
        }
      }
    }
  }

  private void shine(int x, int y, int z, float value) {
    int at = (z * size.y() + y) * size.x() + x;
    if (value > 0) {
      light[at] = additive ? light[at] + value : Math.max(light[at], value);
    }
  }

  /** Shot noise on a plain background, and now and then saturation. */
  private Block photograph() {
    double gain = between(170, 900);
    double top = 200 + (chance(0.15) ? gain * between(0.7, 1.5) : 60_000);
    double[] noise = random.doubles(1 << 16).map(unused -> random.nextGaussian()).toArray();
    Block image = new Block(size.box(), VoxelType.UINT16);
    long state = random.nextLong();
    for (int i = 0; i < light.length; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      double mean = 200 + gain * light[i];
      image.set(i, Math.min(top, mean + Math.sqrt(mean) * noise[(int) (state >>> 48)]));
    }
    return image;
  }

  private Point place(double margin) {
    return new Point(
        corner.x() * (margin + (1 - 2 * margin) * random.nextDouble()),
        corner.y() * (margin + (1 - 2 * margin) * random.nextDouble()),
        corner.z() * (margin + (1 - 2 * margin) * random.nextDouble()));
  }

  private Point outside() {
    Point at = place(0);
    Point step = heading();
    while (holds(at)) {
      at = at.plus(step);
    }
    return at.plus(step.times(between(15, 50)));
  }

  private boolean holds(Point at) {
    Point left = corner.minus(at);
    return Math.min(at.x(), Math.min(at.y(), at.z())) >= 0
        && Math.min(left.x(), Math.min(left.y(), left.z())) >= 0;
  }

  private Point heading() {
    return inPlane(gaussian()).unit();
  }

  private Point inPlane(Point step) {
    return size.z() == 1 ? new Point(step.x(), step.y(), 0) : step;
  }

  private Point gaussian() {
    return new Point(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  /** Evenly spread in the logarithm. */
  private double between(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }
}
