package org.recut.command.shared;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.command.framework.ForScripts;
import org.recut.command.framework.Host;
import org.recut.command.framework.Previewed;
import org.recut.command.framework.SettingOptions;
import org.recut.command.framework.ShownImage;
import org.recut.command.framework.Topic;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SegmenterPlugin;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Segmenters;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.segment.unet.UNetSegmenter;
import org.recut.segment.unet.UNetSettings;
import org.recut.survey.Polarity;
import org.recut.tree.Soma;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.scijava.plugin.Parameter;

/** A command that starts a run, and so has every setting of every stage. */
public abstract class SegmentingCommand extends UNetCommand implements Previewed {
  /** The description of a subclass's {@code out} parameter. */
  protected static final String OUT = "The run folder. It is made if need be.";

  private static final Set<String> WITH_FLAGS = Set.of("unet", "ndnt", "threshold", "percent");

  @Parameter(
      label = "Find neurites by",
      description =
          "How signal is told from background. The default, auto, compares each voxel with the"
              + " background and noise around it.",
      persist = false)
  @Usage(dialog = true, plugins = SegmenterPlugin.class, topic = Topic.SIGNAL)
  private String segmenter = "auto";

  @Parameter(
      label = "The method's options",
      description = "The options of a segmenter that you have added as a plugin.",
      required = false,
      persist = false)
  @Usage(
      value = "NAME=VALUE,...",
      topic = Topic.SIGNAL,
      dialog = true,
      when = "!segmenter=auto|threshold|percent|ndnt|unet")
  private String segmenter_options = "";

  @Parameter(
      label = "Threshold (grey level)",
      description =
          "Foreground is what lies above this grey level. Implies the threshold segmenter.",
      required = false,
      persist = false)
  @Usage(value = "V", dialog = true, topic = Topic.SIGNAL, when = "segmenter=threshold")
  private String threshold = "";

  @Parameter(
      label = "Share of the voxels (%)",
      description =
          "Foreground is this percentage of the voxels, the brightest. Implies the percent segmenter.",
      required = false,
      persist = false)
  @Usage(value = "P", topic = Topic.SIGNAL, dialog = true, when = "segmenter=percent")
  private String fg_percent = "";

  @Parameter(
      label = "Least contrast",
      description =
          "The share of the local mean by which a voxel must differ from it. Default: 0.02."
              + " Implies the ndnt segmenter, as the next two do.",
      required = false,
      persist = false)
  @Usage(value = "T", topic = Topic.SIGNAL, dialog = true, when = "segmenter=ndnt")
  private String ndnt_threshold = "";

  @Parameter(
      label = "Neighbourhood (voxels)",
      description =
          "The box of the local mean, in voxels; a Z of 1 works in 2D. Default: 65,65,11.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", topic = Topic.SIGNAL, dialog = true, when = "segmenter=ndnt")
  private String ndnt_window = "";

  @Parameter(
      label = "Neurons are dark",
      description = "Neurons are dark on a bright ground.",
      persist = false)
  @Usage(topic = Topic.SIGNAL, dialog = true, when = "segmenter=ndnt")
  private boolean ndnt_dark;

  @Parameter(
      label = "Least probability",
      description =
          "U-Net: foreground is what reaches this probability. Any U-Net option implies the unet segmenter.",
      stepSize = "0.01",
      persist = false)
  @Usage(value = "P", topic = Topic.SIGNAL, dialog = true, when = WITH_UNET)
  private double probability = UNetSegmenter.USUAL_PROBABILITY;

  @Parameter(
      label = Words.SEEDS_LABEL,
      description =
          Words.SEEDS + " Default: somas are found, or in ImageJ the open image's points are used.",
      required = false,
      persist = false)
  @Usage(dialog = true, topic = Topic.SOMAS)
  private @Nullable File seeds;

  private final SettingOptions options = SettingOptions.ofNewRun();

  @Parameter(
      label = "Overwrite",
      description = "Replace another run in the folder. Edited files are moved to replaced/.",
      persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  // Scripts may pass these by name. Every setting, a new one too, can be given in "settings".
  @ForScripts
  @Parameter(required = false, persist = false)
  String polarity = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String max_gap_um = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String min_soma_radius_um = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String traversal = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String min_branch_um = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String separation = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String orientation_from = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String swc_units = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String settings = "";

  /** The segmenter that the parameters choose. */
  public final Segmentation segmentation() {
    String method = implied(implied(segmenter, "threshold", threshold), "percent", fg_percent);
    method = implied(method, "ndnt", ndnt_dark ? "dark" : ndnt_threshold + ndnt_window);
    UNetSettings network = unetSettings();
    boolean usual =
        network.equals(UNetSettings.DEFAULT) && probability == UNetSegmenter.USUAL_PROBABILITY;
    method = implied(method, "unet", usual ? "" : "given");
    if (!segmenter_options.isBlank() && WITH_FLAGS.contains(method)) {
      throw new BadInputException(
          "--segmenter-options", method + " has flags of its own", "Give those, or leave this out");
    }
    return switch (method) {
      case "unet" -> Segmentation.Unet.of(network, probability);
      case "ndnt" -> ndnt();
      case "threshold" -> new Segmentation.Threshold(needed("--threshold", threshold));
      case "percent" -> new Segmentation.Percent(needed("--fg-percent", fg_percent));
      default -> Segmenters.create(method, Values.pairs("--segmenter-options", segmenter_options));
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
        .orElseThrow(
            () -> new BadInputException(flag, "the chosen method needs it", "Give a number"));
  }

  /** The settings that do not depend on an image: all but the seeds. */
  protected final Settings settings() {
    return options.applyTo(Settings.DEFAULT.with(Settings.SEGMENTATION, segmentation()));
  }

  /** The settings with the seeds of a file, or else with those of the parameter, if any. */
  protected final Settings seeded(
      Settings settings, Optional<Path> file, ImageIdentity image, Host host) {
    return file.or(() -> Values.optionalPath(seeds))
        .map(path -> settings.with(Settings.SEEDS, SomaTable.seeds(path, image, host.monitor())))
        .orElse(settings);
  }

  @Override
  protected final List<String> rehearse(Host host) {
    settings();
    return super.rehearse(host);
  }

  @Override
  protected final List<String> rehearse(InputImage input, Host host) {
    Values.optionalPath(seeds)
        .ifPresent(file -> SomaTable.seeds(file, input.identity(), Monitor.SILENT));
    return input.warnings();
  }

  @Override
  public final Block preview(Host host, Box view, Job job) {
    try (InputImage input = openQuietly(host, null)) {
      return ForegroundPreview.of(input, settings(), view, job);
    }
  }

  protected final boolean overwrite() {
    return overwrite;
  }

  /** Runs the stages up to one on a file or the open image, and shows the outcome. */
  protected final Run start(@Nullable File image, File out, Stage last, Host host, Job job) {
    Settings plain = settings();
    try (InputImage input = openQuietly(host, image)) {
      if (Values.isBlank(image)) {
        List<Soma> points =
            host.openImage().map(ShownImage::seeds).orElse(List.of()).stream()
                .map(voxel -> new Soma(input.identity().toUm(voxel), 0))
                .toList();
        plain = plain.with(Settings.SEEDS, points);
      }
      Settings settings = seeded(plain, Optional.empty(), input.identity(), host);
      Run run = new Reconstruction(Values.path(out), overwrite, job).start(input, settings, last);
      Outcome.show(run, last, host);
      return run;
    }
  }
}
