package org.recut.cluster.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.recut.base.BadInputException;

/**
 * What one job asks of SLURM, in the forms that sbatch takes. What is empty is left to the site.
 *
 * @param gpus a count, or {@code TYPE:COUNT}
 * @param more further options, passed on as they are
 */
public record Resources(
    String partition, String time, String memory, int cpus, String gpus, List<String> more) {

  public Resources {
    require("--time", time, "(\\d+-)?\\d+(:\\d+){0,2}", "minutes, H:MM:SS or D-HH:MM:SS");
    require("--memory", memory, "\\d+([KMGTkmgt]B?)?", "a size such as 16G");
    require("--gpus", gpus, "([\\w.-]+:)?\\d+", "a count, or TYPE:COUNT");
    for (String option : more) {
      require("--sbatch-option", option, "(?s)-.+", "one word, such as --account=lab");
    }
  }

  private static void require(String flag, String value, String form, String example) {
    if (!value.isEmpty() && !value.matches(form)) {
      throw new BadInputException(flag, "SLURM does not take '" + value + "'", "Give " + example);
    }
  }

  List<String> options() {
    List<String> options = new ArrayList<>(List.of("--nodes=1", "--ntasks=1"));
    options.add("--cpus-per-task=" + cpus);
    Stream.of("--partition=" + partition, "--time=" + time, "--mem=" + memory)
        .filter(option -> !option.endsWith("="))
        .forEach(options::add);
    if (!gpus.isEmpty() && !gpus.equals("0")) {
      options.add("--gres=gpu:" + gpus);
    }
    more.stream().filter(option -> !option.isEmpty()).forEach(options::add);
    return options;
  }
}
