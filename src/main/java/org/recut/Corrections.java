package org.recut;

import java.nio.file.Path;
import org.recut.base.Monitor;
import org.recut.pipeline.Run;
import org.recut.pipeline.export.CorrectionList;
import org.recut.tree.Point;

/**
 * Corrections to a finished run, which {@link #apply} makes in the order that they were given. Each
 * method is named after its flag of {@code recut correct}. Positions are in voxels.
 *
 * <pre>{@code
 * Run run = Recut.correct("results").removeSoma("neuron-002").cut(210, 96, 14).apply();
 * }</pre>
 */
public final class Corrections {
  private final CorrectionList list;
  private final Workers workers = new Workers();

  Corrections(Path folder) {
    list = new CorrectionList(folder);
  }

  /** See {@link Recut#monitor}. */
  public Corrections monitor(Monitor monitor) {
    workers.monitor = monitor;
    return this;
  }

  /** A cell that was missed. It takes its neurites from whoever has them. */
  public Corrections addSoma(double x, double y, double z) {
    list.addSoma(new Point(x, y, z));
    return this;
  }

  public Corrections removeSoma(String neuron) {
    list.removeSoma(neuron);
    return this;
  }

  /** What lies beyond the place is left unassigned, or goes to another cell that it touches. */
  public Corrections cut(double x, double y, double z) {
    list.cut(new Point(x, y, z));
    return this;
  }

  /** The cable at the second place grows from that at the first. */
  public Corrections join(double x, double y, double z, double toX, double toY, double toZ) {
    list.join(new Point(x, y, z), new Point(toX, toY, toZ));
    return this;
  }

  /** The branch at the place is that neuron's. */
  public Corrections give(double x, double y, double z, String neuron) {
    list.give(new Point(x, y, z), neuron);
    return this;
  }

  /** Takes back the last correction, whenever that was made. */
  public Corrections undo() {
    list.undo();
    return this;
  }

  /** Makes all the corrections, or none if one cannot be made. */
  public Run apply() {
    return workers.with(job -> list.apply(sentence -> {}, job));
  }
}
