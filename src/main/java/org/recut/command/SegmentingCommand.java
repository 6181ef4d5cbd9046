package org.recut.command;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Previewed;
import org.recut.command.framework.ShownImage;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.Examples;
import org.recut.pipeline.ImageIdentity;
import org.recut.pipeline.InputImage;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.Settings;
import org.recut.pipeline.SomaTable;
import org.recut.pipeline.Stage;
import org.recut.pipeline.SwcUnits;
import org.recut.segment.ndnt.Polarity;
import org.recut.segment.unet.UNetSegmenter;
import org.recut.segment.unet.UNetSettings;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.tree.Soma;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.scijava.plugin.Parameter;

/** A command that starts a run, and so has every setting of every stage. */
public abstract class SegmentingCommand extends UNetCommand implements Previewed {
  /** The description of a subclass's {@code out} parameter. */
  protected static final String OUT = "The run folder. It is made if need be.";

  @Parameter(
      label = "Segmenter",
      description =
          "How signal is told from background. The default, auto, compares each voxel with the"
              + " background and noise around it.",
      choices = {"auto", "threshold", "percent", "ndnt", "unet"},
      persist = false)
  @Usage(dialog = true)
  private String segmenter = "auto";

  @Parameter(
      label = "Threshold (grey level)",
      description =
          "Foreground is what lies above this grey level. Implies the threshold segmenter.",
      required = false,
      persist = false)
  @Usage(value = "V", dialog = true)
  private String threshold = "";

  @Parameter(
      label = "Foreground (%)",
      description =
          "Foreground is this percentage of the voxels, the brightest. Implies the percent segmenter.",
      required = false,
      persist = false)
  @Usage("P")
  private String fg_percent = "";

  @Parameter(
      label = "NDNT: threshold",
      description =
          "The share of the local mean by which a voxel must differ from it. Default: 0.02."
              + " Implies the ndnt segmenter, as the next two do.",
      required = false,
      persist = false)
  @Usage("T")
  private String ndnt_threshold = "";

  @Parameter(
      label = "NDNT: window (voxels)",
      description =
          "The box of the local mean, in voxels; a Z of 1 works in 2D. Default: 65,65,11.",
      required = false,
      persist = false)
  @Usage("X,Y,Z")
  private String ndnt_window = "";

  @Parameter(
      label = "NDNT: dark neurons",
      description = "Neurons are dark on a bright ground.",
      persist = false)
  private boolean ndnt_dark;

  @Parameter(
      label = "U-Net least probability",
      description =
          "U-Net: foreground is what reaches this probability. Any U-Net option implies the unet segmenter.",
      stepSize = "0.01",
      persist = false)
  @Usage("P")
  private double probability = UNetSegmenter.USUAL_PROBABILITY;

  @Parameter(
      label = "Longest gap (um)",
      description = "The longest gap in a neurite that is bridged, in um; 0 bridges none.",
      min = "0",
      persist = false)
  @Usage("UM")
  private double max_gap_um = Settings.DEFAULT.maxGapUm();

