package org.recut.io.n5;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.io.chunked.Pyramid;
import org.recut.io.chunked.PyramidFormat;
import org.recut.io.codec.ByteSwap;
import org.recut.io.codec.Deflate;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** A gzipped N5 pyramid, with the attributes that N5 Viewer and Neuroglancer each look for. */
public final class N5Writer implements PyramidFormat {
  @Override
  public void writeMetadata(Location root, Pyramid pyramid) {
    List<Pyramid.Level> levels = pyramid.levels();
    double[] finest = pyramid.spacing(levels.get(0));
    for (int i = 0; i < levels.size(); i++) {
      Map<String, Object> dataset = new HashMap<>();
      dataset.put("dimensions", xyz(levels.get(i).size()));
      dataset.put("blockSize", xyz(pyramid.chunk()));
      dataset.put("dataType", pyramid.type().toString());
      dataset.put("compression", Map.of("type", "gzip", "level", 1, "useZlib", false));
      dataset.put("downsamplingFactors", xyz(levels.get(i).factors()));
      if (pyramid.voxelSize().isPresent()) {
        dataset.put("pixelResolution", Map.of("unit", "um", "dimensions", finest));
      }
      Json.write(root.resolve("s" + i).resolve(N5.ATTRIBUTES), dataset);
    }
    Map<String, Object> group = new HashMap<>();
    group.put("n5", "2.0.0");
    group.put("axes", List.of("x", "y", "z"));
    group.put("downsamplingFactors", levels.stream().map(level -> xyz(level.factors())).toList());
    if (pyramid.voxelSize().isPresent()) {
      group.put("resolution", finest);
      group.put("units", List.of("um", "um", "um"));
    }
    Json.write(root.resolve(N5.ATTRIBUTES), group);
  }

  private static int[] xyz(Size size) {
    return new int[] {size.x(), size.y(), size.z()};
  }

  @Override
  public String key(Pyramid pyramid, int level, Box chunk) {
    Size step = pyramid.chunk();
    return "s"
        + level
        + "/"
        + chunk.x0() / step.x()
        + "/"
        + chunk.y0() / step.y()
        + "/"
        + chunk.z0() / step.z();
  }

  @Override
  public byte[] encode(Pyramid pyramid, Block chunk) {
    Box box = chunk.box();
    ByteBuffer header = ByteBuffer.allocate(16).putShort((short) 0).putShort((short) 3);
    header.putInt(box.width()).putInt(box.height()).putInt(box.depth());
    byte[] bigEndian = Arrays.copyOf(chunk.data(), chunk.byteCount());
    ByteSwap.inPlace(bigEndian, 0, bigEndian.length, chunk.type().bytes());
    return Deflate.gzip(header.array(), bigEndian, bigEndian.length);
  }
}
