package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Optional;
import org.recut.base.Job;
import org.recut.cluster.Worker;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.learn.Judge;
import org.recut.segment.Maxima;
import org.recut.segment.Segmenter;
import org.recut.segment.Skirts;
import org.recut.segment.auto.LeafJudge.Opinion;
import org.recut.survey.Survey;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Foreground with no setting. It proposes the voxels that, once smoothed, stand out from the local
 * background and noise, and keeps those that a learned judge can believe to be a cell's. The stored
 * value is the contrast, with the judge's odds.
 *
 * <p>Each slab of leaves is summarised on a binned copy ({@link Slab}), and the full filter ({@link
 * LeafFilter}) and the judge ({@link LeafJudge}) run only on the few leaves that the summary cannot
 * rule out. It takes an image that the survey has {@link Survey#prepared prepared}.
 */
public final class AutoSegmenter implements Segmenter {
  /** A leaf is filtered if a bin of its own stands out by so many units of a bin's noise... */
  private static final float SCREEN_ALONE = 4.1f;

  /** ...or by this many, where a neighbour's stands out clearly and so may reach into it. */
  private static final float SCREEN_BESIDE = 3.1f;

  private static final float SCREEN_NEIGHBOUR = 4.8f;

  private final Survey survey;
  private final Opinions opinions;
  private final Optional<Maxima> peaks;

  /** Gives each thread its opinion on voxels, of a plane or of a stack. */
  @FunctionalInterface
  interface Opinions {
    Opinion on(boolean flat);
  }

  /** For an image with this survey. */
  public AutoSegmenter(Survey survey) {
    this(survey, AutoSegmenter::shipped);
  }

  AutoSegmenter(Survey survey, Opinions opinions) {
    this(survey, opinions, Optional.empty());
  }

  private AutoSegmenter(Survey survey, Opinions opinions, Optional<Maxima> peaks) {
    this.survey = survey;
    this.opinions = opinions;
    this.peaks = peaks;
  }

  /** The same, which also notes how far each leaf's brightest bin is above its background. */
  public AutoSegmenter noting(Maxima ofLeaves) {
    return new AutoSegmenter(survey, opinions, Optional.of(ofLeaves));
  }

  private static Opinion shipped(boolean flat) {
    Judge.Scorer scorer = Judge.named(flat ? "pixel" : "voxel", RidgeEvidence.COUNT).scorer();
    return (x, y, z, evidence) -> scorer.logit(evidence);
  }

  @Override
  public Foreground.Values kind() {
    return Foreground.Values.JUDGED_CONTRAST;
  }

  @Override
  public Size halo(Volume image) {
    int lateral = EDGE * (Slab.SURROUND_LEAVES + 1);
    return new Size(lateral, lateral, EDGE);
  }

  @Override
  public Worker worker(Volume image) {
    SlabRing ring = new SlabRing(image);
    NoiseMap noise = new NoiseMap(survey);
    Opinion opinion = opinions.on(RidgeEvidence.isFlat(image.size()));
    LeafFilter filter = new LeafFilter(image, ring, new LeafJudge(image, ring, opinion));
    return (block, out) -> {
      ring.start(block.grow(halo(image)).intersect(image.size().box()));
      for (int z = block.z0(); z < block.z1(); z += EDGE) {
        ring.centreOn(z / EDGE);
        noise.update(ring);
        note(block, z, ring.slab(0));
        screen(block, z, ring, noise, filter, out);
      }
    };
  }

  private void note(Box block, int z, Slab slab) {
    int leaves = (block.width() + EDGE - 1) / EDGE;
    for (int y = block.y0(); y < block.y1() && peaks.isPresent(); y += EDGE) {
      int first = slab.leafIndex(block.x0(), y);
      peaks.get().raise(block.x0() / EDGE, y / EDGE, z / EDGE, slab.excess(), first, leaves);
    }
  }

  private static void screen(
      Box block, int z, SlabRing ring, NoiseMap noise, LeafFilter filter, Leaves out) {
    float[] own = ring.slab(0).excess();
    float[] lift = ring.slab(0).lift();
    float[] near = ring.nearExcess();
    float[] fine = noise.fine();
    for (int y = block.y0(); y < block.y1(); y += EDGE) {
      int at = ring.slab(0).leafIndex(block.x0(), y);
      for (int x = block.x0(); x < block.x1(); x += EDGE, at++) {
        float bin = fine[at] * Slab.BIN_NOISE;
        float limit = near[at] > SCREEN_NEIGHBOUR * bin ? SCREEN_BESIDE : SCREEN_ALONE;
        if (own[at] > limit * bin || lift[at] > LeafFilter.LIFT_UNITS * fine[at]) {
          filter.apply(x, y, z, noise.of(at), out);
        }
      }
    }
  }

  @Override
  public FloatGrid finish(FloatGrid signal, Volume image, Job job) {
    return Skirts.trim(Conceivable.of(signal, job), 0, image.voxelSize(), job);
  }
}
