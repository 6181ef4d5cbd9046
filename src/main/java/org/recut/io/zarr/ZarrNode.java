package org.recut.io.zarr;

import java.util.ArrayList;
import java.util.List;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.volume.VoxelType;

/**
 * A group or an array, with the differences between Zarr 2 and 3 taken out.
 *
 * @param metadata {@code zarr.json} or {@code .zarray}; absent for a group of version 2
 */
record ZarrNode(Location folder, int version, Json metadata, Json attributes) {
  static ZarrNode read(Location folder) {
    Json metadata = Json.read(folder.resolve("zarr.json"));
    return metadata.isPresent()
        ? new ZarrNode(folder, 3, metadata, metadata.get("attributes"))
        : new ZarrNode(
            folder, 2, Json.read(folder.resolve(".zarray")), Json.read(folder.resolve(".zattrs")));
  }

  boolean isArray() {
    return version == 3 ? metadata.get("node_type").text("").equals("array") : metadata.isPresent();
  }

  /** The first OME-Zarr pyramid that the node describes; absent if none. */
  Json multiscale() {
    return attributes.get("ome").get("multiscales").or(attributes.get("multiscales")).get(0);
  }

  /**
   * The names that an array gives its own axes, as Zarr 3 or xarray does; none if it gives none.
   */
  List<String> axisNames() {
    return metadata.get("dimension_names").or(attributes.get("_ARRAY_DIMENSIONS")).texts();
  }

  ZarrChunks chunks() {
    if (!isArray()) {
      throw FileFaults.damaged(folder, "the array that its group names is missing");
    }
    if (metadata.get("zarr_format").whole() != version) {
      throw metadata.get("zarr_format").expected(Integer.toString(version));
    }
    int rank = ChunkedArray.rank(metadata.get("shape").list().size(), folder);
    return version == 3 ? version3(rank) : version2(rank);
  }

  private ZarrChunks version2(int rank) {
    String dtype = metadata.get("dtype").isList() ? "structured" : metadata.get("dtype").text();
    String typeName = dtype;
    if (dtype.matches("[<>|=][buif][1248]")) {
      String kind = dtype.charAt(1) == 'f' ? "float" : dtype.charAt(1) == 'i' ? "int" : "uint";
      typeName = kind + 8 * (dtype.charAt(2) - '0');
    }
    VoxelType type = ChunkedArray.type(typeName, folder);
    List<Json> steps = new ArrayList<>(metadata.get("filters").list());
    if (steps.size() >= CodecList.MAX_CODECS) {
      throw metadata
          .get("filters")
          .expected("within the limit of " + CodecList.MAX_CODECS + " codecs");
    }
    if (metadata.has("compressor")) {
      steps.add(metadata.get("compressor"));
    }
    List<ChunkFilter> filters =
        steps.stream().map(step -> CodecList.filter(step.get("id").text(), step, folder)).toList();
    boolean fortran = metadata.get("order").text("C").equals("F");
    ChunkedArray array =
        new ChunkedArray(
            folder,
            metadata.get("shape").wholes(rank),
            metadata.get("chunks").wholes(rank),
            fortran ? ChunkedArray.firstAxisFastest(rank) : ChunkedArray.lastAxisFastest(rank),
            type,
            fill(type));
    String separator = separator(metadata.get("dimension_separator"), ".");
    if (!metadata.has("dimension_separator") && !folder.resolve("0").list().isEmpty()) {
      // Early OME-Zarr nests its chunks without saying so.
      separator = "/";
    }
    return new ZarrChunks(folder, array, "", separator, filters, dtype.startsWith(">"), null);
  }

  private ZarrChunks version3(int rank) {
    String typeName = CodecList.nameOf(metadata.get("data_type"));
    VoxelType type = ChunkedArray.type(typeName.equals("bool") ? "uint8" : typeName, folder);
    Json grid = metadata.get("chunk_grid");
    if (!CodecList.nameOf(grid).equals("regular")) {
      throw Codec.unsupported(CodecList.nameOf(grid), folder);
    }
    Json transformer = metadata.get("storage_transformers").get(0);
    if (transformer.isPresent()) {
      throw Codec.unsupported(CodecList.nameOf(transformer), folder);
    }
    long[] shard = grid.get("configuration").get("chunk_shape").wholes(rank);
    Json codecs = metadata.get("codecs");
    boolean sharded =
        codecs.list().size() == 1 && CodecList.nameOf(codecs.get(0)).equals("sharding_indexed");
    Json sharding = codecs.get(0).get("configuration");
    CodecList inner = CodecList.of(sharded ? sharding.get("codecs") : codecs, rank, folder);
    long[] chunk = sharded ? sharding.get("chunk_shape").wholes(rank) : shard;
    ChunkedArray array =
        new ChunkedArray(
            folder,
            metadata.get("shape").wholes(rank),
            chunk,
            shard,
            inner.order(),
            type,
            fill(type));
    Json keys = metadata.get("chunk_key_encoding");
    boolean old = CodecList.nameOf(keys).equals("v2");
    if (!old && !CodecList.nameOf(keys).equals("default")) {
      throw keys.expected("default or v2");
    }
    String separator = separator(keys.get("configuration").get("separator"), old ? "." : "/");
    return new ZarrChunks(
        folder,
        array,
        old ? "" : "c" + separator,
        separator,
        inner.filters(),
        inner.bigEndian(),
        sharded ? new Shards(array, sharding) : null);
  }

  private static String separator(Json stated, String absent) {
    String separator = stated.text(absent);
    if (!separator.equals(".") && !separator.equals("/")) {
      throw stated.expected("a point or a slash");
    }
    return separator;
  }

  private double fill(VoxelType type) {
    Json fill = metadata.get("fill_value");
    String text = fill.text("0");
    if (text.matches("0x[0-9a-fA-F]{1,16}")) {
      long bits = Long.parseUnsignedLong(text.substring(2), 16);
      return type == VoxelType.FLOAT32
          ? Float.intBitsToFloat((int) bits)
          : Double.longBitsToDouble(bits);
    }
    return switch (text) {
      case "0", "false" -> 0;
      case "true" -> 1;
      case "NaN", "Infinity", "-Infinity" -> Double.parseDouble(text);
      default -> fill.number();
    };
  }
}
