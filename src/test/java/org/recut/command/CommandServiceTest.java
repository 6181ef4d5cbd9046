package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.BadInputException;
import org.recut.cli.Cli;
import org.recut.command.analyze.BarcodeCommand;
import org.recut.command.analyze.CompareCommand;
import org.recut.command.analyze.FlagCommand;
import org.recut.command.analyze.MeasureCommand;
import org.recut.command.analyze.ReportCommand;
import org.recut.command.analyze.ScoreCommand;
import org.recut.command.analyze.StatisticsCommand;
import org.recut.command.analyze.SweepCommand;
import org.recut.command.cluster.FinishCommand;
import org.recut.command.cluster.PlanCommand;
import org.recut.command.cluster.ProcessCommand;
import org.recut.command.cluster.StatusCommand;
import org.recut.command.cluster.WorkCommand;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Table;
import org.recut.command.stages.CompactCommand;
import org.recut.command.stages.ConnectCommand;
import org.recut.command.stages.PruneCommand;
import org.recut.command.stages.RadiiCommand;
import org.recut.command.stages.SegmentCommand;
import org.recut.command.stages.SeparateCommand;
import org.recut.command.stages.SomasCommand;
import org.recut.pipeline.Run;
import org.recut.pipeline.Runs;
import org.recut.pipeline.settings.Settings;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;

/** The commands as Fiji starts them: through SciJava, with values given as text. */
class CommandServiceTest {
  private static Context context;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    context = new Context(CommandService.class);
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  private static void run(Class<? extends Command> command, Object... inputs)
      throws ExecutionException, InterruptedException {
    context.service(CommandService.class).run(command, true, inputs).get();
  }

  @Test
  void everyCommandIsInTheMenu() {
    for (CommandType type : CommandType.all()) {
      assertThat(
              context
                  .service(CommandService.class)
                  .getCommand(type.type())
                  .getMenuPath()
                  .getMenuString())
          .matches("|Plugins > Recut > .*");
    }
  }

  @Test
  void theyGiveTheCommandLinesFiles() throws ExecutionException, InterruptedException, IOException {
    String image = Runs.write(folder.resolve("in/cells.tif"), Runs.twoCells()).toString();
    Path flags = folder.resolve("flags");
    Cli.ok("reconstruct", image, "--out", flags, "--min-branch-um", 24);
    run(ReconstructCommand.class, "image", image, "out", folder + "/whole", "min_branch_um", "24");
    run(
        BatchCommand.class,
        "folder",
        folder + "/in",
        "out",
        folder + "/batch",
        "min_branch_um",
        24);
    String steps = folder + "/steps";
    run(SegmentCommand.class, "image", image, "out", steps, "seeds", "");
    run(SomasCommand.class, "run", steps);
    run(ConnectCommand.class, "run", steps);
    run(RadiiCommand.class, "run", steps);
    run(CompactCommand.class, "run", steps);
    run(PruneCommand.class, "run", steps, "min_branch_um", 24);
    run(SeparateCommand.class, "run", steps);
    for (String name : new String[] {"whole", "batch/cells", "steps"}) {
      assertThat(Runs.results(folder.resolve(name))).as(name).isEqualTo(Runs.results(flags));
    }
    run(WindowsCommand.class, "run", steps, "source", "grid");
    assertThat(Files.size(Path.of(steps, "windows/neuron-001.tif"))).isPositive();

    run(PruneCommand.class, "run", steps, "settings", "min_branch_um=9");
    assertThat(Run.open(Path.of(steps)).manifest().settings().get(Settings.MIN_BRANCH_UM))
        .isEqualTo(9);

    run(SegmentCommand.class, "image", image, "out", folder + "/next");
    assertThat(Run.open(folder.resolve("next")).manifest().settings().get(Settings.MIN_BRANCH_UM))
        .as("no value is inherited from the last run")
        .isNotEqualTo(24);
  }

