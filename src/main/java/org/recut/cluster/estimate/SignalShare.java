package org.recut.cluster.estimate;

import java.util.List;

/**
 * How much of an image is signal, going by a sample of its blocks. All are shares from 0 to 1.
 *
 * @param low with {@code high}, a range that holds the truth about nine times in ten
 * @param densest that of the fullest block
 * @param sampled how much of the image the sample is
 */
record SignalShare(double likely, double low, double high, double densest, double sampled) {
  /**
   * A sample of n blocks may well miss what fills 3 / n of the image. That part is taken to be as
   * dense as the densest block seen, or if there is none, as a densely labelled brain.
   */
  private static final double UNSEEN_BLOCKS = 3;

  private static final double DENSE = 0.01;
  private static final double DEVIATIONS = 2.5;

  /** What one block of the sample holds. */
  record Tally(long voxels, long signal) {}

  /** From at least one block, in the order in which they were drawn. */
  static SignalShare of(List<Tally> blocks, long imageVoxels) {
    int count = blocks.size();
    double voxels = blocks.stream().mapToLong(Tally::voxels).sum();
    double share = blocks.stream().mapToLong(Tally::signal).sum() / voxels;
    double sampled = voxels / imageVoxels;
    double full = blocks.stream().mapToLong(Tally::voxels).max().orElseThrow();
    double densest = blocks.stream().mapToLong(Tally::signal).max().orElseThrow() / full;
    if (share == 0) {
      return new SignalShare(0, 0, (1 - sampled) * DENSE * UNSEEN_BLOCKS / count, 0, sampled);
    }
    double squares = 0;
    for (Tally block : blocks) {
      squares += Math.pow(block.signal() - share * block.voxels(), 2);
    }
    double error = Math.sqrt((1 - sampled) * squares * count / Math.max(1, count - 1)) / voxels;
    // Signal comes in clumps, so the error is a factor, and more often one of too little.
    double factor = Math.exp(DEVIATIONS * error / share);
    double high = Math.max(share * factor, share + (1 - sampled) * densest * UNSEEN_BLOCKS / count);
    return new SignalShare(
        share, share / factor, Math.min(1, high), Math.max(share, densest), sampled);
  }
}
