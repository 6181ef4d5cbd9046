package org.recut.io.precomputed;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.io.chunked.Pyramid;
import org.recut.io.chunked.PyramidFormat;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/** Raw, uncompressed chunks, which Neuroglancer can take from any plain web server or bucket. */
public final class PrecomputedWriter implements PyramidFormat {
  @Override
  public void writeMetadata(Location root, Pyramid pyramid) {
    if (pyramid.type() == VoxelType.FLOAT64 || pyramid.type() == VoxelType.INT64) {
      throw new BadInputException(
          "precomputed", "the format has no type " + pyramid.type(), "Write N5, OME-Zarr or TIFF");
    }
    List<Object> scales = new ArrayList<>();
    for (Pyramid.Level level : pyramid.levels()) {
      double[] nm =
          Arrays.stream(pyramid.spacing(level))
              .map(um -> BigDecimal.valueOf(um).movePointRight(3).doubleValue())
              .toArray();
      scales.add(
          Map.of(
              "key",
              "s" + scales.size(),
              "size",
              xyz(level.size()),
              "resolution",
              nm,
              "voxel_offset",
              xyz(Size.ZERO),
              "chunk_sizes",
              List.of(xyz(pyramid.chunk())),
              "encoding",
              "raw"));
    }
    Json.write(
        root.resolve(Precomputed.INFO),
        Map.of(
            "@type",
            "neuroglancer_multiscale_volume",
            "type",
            pyramid.labels() && pyramid.type().isInteger() ? "segmentation" : "image",
            "data_type",
            pyramid.type().toString(),
            "num_channels",
            1,
            "scales",
            scales));
  }

  private static List<Integer> xyz(Size size) {
    return List.of(size.x(), size.y(), size.z());
  }

  @Override
  public String key(Pyramid pyramid, int level, Box c) {
    return "s" + level + "/" + c.x0() + "-" + c.x1() + "_" + c.y0() + "-" + c.y1() + "_" + c.z0()
        + "-" + c.z1();
  }

  @Override
  public byte[] encode(Pyramid pyramid, Block chunk) {
    return Arrays.copyOf(chunk.data(), chunk.byteCount());
  }
}
