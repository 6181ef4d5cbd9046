package org.recut.cluster.ops;

import java.util.List;
import org.recut.io.image.OutputFormat;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/** {@code save:VOLUME}: marks the volume as it is here to be written. The tasks do the writing. */
@Plugin(type = ChunkOperation.class, name = "save")
public final class Save implements ChunkOperation {
  /** The one fact is the address, in a form that holds in any working directory. */
  @Override
  public List<String> measure(Volume input, Call call) {
    if (call.argument().isEmpty()) {
      throw call.refusal("it names no volume", "Give save:NAME.zarr, for example");
    }
    String address = call.chain().locate(call.argument()).toString();
    OutputFormat.of(address);
    return List.of(address);
  }

  @Override
  public Volume apply(Volume input, Call call) {
    return input;
  }
}
