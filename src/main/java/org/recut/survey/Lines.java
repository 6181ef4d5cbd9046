package org.recut.survey;

import java.util.ArrayList;
import java.util.List;
import org.recut.base.Ranks;

/** Finds the bright lines of a picture, and measures their width at half height. */
final class Lines {
  /** The variance of the smoothing, which is the binomial one over five pixels. */
  private static final double SMOOTHING_VARIANCE = 1;

  private static final double FWHM_PER_SIGMA = 2.355;

  /** The background is the median of a square of this many pixels a side. */
  private static final int SQUARE = 64;

  /** A line stands this many times as far above the background as the picture varies below it... */
  private static final float OVER_UNREST = 4;

  /** ...and this many times as far above its sides as pixels close together differ. */
  private static final float OVER_NOISE = 7;

  /** The sides have levelled off where going twice as far deepens the fall by less than this. */
  private static final float LEVELLED = 1.5f;

  /** A line is at least this many times as long as it is wide. */
  private static final float SLENDER = 2.5f;

  private static final int FARTHEST = 40;
  private static final int[] DX = {1, 1, 0, -1};
  private static final int[] DY = {0, 1, 1, 1};

  /** A pixel on the crest of a line. */
  record Crest(float contrast, float widthPixels) {}

  private final int width;
  private final int height;
  private final float[] values;
  private final List<Crest> crests = new ArrayList<>();

  private Lines(float[] picture, int width, float sign) {
    this.width = width;
    height = picture.length / width;
    values = smoothed(smoothed(picture, 1, sign), width, 1);
  }

  /** With a sign of -1, the dark lines. No less noise than the given one is assumed. */
  static List<Crest> of(float[] picture, int width, float sign, float leastNoise) {
    Lines lines = new Lines(picture, width, sign);
    for (int y = 0; y < lines.height; y += SQUARE) {
      for (int x = 0; x < width; x += SQUARE) {
        lines.search(x, y, leastNoise);
      }
    }
    return lines.crests;
  }

  /** What wraps round from one row to the next lies in the margin, where no crest is sought. */
  private static float[] smoothed(float[] in, int stride, float sign) {
    float[] out = new float[in.length];
    for (int i = 0; i < in.length; i++) {
      out[i] =
          i < 2 * stride || i >= in.length - 2 * stride
              ? sign * in[i]
              : (in[i - 2 * stride]
                      + in[i + 2 * stride]
                      + 4 * (in[i - stride] + in[i + stride])
                      + 6 * in[i])
                  * (sign / 16);
    }
    return out;
  }

  private void search(int left, int top, float leastNoise) {
    int right = Math.min(width, left + SQUARE);
    int bottom = Math.min(height, top + SQUARE);
    float[] some = new float[SQUARE * SQUARE / 16];
    float[] ripples = some.clone();
    int count = 0;
    for (int y = top; y < bottom; y += 4) {
      for (int x = left; x < right; x += 4) {
        some[count] = values[y * width + x];
        ripples[count] = Math.abs(some[count] - values[y * width + Math.min(width - 1, x + 2)]);
        count++;
      }
    }
    float background = Ranks.select(some, 0, count, count / 2);
    float unrest = background - Ranks.select(some, 0, count / 2 + 1, count / 4);
    float depth = OVER_NOISE * Math.max(leastNoise, Ranks.select(ripples, 0, count, count / 2));
    float least = background + Math.max(depth, OVER_UNREST * unrest);
    for (int y = Math.max(2, top); y < Math.min(height - 2, bottom); y++) {
      for (int x = Math.max(2, left); x < Math.min(width - 2, right); x++) {
        int at = y * width + x;
        if (values[at] > least && (isCrest(at, 1) || isCrest(at, width))) {
          measure(x, y, background, depth);
        }
      }
    }
  }

  /** The foot of a line is where its sides level off, which on haze is far above the background. */
  private void measure(int x, int y, float background, float leastDepth) {
    float peak = values[y * width + x];
    for (int reach = 2; reach <= FARTHEST / 2; reach += (reach + 1) / 2) {
      for (int d = 0; d < DX.length; d++) {
        float near = peak - sides(x, y, reach * DX[d], reach * DY[d]);
        float far = peak - sides(x, y, 2 * reach * DX[d], 2 * reach * DY[d]);
        if (near > leastDepth && far < LEVELLED * near) {
          measure(x, y, Math.max(background, peak - Math.max(near, far)));
          return;
        }
      }
    }
  }

  /** The higher of the two pixels a step either way; infinite if one is outside. */
  private float sides(int x, int y, int dx, int dy) {
    boolean inside =
        Math.min(x, width - 1 - x) >= Math.abs(dx) && Math.min(y, height - 1 - y) >= dy;
    return inside
        ? Math.max(values[(y + dy) * width + x + dx], values[(y - dy) * width + x - dx])
        : Float.POSITIVE_INFINITY;
  }

  private void measure(int x, int y, float foot) {
    float narrowest = Float.POSITIVE_INFINITY;
    float longest = 0;
    for (int d = 0; d < DX.length; d++) {
      float span = fall(x, y, DX[d], DY[d], foot) + fall(x, y, -DX[d], -DY[d], foot);
      span *= d % 2 == 0 ? 1 : (float) Math.sqrt(2);
      narrowest = Math.min(narrowest, span);
      longest = Math.max(longest, span);
    }
    if (narrowest < FARTHEST && longest >= SLENDER * narrowest) {
      double blur = FWHM_PER_SIGMA * FWHM_PER_SIGMA * SMOOTHING_VARIANCE;
      float sharp = (float) Math.sqrt(Math.max(1, narrowest * narrowest - blur));
      crests.add(new Crest(values[y * width + x] - foot, sharp));
    }
  }

  /** Of a flat top only one side counts, so that a thick line has no more crest than a thin one. */
  private boolean isCrest(int at, int stride) {
    return values[at] > values[at - stride] && values[at] >= values[at + stride];
  }

  /** The steps to where the contrast has halved; infinite if it does not within the picture. */
  private float fall(int x, int y, int dx, int dy, float background) {
    float before = values[y * width + x];
    float half = (before + background) / 2;
    for (int k = 1; k <= FARTHEST; k++) {
      int atX = x + k * dx;
      int atY = y + k * dy;
      if (atX < 2 || atY < 2 || atX >= width - 2 || atY >= height - 2) {
        break;
      }
      float here = values[atY * width + atX];
      if (here < half) {
        return k - (half - here) / (before - here);
      }
      before = here;
    }
    return Float.POSITIVE_INFINITY;
  }

  /** How much of a picture's variation its lines make up. */
  static double strength(List<Crest> crests) {
    return crests.stream().mapToDouble(crest -> crest.contrast * (double) crest.contrast).sum();
  }

  /** The width of the thinner of the lines that matter; 0 if there are too few to tell. */
  static double calibre(List<Crest> crests, int fewest) {
    if (crests.size() < fewest) {
      return 0;
    }
    float[] values = new float[crests.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = crests.get(i).contrast;
    }
    float least = Ranks.select(values, 0, values.length, values.length * 9 / 10) / 10;
    int count = 0;
    for (Crest crest : crests) {
      if (crest.contrast >= least) {
        values[count++] = crest.widthPixels;
      }
    }
    return Ranks.select(values, 0, count, count / 4);
  }
}
