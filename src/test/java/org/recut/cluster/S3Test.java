package org.recut.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.cli.Cli;
import org.recut.io.aws.Addresses;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;
import org.recut.phantom.Sample;
import org.recut.pipeline.Runs;

/** Images, run folders and volumes in S3, against S3Proxy. */
class S3Test {
  private static final String TILES = "--tile-size=64,48,32";

  @TempDir Path folder;

  private static Location at(String address) {
    return new Addresses("").locate(address);
  }

  @Test
  void theStoreKeepsTheContractOfAFolder() {
    Location root = at(Trials.bucket());
    Location value = root.resolve("a b/it's $HOME & 100%+.bin");
    assertThat(value.exists()).isFalse();
    assertThat(value.read(9)).isEmpty();
    assertThat(root.list()).isEmpty();
    byte[] bytes = new byte[17 << 20];
    new Random(5).nextBytes(bytes);
    Location file = Location.of(folder.resolve("large"));
    file.write(bytes);
    Trials.copy(file, value);
    assertThat(root.list()).containsOnly("a b/");
    assertThat(value.parent().list()).containsOnly(value.name());
    assertThat(value.parent().exists()).isFalse();
    assertThatThrownBy(() -> value.read(1000)).hasMessageContaining(bytes.length + " bytes");
    try (Blob blob = value.open()) {
      for (int[] range : new int[][] {{0, 9}, {262_000, 300}, {(16 << 20) - 9, (1 << 20) + 9}}) {
        assertThat(blob.bytes(range[0], range[1]))
            .isEqualTo(Arrays.copyOfRange(bytes, range[0], range[0] + range[1]));
      }
      assertThatThrownBy(() -> blob.bytes(bytes.length - 1, 2)).hasMessageContaining("truncated");
      value.write(new byte[1 << 20]);
      assertThatThrownBy(() -> blob.bytes(600_000, 9)).hasMessageContaining("changed while");
    }
    root.deleteTree();
    assertThat(value.exists()).isFalse();
    assertThatThrownBy(() -> at("s3://absent/a").read(9)).hasMessageContaining("NoSuchBucket");
  }

  @Test
  void aListingGoesOnAfterItsFirstThousand() {
    Location root = at(Trials.bucket());
    try (Job job = new Job(8, Monitor.SILENT)) {
      job.forEach(1003, i -> root.resolve("key-" + i).write(new byte[1]));
    }
    assertThat(root.list()).hasSize(1003).doesNotHaveDuplicates();
    String before = root.store().fingerprint(root.key());
    root.resolve("key-999").write(new byte[] {1});
    assertThat(root.store().fingerprint(root.key())).isNotEqualTo(before);
  }

  @Test
  void aRunOutlastsAnOutageAndLosesNoEdit() throws IOException {
    Path tiff = Trials.image(folder);
    Map<String, String> straight = Trials.straight(tiff, folder.resolve("straight"), TILES);
    String image = Trials.bucket() + "/cells.tif";
    String run = Trials.bucket() + "/my run";
    Trials.copy(tiff, image);
    assertThat(Trials.straight(Path.of(image), folder.resolve("from-s3"), TILES))
        .isEqualTo(straight);
    Cli.ok("plan", image, "--out", run, "--chunk-size", "64,48,28", TILES);
    try (Relay relay = new Relay()) {
      AtomicInteger requests = new AtomicInteger();
      AtomicInteger lost = new AtomicInteger();
      // From the second upload on, five requests in a row fail: more than the SDK's own
      // three.
      relay.decide(
          line -> {
            if (line.startsWith("PUT")) {
              requests.incrementAndGet();
            }
            return requests.get() < 2 || lost.get() == 5
                ? Relay.Fate.PASS
                : lost.incrementAndGet() % 2 == 0 ? Relay.Fate.DROP : Relay.Fate.REFUSE;
          });
      Cli.ok("work", "--run", run, "--s3-endpoint", relay.url());
      assertThat(lost).hasValue(5);
    }
    assertThat(Cli.ok("finish", "--run", run).out()).contains(run + "/neurons");
    Trials.copy(run, folder.resolve("fetched"));
    assertThat(Trials.results(folder.resolve("fetched"))).isEqualTo(straight);
    assertNoCredentialIn(folder.resolve("fetched"));

    at(run + "/neurons/neuron-001.swc").write("# proofread".getBytes(UTF_8));
    Trials.copy(Sample.FOLDER.resolve("sample.tif"), image);
    assertThat(Cli.refused("work", "--run", run)).contains("has changed");
    Cli.ok("plan", image, "--out", run, "--overwrite");
    assertThat(at(run + "/neurons").list()).isEmpty();
    assertThat(at(run + "/replaced/1/neurons/neuron-001.swc").read(99).orElseThrow())
        .asString(UTF_8)
        .isEqualTo("# proofread");
  }

  private static void assertNoCredentialIn(Path run) throws IOException {
    for (String name : Runs.files(run).keySet()) {
      assertThat(new String(Files.readAllBytes(run.resolve(name)), UTF_8)).doesNotContain("dummy-");
    }
  }

  @Test
  void aVolumeIsWrittenToS3AndReadFromIt() {
    String volume = Trials.bucket() + "/cells.precomputed";
    Path image = Trials.image(folder);
    Path run = folder.resolve("run");
    Cli.ok("plan", image, "save:" + volume, "--out", run, "--chunk-size", "64,48,28");
    Cli.ok("work", "--run", run);
    Cli.ok("finish", "--run", run);
    assertThat(Trials.read(volume, 0).data()).isEqualTo(Trials.read(image, 0).data());
    assertThat(Cli.ok("info", volume).out()).contains("[128, 96, 28]");
    Cli.ok("process", image, "threshold:9999", "save:" + volume, "--overwrite");
    assertThat(Trials.read(volume, 0).data()).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"AWS_SECRET_ACCESS_KEY=dummy-wrong", "AWS_SESSION_TOKEN=dummy-\nbroken"})
  void aRefusalShowsNoCredential(String setting) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    ProcessBuilder status = Trials.recut(log, "status", "--run", Trials.bucket());
    status.environment().put(setting.split("=")[0], setting.split("=")[1]);
    assertThat(status.start().waitFor()).isEqualTo(2);
    assertThat(log).content().hasLineCount(1).contains("s3://recut/").doesNotContain("dummy-");
  }

  @Test
  void aCredentialInAnAddressIsRefusedUnrepeated() {
    for (String[] words :
        new String[][] {
          {"status", "--run", "s3://key:sec/ret@recut/run"},
          {"status", "--run", "run", "--s3-endpoint", "http://key:secret@127.0.0.1"},
          {"status", "--run", "run", "--s3-endpoint", "http://127.0.0.1/?token=secret"},
          {"work", "--queue", "http://key:secret@127.0.0.1/0/tasks"}
        }) {
      assertThat(Cli.refused((Object[]) words)).contains("environment").doesNotContain("sec");
    }
  }
}
