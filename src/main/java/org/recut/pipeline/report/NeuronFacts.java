package org.recut.pipeline.report;

import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.analysis.Morphometry;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.tree.Soma;

/**
 * What the report keeps of every neuron, however many there are.
 *
 * @param index its place in the run's list
 * @param confidence from 0 to 1; NaN if the run has none
 * @param doubt the summed priority of its places to review
 */
record NeuronFacts(
    int index,
    String name,
    double confidence,
    double doubt,
    Optional<Soma> soma,
    Morphometry measures) {

  static NeuronFacts of(int index, Cell cell, double confidence, double doubt) {
    Forest tree = cell.forest();
    Optional<Soma> soma =
        tree.size() > 0 && tree.type(0) == Forest.SOMA
            ? Optional.of(new Soma(tree.position(0), tree.radius(0)))
            : Optional.empty();
    return new NeuronFacts(index, cell.name(), confidence, doubt, soma, Morphometry.of(tree));
  }

  /** The id of its card. */
  String id() {
    return "neuron-" + index;
  }

  /** As CSS writes it. */
  String colour() {
    return Colours.hex(Colours.bright(Colours.indexOfCell(name, index)));
  }
}
