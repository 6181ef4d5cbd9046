package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Outside;

/** {@code scripts/install} in the layout of the zip, where it has nothing to build. */
class InstallTest {
  @TempDir Path scratch;

  private Path folder(String name, String... files) throws IOException {
    Path folder = scratch.resolve(name);
    for (String file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.writeString(folder.resolve(file), name);
    }
    return folder;
  }

  private static String install(Path zip, Path target) throws IOException {
    Path script = Files.createDirectories(zip.resolve("scripts")).resolve("install");
    Files.writeString(script, Files.readString(Path.of("scripts/install")));
    return Outside.run(
        List.of(Outside.program("bash").toString(), script.toString(), target.toString()));
  }

  private static List<String> jars(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> name.endsWith(".jar"))
          .toList();
    }
  }

  @Test
  void replacesItsOwnFilesAndLeavesFijis() throws IOException {
    Path fiji =
        folder(
            "My Fiji",
            "jars/gson-2.9.jar",
            "jars/imglib2-cache-1.0.0-beta-20.jar",
            "jars/jhdf5-19.04.1.jar",
            "plugins/old/Recut_-0.0.1.jar");
    Path first =
        folder(
            "first zip",
            "plugins/Recut_-1.0.jar",
            "jars/jhdf-0.1.jar",
            "jars-in-fiji/gson-2.10.1.jar",
            "jars-in-fiji/imglib2-8.0.0.jar");
    assertThat(install(first, fiji)).contains("kept     jars/gson-2.9.jar");
    assertThat(install(first, fiji)).doesNotContain("added    jars", "removed");
    install(
        folder(
            "second zip",
            "plugins/Recut_-2.0.jar",
            "jars/jhdf-0.2.jar",
            "jars-in-fiji/gson-2.11.jar"),
        fiji);
    assertThat(jars(fiji))
        .containsExactlyInAnyOrder(
            "plugins/Recut_-2.0.jar",
            "jars/jhdf-0.2.jar",
            "jars/imglib2-8.0.0.jar",
            "jars/gson-2.9.jar",
            "jars/imglib2-cache-1.0.0-beta-20.jar",
            "jars/jhdf5-19.04.1.jar");
  }

  @Test
  void refusesAFolderThatIsNotImageJs() throws IOException {
    Path zip = folder("zip", "plugins/Recut_-1.0.jar");
    Path documents = folder("documents", "thesis.txt");
    assertThatThrownBy(() -> install(zip, documents)).hasMessageContaining("not Fiji or ImageJ");
    assertThatThrownBy(() -> install(zip, scratch.resolve("none")))
        .hasMessageContaining("no such folder");
    assertThat(documents.resolve("plugins")).doesNotExist();
  }
}
