package org.recut.cluster.ops;

import java.util.Arrays;
import java.util.List;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.text.Decimals;

/** One use of an operation in a chain: its argument, and what it may ask of the run. */
public final class Call {
  private final Invocation step;
  private final Chain chain;
  private final Job job;

  Call(Invocation step, Chain chain, Job job) {
    this.step = step;
    this.chain = chain;
    this.job = job;
  }

  /** The text after the operation's name and a colon; empty if there is none. */
  public String argument() {
    return step.argument();
  }

  /** What {@link ChunkOperation#measure} returned; nothing while that runs. */
  public List<String> facts() {
    return step.facts();
  }

  public Job job() {
    return job;
  }

  /**
   * The argument as finite numbers, as many as a form such as {@code LOW,HIGH} has.
   *
   * @param defaults for an argument that is left out; none if it must be given
   */
  public double[] numbers(String form, double... defaults) {
    if (argument().isEmpty() && defaults.length > 0) {
      return defaults;
    }
    double[] numbers =
        Arrays.stream(argument().split(",", -1)).mapToDouble(Decimals::parse).toArray();
    if (numbers.length != form.split(",", -1).length
        || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw refusal("that is not its form", "Give " + step.name() + ":" + form);
    }
    return numbers;
  }

  /** The argument as whole numbers from 0 on; see {@link #numbers}. */
  public int[] integers(String form) {
    double[] numbers = numbers(form);
    if (Arrays.stream(numbers).anyMatch(it -> it < 0 || it > 1 << 30 || it != Math.rint(it))) {
      throw refusal("it counts voxels", "Give whole numbers from 0 on");
    }
    return Arrays.stream(numbers).mapToInt(it -> (int) it).toArray();
  }

  /** An error that names this use of the operation; see {@link BadInputException}. */
  public BadInputException refusal(String cause, String remedy) {
    return new BadInputException(step, cause, remedy);
  }

  /** Has something run when the work is over, such as closing a file. */
  public void atEnd(Runnable release) {
    chain.atEnd(release);
  }

  Chain chain() {
    return chain;
  }
}
