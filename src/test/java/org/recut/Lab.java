package org.recut;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Code from outside Recut, compiled as a lab would and put on this thread's class path. */
public final class Lab implements AutoCloseable {
  static final Path SOURCES = Path.of("src/test/resources/lab");

  private final ClassLoader usual = Thread.currentThread().getContextClassLoader();
  private final URLClassLoader loader;

  /** Compiles files into a folder; a relative path is one of {@code src/test/resources/lab}. */
  public Lab(Path classes, String... files) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("-nowarn", "-d", Files.createDirectories(classes) + ""));
    words.addAll(List.of("-processor", "org.scijava.annotations.AnnotationProcessor"));
    Stream.of(files).map(file -> SOURCES.resolve(file).toString()).forEach(words::add);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, words.toArray(String[]::new)))
        .as("the compiler's status")
        .isZero();
    loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, usual);
    Thread.currentThread().setContextClassLoader(loader);
  }

  /** A new instance of one of its classes. */
  public <T> T create(String name, Class<T> type) throws ReflectiveOperationException {
    return type.cast(loader.loadClass(name).getConstructor().newInstance());
  }

  @Override
  public void close() throws IOException {
    Thread.currentThread().setContextClassLoader(usual);
    loader.close();
  }
}
