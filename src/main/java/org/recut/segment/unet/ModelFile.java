package org.recut.segment.unet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.recut.base.BadInputException;

/**
 * A network's weights, and the bioimage.io description that goes with them.
 *
 * @param weights empty for the model in the jar
 */
record ModelFile(Optional<Path> weights, Optional<Rdf> rdf) {
  /** From the name of an ONNX file, of a description, or of a folder with a description. */
  static ModelFile find(String given) {
    if (given.isEmpty()) {
      return new ModelFile(Optional.empty(), Optional.empty());
    }
    Path path = Path.of(given);
    if (given.endsWith(".yaml") || given.endsWith(".yml") || Files.isDirectory(path)) {
      Rdf rdf =
          Rdf.read(Files.isDirectory(path) ? rdfIn(path).orElse(path.resolve("rdf.yaml")) : path);
      Path weights =
          rdf.weights()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          path,
                          "no ONNX file that its weights name lies beside it",
                          "Download the ONNX weights, and give --model their path"));
      return new ModelFile(Optional.of(weights), Optional.of(rdf));
    }
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new BadInputException(
          path, "there is no such file to read", "Give --model an ONNX file, or leave it out");
    }
    Path absolute = path.toAbsolutePath().normalize();
    Optional<Rdf> beside =
        rdfIn(absolute.resolveSibling(""))
            .map(Rdf::read)
            .filter(rdf -> rdf.weights().map(absolute::equals).orElse(true));
    return new ModelFile(Optional.of(path), beside);
  }

  private static Optional<Path> rdfIn(Path folder) {
    return Stream.of("rdf.yaml", "bioimageio.yaml")
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  boolean isShipped() {
    return weights.isEmpty();
  }

  String name() {
    return weights.map(Path::toString).orElse("the shipped U-Net");
  }

  String checksum() {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes());
    rdf.ifPresent(given -> checksum.update(read(given.root().file())));
    return Long.toHexString(checksum.getValue());
  }

  byte[] bytes() {
    if (weights.isPresent()) {
      return read(weights.get());
    }
    try (InputStream in = ModelFile.class.getResourceAsStream("neurites.onnx")) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInputException(file, "it cannot be read", "Check its permissions", e);
    }
  }
}