  @Parameter(
      label = Words.SEEDS_LABEL,
      description =
          Words.SEEDS + " Default: somas are found, or in ImageJ the open image's points are used.",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File seeds;

  @Parameter(label = Words.SOMA_LABEL, description = Words.SOMA, min = "0", persist = false)
  @Usage(value = "UM", dialog = true)
  private double min_soma_radius_um = Settings.DEFAULT.minSomaRadiusUm();

  @Parameter(
      label = Words.TRAVERSAL_LABEL,
      description = Words.TRAVERSAL,
      choices = {"fast-marching", "bfs"},
      persist = false)
  private String traversal = "fast-marching";

  @Parameter(label = Words.BRANCH_LABEL, description = Words.BRANCH, min = "0", persist = false)
  @Usage(value = "UM", dialog = true)
  private double min_branch_um = Settings.DEFAULT.minBranchUm();

  @Parameter(
      label = Words.SEPARATION_LABEL,
      description = Words.SEPARATION,
      choices = {"gcut", "nearest"},
      persist = false)
  private String separation = "gcut";

  @Parameter(
      label = Words.ORIENTATION_LABEL,
      description = Words.ORIENTATION + " Default: mouse neocortex.",
      style = "directory",
      required = false,
      persist = false)
  private @Nullable File orientation_from;

  @Parameter(
      label = Words.UNITS_LABEL,
      description = Words.UNITS,
      choices = {"um", "voxel"},
      persist = false)
  private String swc_units = "um";

  @Parameter(
      label = "Overwrite",
      description = "Replace another run in the folder. Edited files are moved to replaced/.",
      persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  /** The segmenter that the parameters choose. */
  public final Segmentation segmentation() {
    String method = implied(implied(segmenter, "threshold", threshold), "percent", fg_percent);
    method = implied(method, "ndnt", ndnt_dark ? "dark" : ndnt_threshold + ndnt_window);
    UNetSettings network = unetSettings();
    boolean usual =
        network.equals(UNetSettings.DEFAULT) && probability == UNetSegmenter.USUAL_PROBABILITY;
    return switch (implied(method, "unet", usual ? "" : "given")) {
      case "unet" -> Segmentation.Unet.of(network, probability);
      case "ndnt" -> ndnt();
      case "threshold" -> new Segmentation.Threshold(needed("--threshold", threshold));
      case "percent" -> new Segmentation.Percent(needed("--fg-percent", fg_percent));
      default -> new Segmentation.Auto();
    };
  }

  private Segmentation ndnt() {
    Segmentation.Ndnt usual = Segmentation.Ndnt.DEFAULT;
    return new Segmentation.Ndnt(
        ndnt_dark ? Polarity.DARK : Polarity.BRIGHT,
        Values.optionalNumber("--ndnt-threshold", ndnt_threshold).orElse(usual.threshold()),
        usual.noiseFloor(),
        ndnt_window.isBlank() ? usual.window() : Values.size("--ndnt-window", ndnt_window));
  }

  /** The segmenter after an option has been seen that, unless it is blank, belongs to one. */
  private static String implied(String chosen, String owner, String option) {
    if (option.isBlank() || chosen.equals(owner)) {
      return chosen;
    }
    if (chosen.equals("auto")) {
      return owner;
    }
    throw new BadInputException(
        "--segmenter",
        "both " + chosen + " and " + owner + " are asked for",
        "Give the options of only one of them");
  }

  private static double needed(String flag, String text) {
    return Values.optionalNumber(flag, text)
        .orElseThrow(() -> new BadInputException(flag, "the chosen segmenter needs it", "Give it"));
  }

  /** The settings that do not depend on an image: all but the seeds. */
  protected final Settings settings() {
    Settings settings =
        Settings.DEFAULT
            .withSegment(segmentation(), max_gap_um)
            .withSomas(List.of(), min_soma_radius_um)
            .withConnect(Values.choice(Traversal.class, traversal))
            .withPrune(min_branch_um)
            .withSeparate(
                Values.choice(Separate.Method.class, separation),
                Values.choice(SwcUnits.class, swc_units));
    return Values.optionalPath(orientation_from)
        .map(Examples::orientation)
        .map(settings::withOrientation)
        .orElse(settings);
  }

  /** The settings with the seeds of a file, or else with those of the parameter, if any. */
  protected final Settings seeded(
      Settings settings, Optional<Path> file, ImageIdentity image, Host host) {
    return file.or(() -> Values.optionalPath(seeds))
        .map(
            path ->
                settings.withSomas(
                    SomaTable.seeds(path, image, host.monitor()), min_soma_radius_um))
        .orElse(settings);
  }

  @Override
  public final Block preview(Host host, Box view, Job job) {
    try (InputImage input = openQuietly(host, null)) {
      return ForegroundPreview.of(input, segmentation(), view, job);
    }
  }

  protected final boolean overwrite() {
    return overwrite;
  }

  /** Runs the stages up to one on a file or the open image, and shows the outcome. */
  final void start(@Nullable File image, File out, Stage last, Host host, Job job) {
    Settings plain = settings();
    try (InputImage input = openQuietly(host, image)) {
      if (Values.isBlank(image)) {
        List<Soma> points =
            host.openImage().map(ShownImage::seeds).orElse(List.of()).stream()
                .map(voxel -> new Soma(input.identity().toUm(voxel), 0))
                .toList();
        plain = plain.withSomas(points, min_soma_radius_um);
      }
      Settings settings = seeded(plain, Optional.empty(), input.identity(), host);
      Run run = new Reconstruction(Values.path(out), overwrite, job).start(input, settings, last);
      Outcome.show(run, last, host);
    }
  }
}
