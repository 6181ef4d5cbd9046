package org.recut.cluster;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;

/** Sets of task numbers as text, in the notation of SLURM's arrays: {@code 0,4-7,10-30:10}. */
public final class TaskList {
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9})(?:-(\\d{1,9})(?::(\\d{1,9}))?)?");

  /** A message gives up after this many characters. */
  private static final int BRIEF = 400;

  private TaskList() {}

  /** The tasks that a text names, of a plan that has so many. */
  public static BitSet parse(String text, int count) {
    BitSet tasks = new BitSet();
    String remedy = "Give N, FIRST-LAST or FIRST-LAST:STEP from 0 to " + (count - 1);
    for (String item : text.split(",", -1)) {
      Matcher range = RANGE.matcher(item.strip());
      if (!range.matches()) {
        throw new BadInputException("--task", "'" + item + "' is no task number", remedy);
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
      if (last >= count || first > last || step == 0) {
        throw new BadInputException("--task", "the plan has no task " + item, remedy);
      }
      for (int task = first; task <= last; task += step) {
        tasks.set(task);
      }
    }
    return tasks;
  }

  /** What {@link #parse} takes. */
  public static String format(BitSet tasks) {
    List<String> ranges = new ArrayList<>();
    for (int first = tasks.nextSetBit(0); first >= 0; ) {
      int end = tasks.nextClearBit(first);
      ranges.add(end == first + 1 ? "" + first : first + "-" + (end - 1));
      first = tasks.nextSetBit(end);
    }
    return String.join(",", ranges);
  }

  /** As {@link #format}, cut to a length that suits a message. */
  static String brief(BitSet tasks) {
    String all = format(tasks);
    return all.length() <= BRIEF
        ? all
        : all.substring(0, all.lastIndexOf(',', BRIEF)) + " and more";
  }
}
