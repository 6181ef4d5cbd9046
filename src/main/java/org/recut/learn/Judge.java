package org.recut.learn;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.recut.base.BadInputException;

/**
 * A small network that turns a few dozen measurements into a probability. It is plain float
 * arithmetic in a fixed order, so every machine gives the same answer. Immutable.
 *
 * <p>{@code scripts/judges/fit.py} writes the file, in little-endian ints and floats: the number of
 * layers, the width of the input and of each layer, and then for each layer its biases and a row of
 * weights for each of its inputs. Hidden layers are rectified; the last has one output, a logit.
 */
public final class Judge {
  /** A system property: a folder whose files replace the shipped ones, to score other weights. */
  public static final String FOLDER_PROPERTY = "recut.judges";

  private final float[][] biases;

  /** By layer and input: the weight to each output. */
  private final float[][][] weights;

  private Judge(ByteBuffer in) {
    int[] widths = new int[in.getInt() + 1];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = in.getInt();
    }
    biases = new float[widths.length - 1][];
    weights = new float[widths.length - 1][][];
    var floats = in.asFloatBuffer();
    for (int layer = 0; layer < biases.length; layer++) {
      biases[layer] = new float[widths[layer + 1]];
      weights[layer] = new float[widths[layer]][widths[layer + 1]];
      floats.get(biases[layer]);
      for (float[] row : weights[layer]) {
        floats.get(row);
      }
    }
  }

  /** The shipped judge of this name, which must take so many measurements. */
  public static Judge named(String name, int inputs) {
    String file = name + ".judge";
    Path own = Path.of(System.getProperty(FOLDER_PROPERTY, "")).resolve(file);
    boolean replaced = System.getProperty(FOLDER_PROPERTY) != null && Files.exists(own);
    String remedy = "Rebuild it with scripts/judges/rebuild, or install Recut again";
    try (InputStream in =
        replaced
            ? Files.newInputStream(own)
            : Objects.requireNonNull(Judge.class.getResourceAsStream(file), file)) {
      Judge judge = of(in.readAllBytes());
      if (judge.weights[0].length != inputs) {
        throw new BadInputException(file, "it belongs to another version of Recut", remedy);
      }
      return judge;
    } catch (IOException | BufferUnderflowException e) {
      throw new BadInputException(file, "it cannot be read", remedy, e);
    }
  }

  static Judge of(byte[] file) {
    return new Judge(ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** The probability that a logit stands for. */
  public static float probability(double logit) {
    return (float) (1 / (1 + StrictMath.exp(-logit)));
  }

  /** A scorer for one thread. */
  public Scorer scorer() {
    return new Scorer();
  }

  /** Holds the layers' values between calls, so that scoring allocates nothing. */
  public final class Scorer {
    private final float[][] values = new float[biases.length][];

    private Scorer() {
      for (int layer = 0; layer < values.length; layer++) {
        values[layer] = biases[layer].clone();
      }
    }

    /** The natural logarithm of the odds. */
    public float logit(float[] measurements) {
      float[] in = measurements;
      for (int layer = 0; layer < values.length; layer++) {
        float[] out = values[layer];
        System.arraycopy(biases[layer], 0, out, 0, out.length);
        for (int i = 0; i < weights[layer].length; i++) {
          if (layer == 0 || in[i] > 0) {
            add(in[i], weights[layer][i], out);
          }
        }
        in = out;
      }
      return in[0];
    }

    public float probability(float[] measurements) {
      return Judge.probability(logit(measurements));
    }
  }

  private static void add(float factor, float[] row, float[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] += factor * row[j];
    }
  }
}
