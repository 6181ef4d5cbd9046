package org.recut.command.framework;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.io.format.ImageFormat;
import org.recut.pipeline.Run;
import org.recut.plot.Figure;
import org.recut.volume.CacheFactory;
import org.scijava.plugin.SciJavaPlugin;

/** A command's surroundings: a terminal, or ImageJ. One instance serves one run of a command. */
public interface Host extends SciJavaPlugin {
  /** Whether this host can serve here. SciJava takes the one of highest priority that can. */
  default boolean applies() {
    return true;
  }

  /** Takes progress and warnings, and tells of cancelling. */
  Monitor monitor();

  /** A result, without its last line end: standard output, or the Log window. */
  void print(String text);

  /** A remark that is no result: standard error, or the Log window. */
  void tell(String message);

  /** A result in rows: CSV on standard output, or a table window. */
  void showTable(Table table);

  /** A picture as the bytes of a PNG file. A terminal never asks for them. */
  default void showPicture(String title, Supplier<byte[]> png) {}

  /** A plot, in windows that hold its data. A terminal never asks for it. */
  default void showFigure(Supplier<Figure> figure) {}

  /** A run that has its neurons: in the Review window, or as an overlay and a table. */
  default void showRun(Run run) {}

  /** The last line of a run, which may name flags to try. */
  default void showVerdict(String line) {
    print(line);
  }

  /** The trees that are open in SNT, in micrometres from the corner of the whole image. */
  default List<Cell> treesInSnt() {
    return List.of();
  }

  /** Opens a page in the browser. A terminal leaves that to the user. */
  default void showPage(Path html) {}

  /** The image in front, if there is one. */
  default Optional<ShownImage> openImage() {
    return Optional.empty();
  }

  /** Readers that are tried before the built-in ones. */
  default List<ImageFormat> formats() {
    return List.of();
  }

  /** What keeps an image's chunks. */
  default CacheFactory caches() {
    return CacheFactory.LEAST_RECENTLY_USED;
  }

  /**
   * A command has refused its input. A host with a person to ask may change the command's
   * parameters, as to replace a run, and then returns true to have it start again.
   */
  default boolean mend(RecutCommand command, BadInputException refusal) {
    return false;
  }

  /** The command has ended, well or not: takes down the progress bar. */
  default void finished() {}

  /** Under SciJava, the command met bad input or was cancelled. */
  default void stopped(RuntimeException cause) {
    throw cause;
  }
}
