package org.recut.io.precomputed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.recut.io.chunked.Axes;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.ChunkedSource;
import org.recut.io.codec.Codec;
import org.recut.io.format.Calibration;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.io.text.Json;

/** Opens a precomputed volume whose chunks are raw and unsharded. */
public final class Precomputed {
  /** The file that describes a volume. */
  public static final String INFO = "info";

  private Precomputed() {}

  public static OpenImage open(Location root, Selection selection) {
    selection.requireNoDataset(root);
    Json info = Json.read(root.resolve(INFO));
    List<Json> scales = info.get("scales").list();
    if (scales.isEmpty()) {
      throw info.get("scales").expected("a list of resolution levels");
    }
    Json scale = scales.get(selection.levelOf(scales.size(), root));
    String encoding = scale.get("encoding").text().toLowerCase(Locale.ROOT);
    if (!encoding.equals("raw")) {
      throw Codec.unsupported(encoding, root);
    }
    if (scale.has("sharding")) {
      throw Codec.unsupported("neuroglancer_uint64_sharded_v1", root);
    }
    long channels = info.get("num_channels").whole();
    ChunkedArray array =
        new ChunkedArray(
            root,
            withChannels(scale.get("size"), channels),
            withChannels(scale.get("chunk_sizes").get(0), channels),
            ChunkedArray.firstAxisFastest(4),
            ChunkedArray.type(info.get("data_type").text(), root),
            0);
    long[] offset = scale.has("voxel_offset") ? scale.get("voxel_offset").wholes(3) : new long[3];
    List<String> warnings = new ArrayList<>();
    if (!Arrays.equals(offset, new long[3])) {
      warnings.add(
          "Coordinates count from the first voxel, which Neuroglancer shows at "
              + Arrays.toString(offset)
              + ".");
    }
    double[] nm = scale.get("resolution").numbers(3);
    return ChunkedSource.open(
        root,
        array,
        new PrecomputedChunks(root.resolve(scale.get("key").text()), array, offset),
        new Axes("xyzc"),
        selection,
        Calibration.of(nm[0], nm[1], nm[2], "nm", warnings),
        "Neuroglancer precomputed",
        scales.size(),
        warnings);
  }

  private static long[] withChannels(Json xyz, long channels) {
    long[] sides = Arrays.copyOf(xyz.wholes(3), 4);
    sides[3] = channels;
    return sides;
  }
}
