package org.recut.io.zarr;

import com.google.gson.JsonNull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.recut.io.chunked.Pyramid;
import org.recut.io.chunked.PyramidFormat;
import org.recut.io.codec.Libraries;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** OME-Zarr 0.4 on Zarr 2, which the most programs read, with Zstandard chunks. */
public final class ZarrWriter implements PyramidFormat {
  @Override
  public void writeMetadata(Location root, Pyramid pyramid) {
    List<Pyramid.Level> levels = pyramid.levels();
    double[] finest = zyx(pyramid.spacing(levels.get(0)));
    List<Object> datasets = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      Json.write(root.resolve(i + "/.zarray"), array(pyramid, levels.get(i).size()));
      double[] scale = zyx(pyramid.spacing(levels.get(i)));
      // A coarse voxel's centre is at the middle of the fine ones under it.
      double[] shift = new double[3];
      Arrays.setAll(shift, axis -> (scale[axis] - finest[axis]) / 2);
      List<Object> transformations =
          List.of(
              Map.of("type", "scale", "scale", scale),
              Map.of("type", "translation", "translation", shift));
      datasets.add(
          Map.of("path", Integer.toString(i), "coordinateTransformations", transformations));
    }
    List<Map<String, String>> axes =
        Stream.of("z", "y", "x")
            .map(
                name ->
                    pyramid.voxelSize().isPresent()
                        ? Map.of("name", name, "type", "space", "unit", "micrometer")
                        : Map.of("name", name, "type", "space"))
            .toList();
    Map<String, Object> multiscale =
        Map.of(
            "version",
            "0.4",
            "name",
            "image",
            "type",
            pyramid.labels() ? "max" : "mean",
            "axes",
            axes,
            "datasets",
            datasets);
    Json.write(root.resolve(".zgroup"), Map.of("zarr_format", 2));
    Json.write(root.resolve(".zattrs"), Map.of("multiscales", List.of(multiscale)));
  }

  private static Map<String, Object> array(Pyramid pyramid, Size size) {
    int bytes = pyramid.type().bytes();
    Size chunk = pyramid.chunk();
    return Map.of(
        "zarr_format",
        2,
        "shape",
        List.of(size.z(), size.y(), size.x()),
        "chunks",
        List.of(chunk.z(), chunk.y(), chunk.x()),
        "dtype",
        (bytes == 1 ? "|" : "<") + pyramid.type().toString().charAt(0) + bytes,
        "compressor",
        Map.of("id", "zstd", "level", Libraries.ZSTD_LEVEL),
        "filters",
        JsonNull.INSTANCE,
        "fill_value",
        0,
        "order",
        "C",
        "dimension_separator",
        "/");
  }

  private static double[] zyx(double[] xyz) {
    return new double[] {xyz[2], xyz[1], xyz[0]};
  }

  @Override
  public String key(Pyramid pyramid, int level, Box chunk) {
    Size step = pyramid.chunk();
    return level
        + "/"
        + chunk.z0() / step.z()
        + "/"
        + chunk.y0() / step.y()
        + "/"
        + chunk.x0() / step.x();
  }

  /** Zarr stores the chunks at an edge whole. */
  @Override
  public byte[] encode(Pyramid pyramid, Block chunk) {
    Box whole = chunk.box().chunkAround(pyramid.chunk());
    Block padded = chunk;
    if (!whole.equals(chunk.box())) {
      padded = new Block(whole, chunk.type());
      chunk.copyTo(padded);
    }
    return Libraries.zstd(padded.data(), padded.byteCount());
  }
}
