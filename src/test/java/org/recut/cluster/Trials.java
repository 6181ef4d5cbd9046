package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.recut.Outside;
import org.recut.cli.Cli;
import org.recut.io.aws.Addresses;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;
import org.recut.pipeline.Runs;
import org.recut.volume.Block;
import org.recut.volume.Volume;

/** What the tests of distributed runs share. */
public final class Trials {
  /** Only a test that fails waits this long. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** Spares a short run the optimising compiler. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private Trials() {}

  /** Two cells, as a TIFF in a folder. */
  public static Path image(Path folder) {
    return Runs.write(folder.resolve("cells.tif"), Runs.twoCells());
  }

  /** The checksums of a run's trees, grid and tables, of which there must be some. */
  public static Map<String, String> results(Path run) {
    Map<String, String> sums = Runs.results(run);
    sums.keySet().removeIf(name -> name.matches("plan.json|pieces/.*|slurm/.*|tiles.*"));
    assertThat(sums).containsKey("foreground.vdb");
    assertThat(sums.keySet()).anyMatch(name -> name.startsWith("neurons/"));
    return sums;
  }

  /** The results of one machine, made in a folder. */
  public static Map<String, String> straight(Path image, Path folder, String... options) {
    Cli.ok(words(List.of("reconstruct", image, "--out", folder), options));
    return results(folder);
  }

  /** A command line from two parts. */
  public static Object[] words(List<Object> first, String... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).toArray();
  }

  /** The number after a name in a command's output, as in {@code done: 3}. */
  public static int figure(Cli call, String name) {
    Matcher line = Pattern.compile("(?m)^" + name + ": (\\d+)").matcher(call.out());
    assertThat(line.find()).as(call.out()).isTrue();
    return Integer.parseInt(line.group(1));
  }

  /** The file of a task's piece in a run folder, whether it is there or not. */
  public static Path piece(Path run, int task) {
    String id = PlanFolder.open(Location.of(run), new Addresses("")).id();
    return run.resolve("pieces/%s/%06d.piece".formatted(id, task));
  }

  /** Every voxel of a level of an image. */
  public static Block read(Object image, int level) {
    Location location = new Addresses("").locate(image.toString());
    try (Volume volume =
        Volume.of(Images.open(location, Selection.DEFAULT.withLevel(level), List.of()))) {
      return volume.read(volume.size().box());
    }
  }

  /** Recut in a JVM of its own, which says all it has to say into a file. */
  public static ProcessBuilder recut(Path log, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(QUICK_START, "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.recut.cli.Main"));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
  }

  /** Returns once a condition holds. */
  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (long pause = 1; !condition.getAsBoolean(); pause = Math.min(200, pause + 1)) {
      assertThat(deadline - System.nanoTime()).as("time left to wait for " + what).isPositive();
      LockSupport.parkNanos(pause * 1_000_000);
    }
  }

  /** The URL of a server of {@code .ci/servers}, once it is sure that the SDK will stay there. */
  public static String server(String variable) {
    String url = Outside.server(variable);
    assertThat(List.of(url, System.getenv("AWS_ENDPOINT_URL")))
        .allMatch(it -> it.startsWith("http://127.0.0.1:"));
    assertThat(System.getenv("AWS_EC2_METADATA_DISABLED")).isEqualTo("true");
    assertThat(System.getenv("AWS_ACCESS_KEY_ID")).startsWith("dummy");
    return url;
  }

  /** An address in S3 that nothing is under yet. */
  public static String bucket() {
    server("RECUT_TEST_S3");
    return "s3://recut/" + UUID.randomUUID();
  }

  /** Copies a file or a folder between addresses. */
  public static void copy(Object from, Object to) {
    Location source = new Addresses("").locate(from.toString());
    Location target = new Addresses("").locate(to.toString());
    if (source.exists()) {
      try (Blob blob = source.open()) {
        target.store().copy(blob, target.key());
      }
    } else {
      source.list().forEach(name -> copy(source.resolve(name), target.resolve(name)));
    }
  }
}
