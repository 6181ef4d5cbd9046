package org.recut.phantom.damage;

/**
 * The kinds of damage that leave every neurite where it is, so that an image's trace still holds.
 * {@link Mounting} has those that move it. They stand in the order in which they befall an image,
 * and each expects bright neurites on a dark ground.
 *
 * <pre>{@code
 * Volume striped = Damage.STRIPES.apply(Micrograph.of(image), 0.5, seed).volume(VoxelType.FLOAT32);
 * }</pre>
 */
public enum Damage {
  /** Many small dots, in patches. */
  SPECKLE(Clutter::speckle),
  /** Some bright, lumpy crumbs. */
  DEBRIS(Clutter::debris),
  /** A few smooth, bright balls with no neurites. */
  ROUND_BODIES(Clutter::roundBodies),
  /** Tubes far wider than a neurite, filled or hollow. */
  VESSELS(Clutter::vessels),
  /** A faint felt of short threads, tangled or combed. */
  FIBRILS(Neuropil::fibrils),
  /** Countless grains in clumps and rows, most of them faint and a few bright. */
  GRANULES(Neuropil::granules),
  /** Faint, grainy sheets that fold and meet. */
  MEMBRANES(Neuropil::membranes),
  /** Autofluorescent clouds of many sizes. */
  TEXTURE(Clutter::texture),
  /** Unlabelled cells side by side: dim discs, or holes in a honeycomb. */
  PACKED_CELLS(Clutter::packedCells),
  /** Glowing tissue that ends at a wavy surface, or a slab between two. */
  SURFACE(Clutter::surface),
  /** The out-of-focus light of a widefield microscope, and glare around what is bright. */
  HAZE(Optics::haze),
  /** Light that falls off across the image or into its depth, up to tenfold. */
  FADING(Optics::fading),
  /** A glowing field with dark corners. */
  VIGNETTING(Optics::vignetting),
  /** Stitched tiles, each with its own gain and shading, and bands where they overlap. */
  SEAMS(Optics::seams),
  /** The shadows of a light sheet. */
  STRIPES(Optics::stripes),
  /** A gain that jumps from plane to plane, or from row to row. */
  FLICKER(Optics::flicker),
  /** Counted photons, down to three or four from a neurite. */
  SHOT_NOISE(Detector::shotNoise),
  /** White noise of one size everywhere. */
  READ_NOISE(Detector::readNoise),
  /** Noise whose grains are wider than a pixel. */
  CORRELATED_NOISE(Detector::correlatedNoise),
  /** The raised, skewed floor of a noisy stack's maximum projection. */
  PROJECTED_NOISE(Detector::projectedNoise),
  /** Bright parts cut off at one level. */
  SATURATION(Detector::saturation),
  /** The smoothing that registering or denoising leaves, of signal and noise alike. */
  RESAMPLING(Retouching::resampling),
  /** Grey levels raised to a power. */
  GAMMA(Retouching::gamma),
  /** The background set to zero, and the rest kept in few levels. */
  CLIPPED_BACKGROUND(Retouching::clippedBackground),
  /** All but the surroundings of bright things erased. */
  CUT_OUT(Retouching::cutOut),
  /** A segmentation, of 0 and either 1 or 255. */
  MASK(Retouching::mask),
  /** A classifier's answer, between 0 and 1. */
  PROBABILITIES(Retouching::probabilities),
  /** Dark on bright: a negative, or a stain that absorbs light. */
  INVERSION(Retouching::inversion),
  /** Pixels that are hot or dead in every plane. */
  STUCK_PIXELS(Detector::stuckPixels);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Effect effect;

  private interface Effect {
    Micrograph on(Micrograph image, double strength, Dice dice);
  }

  Damage(Effect effect) {
    this.effect = effect;
  }

  /**
   * The image with this damage. The seed decides its pattern and its style.
   *
   * @param strength from 0, slight, to 1, where faint neurites can only just be followed
   */
  public Micrograph apply(Micrograph image, double strength, long seed) {
    if (!(strength >= 0 && strength <= 1)) {
      throw new IllegalArgumentException("A strength lies between 0 and 1, unlike " + strength);
    }
    return effect.on(image, strength, new Dice(seed));
  }
}
