package org.recut.pipeline.settings;

import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.SparseGrid;
import org.recut.pipeline.Segmentation;
import org.recut.segment.Maxima;
import org.recut.segment.Segmenter;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Polarity;
import org.recut.survey.Survey;
import org.recut.volume.Size;
import org.recut.volume.Tiles;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/**
 * How an image is to be segmented, with all that depends on the whole of it worked out. Processes
 * that have the same approach agree on every voxel.
 *
 * <p>The auto segmenter follows the survey. Any other was set by the user for the voxels as they
 * are, so it gets those, and inverted ones only if the user has said that the neurons are dark.
 *
 * @param method resolved; a threshold is one of the image's own grey levels
 * @param sought the polarity of what is segmented, which may not be what the survey has found
 */
public record Approach(Survey survey, Segmentation method, Polarity sought) {
  /** More than this is a slip of the hand, and would swamp a file system. */
  private static final int MOST_TILES = 4_000_000;

  /** Surveys an image, and resolves the settings' segmentation on it. */
  public static Approach of(Volume image, Settings settings, Job job) {
    Approach open = of(survey(image, settings, job), settings.get(Settings.SEGMENTATION), settings);
    Segmentation resolved = open.method.resolve(open.segmented(image), job);
    boolean measured = !resolved.equals(open.method);
    return new Approach(
        open.survey, measured ? open.mirrored(resolved, image.type()) : resolved, open.sought);
  }

  /** The approach of a plan, which has the survey and the resolved segmentation. */
  public static Approach of(Survey survey, Segmentation method, Settings settings) {
    Polarity usual = method instanceof Segmentation.Auto ? survey.polarity() : Polarity.BRIGHT;
    Polarity sought = given(settings).orElse(usual);
    return new Approach(
        survey,
        method instanceof Segmentation.Ndnt it
            ? new Segmentation.Ndnt(sought, it.threshold(), it.noiseFloor(), it.window())
            : method,
        sought);
  }

  /** The survey that goes with some settings. */
  public static Survey survey(Volume image, Settings settings, Job job) {
    Survey found = Survey.of(image, given(settings), job);
    boolean auto = settings.get(Settings.SEGMENTATION) instanceof Segmentation.Auto;
    return auto ? found : found.unbinned();
  }

  private static Optional<Polarity> given(Settings settings) {
    PolarityChoice choice = settings.get(Settings.POLARITY);
    if (!(settings.get(Settings.SEGMENTATION) instanceof Segmentation.Ndnt ndnt)
        || ndnt.structures() == Polarity.BRIGHT) {
      return choice.given();
    }
    if (choice == PolarityChoice.BRIGHT) {
      throw new BadInputException(
          "--polarity", "it says bright, and --ndnt-dark says dark", "Leave one of them out");
    }
    return Optional.of(Polarity.DARK);
  }

  /** NDNT counts in shares of the true grey level, and so takes dark neurons as they are. */
  private boolean inverts() {
    return sought == Polarity.DARK && !(method instanceof Segmentation.Ndnt);
  }

  /** Whether the dense pass sees the image as it is, with any faults that the survey has found. */
  public boolean segmentsRawVoxels() {
    return !(method instanceof Segmentation.Auto) && !inverts();
  }

  /** A threshold of the image as one of its inverse, or the other way round. */
  private Segmentation mirrored(Segmentation any, VoxelType type) {
    return inverts() && any instanceof Segmentation.Threshold it
        ? new Segmentation.Threshold(Survey.inverse(it.threshold(), type))
        : any;
  }

  /** The lattice that is traced. */
  public Binning binning(ImageIdentity image) {
    return new Binning(image, survey.bin());
  }

  /** The tiles of that lattice. */
  public Tiles tiles(ImageIdentity image, Settings settings) {
    Binning lattice = binning(image);
    Size asked = settings.get(Settings.TILE_SIZE);
    if (asked.equals(Size.ZERO)) {
      return needsAllSignal()
          ? Tiles.one(lattice.size())
          : Tiles.of(lattice.size(), lattice.voxelSize());
    }
    Tiles tiles = Tiles.of(lattice.size(), lattice.voxelSize(), asked.over(lattice.bin()));
    if (tiles.across().voxels() > MOST_TILES) {
      throw new BadInputException(
          "--tile-size",
          asked + " cuts the image into over " + MOST_TILES + " tiles",
          "Give larger tiles");
    }
    return tiles;
  }

  /**
   * Recut's own segmenters finish a tile as well as a whole image. Of a plugin that is not known.
   */
  private boolean needsAllSignal() {
    try {
      return method.getClass().getEnclosingClass() != Segmentation.class
          && method
                  .segmenter()
                  .getClass()
                  .getMethod("finish", FloatGrid.class, Volume.class, Job.class)
                  .getDeclaringClass()
              != Segmenter.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every segmenter has that method", e);
    }
  }

  /** The image as the dense pass reads it. Closing the image is enough. */
  private Volume segmented(Volume image) {
    return segmentsRawVoxels() ? image : traced(image);
  }

  /** The image as gaps and somas are sought in it: mended, bright on dark, and on the lattice. */
  public Volume traced(Volume image) {
    return survey.withPolarity(sought).prepared(image);
  }

  /** The same with every voxel kept, as the report shows it. */
  public Volume shown(Volume image) {
    return survey.withPolarity(sought).unbinned().prepared(image);
  }

  /** A new dense pass over an image. */
  public Pass pass(Volume image) {
    Volume view = segmented(image);
    if (method instanceof Segmentation.Auto) {
      Maxima peaks = new Maxima(view.size().over(SparseGrid.LEAF), 0);
      return new Pass(view, new AutoSegmenter(survey).noting(peaks), Optional.of(peaks));
    }
    return new Pass(view, mirrored(method, image.type()).segmenter(), Optional.empty());
  }
}
