package org.recut.command.analyze;

import java.util.ArrayList;
import java.util.List;
import org.recut.analysis.PersistenceImage;
import org.recut.command.framework.Table;

/** Persistence images as a table: a row a grid point, a column an image. */
final class ImageTable {
  private ImageTable() {}

  /** The images share their limits. */
  static Table of(List<String> names, List<PersistenceImage> images) {
    List<String> columns = new ArrayList<>(List.of("birth", "death"));
    columns.addAll(names);
    List<List<Double>> rows = new ArrayList<>();
    for (int birth = 0; birth < PersistenceImage.SIDE; birth++) {
      for (int death = 0; death < PersistenceImage.SIDE; death++) {
        List<Double> row = new ArrayList<>();
        row.add(images.get(0).limits().birth(birth));
        row.add(images.get(0).limits().death(death));
        for (PersistenceImage image : images) {
          row.add(image.at(birth, death));
        }
        rows.add(row);
      }
    }
    return new Table("Persistence image", columns, rows);
  }
}
