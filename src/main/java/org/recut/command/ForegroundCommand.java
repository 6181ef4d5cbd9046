package org.recut.command;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Words;
import org.recut.grid.Foreground;
import org.recut.io.store.AtomicFiles;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.RunFiles;
import org.recut.volume.Box;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut foreground}. */
@Plugin(
    type = Command.class,
    name = "foreground",
    description = "Writes a run's foreground, or that of a region, as one OpenVDB file.",
    headless = true)
public final class ForegroundCommand extends RecutCommand {
  @Parameter(label = Words.RUN_LABEL, description = Words.RUN, style = "directory", persist = false)
  private File run;

  @Parameter(
      label = "Output file",
      description = "The .vdb file to write.",
      style = "save",
      persist = false)
  private File out;

  @Parameter(
      label = "Region (voxels)",
      description =
          "Only this box of the whole image, the ends not included. The voxels keep their places.",
      required = false,
      persist = false)
  @Usage("X0,Y0,Z0,X1,Y1,Z1")
  private String region = "";

  @Parameter(label = "Overwrite", description = "Replace the file if it exists.", persist = false)
  private boolean overwrite;

  @Override
  public String example() {
    return "--run results --region 0,0,0,2048,2048,512 --out part.vdb";
  }

  @Override
  protected void run(Host host, Job job) {
    Run opened = Run.open(Values.path(run));
    Path file = Values.path(out);
    Box all = opened.manifest().input().size().box();
    Box box = Values.box("--region", region).orElse(all);
    if (!all.contains(box)) {
      throw new BadInputException(
          "--region",
          region + " reaches beyond the image of " + all.size() + " voxels",
          "Give a box inside it");
    }
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".vdb")) {
      throw new BadInputException(file, "its name does not end in .vdb", "Give one that does");
    }
    if (Files.exists(file) && !overwrite) {
      throw new BadInputException(file, "it exists", "Choose another name, or add --overwrite");
    }
    if (AtomicFiles.wouldReplace(file, opened.folder().resolve(RunFiles.FOREGROUND))) {
      throw new BadInputException(file, "it is the run's own foreground", "Choose another name");
    }
    Foreground found = opened.grid(job).within(box, job);
    Vdb.write(found, file, job);
    host.print(found.grid().voxelCount() + " voxels: " + file);
  }
}
