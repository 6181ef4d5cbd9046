package org.recut.trace.somas;

import static org.recut.trace.somas.Outline.RAYS;

import org.recut.base.Ranks;

/**
 * How an outlined body looks in one section: the grey levels on rings inside and around it, its
 * edge, shape, texture and size. Grey levels count from its surroundings (0) to its own level (1),
 * and each ring is sorted, so that gain, offset and direction make no difference.
 *
 * @param background the grey level around it
 * @param contrast how far its inside or its rim is above that
 * @param enclosure the fall across the weaker parts of its edge, as a share of the contrast
 */
record Appearance(
    Outline outline, float background, float contrast, float enclosure, float[] measurements) {
  static final int MEASUREMENTS = 67;

  /** How far around the outline a section is looked at, in radii from the centre. */
  static final float REACH = 2.4f;

  private static final float[] RINGS = {0.15f, 0.4f, 0.62f, 0.8f, 1, 1.2f, 1.45f, 1.8f, REACH};
  private static final int RIM = 3;
  private static final int[] RANKS = {1, RAYS / 4, RAYS / 2, 3 * RAYS / 4, RAYS - 2};

  /** Measures an outline in a section, which is given as read and as smoothed. */
  static Appearance of(
      Outline outline, Section raw, Section smooth, boolean calibrated, boolean stack) {
    float[][] rings = new float[RINGS.length][RAYS];
    for (int ring = 0; ring < rings.length; ring++) {
      outline.sample(smooth, RINGS[ring], rings[ring]);
    }
    float[] falls = new float[RAYS];
    for (int ray = 0; ray < RAYS; ray++) {
      falls[ray] = rings[RIM][ray] - rings[RIM + 2][ray];
    }
    float innerGrain = grain(outline, raw, smooth, 0.5f);
    float outerGrain = grain(outline, raw, smooth, 1.8f);
    sort(falls);
    for (float[] ring : rings) {
      sort(ring);
    }
    float background =
        Math.min(rings[RINGS.length - 2][RAYS / 3], rings[RINGS.length - 1][RAYS / 3]);
    float level = Math.max(rings[1][RAYS / 2], rings[RIM][RAYS / 2]);
    float spread = rings[RIM][RAYS - 1] - rings[RIM + 2][0];
    float contrast = Math.max(Float.MIN_NORMAL, Math.max(level - background, spread / 10));
    Evidence evidence = new Evidence();
    for (float[] ring : rings) {
      for (int rank : RANKS) {
        evidence.addSqueezed((ring[rank] - background) / contrast);
      }
    }
    for (int rank : RANKS) {
      evidence.addSqueezed(falls[rank] / contrast);
    }
    evidence.addLog(innerGrain / contrast, 0.01, 2);
    evidence.addLog(outerGrain / contrast, 0.01, 2);
    evidence.addLog(
        (rings[RINGS.length - 1][RAYS / 2] - rings[RINGS.length - 1][1]) / contrast, 0.01, 2);
    addShape(outline, smooth, evidence);
    evidence.addLog(outline.radius / raw.imagePixelUm(), 1, 16);
    evidence.add(calibrated);
    evidence.add(stack);
    // Two measures, so that the judge easily draws a line among the smallest sizes.
    evidence.addLog(calibrated ? outline.radius / 4 : 1, 0.2, 8);
    evidence.addLog(calibrated ? outline.radius / 3 : 1, 0.4, 1);
    return new Appearance(
        outline, background, contrast, falls[RAYS / 4] / contrast, evidence.toArray());
  }

  /** By insertion: for so few values, the library's sort takes longer to compile than to run. */
  private static void sort(float[] values) {
    for (int i = 1; i < values.length; i++) {
      float value = values[i];
      int at = i;
      for (; at > 0 && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }

  /** The typical difference between a pixel and its surroundings, on a ring. */
  private static float grain(Outline outline, Section raw, Section smooth, float ring) {
    float[] rough = outline.sample(raw, ring, new float[2 * RAYS]);
    float[] even = outline.sample(smooth, ring, new float[2 * RAYS]);
    for (int i = 0; i < rough.length; i++) {
      rough[i] = Math.abs(rough[i] - even[i]);
    }
    return Ranks.select(rough, 0, rough.length, 3 * rough.length / 5);
  }

  private static void addShape(Outline outline, Section section, Evidence evidence) {
    float[] reaches = outline.reaches;
    for (int harmonic = 1; harmonic <= 4; harmonic++) {
      float real = 0;
      float imaginary = 0;
      for (int ray = 0; ray < RAYS; ray++) {
        real += reaches[ray] * Outline.cos(4 * ray * harmonic);
        imaginary += reaches[ray] * Outline.sin(4 * ray * harmonic);
      }
      evidence.add(Math.sqrt(real * real + imaginary * imaginary) / (RAYS * outline.radius));
    }
    float least = Float.POSITIVE_INFINITY;
    float most = 0;
    float bends = 0;
    int cut = 0;
    int nearFace = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      least = Math.min(least, reaches[ray] + reaches[(ray + RAYS / 2) % RAYS]);
      most = Math.max(most, reaches[ray]);
      bends += Math.abs(reaches[ray] - 2 * reaches[(ray + 1) % RAYS] + reaches[(ray + 2) % RAYS]);
      cut += isInImage(outline, section, ray, 1.1f) ? 0 : 1;
      nearFace += isInImage(outline, section, ray, 1.8f) ? 0 : 1;
    }
    evidence.add(least / outline.radius);
    evidence.add(most / outline.radius);
    evidence.add(bends / outline.radius);
    evidence.add(cut / (double) RAYS);
    evidence.add(nearFace / (double) RAYS);
  }

  private static boolean isInImage(Outline outline, Section section, int ray, float ring) {
    float distance = outline.distance(4 * ray, ring);
    return section.contains(
        outline.x + distance * Outline.cos(4 * ray), outline.y + distance * Outline.sin(4 * ray));
  }
}
