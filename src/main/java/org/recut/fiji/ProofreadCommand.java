package org.recut.fiji;

import ij.IJ;
import ij.macro.MacroRunner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.JMenu;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.Snt;
import org.recut.fiji.dialog.Form;
import org.recut.fiji.image.VolumeStack;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.ResultFiles;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.export.Window;
import org.recut.pipeline.export.WindowExport;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Volume;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens one neuron of a run in SNT. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Recut>Tools>Proofread in SNT...",
    description =
        "Opens a neuron in SNT, on its part of the image, with its places to review."
            + " Save Proofread Trees puts the corrections in the run folder.")
public final class ProofreadCommand extends RunViewCommand {
  @Parameter(
      label = "Neuron",
      description =
          "Its name, or its place in the list, from 1. Default: the first that is not yet proofread.",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private String neuron = "";

  @Parameter(
      label = "Margin (um)",
      description = "How much of the image is shown around the neuron, in um.",
      min = "0",
      persist = false)
  @Usage(dialog = true)
  private double margin_um = WindowExport.DEFAULT_MARGIN_UM;

  @Parameter(
      label = "Place to show",
      description = "The voxel to zoom in on, from 0. Default: the whole neuron is shown.",
      required = false,
      persist = false)
  @Usage("X,Y,Z")
  private String at = "";

  /** The command with its defaults. */
  public ProofreadCommand() {
    super(Optional.of(Library.SNT));
  }

  @Override
  void show(Run run, Host host, Job job) {
    Proofreading.makeRoom(host);
    ProofreadFiles files = new ProofreadFiles(run, chosen(run));
    List<Forest> corrected = files.read();
    Path traced = unproofread(run).cell(files.name());
    // A rerun may have lost the cell that a proofread tree began as.
    Forest automatic =
        Files.exists(traced) ? ResultFiles.read(traced, run.manifest()) : corrected.get(0);
    Forest.Builder all = new Forest.Builder().addAll(automatic);
    corrected.forEach(all::addAll);
    ImageIdentity input = run.manifest().input();
    Optional<Point> place = place().map(input::toUm);
    place.ifPresent(um -> all.add(Forest.UNDEFINED, um, 0, Forest.NONE));
    Window whole = Window.around(all.build(), margin_um, input);
    // SNT keeps its image in memory, with several arrays of that size for its searches.
    long mostVoxels = IJ.maxMemory() / 32;
    Window window = whole.limitedTo(mostVoxels, place.orElse(automatic.position(0)), input);
    Volume voxels = image(run, host).orElseGet(() -> RunImages.foreground(run));
    Proofreading open =
        Proofreading.start(
            files,
            corrected.isEmpty() ? automatic.trees() : corrected,
            automatic.position(0),
            window,
            VolumeStack.loaded(files.name(), voxels.crop(window.box()), job));
    String places = open.annotate(ReviewSession.open(run.folder(), job));
    place.ifPresent(open::lookAt);
    Snt.addMenu(menu());
    host.print(
        files.name()
            + (corrected.isEmpty() ? "" : ", as last corrected,")
            + " is open in SNT"
            + (window.equals(whole) ? ". " : ", on as much of its image as fits in memory. ")
            + (places + " Save it from SNT's Recut menu."));
  }

  private Optional<Point> place() {
    if (at.isBlank()) {
      return Optional.empty();
    }
    double[] voxel =
        Values.words("--at", at, "X,Y,Z").stream()
            .mapToDouble(word -> Values.number("--at", word))
            .toArray();
    return Optional.of(new Point(voxel[0], voxel[1], voxel[2]));
  }

  private static ResultFiles unproofread(Run run) {
    return new ResultFiles(run.files().folder(), ResultFiles.Layer.CORRECTED);
  }

  /** A rejected neuron can be opened again, and a part opens with the rest of its neuron. */
  private static String whole(String name) {
    return name.replaceFirst("(-part-\\d+)?(\\.swc)?$", "");
  }

  private String chosen(Run run) {
    List<String> names =
        Stream.concat(
                unproofread(run).cells().keySet().stream(), run.files().drawn().keySet().stream())
            .map(ProofreadCommand::whole)
            .distinct()
            .sorted()
            .toList();
    if (names.isEmpty()) {
      throw new BadInputException(run.folder(), "it has no neurons", "See its report.html for why");
    }
    if (neuron.isBlank()) {
      Set<String> done = run.files().proofread();
      return names.stream()
          .filter(name -> !done.contains(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      run.folder(), "every neuron is proofread", "Name one to open it again"));
    }
    int index =
        neuron.matches("\\d{1,9}") ? Integer.parseInt(neuron) - 1 : names.indexOf(whole(neuron));
    if (index < 0 || index >= names.size()) {
      throw new BadInputException(
          run.folder(),
          "it has no neuron '" + neuron + "'",
          "Give a name such as " + names.get(0) + ", or a number from 1 to " + names.size());
    }
    return names.get(index);
  }

  /** For SNT's window. The next neuron is opened with this one's settings. */
  private JMenu menu() {
    Form form = new Form(CommandType.of(ProofreadCommand.class));
    Map<String, String> next = form.values(this);
    next.remove("neuron");
    next.remove("at");
    String save = new Form(CommandType.of(SaveProofreadCommand.class)).label();
    String both =
        Harvester.macroLine(save, "")
            + Harvester.macroLine(form.label(), MacroOptions.format(next));
    JMenu menu = new JMenu("Recut");
    menu.add(save).addActionListener(event -> IJ.doCommand(save));
    menu.add("Save and Open Next Neuron").addActionListener(event -> new MacroRunner(both));
    return menu;
  }

  /** Opens a neuron at a place, in micrometres, as a command of its own. */
  static void start(Run run, String name, Point at, Optional<Path> movedImage) {
    Library.SNT.require();
    Point voxel = run.manifest().input().toVoxels(at);
    Map<String, String> values = new LinkedHashMap<>();
    values.put("run", run.folder().toString());
    values.put("neuron", name);
    values.put(
        "at", Math.round(voxel.x()) + "," + Math.round(voxel.y()) + "," + Math.round(voxel.z()));
    movedImage.ifPresent(path -> values.put("image", path.toString()));
    String label = new Form(CommandType.of(ProofreadCommand.class)).label();
    new MacroRunner(Harvester.macroLine(label, MacroOptions.format(values)));
  }
}