  @Test
  void theOtherCommandsRunToo() throws ExecutionException, InterruptedException {
    String image = Runs.write(folder.resolve("cells.tif"), Runs.twoCells()).toString();
    String run = folder + "/run";
    String neurons = run + "/neurons";
    String objects = folder + "/objects";
    Cli.ok("reconstruct", image, "--out", run, "--threshold", 170);
    run(InfoCommand.class, "file", image, "json", true);
    run(ReportCommand.class, "run", run);
    run(IdentifyCommand.class, "image", image, "out", objects);
    run(ScoreCommand.class, "image", objects + "/cells.tif", "mask", objects + "/cells.tif");
    assertWrites("a.zarr", ConvertCommand.class, "in", image);
    assertWrites("bars", BarcodeCommand.class, "swc", neurons + "/neuron-001.swc");
    assertWrites("measures", MeasureCommand.class, "swc", neurons);
    assertWrites("compared", CompareCommand.class, "a", run, "b", neurons);
    assertWrites(
        "flags",
        FlagCommand.class,
        "cells",
        neurons,
        "reference",
        "test-images/truth",
        "max_distance",
        1);
    assertWrites("sweep", SweepCommand.class, "image", image);
    assertWrites("statistics", StatisticsCommand.class, "results", objects);
    run(WindowsCommand.class, "run", run);
    assertWrites("labels", LabelsCommand.class, "run", run, "all", true);
    assertWrites("p.tif", PredictCommand.class, "image", image, "region", "16,16,6,48,48,22");
  }

  @Test
  void aPlanIsWorkedAndFinished() throws ExecutionException, InterruptedException {
    String image = Runs.write(folder.resolve("cells.tif"), Runs.twoCells()).toString();
    String run = folder + "/run";
    Cli.ok("reconstruct", image, "--out", run, "--threshold", 170);
    assertWrites("planned", PlanCommand.class, "image", image, "threshold", 170);
    run(WorkCommand.class, "run", folder + "/planned");
    run(StatusCommand.class, "run", folder + "/planned");
    run(FinishCommand.class, "run", folder + "/planned");
    assertThat(Run.open(folder.resolve("planned")).names())
        .isEqualTo(Run.open(Path.of(run)).names());
    run(ProcessCommand.class, "image", image, "operations", new String[] {"save:" + run + ".n5"});
    assertThat(Runs.files(Path.of(run + ".n5"))).isNotEmpty();
  }

  private void assertWrites(String out, Class<? extends Command> command, Object... inputs)
      throws ExecutionException, InterruptedException {
    run(command, Stream.concat(Stream.of(inputs), Stream.of("out", folder + "/" + out)).toArray());
    assertThat(Runs.files(folder.resolve(out))).as(out).isNotEmpty();
  }

  @Test
  void oneCommandsOutputIsTheNextOnesInput() throws ExecutionException, InterruptedException {
    CommandService commands = context.service(CommandService.class);
    String image = Runs.write(folder.resolve("cells.tif"), Runs.twoCells()).toString();
    Object segmented =
        commands
            .run(
                SegmentCommand.class,
                true,
                "image",
                image,
                "out",
                folder + "/run",
                "threshold",
                170)
            .get()
            .getOutput("result");
    Run separated =
        (Run) commands.run(SeparateCommand.class, true, "run", segmented).get().getOutput("result");
    Table measures =
        (Table)
            commands
                .run(MeasureCommand.class, true, "swc", separated.folder().toString())
                .get()
                .getOutput("table");
    assertThat(separated.names()).hasSize(2);
    assertThat(measures.rows())
        .extracting(row -> String.valueOf(row.get(0)))
        .isEqualTo(separated.names());
  }

  @Test
  void badInputReachesTheCaller() {
    assertThatThrownBy(() -> run(PruneCommand.class, "run", folder.toString()))
        .hasRootCauseInstanceOf(BadInputException.class);
  }
}
