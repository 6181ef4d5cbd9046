package org.recut.command.stages;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Words;
import org.recut.pipeline.Run;
import org.recut.pipeline.export.CorrectionList;
import org.recut.tree.Point;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut correct}. */
@Plugin(
    type = Command.class,
    name = "correct",
    menuPath = "Plugins>Recut>Stages>Correct Neurons...",
    description =
        "Corrects the neurons of a run. Each correction is kept in its corrections.csv, can be"
            + " undone, and is made again after a rerun.",
    headless = true)
public final class CorrectCommand extends RecutCommand {
  private static final String PLACE = "X,Y,Z";

  @Parameter(label = Words.RUN_LABEL, description = Words.RUN, style = "directory", persist = false)
  @Usage(dialog = true)
  private File run;

  @Parameter(
      label = "Undo the last correction",
      description = "Take back the last correction, before any other is made.",
      persist = false)
  @Usage(dialog = true)
  private boolean undo;

  @Parameter(
      label = "Remove the soma of",
      description = "The name of a neuron that is none, such as neuron-002.",
      required = false,
      persist = false)
  @Usage(value = "NAME", dialog = true)
  private String remove_soma = "";

  @Parameter(
      label = "Add a soma at",
      description = "The centre of a soma that was missed, in voxels.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", dialog = true)
  private String add_soma = "";

  @Parameter(
      label = "Cut at",
      description = "A place on a neurite, in voxels. What lies beyond it is not that cell's.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", dialog = true)
  private String cut = "";

  @Parameter(
      label = "Join",
      description = "Two places, in voxels. The cable at the second grows from that at the first.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z:X,Y,Z", dialog = true)
  private String join = "";

  @Parameter(
      label = "Give a branch",
      description = "A place on a branch, in voxels, and the neuron that it belongs to.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z:NAME", dialog = true)
  private String give = "";

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Run",
      description = "The run, which the next command takes as its run folder.")
  @Nullable Run result;

  @Override
  public String example() {
    return "--run results --add-soma 210,96,14";
  }

  @Override
  protected void run(Host host, Job job) {
    Path folder = Values.path(run);
    CorrectionList list = new CorrectionList(folder);
    if (undo) {
      list.undo();
    }
    if (!remove_soma.isBlank()) {
      list.removeSoma(remove_soma.strip());
    }
    if (!add_soma.isBlank()) {
      list.addSoma(place("--add-soma", add_soma));
    }
    if (!cut.isBlank()) {
      list.cut(place("--cut", cut));
    }
    if (!join.isBlank()) {
      String[] halves = halves("--join", join, PLACE + ":" + PLACE);
      list.join(place("--join", halves[0]), place("--join", halves[1]));
    }
    if (!give.isBlank()) {
      String[] halves = halves("--give", give, PLACE + ":NAME");
      list.give(place("--give", halves[0]), halves[1].strip());
    }
    result = list.apply(host::print, job);
    if (!undo && String.join("", remove_soma, add_soma, cut, join, give).isBlank()) {
      host.print(result.summary());
    }
    host.showRun(result);
  }

  private static String[] halves(String flag, String text, String form) {
    String[] halves = text.split(":", -1);
    if (halves.length != 2 || halves[1].isBlank()) {
      throw new BadInputException(
          flag, "'" + text + "' is not two things with a colon between them", "Give " + form);
    }
    return halves;
  }

  private static Point place(String flag, String text) {
    List<Double> at =
        Values.words(flag, text, PLACE).stream().map(word -> Values.number(flag, word)).toList();
    return new Point(at.get(0), at.get(1), at.get(2));
  }
}
