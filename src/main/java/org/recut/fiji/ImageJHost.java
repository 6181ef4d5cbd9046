package org.recut.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.BrowserLauncher;
import java.awt.GraphicsEnvironment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.ShownImage;
import org.recut.command.framework.Table;
import org.recut.fiji.bound.CellCache;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.N5Format;
import org.recut.fiji.dialog.Suggestions;
import org.recut.fiji.dialog.Wording;
import org.recut.fiji.image.FrontImage;
import org.recut.fiji.image.PlotWindows;
import org.recut.io.format.ImageFormat;
import org.recut.io.text.Csv;
import org.recut.pipeline.Run;
import org.recut.plot.Figure;
import org.recut.plot.Java2d;
import org.recut.plot.Plotted;
import org.recut.volume.CacheFactory;
import org.scijava.plugin.Plugin;

/** ImageJ as a command's surroundings, with Fiji's libraries where they are installed. */
@Plugin(type = Host.class)
public final class ImageJHost implements Host {
  private final Optional<Conversation> dialog;
  private final StatusBar status = new StatusBar(this::inUsersTerms);

  /** Taken at the start, since the user may click on another image while a command runs. */
  private final Optional<ImagePlus> front = Optional.ofNullable(WindowManager.getCurrentImage());

  /** The host of a macro or a script. */
  public ImageJHost() {
    this(Optional.empty());
  }

  ImageJHost(Optional<Conversation> dialog) {
    this.dialog = dialog;
    IJ.resetEscape();
  }

  private String inUsersTerms(String message) {
    return dialog.map(it -> it.inItsTerms(message)).orElseGet(() -> Wording.inMacroTerms(message));
  }

  @Override
  public boolean applies() {
    return Desktop.running();
  }

  @Override
  public Monitor monitor() {
    return status;
  }

  @Override
  public void print(String text) {
    IJ.log(text);
  }

  @Override
  public void tell(String message) {
    IJ.log(inUsersTerms(message));
  }

  @Override
  public void showTable(Table table) {
    if (GraphicsEnvironment.isHeadless()) {
      Csv csv = new Csv(table.columns());
      table.rows().forEach(csv::row);
      print(csv.toString().stripTrailing());
      return;
    }
    ResultsTable results = new ResultsTable();
    for (List<?> row : table.rows()) {
      results.incrementCounter();
      for (int i = 0; i < row.size(); i++) {
        if (row.get(i) instanceof Number number) {
          results.addValue(table.columns().get(i), number.doubleValue());
        } else {
          results.addValue(table.columns().get(i), String.valueOf(row.get(i)));
        }
      }
    }
    results.show(table.title());
  }

  @Override
  public void showPicture(String title, Supplier<byte[]> png) {
    if (GraphicsEnvironment.isHeadless()) {
      return;
    }
    try {
      new ImagePlus(title, ImageIO.read(new ByteArrayInputStream(png.get()))).show();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void showFigure(Supplier<Figure> figure) {
    if (GraphicsEnvironment.isHeadless()) {
      return;
    }
    Figure made = figure.get();
    List<Plotted> data = made.data().get();
    if (data.isEmpty()) {
      showPicture(made.title(), () -> Java2d.forWindow(made, status));
    }
    PlotWindows.show(made.title(), data);
  }

  @Override
  public void showRun(Run run) {
    Suggestions.ran(run.folder());
    if (dialog.isPresent()) {
      NeuronDisplay.toPerson(run, front, this);
    } else {
      NeuronDisplay.toMacro(run, front, this);
    }
  }

  @Override
  public void showVerdict(String line) {
    tell(line);
  }

  @Override
  public List<Cell> treesInSnt() {
    return Proofreading.treesInSnt();
  }

  @Override
  public void showPage(Path html) {
    if (Desktop.attended() && !IJ.isMacro()) {
      BrowserLauncher.open(html.toUri().toString());
    }
  }

  @Override
  public Optional<ShownImage> openImage() {
    return front.map(FrontImage::new);
  }

  @Override
  public List<ImageFormat> formats() {
    return Library.N5.isUsable() ? List.of(new N5Format()) : List.of();
  }

  @Override
  public CacheFactory caches() {
    return Library.CACHE.isUsable() ? new CellCache() : CacheFactory.LEAST_RECENTLY_USED;
  }

  @Override
  public boolean mend(RecutCommand command, BadInputException refusal) {
    return dialog.isPresent() && dialog.get().mend(command, refusal);
  }

  @Override
  public void finished() {
    status.clear();
    dialog.ifPresent(Conversation::record);
  }

  @Override
  public void stopped(RuntimeException cause) {
    if (!Desktop.attended() && !IJ.isMacro()) {
      // A script with no display has to be able to catch it.
      throw cause;
    }
    Desktop.stop(cause);
  }
}
