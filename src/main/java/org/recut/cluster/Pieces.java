package org.recut.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;
import org.recut.io.format.Limits;
import org.recut.io.store.Location;

/**
 * The pieces of one plan, and the errors of its failed tasks. A task is done if and only if its
 * piece is sound; there is no other state, and so nothing to lock.
 */
record Pieces(Location folder, long plan, int version) {
  static final String PIECE = ".piece";
  static final String ERROR = ".error";
  private static final int MOST_BYTES = Integer.MAX_VALUE - 16;

  private Location file(int task, String ending) {
    return folder.resolve(String.format(Locale.ROOT, "%06d%s", task, ending));
  }

  void publish(int task, TaskPiece piece) {
    file(task, PIECE).write(piece.encode(plan, task, version));
  }

  /** Empty if it is missing, damaged or out of date. */
  Optional<TaskPiece> read(int task) {
    return file(task, PIECE)
        .read(MOST_BYTES)
        .flatMap(bytes -> TaskPiece.decode(bytes, plan, task, version));
  }

  TaskPiece require(int task) {
    return read(task)
        .orElseThrow(
            () ->
                new BadInputException(
                    file(task, PIECE), "it is missing or damaged", "Run recut work again"));
  }

  void recordError(int task, String message) {
    file(task, ERROR).write((message + "\n").getBytes(UTF_8));
  }

  /** Why a task last failed, if it ever has. */
  Optional<String> error(int task) {
    return file(task, ERROR)
        .read(Limits.MAX_METADATA_BYTES)
        .map(bytes -> new String(bytes, UTF_8).strip());
  }

  /** The tasks that a listing of the folder has a file with this ending for. */
  static BitSet named(List<String> listing, String ending, int taskCount) {
    Pattern form = Pattern.compile("\\d{6,9}" + Pattern.quote(ending));
    BitSet tasks = new BitSet();
    listing.stream()
        .filter(form.asMatchPredicate())
        .mapToInt(name -> Integer.parseInt(name, 0, name.indexOf('.'), 10))
        .filter(task -> task < taskCount)
        .forEach(tasks::set);
    return tasks;
  }
}
