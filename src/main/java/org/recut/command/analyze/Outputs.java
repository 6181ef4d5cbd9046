package org.recut.command.analyze;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.io.store.AtomicFiles;
import org.recut.io.text.Csv;
import org.recut.plot.Figure;
import org.recut.plot.Java2d;
import org.recut.plot.Svg;

/** Where an analysis goes: to the host's windows, and to a folder if one was given. */
final class Outputs {
  private final Host host;
  private final Optional<Path> folder;
  private final List<Table> tables = new ArrayList<>();

  /** The files of an earlier call that this one has not replaced yet. */
  private final List<Path> stale = new ArrayList<>();

  /**
   * Refuses, before any work is done, to replace files without leave.
   *
   * @param names of all the files that the command may write; a figure's has no ending
   */
  Outputs(Host host, Optional<Path> folder, List<String> names, boolean overwrite) {
    this.host = host;
    this.folder = folder;
    if (folder.isEmpty()) {
      return;
    }
    if (Files.isRegularFile(folder.get())) {
      throw new BadInputException(folder.get(), "it is a file", "Give a folder as --out");
    }
    for (String name : names) {
      for (String ending : name.contains(".") ? List.of("") : List.of(".png", ".svg")) {
        if (Files.isRegularFile(folder.get().resolve(name + ending))) {
          stale.add(folder.get().resolve(name + ending));
        }
      }
    }
    if (!stale.isEmpty() && !overwrite) {
      throw new BadInputException(
          stale.get(0), "it is there already", "Give another --out, or add --overwrite");
    }
  }

  /** Whether there is a folder. What costs time and is only ever saved need not be made without. */
  boolean saved() {
    return folder.isPresent();
  }

  /** Saves a table, and shows it at the end, so that no plot's window covers it. */
  void show(String name, Table table) {
    tables.add(table);
    save(name, table);
  }

  /** Shows a figure where there are windows, and saves it as PNG and SVG. */
  void show(String name, Figure figure) {
    show(name, () -> figure);
  }

  /** The same for a figure that takes time: in a terminal, with no folder, it is never made. */
  void show(String name, Supplier<Figure> figure) {
    Optional<Figure> made = folder.map(unused -> figure.get());
    made.ifPresent(it -> save(name, it));
    host.showFigure(() -> made.orElseGet(figure));
  }

  void save(String name, Table table) {
    save(
        name,
        () -> {
          Csv csv = new Csv(table.columns());
          table.rows().forEach(csv::row);
          return csv.toString();
        });
  }

  void save(String name, Supplier<String> text) {
    if (saved()) {
      AtomicFiles.write(claim(name), text.get());
    }
  }

  private void save(String name, Figure figure) {
    save(name + ".svg", () -> Svg.of(figure) + "\n");
    byte[] png = Java2d.png(figure, host.monitor());
    AtomicFiles.write(claim(name + ".png"), png, png.length);
  }

  /**
   * Shows the tables, and removes what an earlier call left that would now mislead.
   *
   * @return the first table, if there is any
   */
  Optional<Table> finish() {
    tables.forEach(host::showTable);
    stale.forEach(AtomicFiles::deleteTree);
    folder.ifPresent(path -> host.tell("The tables and plots are in " + path + "."));
    return tables.stream().findFirst();
  }

  private Path claim(String name) {
    Path file = folder.orElseThrow().resolve(name);
    stale.remove(file);
    return file;
  }
}
