package org.recut.fiji;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.recut.Outside;
import org.recut.phantom.Sample;
import org.scijava.Context;
import org.scijava.ui.UIService;

/** Real ImageJ, in a process of its own on a virtual display. */
public final class Installed {
  public static final Path SAMPLE = Sample.FOLDER.resolve("sample.tif").toAbsolutePath();

  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String NEEDED =
      "(imglib2|scijava-common|parsington|gson|ojalgo|aircompressor|blosc-java)-\\d.*";

  private Installed() {}

  /** Lays out plain ImageJ with Recut's jar, and returns a launcher that takes ImageJ's flags. */
  static Path plainImageJ(Path home) throws IOException, URISyntaxException {
    Path classes =
        Path.of(MenuBridge.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = menuJar(home);
    jar("uf", jar, "-C", classes, "org", "-C", classes, "META-INF");
    // Apart, since Maven keeps the resources among the classes and an IDE may not.
    jar("uf", jar, "-C", "src/main/resources", "org");
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.matches(NEEDED) || name.startsWith("ij-")) {
        Files.copy(
            Path.of(entry), name.startsWith("ij-") ? home.resolve("ij.jar") : jars.resolve(name));
      }
    }
    List<String> command = java(home, home.resolve("ij.jar").toString());
    command.addAll(List.of("ij.ImageJ", "-ijpath", home.toString(), "-port0"));
    Path launcher = home.resolve("ImageJ");
    // Plain ImageJ has no --headless, and would take it for a file.
    Files.writeString(
        launcher,
        "#!/bin/sh\n[ \"$1\" = --headless ] && shift\nexec '"
            + String.join("' '", command)
            + "' \"$@\"\n");
    launcher.toFile().setExecutable(true);
    return launcher;
  }

  /** Runs a {@link Session} on the tests' class path, and returns what it printed. */
  public static String run(Class<? extends Session> session, Path home) throws IOException {
    menuJar(home);
    List<String> command = java(home, CLASS_PATH);
    command.addAll(List.of("-Dplugins.dir=" + home, Launch.class.getName(), session.getName()));
    return Outside.run(command);
  }

  private static Path menuJar(Path home) throws IOException {
    Path jar = Files.createDirectories(home.resolve("plugins")).resolve("Recut_.jar");
    jar("cf", jar, "-C", "plugins-config", "plugins.config");
    return jar;
  }

  private static void jar(Object... arguments) {
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    if (ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, words) != 0) {
      throw new IllegalStateException("jar " + List.of(words));
    }
  }

  private static List<String> java(Path home, String classPath) {
    return new ArrayList<>(
        List.of(
            Outside.program("xvfb-run").toString(),
            "--auto-servernum",
            "--server-args=-screen 0 1600x1000x24 -nolisten tcp",
            // A dialog that nobody expected would wait for ever.
            Outside.program("timeout").toString(),
            "300",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx1g",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Duser.home=" + home,
            "-Djava.util.prefs.userRoot=" + home,
            "-cp",
            classPath));
  }

  /** The text of each file in a run's {@code neurons/}, by name. */
  static Map<String, String> neurons(Path run) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(run.resolve("neurons"))) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }

  /** Starts ImageJ, or Fiji's patched ImageJ if that is on the class path, and then a session. */
  public static final class Launch {
    private Launch() {}

    /** Exits with 0 if the session of this class ends without a failure. */
    public static void main(String[] arguments) {
      int status = 1;
      try {
        if (Launch.class.getResource("/net/imagej/legacy/LegacyService.class") == null) {
          Class.forName("ij.ImageJ").getConstructor().newInstance();
        } else {
          Class.forName("net.imagej.patcher.LegacyInjector").getMethod("preinit").invoke(null);
          new Context().service(UIService.class).showUI("legacy");
        }
        ((Session) Class.forName(arguments[0]).getConstructor().newInstance())
            .run(Path.of(System.getProperty("plugins.dir")));
        status = 0;
      } catch (Exception | Error e) {
        e.printStackTrace();
        Session.dump();
      }
      Runtime.getRuntime().halt(status);
    }
  }
}
