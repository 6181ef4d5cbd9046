package org.recut.command.shared;

import java.io.File;
import org.recut.pipeline.Run;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script hand one command's run to the next, which asks for a run folder. */
@Plugin(type = Converter.class)
public final class RunToFolder extends AbstractConverter<Run, File> {
  @Override
  public <T> T convert(Object run, Class<T> type) {
    return type.cast(((Run) run).folder().toFile());
  }

  @Override
  public Class<Run> getInputType() {
    return Run.class;
  }

  @Override
  public Class<File> getOutputType() {
    return File.class;
  }
}
