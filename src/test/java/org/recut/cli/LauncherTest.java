package org.recut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Outside;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Runs;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * {@code scripts/recut} with the real JVM, in a checkout whose Maven is a stand-in: that counts its
 * calls, and delivers a jar which points at the classes under test.
 */
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo built >> builds
      echo chatter of the build
      test ! -f broken || exit 1
      sleep 0.3
      for word; do case $word in -Drecut.output=*) out=${word#*=};; esac; done
      mkdir -p "$out/lib" && cp classes.jar "$out/Recut_-1.jar"
      """;

  @TempDir Path folder;
  private Path root;
  private Path link;

  @BeforeEach
  void checkOut() throws IOException {
    Outside.program("bash");
    root = Files.createDirectories(folder.resolve("a $checkout"));
    Files.createDirectories(root.resolve("src/main"));
    Files.writeString(root.resolve("src/main/A.java"), "1");
    Files.copy(
        Path.of("scripts/recut"), Files.createDirectory(root.resolve("scripts")).resolve("recut"));
    Path bin = Files.createDirectory(folder.resolve("bin"));
    assertThat(Files.writeString(bin.resolve("mvn"), MAVEN).toFile().setExecutable(true)).isTrue();
    link = Files.createSymbolicLink(bin.resolve("recut"), Path.of("../a $checkout/scripts/recut"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(root.resolve("classes.jar")), manifest).close();
  }

  private Process start(String javaOptions, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .put("PATH", link.getParent() + File.pathSeparator + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("RECUT_JAVA_OPTS", javaOptions);
    return builder.start();
  }

  private static Cli finish(Process process) throws IOException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.onExit().join().exitValue(), out, err);
  }

  @Test
  void itBuildsOnceForTwoCallersAndAgainAfterAChange() throws IOException {
    for (Process process : List.of(start("", "--version"), start("", "--version"))) {
      assertThat(finish(process).out()).startsWith("recut ").hasLineCount(1);
    }
    Cli refused = finish(start("-XX:+UseSerialGC -Xmx64m", "prune", "--run", "no such * folder"));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).startsWith("recut: no such * folder:").hasLineCount(1);
    assertThat(root.resolve("builds")).content().hasLineCount(1);

    Files.writeString(root.resolve("src/main/A.java"), "2");
    Files.createFile(root.resolve("broken"));
    Cli failed = finish(start("", "--version"));
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("chatter of the build", "the build failed");
  }

  @Test
  void runningOutOfMemoryGetsAdvice() throws IOException {
    Runs.write(
        folder.resolve("wide.tif"),
        Phantom.of(new Size(2000, 500, 8), VoxelSize.UNIT).background(9).build());
    Cli call = finish(start("-Xmx6m", "reconstruct", "wide.tif", "--out", "out"));
    assertThat(call.status()).as(call.err()).isEqualTo(1);
    assertThat(call.err())
        .contains("out of memory", "RECUT_JAVA_OPTS=-Xmx")
        .doesNotContain("\tat ");
  }
}
