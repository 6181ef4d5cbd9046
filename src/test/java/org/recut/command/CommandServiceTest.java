package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.BadInputException;
import org.recut.cli.Cli;
import org.recut.command.framework.CommandType;
import org.recut.pipeline.Run;
import org.recut.pipeline.Runs;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;

/** The commands of a run as Fiji starts them: through SciJava, with values given as text. */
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
    Cli.ok("reconstruct", image, "--out", flags, "--min-branch-um", 15);
    run(ReconstructCommand.class, "image", image, "out", folder + "/whole", "min_branch_um", "15");
    run(
        BatchCommand.class,
        "folder",
        folder + "/in",
        "out",
        folder + "/batch",
        "min_branch_um",
        15);
    String steps = folder + "/steps";
    run(SegmentCommand.class, "image", image, "out", steps, "seeds", "");
    run(SomasCommand.class, "run", steps);
    run(ConnectCommand.class, "run", steps);
    run(RadiiCommand.class, "run", steps);
    run(CompactCommand.class, "run", steps);
    run(PruneCommand.class, "run", steps, "min_branch_um", 15);
    run(SeparateCommand.class, "run", steps);
    for (String name : new String[] {"whole", "batch/cells", "steps"}) {
      assertThat(Runs.results(folder.resolve(name))).as(name).isEqualTo(Runs.results(flags));
    }
    run(WindowsCommand.class, "run", steps, "source", "grid");
    assertThat(Files.size(Path.of(steps, "windows/neuron-001.tif"))).isPositive();

    run(SegmentCommand.class, "image", image, "out", folder + "/next");
    assertThat(Run.open(folder.resolve("next")).manifest().settings().minBranchUm())
        .as("no value is inherited from the last run")
        .isNotEqualTo(15);
  }

  @Test
  void badInputReachesTheCaller() {
    assertThatThrownBy(() -> run(PruneCommand.class, "run", folder.toString()))
        .hasRootCauseInstanceOf(BadInputException.class);
  }
}
