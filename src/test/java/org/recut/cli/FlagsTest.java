package org.recut.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Every kind of parameter, from the words on a command line to the command's fields. */
class FlagsTest {
  /** Keeps what it was given. */
  @Plugin(type = Command.class, name = "probe", description = "Takes 100 % of the kinds.")
  public static final class Probe extends RecutCommand {
    @Parameter(description = "Trees.")
    @Usage(positional = true)
    private File[] files;

    @Parameter(description = "Where to.", style = "directory")
    private File out;

    @Parameter(description = "Shortest, in um.", min = "0", max = "9")
    private double min_um = 2.5;

    @Parameter(choices = {"um", "voxel"})
    private String units = "um";

    @Parameter(required = false)
    private String[] step = {};

    @Parameter private boolean json;
    @Parameter private boolean smooth = true;
    private String seen;

    @Override
    public String example() {
      return "a.swc --out there";
    }

    @Override
    protected void run(Host host, Job job) {
      seen =
          List.of(Arrays.asList(files), out, min_um, units, Arrays.asList(step), json, smooth)
              .toString();
    }
  }

  private static String run(String line) {
    Probe probe =
        (Probe) new Flags(CommandType.of(Probe.class)).parse(List.of(line.split(" "))).get();
    probe.execute(new TerminalHost());
    return probe.seen;
  }

  @Test
  void defaultsStay() {
    assertThat(run("a --out o")).isEqualTo("[[a], o, 2.5, um, [], false, true]");
  }

  @Test
  void everyKindArrivesAsItWasTyped() {
    assertThat(
            run(
                "--json @a,b ${c} --out=o --min-um 4 --units voxel --step y --step x,1 --no-smooth d"))
        .isEqualTo("[[@a,b, ${c}, d], o, 4.0, voxel, [y, x,1], true, false]");
  }

  @ParameterizedTest
  @CsvSource({
    "a, --out",
    "--out o, FILES",
    "a --out o --fast, --fast",
    "a --out o --min-um NaN, not a number",
    "a --out o --min-um -1, Give 0 or more",
    "a --out o --min-um 10, Give 9 or less",
    "a --out o --units mm, one of um",
    "a --out o --threads 1.5, not a whole number",
    "a --out o --threads 99999999999, out of range"
  })
  void badUsageIsNamed(String line, String words) {
    assertThatThrownBy(() -> run(line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void helpHasUnitsDefaultsAndAnExample() {
    assertThat(new Flags(CommandType.of(Probe.class)).help())
        .contains("recut probe FILES... --out DIR [OPTION...]", "Takes 100 % of the kinds.")
        .contains("Shortest, in um. Default: 2.5", "--units um|voxel")
        .contains("recut probe a.swc --out there");
  }

  @Test
  void anUnknownCommandIsBadUsage() {
    assertThat(Cli.refused("trace")).contains("trace", "recut --help");
    assertThat(Cli.run().status()).isEqualTo(2);
    assertThat(Cli.ok("--help").out()).startsWith("Usage: recut COMMAND");
  }
}
