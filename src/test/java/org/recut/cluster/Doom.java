package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Has a process sent SIGKILL in the midst of a stage, with no clock and no hook in the product. A
 * Java agent looks at the stack whenever a class is loaded. Each stage takes one process's life,
 * and leaves a file to say so.
 */
public final class Doom {
  /** The stages of a task, by their classes. */
  public static final List<String> TASK =
      List.of(
          "segment.DensePass",
          "trace.somas.SomaFinder",
          "trace.gaps.Gaps",
          "trace.connect.Connect",
          "trace.connect.Radii",
          "trace.compact.Compact");

  /** Those and the stages of {@code finish}. */
  public static final List<String> ALL =
      Stream.concat(
              TASK.stream(),
              Stream.of(
                  "trace.compact.Stitch",
                  "trace.prune.Prune",
                  "trace.Separate",
                  "pipeline.report.Report"))
          .toList();

  /** These load no class while they run, so they are met as they begin. */
  private static final List<String> AT_ENTRY =
      List.of("trace.connect.Connect", "trace.connect.Radii");

  private static final int KILLED = 128 + 9;
  private static final String PENDING = "pending";

  private final Path folder;

  /** Keeps its files in a folder of its own, whose path has no space. */
  public Doom(Path folder, List<String> stages) throws IOException {
    this.folder = folder;
    Files.createDirectories(folder.resolve(PENDING));
    for (String stage : stages) {
      Files.createFile(folder.resolve(PENDING).resolve(stage));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
    new JarOutputStream(Files.newOutputStream(folder.resolve("agent.jar")), manifest).close();
  }

  /** For a JVM that has the tests on its class path. Its scratch files stay in the folder. */
  public List<String> javaOptions() {
    return List.of(
        "-javaagent:" + folder.resolve("agent.jar") + "=" + folder.resolve(PENDING),
        "-Djava.io.tmpdir=" + folder);
  }

  /** The stages that have not had their victim. */
  public List<String> pending() {
    return List.of(folder.resolve(PENDING).toFile().list());
  }

  /** Runs a command again for as long as it is killed. It must then succeed, with no stage left. */
  public void outlive(Object... arguments) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    ProcessBuilder recut = Trials.recut(log, arguments);
    recut.command().addAll(1, javaOptions());
    for (int left = pending().size(); left > 0; left--) {
      assertThat(recut.start().waitFor()).as(pending() + Files.readString(log)).isEqualTo(KILLED);
    }
    assertThat(pending()).isEmpty();
    assertThat(recut.start().waitFor()).as(Files.readString(log)).isZero();
  }

  /** What runs in the doomed process. */
  public record Agent(Path pending, List<String> stages) implements ClassFileTransformer {
    public static void premain(String folder, Instrumentation jvm) {
      Path pending = Path.of(folder);
      jvm.addTransformer(new Agent(pending, List.of(pending.toFile().list())));
    }

    @Override
    public byte[] transform(
        ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] code) {
      if (name == null || !name.startsWith("org/recut/")) {
        return null;
      }
      List<StackTraceElement> stack = List.of(new Throwable().getStackTrace());
      for (String stage : stages) {
        String type = "org.recut." + stage;
        boolean begins = AT_ENTRY.contains(stage) && type.equals(name.replace('/', '.'));
        // Settings touch the stages' classes long before they run.
        if ((begins || stack.stream().anyMatch(frame -> frame.getClassName().equals(type)))
            && stack.stream().noneMatch(frame -> frame.getMethodName().equals("<clinit>"))) {
          dieIfFirst(stage);
        }
      }
      return null;
    }

    private synchronized void dieIfFirst(String stage) {
      try {
        if (Files.deleteIfExists(pending.resolve(stage))) {
          new ProcessBuilder("sh", "-c", "kill -KILL " + ProcessHandle.current().pid()).start();
          Thread.sleep(Long.MAX_VALUE);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
