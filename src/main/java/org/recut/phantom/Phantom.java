package org.recut.phantom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A synthetic image of known trees. No voxel is stored: each is a function of the settings and its
 * position, so any box can be read at any time, of an image of any size, on any platform alike.
 *
 * <pre>{@code
 * Phantom phantom = Phantom.of(new Size(256, 256, 48), new VoxelSize(0.5, 0.5, 1))
 *     .seed(7).cells(2).blurUm(0.3, 0.8).background(100).noise(10).build();
 * }</pre>
 */
public final class Phantom implements VolumeSource {
  private final Size size;
  private final VoxelSize voxel;
  private final VoxelType type;
  private final List<Forest> trees;
  private final Stain stain;
  private final Camera camera;
  private final Scene scene;
  private final long seed;

  private Phantom(Builder from) {
    size = from.size;
    voxel = from.voxel;
    type = from.type;
    seed = from.seed;
    stain = from.stain();
    camera = new Camera(from.background, from.haze, from.hazeUm, from.noise, Noise.hash(seed, -1));
    Random random = new Random(Noise.hash(seed, -2));
    Point corner =
        new Point(
            (size.x() - 1) * voxel.x(), (size.y() - 1) * voxel.y(), (size.z() - 1) * voxel.z());
    List<Forest> all = new ArrayList<>(from.given);
    for (Population population : from.populations) {
      all.addAll(new Cells(random, corner, population.growth).scatter(population.count));
    }
    trees = List.copyOf(all);
    List<Stroke> strokes = new ArrayList<>(stain.debris(from.debris, corner, random));
    for (int i = 0; i < trees.size(); i++) {
      strokes.addAll(stain.strokes(trees.get(i), Noise.hash(seed, i)));
    }
    scene = new Scene(strokes, size, voxel);
  }

  /** Starts an empty 16-bit image with no blur, background or noise, where a tree will be 200. */
  public static Builder of(Size size, VoxelSize voxel) {
    return new Builder(size, voxel);
  }

  /** The true trees in micrometres: those given, then those grown. */
  public List<Forest> trees() {
    return trees;
  }

  /** The true somas, in the order of their trees. */
  public List<Soma> somas() {
    return trees.stream()
        .filter(tree -> tree.type(0) == Forest.SOMA)
        .map(tree -> new Soma(tree.position(0), tree.radius(0)))
        .toList();
  }

  /** What a perfect U-Net would answer. */
  public Labels labels() {
    List<Stroke> strokes = new ArrayList<>();
    for (int i = 0; i < trees.size(); i++) {
      Forest tree = trees.get(i);
      long key = Noise.hash(seed, i);
      strokes.addAll(Labels.strokes(tree, node -> stain.somaRadii(tree, node, key), voxel));
    }
    return new Labels(strokes, size, voxel);
  }

  @Override
  public String name() {
    return "phantom " + seed;
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public VoxelType type() {
    return type;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(voxel);
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    camera.photograph(scene, into);
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return !camera.isFlat() || scene.reaches(box);
  }

  private record Population(int count, Growth growth) {}

  /** Collects a phantom's settings. Brightness, background, haze and noise are in grey levels. */
  public static final class Builder {
    private final Size size;
    private final VoxelSize voxel;
    private final List<Forest> given = new ArrayList<>();
    private final List<Population> populations = new ArrayList<>();
    private VoxelType type = VoxelType.UINT16;
    private long seed;
    private double brightness = 200;
    private double somaGain = 1;
    private double somaStretch;
    private boolean hollow;
    private double beading;
    private double unevenness;
    private int debris;
    private Point blurUm = Point.ORIGIN;
    private double background;
    private double haze;
    private double hazeUm = 1;
    private double noise;

    private Builder(Size size, VoxelSize voxel) {
      this.size = size;
      this.voxel = voxel;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Integer types saturate. */
    public Builder type(VoxelType value) {
      type = value;
      return this;
    }

    /** Adds given trees, such as {@link Shapes}. They may leave the image. */
    public Builder trees(Forest... trees) {
      given.addAll(List.of(trees));
      return this;
    }

    /** Adds random {@link Growth#MULTIPOLAR} cells. */
    public Builder cells(int count) {
      return cells(count, Growth.MULTIPOLAR);
    }

    /** Adds random cells. Their neurites end at the image's faces, and may touch each other. */
    public Builder cells(int count, Growth growth) {
      populations.add(new Population(count, growth));
      return this;
    }

    /** The peak of a neurite above the background. */
    public Builder brightness(double level) {
      brightness = level;
      return this;
    }

    /** How many times as bright as a neurite a soma is. */
    public Builder somaGain(double factor) {
      somaGain = factor;
      return this;
    }

    /** Makes somas ellipsoids, each half axis off the radius by up to this share. */
    public Builder somaStretch(double share) {
      somaStretch = share;
      return this;
    }

    /** Whether somas are shells, as under a membrane label. */
    public Builder hollowSomas(boolean value) {
      hollow = value;
      return this;
    }

    /** The share of its brightness that a neurite loses between beads, some 4 um apart. */
    public Builder beading(double share) {
      beading = share;
      return this;
    }

    /** The share of its brightness that a neurite may lose over tens of micrometres. */
    public Builder unevenness(double share) {
      unevenness = share;
      return this;
    }

    /** How many bright specks belong to no cell. */
    public Builder debris(int count) {
      debris = count;
      return this;
    }

    /** The deviations of the point spread. With none, exactly the voxels inside a tree are lit. */
    public Builder blurUm(double lateral, double axial) {
      blurUm = new Point(lateral, lateral, axial);
      return this;
    }

    public Builder background(double level) {
      background = level;
      return this;
    }

    /** Adds smooth clouds of this size to the background, from 0 up to this level. */
    public Builder haze(double level, double sizeUm) {
      haze = level;
      hazeUm = sizeUm;
      return this;
    }

    /**
     * The deviation of the noise on the plain background. Over a background above 0 it is shot
     * noise, which grows with the root of the grey level.
     */
    public Builder noise(double deviation) {
      noise = deviation;
      return this;
    }

    private Stain stain() {
      return new Stain(brightness, somaGain, beading, unevenness, hollow, somaStretch, blurUm);
    }

    public Phantom build() {
      return new Phantom(this);
    }
  }
}
