package org.recut.command;

import com.google.gson.GsonBuilder;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.ImageCommand;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.format.TreeFile;
import org.recut.io.image.Images;
import org.recut.io.image.VoxelSum;
import org.recut.io.seeds.Seeds;
import org.recut.io.store.Location;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut info}. */
@Plugin(
    type = Command.class,
    name = "info",
    menuPath = "Plugins>Recut>Tools>Describe File...",
    description =
        "Tells how Recut reads an image, a tree file or seeds. Only an image's header is read,"
            + " unless its sum is asked for.",
    headless = true)
public final class InfoCommand extends ImageCommand {
  @Parameter(
      label = "File",
      description = "An image file or folder; an SWC, ESWC or .traces file; or a file of seeds.",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File file;

  @Parameter(label = "As JSON", description = "Print one JSON object.", persist = false)
  private boolean json;

  @Parameter(
      label = "Sum the voxels",
      description = "Read the chosen channel and time point, and add up their values.",
      persist = false)
  @Usage(dialog = true)
  private boolean sum;

  /** In the order in which they are printed; null for what the file does not say. */
  private final Map<String, @Nullable Object> facts = new LinkedHashMap<>();

  @Override
  public String example() {
    return "brain.ims --json";
  }

  @Override
  protected void run(Host host, Job job) {
    Location location = location(file);
    facts.clear();
    if (location.file().filter(TreeFiles::isTreeName).isPresent()) {
      describeTrees(Values.path(file), host);
    } else if (location.file().filter(Seeds::isSeedName).isPresent()) {
      describeSeeds(Values.path(file), host);
    } else {
      describeImage(location, host, job);
    }
    host.print(
        json
            ? new GsonBuilder().serializeNulls().create().toJson(facts)
            : facts.entrySet().stream()
                .map(
                    fact ->
                        fact.getKey()
                            + ": "
                            + (fact.getValue() == null ? "not stated" : fact.getValue()))
                .collect(Collectors.joining("\n")));
  }

  private void describeImage(Location location, Host host, Job job) {
    InputImage.Choice choice = choice();
    Selection chosen = choice.selection();
    // The header is the same for every colour, so only a sum needs to know which has the signal.
    Selection selection =
        sum || chosen.channel() != Selection.UNSTATED ? chosen : chosen.withChannel(0);
    try (OpenImage image = Images.open(location, selection, host.formats())) {
      image.contents().warnings().forEach(host.monitor()::warn);
      Optional<VoxelSize> voxel = choice.voxelSize().or(image::voxelSize);
      facts.put("format", image.contents().format());
      facts.put("size", sides(image.size()));
      facts.put("channels", image.contents().channels());
      facts.put("timepoints", image.contents().timepoints());
      facts.put("levels", image.contents().levels());
      facts.put("type", image.type().toString());
      facts.put("voxel_size_um", voxel.map(v -> List.of(v.x(), v.y(), v.z())).orElse(null));
      image.chunk().ifPresent(chunk -> facts.put("chunk", sides(chunk)));
      if (sum) {
        Box all = image.size().box();
        BigDecimal total = VoxelSum.of(image, choice.region().orElse(all).intersect(all), job);
        facts.put("sum", image.type().isInteger() ? total : total.round(MathContext.DECIMAL64));
      }
    }
  }

  private static List<Integer> sides(Size size) {
    return List.of(size.x(), size.y(), size.z());
  }

  private void describeTrees(Path path, Host host) {
    TreeFile trees = TreeFiles.read(path);
    trees.repairs().forEach(host.monitor()::warn);
    Forest forest = trees.forest();
    facts.put("nodes", forest.size());
    facts.put("roots", forest.roots() - trees.missingParents());
    facts.put("missing_parents", trees.missingParents());
    facts.put(
        "soma_nodes",
        IntStream.range(0, forest.size()).filter(n -> forest.type(n) == Forest.SOMA).count());
    facts.put("tips", forest.tips());
    facts.put("cable", forest.cable());
    facts.put("unit", trees.unit().isEmpty() ? null : trees.unit());
  }

  private void describeSeeds(Path path, Host host) {
    Seeds seeds = Seeds.read(path, choice().voxelSize().orElse(VoxelSize.UNIT));
    seeds.warnings().forEach(host.monitor()::warn);
    facts.put("points", seeds.somas().size());
    facts.put(
        "seeds_um",
        seeds.somas().stream()
            .map(
                soma -> {
                  Point at = soma.centre();
                  return List.of(at.x(), at.y(), at.z(), soma.radiusUm());
                })
            .toList());
  }
}
