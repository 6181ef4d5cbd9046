package org.recut.learn;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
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

  private static final Map<String, Judge> LOADED = new ConcurrentHashMap<>();

  private final float[][] biases;

  /** By layer and group of eight outputs: for each input in turn, its weight to each of those. */
  private final float[][][] weights;

  private final int inputs;

  private Judge(ByteBuffer in) {
    int[] widths = new int[in.getInt() + 1];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = in.getInt();
    }
    inputs = widths[0];
    biases = new float[widths.length - 1][];
    weights = new float[widths.length - 1][][];
    var floats = in.asFloatBuffer();
    for (int layer = 0; layer < biases.length; layer++) {
      biases[layer] = new float[widths[layer + 1]];
      weights[layer] = new float[(widths[layer + 1] + 7) / 8][8 * widths[layer]];
      floats.get(biases[layer]);
      for (int i = 0; i < widths[layer]; i++) {
        for (int j = 0; j < widths[layer + 1]; j += 8) {
          floats.get(weights[layer][j / 8], 8 * i, Math.min(8, widths[layer + 1] - j));
        }
      }
    }
  }

  /** The shipped judge of this name, which must take so many measurements. */
  public static Judge named(String name, int inputs) {
    return LOADED.computeIfAbsent(name, key -> load(name, inputs));
  }

  private static Judge load(String name, int inputs) {
    String file = name + ".judge";
    Path own = Path.of(System.getProperty(FOLDER_PROPERTY, "")).resolve(file);
    boolean replaced = System.getProperty(FOLDER_PROPERTY) != null && Files.exists(own);
    String remedy = "Rebuild it with scripts/judges/rebuild, or install Recut again";
    try (InputStream in =
        replaced
            ? Files.newInputStream(own)
            : Objects.requireNonNull(Judge.class.getResourceAsStream(file), file)) {
      Judge judge = of(in.readAllBytes());
      if (judge.inputs != inputs) {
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
        apply(weights[layer], biases[layer], in, out);
        for (int j = 0; j < out.length && layer + 1 < values.length; j++) {
          out[j] = out[j] > 0 ? out[j] : 0;
        }
        in = out;
      }
      return in[0];
    }

    public float probability(float[] measurements) {
      return Judge.probability(logit(measurements));
    }
  }

  /** Rows are too short for the JIT to vectorise, so eight sums at a time are kept in registers. */
  private static void apply(float[][] weights, float[] biases, float[] in, float[] out) {
    int j = 0;
    for (; j + 8 <= out.length; j += 8) {
      applyEight(weights[j / 8], in, out, j);
    }
    for (; j < out.length; j++) {
      out[j] = 0;
      for (int i = 0; i < in.length; i++) {
        out[j] += in[i] * weights[j / 8][8 * i + j % 8];
      }
    }
    for (j = 0; j < out.length; j++) {
      out[j] += biases[j];
    }
  }

  private static void applyEight(float[] weights, float[] in, float[] out, int first) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    float e = 0;
    float f = 0;
    float g = 0;
    float h = 0;
    for (int i = 0; i < in.length; i++) {
      float value = in[i];
      a += value * weights[8 * i];
      b += value * weights[8 * i + 1];
      c += value * weights[8 * i + 2];
      d += value * weights[8 * i + 3];
      e += value * weights[8 * i + 4];
      f += value * weights[8 * i + 5];
      g += value * weights[8 * i + 6];
      h += value * weights[8 * i + 7];
    }
    out[first] = a;
    out[first + 1] = b;
    out[first + 2] = c;
    out[first + 3] = d;
    out[first + 4] = e;
    out[first + 5] = f;
    out[first + 6] = g;
    out[first + 7] = h;
  }
}
