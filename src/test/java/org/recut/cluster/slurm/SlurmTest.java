package org.recut.cluster.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.Outside;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.io.store.Location;
import org.recut.pipeline.Runs;

/** Job arrays on a real SLURM, whose {@code MaxArraySize} is 3. */
class SlurmTest {
  private static final String AWKWARD = "it's a \"run\" $HOME $(false) `false` 100%j;*";

  private static final String TILES = "--tile-size=64,48,32";

  @TempDir Path folder;

  private static String job(Cli submit, String name) {
    Matcher line = Pattern.compile(name + ": job (\\d+)").matcher(submit.out());
    assertThat(line.find()).as(submit.out()).isTrue();
    return line.group(1);
  }

  private static String show(String job) {
    return Outside.run(List.of("scontrol", "show", "job", job));
  }

  private static void awaitEnd(Cli submit) {
    String finish = job(submit, "finish");
    Trials.await("finish", () -> show(finish).matches("(?s).*JobState=(COMPLETED|FAILED).*"));
  }

  @Test
  void theArrayAndFinishGiveTheSameTreesAndOnlyWhatIsMissingRunsAgain() throws IOException {
    String partition = Outside.server("RECUT_TEST_SLURM");
    Path home = Files.createDirectory(folder.resolve(AWKWARD));
    Path image = Trials.image(home);
    Map<String, String> straight = Trials.straight(image, folder.resolve("straight"), TILES);
    Path run = home.resolve("run");
    Cli.ok("plan", image, "--out", run, "--chunk-size", "64,48,16", TILES);
    List<Object> submit = List.of("submit", "--run", run, "--partition", partition);
    Cli first =
        Cli.ok(
            Trials.words(
                submit,
                "--time=0:09:00",
                "--memory=900M",
                "--gpus=1",
                "--finish-memory=1G",
                "--max-running=2",
                "--sbatch-option=--hold"));
    String array = job(first, "work");
    String finish = job(first, "finish");
    assertThat(show(array))
        .contains("ArrayTaskId=0-2%2", "TimeLimit=00:09:00", "MinMemoryNode=900M", "gpu:1");
    assertThat(show(finish))
        .contains("afterany:" + array, "MinMemoryNode=1G")
        .doesNotContain("gpu");
    assertThat(Cli.refused(submit.toArray())).contains("still waiting", "scancel --name");

    Outside.run(List.of("scancel", array + "_1"));
    Outside.run(List.of("scontrol", "release", array + "," + finish));
    awaitEnd(first);
    assertThat(run.resolve("slurm/finish-" + finish + ".log")).content().contains("tasks 1,4,7.");
    assertThat(run.resolve("neurons")).doesNotExist();

    FileTime made = Files.getLastModifiedTime(Trials.piece(run, 0));
    Cli second = Cli.ok(submit.toArray());
    assertThat(second.out()).contains("for 3 tasks");
    awaitEnd(second);
    assertThat(Location.of(run.resolve("slurm")).list())
        .filteredOn(name -> name.startsWith("work-" + job(second, "work")))
        .containsOnly("work-" + job(second, "work") + "-1.log");
    assertThat(Files.getLastModifiedTime(Trials.piece(run, 0))).isEqualTo(made);
    assertThat(Trials.results(run)).isEqualTo(straight);
    for (String name : Runs.files(run.resolve("slurm")).keySet()) {
      assertThat(run.resolve("slurm").resolve(name)).content().doesNotContain("dummy-");
    }
  }

  @Test
  void withNothingLeftOnlyFinishIsSubmitted() {
    Outside.server("RECUT_TEST_SLURM");
    Path run = folder.resolve("back\\slash %j");
    Cli.ok("plan", Trials.image(folder), "--out", run);
    Cli.ok("work", "--run", run);
    Cli submit = Cli.ok("submit", "--run", run);
    assertThat(submit.out()).doesNotContain("work: ");
    awaitEnd(submit);
    assertThat(run.resolve("slurm/finish.log")).content().contains("um of cable");
  }

  @ParameterizedTest
  @CsvSource({"--memory=700M, 700", "--sbatch-option=--mem-per-cpu=300M, 600"})
  void theJvmKeepsToTheJobsMemoryHoweverItWasAskedFor(String option, long mebibytes)
      throws IOException, InterruptedException {
    Outside.server("RECUT_TEST_SLURM");
    Path run = folder.resolve("run");
    Cli.ok("plan", Trials.image(folder), "--out", run);
    Cli.ok("work", "--run", run);
    Path log = folder.resolve("log");
    ProcessBuilder submit = Trials.recut(log, "submit", "--run", run, "--cpus=2", option);
    // As if from an interactive job, whose own memory is of no account.
    submit.environment().put("SLURM_MEM_PER_NODE", "3000");
    submit.environment().put("RECUT_JAVA_OPTS", "-XX:+PrintCommandLineFlags " + Trials.QUICK_START);
    Cli call = new Cli(submit.start().waitFor(), Files.readString(log), "");
    awaitEnd(call);
    assertThat(run.resolve("slurm/finish-" + job(call, "finish") + ".log"))
        .content()
        .contains("-XX:MaxRAM=" + (mebibytes << 20) + " ", "um of cable");
  }

  @Test
  void aRefusedFinishTakesItsArrayBack() {
    Outside.server("RECUT_TEST_SLURM");
    Path run = folder.resolve("run");
    Cli.ok("plan", Trials.image(folder), "--out", run);
    String[] options = {"--finish-partition=absent", "--sbatch-option=--hold"};
    for (int twice = 0; twice < 2; twice++) {
      assertThat(Cli.refused(Trials.words(List.of("submit", "--run", run), options)))
          .contains("sbatch", "invalid partition");
    }
  }

  @Test
  void anyTextIsOneWordToTheShell() {
    String bash = Outside.program("bash").toString();
    for (String text : List.of(AWKWARD, "", "'", "a\nb\\", "!$'x'")) {
      assertThat(Outside.run(List.of(bash, "-c", "printf '[%s]' " + Shell.quoted(text))))
          .isEqualTo("[" + text + "]");
    }
  }

  @Test
  void bothOfTheSitesLimitsCount() {
    assertThat(Slurm.arrayLimit("MaxArraySize            = 100001\n")).isEqualTo(100_001);
    assertThat(
            Slurm.arrayLimit(
                "MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=1000\n"))
        .isEqualTo(1000);
    assertThat(Cli.refused("submit", "--run", folder, "--time", "2h"))
        .contains("--time", "H:MM:SS");
  }
}
