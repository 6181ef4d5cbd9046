package org.recut.io.zarr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.codec.Shuffle;
import org.recut.io.text.Json;

/**
 * What a list of Zarr 3 codecs does to a chunk.
 *
 * @param order the axes from fastest to slowest, after any transposing
 */
record CodecList(int[] order, boolean bigEndian, List<ChunkFilter> filters) {
  /** How many codecs a chunk may pass through. */
  static final int MAX_CODECS = 8;

  static CodecList of(Json codecs, int rank, Object file) {
    int[] slowestFirst = ChunkedArray.firstAxisFastest(rank);
    boolean bigEndian = false;
    List<ChunkFilter> filters = new ArrayList<>();
    if (!codecs.isList() || codecs.list().size() > MAX_CODECS) {
      throw codecs.expected("a list within the limit of " + MAX_CODECS + " codecs");
    }
    for (Json codec : codecs.list()) {
      String name = nameOf(codec);
      Json configuration = codec.get("configuration");
      switch (name) {
        case "transpose" -> slowestFirst = transposed(slowestFirst, configuration.get("order"));
        case "bytes", "endian" -> bigEndian = configuration.get("endian").text("").equals("big");
        default -> filters.add(filter(name.replace("numcodecs.", ""), configuration, file));
      }
    }
    int[] order = new int[rank];
    for (int i = 0; i < rank; i++) {
      order[i] = slowestFirst[rank - 1 - i];
    }
    return new CodecList(order, bigEndian, filters);
  }

  /** An extension with no configuration may be given by its name alone. */
  static String nameOf(Json extension) {
    return extension.isObject() ? extension.get("name").text() : extension.text();
  }

  private static int[] transposed(int[] axes, Json order) {
    long[] permutation = order.wholes(axes.length);
    long[] sorted = Arrays.stream(permutation).sorted().distinct().toArray();
    if (sorted.length != axes.length
        || sorted[0] != 0
        || sorted[axes.length - 1] != axes.length - 1) {
      throw order.expected("an order of the axes");
    }
    return Arrays.stream(permutation).mapToInt(axis -> axes[(int) axis]).toArray();
  }

  /** A step from bytes to bytes, under the name that both versions of Zarr give it. */
  static ChunkFilter filter(String name, Json configuration, Object file) {
    return switch (name) {
      case "gzip", "zlib" -> Codec.DEFLATE;
      case "blosc" -> Codec.BLOSC;
      case "zstd" -> Codec.ZSTD;
      case "lz4" -> Codec.LZ4_SIZED;
      case "bz2" -> Codec.BZIP2;
      case "crc32c" -> Codec.CRC32C;
      case "fletcher32" -> Codec.FLETCHER32;
      case "shuffle" ->
          new Shuffle(
              configuration.has("elementsize")
                  ? (int) configuration.get("elementsize").whole()
                  : 4);
      default -> throw Codec.unsupported(name, file);
    };
  }
}
