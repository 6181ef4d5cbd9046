package org.recut.fiji;

import ij.IJ;
import ij.macro.MacroRunner;
import java.util.List;
import java.util.Map;
import javax.swing.JMenu;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.Snt;
import org.recut.fiji.image.VolumeStack;
import org.recut.io.vdb.GridSource;
import org.recut.pipeline.Run;
import org.recut.pipeline.export.Window;
import org.recut.pipeline.export.WindowExport;
import org.recut.tree.Forest;
import org.recut.volume.Volume;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens one neuron of a run in SNT. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Recut>Proofread in SNT...",
    description =
        "Opens a neuron in SNT, on its part of the image, with the places to review as bookmarks."
            + " Save Proofread Trees puts the corrections in the run folder.")
public final class ProofreadCommand extends RunViewCommand {
  @Parameter(
      label = "Neuron",
      description = "Its name or its number, from 1. Default: the first that is not yet proofread.",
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

  /** The command with its defaults. */
  public ProofreadCommand() {
    super(Library.SNT);
  }

  @Override
  void show(Run run, Host host, Job job) {
    Proofreading.makeRoom(host);
    ProofreadFiles files = new ProofreadFiles(run, chosen(run));
    Forest automatic = run.neuron(files.name()).forest();
    List<Forest> corrected = files.read();
    Forest.Builder all = new Forest.Builder().addAll(automatic);
    corrected.forEach(all::addAll);
    Window window = Window.around(all.build(), margin_um, run.manifest().input());
    Volume voxels =
        image(run, host)
            .orElseGet(() -> Volume.of(new GridSource(files.name(), run.foreground(job))));
    int bookmarks =
        Proofreading.start(
            files,
            corrected.isEmpty() ? automatic.trees() : corrected,
            automatic.position(0),
            window,
            VolumeStack.loaded(files.name(), voxels.crop(window.box()), job));
    Snt.addMenu(menu());
    host.print(
        files.name()
            + (corrected.isEmpty() ? "" : ", as last corrected,")
            + (" is open in SNT, with " + bookmarks + (bookmarks == 1 ? " place" : " places"))
            + " to review under Bookmarks. Save it from SNT's Recut menu.");
  }

  private String chosen(Run run) {
    List<String> names = run.names();
    if (names.isEmpty()) {
      throw new BadInputException(run.folder(), "it has no neurons", "See its report.html for why");
    }
    if (neuron.isBlank()) {
      return names.stream()
          .filter(name -> !new ProofreadFiles(run, name).exist())
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      run.folder(), "every neuron is proofread", "Name one to open it again"));
    }
    int index =
        neuron.matches("\\d{1,9}")
            ? Integer.parseInt(neuron) - 1
            : names.indexOf(neuron.replaceFirst("\\.swc$", ""));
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
    String save = new Form(CommandType.of(SaveProofreadCommand.class)).label();
    String both =
        Harvester.macroLine(save, "")
            + Harvester.macroLine(form.label(), MacroOptions.format(next));
    JMenu menu = new JMenu("Recut");
    menu.add(save).addActionListener(event -> IJ.doCommand(save));
    menu.add("Save and Open Next Neuron").addActionListener(event -> new MacroRunner(both));
    return menu;
  }
}
