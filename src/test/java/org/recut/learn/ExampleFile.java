package org.recut.learn;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The examples that one image gives a judge, as {@code scripts/judges/fit.py} reads them: the
 * number of measurements, then for each example its truth, its weight and the measurements, all as
 * big-endian floats.
 */
public final class ExampleFile implements AutoCloseable {
  private final DataOutputStream out;

  /** Starts {@code FOLDER/JUDGE/IMAGE.examples}; an image's source is its name's first word. */
  public ExampleFile(Path folder, String judge, String image, int measurements) {
    try {
      Path file = Files.createDirectories(folder.resolve(judge)).resolve(image + ".examples");
      out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
      out.writeFloat(measurements);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds an example whose truth is from 0 to 1. */
  public synchronized void add(double truth, double weight, float[] measurements) {
    try {
      out.writeFloat((float) truth);
      out.writeFloat((float) weight);
      for (float value : measurements) {
        out.writeFloat(value);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
