package org.recut.trace.somas;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.learn.ExampleFile;
import org.recut.segment.DensePass;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Polarity;
import org.recut.survey.Survey;
import org.recut.volume.Volume;

/**
 * Writes the examples of both soma judges: {@code SomaExamples OUT CASE...}. A case is a folder
 * with a real image, or {@code sketch-N} for the Nth batch of {@link DrawnCells}, or {@code
 * cutout-N} for only their foreground, or {@code rings-N} for hollow ones among loops.
 */
public final class SomaExamples {
  private static final int SCENES_A_BATCH = 40;
  private static final int VARIANTS = 8;

  /** Of what is no soma, so many of the most salient in an image are inspected, and some others. */
  private static final int SALIENT = 25;

  private static final int ONE_IN = 10;

  /** The first judge must miss no soma. */
  private static final double SOMA_WEIGHT = 3;

  private SomaExamples() {}

  public static void main(String[] args) {
    Path out = Path.of(args[0]);
    for (int i = 1; i < args.length; i++) {
      String name = Path.of(args[i]).getFileName().toString();
      try (ExampleFile glance =
              new ExampleFile(out, SomaFinder.GLANCE, name, Appearance.MEASUREMENTS);
          ExampleFile judge =
              new ExampleFile(out, SomaFinder.JUDGE, name, SomaFinder.MEASUREMENTS)) {
        if (name.matches("(sketch|cutout|rings)-\\d+")) {
          int batch = Integer.parseInt(name.substring(name.indexOf('-') + 1));
          for (int scene = 0; scene < SCENES_A_BATCH; scene++) {
            Labelled drawn =
                DrawnCells.scene((long) batch * SCENES_A_BATCH + scene, name.startsWith("rings"));
            write(name.startsWith("cutout") ? cutOut(drawn) : drawn, glance, judge);
          }
        } else {
          Labelled plain = MarkedCase.read(Path.of(args[i]));
          write(plain, glance, judge);
          Sketch projection = plain.image().projected();
          Random random = new Random(name.hashCode());
          for (int left =
                  MarkedCase.isGenerated(Path.of(args[i]))
                      ? 0
                      : VARIANTS * (plain.somas().size() > 1 ? 3 : 2);
              left > 0;
              left--) {
            write(MarkedCase.varied(plain, projection, random), glance, judge);
          }
        }
      }
    }
  }

  /** The scene as its foreground shows it, which is all that an old run folder holds. */
  private static Labelled cutOut(Labelled scene) {
    Volume image = scene.image().toVolume(scene.voxelSize());
    Survey survey = Survey.of(image, Optional.of(Polarity.BRIGHT), Job.serial()).unbinned();
    Foreground foreground = DensePass.run(image, new AutoSegmenter(survey), Job.serial());
    Sketch cut = new Sketch(scene.image().size, scene.image().spacing);
    float[] values = foreground.voxels().values();
    foreground
        .grid()
        .forEachVoxel((voxel, x, y, z) -> cut.values[cut.index(x, y, z)] = values[voxel]);
    return new Labelled(cut, scene.pixelUm(), scene.somas(), scene.unknown(), scene.exact());
  }

  private static void write(Labelled scene, ExampleFile glance, ExampleFile judge) {
    Volume raw = scene.image().toVolume(scene.voxelSize());
    Survey survey = Survey.of(raw, Optional.of(Polarity.BRIGHT), Job.serial());
    Volume image = survey.prepared(raw);
    Foreground foreground = DensePass.run(image, new AutoSegmenter(survey), Job.serial());
    List<Sighting> proposals =
        SomaFinder.propose(image, foreground, scene.isCalibrated(), Job.serial());
    Peers peers = new Peers(proposals, image.voxelSize());
    proposals.sort(Comparator.comparingDouble(proposal -> -salience(proposal.appearance())));
    for (int rank = 0; rank < proposals.size(); rank++) {
      Sighting proposal = proposals.get(rank);
      int truth = scene.truth(proposal.centre(), proposal.outline().radius, true);
      boolean certain = truth != 0 || rank < SALIENT;
      if (truth != Labelled.UNSURE && (certain || rank % 2 == 0)) {
        glance.add(
            truth,
            truth == 1 ? SOMA_WEIGHT : certain ? 1 : 2,
            proposal.appearance().measurements());
      }
      if (certain || rank % ONE_IN == 0) {
        Inspection.Inspected body =
            Inspection.of(image, proposal.outline(), proposal.z(), scene.isCalibrated());
        int inDepth = scene.truth(body.shape().centre(), body.shape().radiusUm(), false);
        if (inDepth != Labelled.UNSURE) {
          judge.add(inDepth, certain ? 1 : ONE_IN / 2.0, Sighted.Body.of(body).measurements(peers));
        }
      }
    }
  }

  private static double salience(Appearance body) {
    return body.contrast() * (0.2 + Math.max(0, body.enclosure())) * body.outline().radius;
  }
}
